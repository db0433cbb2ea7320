import { once } from 'node:events';
import { Readable } from 'node:stream';
import { deflateSync, gzipSync } from 'node:zlib';
import { expect } from 'chai';
import * as h from 'charmest';
import sinon from 'sinon';
import request from 'supertest';
import { expectText, fails, judges, passes, refuses, rejectionOf } from '../../support/expectations.js';
import { useServer } from '../../support/server.js';

const { asJson, assertThat, hasBody, hasHeader, hasStatus, not, received } = h;

describe('a body', () => {
  const { url, raw, serve, answerWith } = useServer();

  for (const [name, send] of Object.entries({
    fetch: () => fetch(url()),
    'node:http': raw,
    supertest: () => request(url()).get(''),
  })) {
    it(`of ${name} is judged, and shown with a wrong status`, async () => {
      serve('{"errors":[{"field":"émail"}]}', { 'Content-Type': 'application/json' }, 422);
      const response = await received(send());
      expect(await received(response)).to.equal(response);
      passes(response, hasBody(asJson(h.hasPropertyAtPath('errors[0].field', 'émail'))));
      fails(
        response,
        hasBody(asJson({ errors: [{ field: 'name' }] })),
        `
        Expected: a response with body JSON text of <{ errors: [{ field: "name" }] }>
             but: body.errors[0].field: expected "name", was "émail"
                  the status was <422>`,
      );
      fails(
        response,
        hasStatus(201),
        `
        Expected: a response with status <201>
             but: status was <422>, with body '{"errors":[{"field":"émail"}]}'`,
      );
      fails(
        response,
        not(hasBody(h.containsString('field'))),
        `
        Expected: not a response with body a string containing "field"
             but: body was '{"errors":[{"field":"émail"}]}'`,
      );
      serve(undefined, {}, 204);
      passes(await received(send()), hasBody(''));
    });
  }

  it('of fetch stays readable, and so does a request', async () => {
    const messages = [new Response('a'), new Request('http://localhost', { method: 'POST', body: 'a' })];
    for (const message of messages) {
      passes(await received(message), hasBody('a'));
      expect(await message.text()).to.equal('a');
      passes(message, hasBody('a'));
    }
  });

  it('of a polyfill that has no streams is read from a clone', async () => {
    const clone = () => ({ arrayBuffer: async () => Buffer.from('a') });
    const response = { status: 200, text() {}, clone, arrayBuffer: () => expect.fail('the original was used up') };
    passes(await received(response), hasBody('a'));
  });

  it('is decoded by its mark, its charset and its encoding', async () => {
    const long = 'é€'.repeat(100_000);
    const cases = [
      [Buffer.from([0xe9, 0x80]), { 'Content-Type': 'text/plain; charset="windows-1252"' }, 'é€'],
      [Buffer.from('\ufeffé€', 'utf16le'), { 'Content-Type': 'text/plain; charset=latin1' }, 'é€'],
      [Buffer.from('\ufeffé€', 'utf16le').swap16(), {}, 'é€'],
      ['\ufeffé€', { 'Content-Type': 'text/plain; charset=latin1' }, 'é€'],
      [gzipSync(long), { 'Content-Encoding': 'gzip' }, long],
      [deflateSync('a'), { 'Content-Encoding': 'deflate' }, 'a'],
      ['', { 'Content-Encoding': 'gzip' }, ''],
      [long, {}, long],
    ];
    for (const [body, headers, text] of cases) {
      serve(body, headers);
      for (const response of [await raw(), await fetch(url())]) passes(await received(response), hasBody(text));
    }
    passes(await received((await raw()).setEncoding('utf8')), hasBody(long));
  });

  it('is found wherever a client keeps it', async () => {
    const bodies = [
      { data: { id: 1 } },
      { data: '{"id":1}' },
      { body: Buffer.from('{"id":1}') },
      { body: {}, rawBody: new TextEncoder().encode('{"id":1}').buffer },
      { payload: '{"id":1}' },
      { responseText: '{"id":1}' },
      { body: { id: 1 } },
    ];
    const later = [
      { body: Readable.from(['{"id"', ':1}']) },
      { data: new Blob(['{"id":1}']) },
      { text() {}, body: async () => Buffer.from('{"id":1}') },
      { text() {}, clone() {}, body: Readable.from([]), arrayBuffer: async () => Buffer.from('{"id":1}') },
    ];
    for (const each of [...bodies, ...later]) passes(await received({ status: 200, ...each }), hasBody('{"id":1}'));
    judges(
      hasBody(''),
      [
        { status: 204, text: undefined, body: {} },
        { statusCode: 204, body: undefined },
      ],
      [{ status: 200, data: {} }, { status: 200, data: null }, { body: '' }, ''],
    );
  });

  it('is decoded where there is no TextDecoder', () => {
    const { TextDecoder } = globalThis;
    delete globalThis.TextDecoder;
    try {
      passes({ status: 200, body: Buffer.from('é\n') }, hasBody('é\n'));
      sinon.stub(process, 'getBuiltinModule').returns(undefined);
      passes({ status: 200, body: Buffer.from('é\n') }, hasBody('é\n'));
    } finally {
      sinon.restore();
      globalThis.TextDecoder = TextDecoder;
    }
  });

  it('that cannot be looked at is refused, under not() too', async () => {
    const lacks = (message) => () => assertThat(message, not(hasBody('a')));
    serve('b');
    refuses(
      lacks(new Response('b')),
      'hasBody() was given a body that has not been read. Assert on await received(response).',
    );
    expect(lacks(await raw())).to.throw(TypeError, 'has not been read');
    refuses(
      lacks({ status: 200, data: [1n] }),
      'hasBody() was given a body that was parsed into what JSON cannot hold. Assert on that value itself.',
    );
    serve('b', { 'Content-Type': 'text/plain; charset=klingon' });
    refuses(lacks(await received(raw())), 'hasBody() was given a body that cannot be decoded as "klingon".');
    serve('b', { 'Content-Encoding': 'rot13' });
    refuses(
      lacks(await received(raw())),
      'hasBody() was given a body that has the Content-Encoding "rot13", which could not be undone: there is no decoder for "rot13" here.',
    );
    fails(
      { status: 200, text: 'no JSON' },
      not(hasBody(asJson({}))),
      `
      Expected: not a response with body JSON text of <{}>
           but: body was not JSON (Unexpected token 'o'): "no JSON"
                hint: not() also fails on a kind of value that its matcher does not apply to.`,
    );
    refuses(
      () => hasBody({ id: 1 }),
      'hasBody() needs a string or a matcher, but got <{ id: 1 }>. For JSON write hasBody(asJson(value)).',
    );
  });

  it('is not received when it is gone, or there is none', async () => {
    serve('b');
    const [used, drained] = [new Response('a'), (await raw()).resume()];
    await Promise.all([used.text(), once(drained, 'end')]);
    for (const message of [used, drained]) {
      expectText(
        (await rejectionOf(received(message))).message,
        'received() was given a message whose body has been read already. Call it before anything else reads that.',
      );
    }
    expectText(
      (await rejectionOf(received({ id: 1 }))).message,
      'received() needs a response or a request that has a body, but got <{ id: 1 }>.',
    );
    expect((await rejectionOf(received({ status: 200, text() {} }))).message).to.include('whose body can be read');
  });

  it("of a server's own response is not kept, but its status and headers are", async () => {
    for (const setsFirst of [true, false]) {
      let sent;
      answerWith((response) => {
        if (setsFirst) passes(response.setHeader('X-Id', 7), h.allOf(hasStatus(200), hasHeader('x-id', '7')));
        sent = response.writeHead(201, { 'Set-Cookie': ['a=1', 'b=2'], 'X-Empty': '' }).end('a');
      });
      (await raw()).resume();
      passes(
        sent,
        h.allOf(hasStatus(201), hasHeader('set-cookie', 'b=2'), hasHeader('x-empty', ''), not(hasHeader('etag'))),
      );
      fails(
        sent,
        hasBody('a'),
        `
        Expected: a response with body "a"
             but: was a response that keeps no body`,
      );
    }
  });

  it('may come with methods for its status and headers', async () => {
    const response = {
      status: () => 404,
      headers: () => ({ a: '1\n2' }),
      text() {},
      body: async () => Buffer.from('gone'),
      allHeaders: async () => ({ cookie: 'c' }),
    };
    passes(response, h.allOf(hasStatus(404), hasHeader('a', '2')));
    passes(await received(response), h.allOf(hasBody('gone'), hasHeader('cookie')));
    judges(not(hasStatus(1)), [], [{ status: (code) => expect.fail(`set to ${code}`) }, { status: () => 'ok' }]);
    judges(not(hasHeader('a')), [], [{ headers: async () => ({}) }]);
  });
});
