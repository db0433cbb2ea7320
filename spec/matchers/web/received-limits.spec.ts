import { once } from 'node:events';
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { assertThat, hasBody, not, received } from 'charmest';
import sinon from 'sinon';
import { expectText, passes, refuses, rejectionOf } from '../../support/expectations.js';
import { useServer } from '../../support/server.js';

const GZIP = { 'content-encoding': 'gzip' };
const FAST_BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 2 } };
const tooLarge = (size) =>
  `was given a body that is larger than ${size} bytes. To read more, raise the limit: received(response, { maxBytes }).`;
const tooLate = (time) =>
  `was given a body that did not end within ${time} ms. To wait longer, raise the limit: received(response, { timeout }).`;

async function rejects(promise, message) {
  const error = await rejectionOf(promise);
  expect(error).to.be.an.instanceOf(TypeError);
  expectText(error.message, `received() ${message}`);
}

describe('the limits of received', () => {
  const { url, raw, serve, answerWith } = useServer();

  for (const [name, send] of Object.entries({ fetch: () => fetch(url()), 'node:http': raw })) {
    /** Sends a start and never ends. Its promise says that the client has hung up. */
    const serveEndless = (start, headers) =>
      new Promise((resolve) =>
        answerWith((response) => response.on('close', resolve).writeHead(200, headers).write(start)),
      );

    it(`stop an endless body of ${name}, and close its connection`, async () => {
      const closed = serveEndless('a');
      const response = await send();
      await rejects(received(response, { timeout: 30 }), tooLate(30));
      await closed;
      refuses(() => assertThat(response, not(hasBody('b'))), `hasBody() ${tooLate(30)}`);
    });

    it(`stop a large body of ${name} before its end`, async () => {
      for (const [start, headers] of [['a'.repeat(2000)], [gzipSync('a'.repeat(5e6)), GZIP]]) {
        const closed = serveEndless(start, headers);
        await rejects(received(send(), { maxBytes: 1999 }), tooLarge(1999));
        await closed;
      }
    });

    it(`count the bytes of ${name} after inflating`, async () => {
      for (const [body, headers] of [['éé'], [gzipSync('éé'), GZIP]]) {
        serve(body, headers);
        passes(await received(send(), { maxBytes: 4 }), hasBody('éé'));
        await rejects(received(send(), { maxBytes: 3 }), tooLarge(3));
      }
    });

    it(`do not hide that ${name} lost its connection`, async () => {
      let sent;
      answerWith((response) => (sent = response).writeHead(200).write('a'));
      const response = await send();
      const reading = received(response);
      sent.destroy();
      expect((await rejectionOf(reading)).message).to.match(/^(aborted|terminated)$/);
      expect(() => assertThat(response, not(hasBody('b')))).to.throw(TypeError, 'could not be read to its end');
    });
  }

  it('name the size where a compressed body is both large and late @slow', async () => {
    const body = new ReadableStream({ start: (stream) => stream.enqueue(gzipSync('a'.repeat(5000))) });
    // The chunk has to be read in time, also on a busy machine.
    await rejects(received(new Response(body, { headers: GZIP }), { timeout: 1000, maxBytes: 100 }), tooLarge(100));
  });

  /** A response whose stream gives `chunkAt(0)`, `chunkAt(1)` and so on, until that is undefined. */
  function streamOf(chunkAt, headers = {}) {
    const seen = { chunks: 0, isClosed: false };
    async function* chunks() {
      try {
        for (let chunk; (chunk = chunkAt(seen.chunks)); seen.chunks++) yield chunk;
      } finally {
        seen.isClosed = true;
      }
    }
    return { seen, response: { status: 200, headers, body: chunks() } };
  }

  it('stop at the first chunk that is over the limit, in bytes or in text', async () => {
    for (const chunk of [Buffer.from('ab'), 'é']) {
      const { seen, response } = streamOf(() => chunk);
      await rejects(received(response, { maxBytes: 10 }), tooLarge(10));
      expect(seen).to.deep.equal({ chunks: 5, isClosed: true });
    }
  });

  it('count a text by its size in UTF-8', async () => {
    for (const text of ['\x7f', '\x80', '\u07ff', '\u0800', '\ud7ff', '\ue000', '\u{10000}', '\u{10ffff}']) {
      const size = Buffer.byteLength(`a${text}`);
      const response = () => streamOf((index) => ['a', text][index]).response;
      passes(await received(response(), { maxBytes: size }), hasBody(`a${text}`));
      await rejects(received(response(), { maxBytes: size - 1 }), tooLarge(size - 1));
    }
  });

  it('stop a compressed stream soon after its inflated size is over the limit', async () => {
    const text = Array.from({ length: 30_000 }, (_, index) => `${index} ${'a'.repeat(300)}`).join();
    for (const [coding, bytes] of [
      ['gzip', gzipSync(text)],
      ['br', brotliCompressSync(text, FAST_BROTLI)],
    ] as const) {
      const chunkAt = (index) => index * 512 < bytes.length && bytes.subarray(index * 512, (index + 1) * 512);
      const { seen, response } = streamOf(chunkAt, { 'content-encoding': coding });
      await rejects(received(response, { maxBytes: 1_000_000 }), tooLarge(1_000_000));
      expect(seen.chunks * 512).to.be.below(bytes.length / 2);
    }
  });

  it('allow a compressed stream to be a little larger than its body, and stop it beyond that', async () => {
    const stored = gzipSync('a'.repeat(100), { level: 0 });
    passes(
      await received(streamOf((index) => [stored][index], GZIP).response, { maxBytes: 100 }),
      hasBody('a'.repeat(100)),
    );
    // Empty members inflate to nothing, so only the size as sent can stop them.
    const empty = gzipSync('');
    const { seen, response } = streamOf(() => empty, GZIP);
    await rejects(received(response, { maxBytes: 100 }), tooLarge(100));
    expect(seen.chunks).to.equal(Math.floor((100 * 1.25 + 1024) / empty.length));
    const whole = { status: 200, headers: GZIP, data: new Blob(new Array(100).fill(empty)) };
    await rejects(received(whole, { maxBytes: 100 }), tooLarge(100));
  });

  it('close a stream that was being read whole when the time ran out', async () => {
    const data = { arrayBuffer: () => new Promise(() => {}), destroy: sinon.fake() };
    await rejects(received({ status: 200, data }, { timeout: 10 }), tooLate(10));
    expect(data.destroy.callCount).to.equal(1);
  });

  it('stop a stream that leaves timers no turn', async () => {
    const { seen, response } = streamOf(() => new Uint8Array());
    await rejects(received(response, { timeout: 20 }), tooLate(20));
    expect(seen.isClosed).to.equal(true);
  });

  it('do not keep the start of a body whose time ran out while a stream inflated it', async () => {
    const pieces = (_, output) => {
      output.enqueue(Buffer.from('a'));
      output.enqueue(Buffer.from('b'));
    };
    const slowly = (piece, output) => {
      // It blocks, so that the time runs out with no turn for a timer.
      if (String(piece) === 'b') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 120);
      output.enqueue(piece);
    };
    const sandbox = sinon.createSandbox();
    sandbox.stub(process, 'getBuiltinModule').returns(undefined);
    sandbox.stub(globalThis, 'DecompressionStream').value(function () {
      const { readable, writable } = new TransformStream({ transform: pieces });
      return { writable, readable: readable.pipeThrough(new TransformStream({ transform: slowly })) };
    });
    try {
      await rejects(received(new Response(gzipSync('ab'), { headers: GZIP }), { timeout: 100 }), tooLate(100));
    } finally {
      sandbox.restore();
    }
  });

  it('cover the wait for the response, and close one that comes late', async () => {
    const answered = new Promise((resolve) => answerWith(resolve));
    await rejects(
      received(fetch(url()), { timeout: 10 }),
      'got no response within 10 ms. To wait longer, raise the limit: received(response, { timeout }).',
    );
    const response = await answered;
    response.write('a');
    await once(response, 'close');
  });

  it('hold under fake timers', async () => {
    const clock = sinon.useFakeTimers({ toFake: ['setTimeout', 'Date', 'performance'] });
    try {
      await rejects(received(new Response(new ReadableStream()), { timeout: 10 }), tooLate(10));
    } finally {
      clock.restore();
    }
  });

  it('are 50,000,000 bytes by default, also for a body that the client holds compressed @slow', async function () {
    this.timeout(20_000);
    const held = { status: 200, headers: GZIP, body: gzipSync(Buffer.alloc(50_000_001, 'a')) };
    await rejects(received(held), tooLarge(50_000_000));
    refuses(() => assertThat(held, not(hasBody(''))), `hasBody() ${tooLarge(50_000_000)}`);
    passes(await received(held, { maxBytes: Infinity, timeout: Infinity }), not(hasBody('')));
  });

  it('apply to a body that comes whole', async () => {
    for (const each of [{ text: 'éé' }, { body: Buffer.from('éé') }, { data: new Blob(['éé']) }]) {
      await rejects(received({ status: 200, ...each }, { maxBytes: 3 }), tooLarge(3));
      passes(await received({ status: 200, ...each }, { maxBytes: 4 }), hasBody('éé'));
    }
  });

  it('leave a body readable that is no text', async () => {
    const response = await received(new Response(Uint8Array.of(0xff)));
    expect([...new Uint8Array(await response.arrayBuffer())]).to.deep.equal([0xff]);
  });

  it('are not taken from the index of map, and two calls share one stream', async () => {
    const long = 'a'.repeat(500_000);
    serve(long);
    const response = await raw();
    for (const each of await Promise.all([response, response, new Response(long)].map(received))) {
      passes(each, hasBody(long));
    }
  });

  it('are refused if they make no sense', async () => {
    for (const [options, need] of [
      [100, 'options such as { timeout: 500 }, but got <100>'],
      [{ maxSize: 1 }, 'only the options timeout and maxBytes, but got "maxSize"'],
      [{ timeout: -1 }, 'a number of milliseconds as its timeout, but got <-1>'],
      [{ maxBytes: '1mb' }, 'a number of bytes as its maxBytes, but got "1mb"'],
      [{ maxBytes: NaN }, 'a number of bytes as its maxBytes, but got <NaN>'],
    ]) {
      await rejects(received(new Response('a'), options), `needs ${need}.`);
    }
    await rejects(received(null), 'needs a response or a request that has a body, but got null.');
  });
});
