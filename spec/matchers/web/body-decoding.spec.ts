import { once } from 'node:events';
import { Readable } from 'node:stream';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { assertThat, containsString, eventually, hasBody, hasStatus, not, received } from 'charmest';
import sinon from 'sinon';
import request from 'supertest';
import { fails, passes, refuses, rejectionOf } from '../../support/expectations.js';
import { useServer } from '../../support/server.js';

// spec/consumers tries every client with every body. These specs pin the rules and their words.

const latin1 = (text) => Buffer.from(text, 'latin1');
const text = (charset) => ({ 'content-type': `text/plain; charset=${charset}` });
const JSON_TYPE = { 'content-type': 'application/json' };

function isRefused(message, problem) {
  for (const matcher of [hasBody('a'), not(hasBody(containsString('password')))]) {
    refuses(() => assertThat(message, matcher), `hasBody() was given a body that ${problem}.`);
  }
}

describe('the text of a body', () => {
  const { url, raw, serve, answerWith } = useServer();

  describe('that is compressed', () => {
    const held = (body, coding) => ({ status: 200, body, headers: { 'content-encoding': coding } });

    it('is inflated, unless the client has done that', () => {
      for (const [body, coding] of [
        [gzipSync('Zoë'), 'gzip'],
        [gzipSync('Zoë'), 'identity, X-GZIP'],
        [Buffer.concat([gzipSync('Z'), gzipSync('oë')]), 'gzip'],
        [deflateSync('Zoë'), 'deflate'],
        [deflateRawSync('Zoë'), 'deflate'],
        [brotliCompressSync('Zoë'), 'br'],
        [brotliCompressSync(gzipSync('Zoë')), 'gzip, br'],
        [Buffer.from('Zoë'), 'br'],
        [Buffer.from('Zoë'), 'UTF-8'],
        ['Zoë', 'gzip'],
      ]) {
        passes(held(body, coding), hasBody('Zoë'));
      }
      passes(held(gzipSync(''), 'gzip'), hasBody(''));
      // The first byte alone is a whole stream of Brotli.
      passes(held(Buffer.from('; password'), 'br'), hasBody('; password'));
    });

    it('is refused if it is cut short or damaged', async () => {
      const undone = (coding, cause) => `has the Content-Encoding "${coding}", which could not be undone: ${cause}`;
      isRefused(held(gzipSync('password').subarray(0, -4), 'gzip'), undone('gzip', 'unexpected end of file'));
      isRefused(held(Buffer.from('\x01password'), 'gzip'), undone('gzip', 'incorrect header check'));
      isRefused(
        held(Buffer.from('password'), 'constructor'),
        undone('constructor', 'there is no decoder for "constructor" here'),
      );
      isRefused(
        held(String(gzipSync('password')), 'gzip'),
        undone('gzip', 'the client has turned the compressed bytes into text'),
      );
      isRefused(
        { ...held(latin1('Zoë!'), 'gzip'), headers: { ...text('utf-8'), 'content-encoding': 'gzip' } },
        `${undone('gzip', 'incorrect header check')}. If the client has undone it, then the body is not valid utf-8: it has 0xeb 0x21 at offset 2, in line 1`,
      );
      // node:http never inflates, so plain text under this header is a fault of the server.
      serve('password', { 'content-encoding': 'gzip' });
      isRefused(await received(raw()), undone('gzip', 'incorrect header check'));
      serve(Buffer.concat([deflateSync('a'), Buffer.from('password')]), { 'content-encoding': 'deflate' });
      isRefused(await received(raw()), undone('deflate', 'more bytes follow the end of the compressed data'));
    });

    it('is not inflated once more than its header says', async () => {
      serve(gzipSync(gzipSync('a')), { ...text('utf-8'), 'content-encoding': 'gzip' });
      for (const response of [await raw(), await fetch(url())]) {
        isRefused(await received(response), 'is not valid utf-8: it has 0x8b at offset 1, in line 1');
      }
    });

    it('is inflated by received where there is no zlib', async () => {
      const stub = sinon.stub(process, 'getBuiltinModule').returns(undefined);
      const gzipped = (body) => new Response(body, { headers: { 'content-encoding': 'gzip' } });
      try {
        passes(await received(gzipped(gzipSync('Zoë'))), hasBody('Zoë'));
        passes(await received(gzipped('Zoë')), hasBody('Zoë'));
        const error = await rejectionOf(received(gzipped(gzipSync('a'.repeat(1e6))), { maxBytes: 5000 }));
        expect(error.message).to.include('larger than 5000 bytes');
        expect(() => assertThat(held(gzipSync('a'), 'gzip'), not(hasBody('b')))).to.throw('no decoder for "gzip"');
      } finally {
        stub.restore();
      }
    });
  });

  it('is refused where the bytes are not valid in their encoding', () => {
    const advice = 'If it is text in another encoding, the Content-Type has to name that as its charset';
    const held = (body, headers = {}) => ({ status: 200, body, headers });
    isRefused(held(latin1('a\nZoë!')), `is not valid utf-8: it has 0xeb 0x21 at offset 4, in line 2. ${advice}`);
    isRefused(held(latin1('abc'), text('UTF-16LE')), 'is not valid utf-16le: it has 0x63 at offset 2, in line 1');
    isRefused(
      held(Buffer.from('password', 'utf16le')),
      `has a zero byte at offset 1, as binary files and UTF-16 with no byte-order mark do. ${advice}`,
    );
    passes(held(Buffer.from('a\0'), text('utf8')), hasBody('a\0'));
    passes(held(Buffer.from('a', 'utf16le').swap16(), text('utf-16')), hasBody('a'));
    passes(held(Buffer.from('\ufeffa'), text('klingon')), hasBody('a'));
  });

  it('shows its problem beside a wrong status', () =>
    fails(
      { status: 500, body: latin1('Zoë!') },
      hasStatus(200),
      `
      Expected: a response with status <200>
           but: status was <500>, with a body that is not valid utf-8: it has 0xeb 0x21 at offset 2, in line 1`,
    ));

  it('is waited for while it is faulty, but not while it is unread', async () => {
    const bodies = [latin1('é'), Buffer.from('é')];
    await eventually(() => ({ status: 200, body: bodies.shift() }), hasBody('é'));
    let tries = 0;
    const error = await rejectionOf(eventually(() => (tries++, new Response('a')), hasBody('a')));
    expect([tries, error.message]).to.deep.equal([
      1,
      'hasBody() was given a body that has not been read. Assert on await received(response).',
    ]);
  });

  describe('that supertest has decoded', () => {
    const get = () => request(url()).get('');
    const remedy = "Add .responseType('blob') to the request";

    it('is refused if that has harmed it', async () => {
      for (const [body, headers, problem, meant] of [
        [latin1('Zoë!'), text('latin1'), 'has the charset "latin1", but the client decoded it as UTF-8', 'Zoë!'],
        [
          Buffer.from('中', 'utf16le'),
          text('utf-16'),
          'has the charset "utf-16", but the client decoded it as UTF-8',
          '中',
        ],
        [
          gzipSync(latin1('Zoë')),
          { ...text('latin1'), 'content-encoding': 'gzip' },
          'has the charset "latin1", but the client decoded it as UTF-8',
          'Zoë',
        ],
        [latin1('Zoë!'), text('utf-8'), 'has bytes that the client could not decode, from index 2 of its text'],
        [
          'a\0',
          { 'content-type': 'text/plain' },
          'has a zero at index 1, as binary data and UTF-16 with no byte-order mark do',
        ],
      ]) {
        serve(body, headers);
        isRefused(await get(), `${problem}. ${remedy}`);
        if (meant) passes(await get().responseType('blob'), hasBody(meant));
      }
    });

    it('is read if it has not', async () => {
      for (const [body, headers, meant = body] of [
        ['plain', text('latin1')],
        ['\ufeffZoë', text('latin1'), 'Zoë'],
        ['\ufffd😀é', { ...text('utf-8'), 'content-length': 9 }],
        [gzipSync('<p>a</p>'), { ...text('latin1'), 'content-encoding': 'gzip' }, '<p>a</p>'],
        [gzipSync('\x01'), { ...text('utf-8'), 'content-encoding': 'gzip' }, '\x01'],
      ]) {
        serve(body, headers);
        passes(await get(), hasBody(meant));
      }
    });

    it('is refused if it was not kept, unless there was none', async () => {
      const notKept = (type) => `the client did not keep (its type is "${type}"). ${remedy}`;
      const pdf = { 'content-type': 'application/pdf' };
      serve('password', pdf);
      isRefused(await received(get().buffer(false)), notKept('application/pdf'));
      passes(await get().responseType('blob'), hasBody('password'));
      passes(await request(url()).head('').buffer(false), hasBody(''));
      serve('password', text('utf-8'));
      isRefused(await get().buffer(false), notKept('text/plain'));
      const parser = (response, done) => response.resume().on('end', () => done(null, { size: 8 }));
      isRefused(await get().buffer(true).parse(parser), notKept('text/plain'));
      serve('--x\r\nContent-Disposition: form-data; name="a"\r\n\r\n1\r\n--x--', {
        'content-type': 'multipart/form-data; boundary=x',
      });
      isRefused(await get(), notKept('multipart/form-data'));
      serve('', { ...pdf, 'content-length': 0 });
      passes(await get().buffer(false), hasBody(''));
    });
  });

  it('of a stream that was given an encoding is checked too', async () => {
    const as = async (encoding) => received((await raw()).setEncoding(encoding));
    const remedy = 'Leave out the call of setEncoding()';
    serve('Zoë');
    passes(await as('latin1'), hasBody('Zoë'));
    isRefused(await as('hex'), `was given by the client as "hex". ${remedy}`);
    serve(latin1('Zoë'));
    passes(await as('latin1'), hasBody('Zoë'));
    isRefused(await as('utf8'), `has bytes that the client could not decode, from index 2 of its text. ${remedy}`);
    isRefused(
      await received({ status: 200, body: Readable.from([{ id: 1 }]) }),
      'is a stream of neither bytes nor text',
    );
  });

  describe('that a client has parsed', () => {
    const transformResponse = [function transformResponse() {}];
    const ofAxios = (data, headers, config = {}) => ({
      status: 200,
      data,
      headers,
      config: { transformResponse, ...config },
    });
    const remedy = "Give the request the option responseType: 'text'";

    it('is a JSON string again where it was one', () => {
      for (const [data, headers, meant, config] of [
        ['ok', { ...JSON_TYPE, 'content-length': '4' }, '"ok"'],
        ['ok', { ...JSON_TYPE, 'content-length': '2' }, 'ok'],
        ['ok', { 'content-length': '4' }, '"ok"'],
        ['ok', JSON_TYPE, '"ok"'],
        ['ok', { ...text('utf-8'), 'content-length': '5' }, 'ok'],
        ['{"a":1}', {}, '"{\\"a\\":1}"'],
        ['', { ...JSON_TYPE, 'content-length': '2' }, '""'],
        ['', JSON_TYPE, ''],
        ['"ok"', JSON_TYPE, '"ok"', { responseType: 'text' }],
        ['"ok"', JSON_TYPE, '"ok"', { transitional: { forcedJSONParsing: false } }],
        ['"ok"', JSON_TYPE, '"ok"', { transformResponse: (data) => data }],
      ]) {
        passes(ofAxios(data, headers, config), hasBody(meant));
      }
      isRefused(
        ofAxios('{"a":', JSON_TYPE),
        `is either a JSON string or faulty JSON, and axios does not say which. ${remedy}`,
      );
    });

    it('is taken for a JSON string only if it comes from axios, and is readable', () => {
      const headers = { ...JSON_TYPE, 'content-length': '4' };
      passes({ status: 200, headers, text: 'ok' }, hasBody('ok'));
      isRefused(
        ofAxios('o\0', headers),
        "has a zero at index 1, as binary data and UTF-16 with no byte-order mark do. Give the request the option responseType: 'arraybuffer'",
      );
    });

    it('is refused where parsing has lost something', () => {
      isRefused(
        ofAxios({ id: 2 ** 53 }, JSON_TYPE),
        `was parsed as JSON, which rounded a number to 9007199254740992. ${remedy}`,
      );
      isRefused(
        ofAxios(1.1, { 'content-length': '4' }),
        `was parsed as the number 1.1, but was written in another way. ${remedy}`,
      );
      isRefused(
        { status: 200, data: new FormData() },
        'was parsed into what JSON cannot hold. Assert on that value itself',
      );
      passes(
        ofAxios({ at: new Date(0), mass: 6e24 }, JSON_TYPE),
        hasBody('{"at":"1970-01-01T00:00:00.000Z","mass":6e+24}'),
      );
    });

    it("is unread where a server's parser has only left an empty object", async () => {
      const incoming = new Promise((resolve) => answerWith((response, message) => resolve([response, message])));
      const sent = fetch(url(), { method: 'POST', body: 'password' });
      const [response, message] = await incoming;
      message.body = {};
      isRefused(message, 'has not been read. Assert on await received(response)');
      passes(await received(message), hasBody('password'));
      response.end();
      await sent;
    });
  });

  it('that other code has consumed is said to be so', async () => {
    serve('password');
    const [used, locked, drained] = [new Response('a'), new Response('a'), (await raw()).resume()];
    locked.body.getReader();
    await Promise.all([used.text(), once(drained, 'end')]);
    const unparsed = Object.assign((await raw()).resume(), { body: {} });
    await once(unparsed, 'end');
    for (const message of [used, locked, drained, unparsed, { status: 200, data: drained }]) {
      isRefused(message, 'other code has read already. Call await received(response) before anything else reads it');
    }
  });
});
