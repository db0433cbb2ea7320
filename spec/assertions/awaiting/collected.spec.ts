import { EventEmitter, on } from 'node:events';
import { createInterface } from 'node:readline';
import { PassThrough, Readable } from 'node:stream';
import { expect } from 'chai';
import * as h from 'charmest';
import { doReturn, mock, verifyNoMoreInteractions, verify } from 'charmest/mock';
import { butOf, expectStackToStartIn, expectText, rejectionOf } from '../../support/expectations.js';
import { counting } from '../../support/samples.js';

const { collected } = h;
const never = () => new Promise(() => {});

/** A generator of some items, which notes that it was closed. */
function source(items: Iterable<unknown>, atEnd: () => unknown = () => {}) {
  const generator = (async function* () {
    try {
      yield* items;
      await atEnd();
    } finally {
      await new Promise((resolve) => setImmediate(resolve));
      generator.isClosed = true;
    }
  })() as AsyncGenerator & { isClosed?: boolean };
  return generator;
}

const webStream = (items: unknown[], more: object = {}) =>
  new ReadableStream({ start: (controller) => items.forEach((item) => controller.enqueue(item)), ...more });

const messageOf = async (promise) => (await rejectionOf(promise)).message;

describe('collected', () => {
  it('gives the items of a generator, a stream of Node or of the web, and lines', async () => {
    const web = Readable.toWeb(Readable.from([1, 2]));
    const lines = createInterface({ input: Readable.from(['1\n2']) });
    const sources = [source([1, 2]), Readable.from([1, 2]), web, lines, source([])];
    expect(await Promise.all(sources.map(collected))).to.deep.equal([[1, 2], [1, 2], [1, 2], ['1', '2'], []]);
    expect(web.locked).to.equal(false);
  });

  it('takes a web stream that is not iterable', async () => {
    const stream = Object.assign(webStream([1, 2]), { [Symbol.asyncIterator]: undefined });
    expect(await collected(stream, { count: 2 })).to.deep.equal([1, 2]);
  });

  it('keeps items that are undefined or promises as they are', async () => {
    const items = [undefined, never()];
    const iterator = items.values();
    const [first, second] = await collected({ [Symbol.asyncIterator]: () => ({ next: async () => iterator.next() }) });
    expect([first, second]).to.have.ordered.members(items);
  });

  it('only iterates a mock', async () => {
    const queue = mock<AsyncIterable<number>>();
    const stubber = doReturn(source([1, 2]));
    stubber.when(queue)[Symbol.asyncIterator]();
    expect(await collected(queue, { count: 1 })).to.deep.equal([1]);
    verify(queue)[Symbol.asyncIterator]();
    verifyNoMoreInteractions(queue);
  });

  describe('with a count', () => {
    it('reads no further, and has closed the source when it returns', async () => {
      const numbers = counting();
      const generator = source({ [Symbol.iterator]: () => ({ next: () => numbers.next() }) });
      expect(await collected(generator, { count: 2 })).to.deep.equal([0, 1]);
      expect([generator.isClosed, numbers.next().value]).to.deep.equal([true, 2]);
    });

    it('closes streams, and removes the listeners for events', async () => {
      let isCancelled = false;
      const [queue, node] = [new EventEmitter(), Readable.from(counting())];
      const sources = [on(queue, 'done'), node, webStream([7, 8], { cancel: () => void (isCancelled = true) })];
      const all = Promise.all(sources.map((each) => collected(each, { count: 1 })));
      queue.emit('done', 'a', 'b');
      expect(await all).to.deep.equal([[['a', 'b']], [0], [7]]);
      expect([queue.eventNames(), node.destroyed, isCancelled]).to.deep.equal([[], true, true]);
    });

    it('gives fewer items if the source ends first', async () =>
      expect(await collected(source([1]), { count: 5 })).to.deep.equal([1]));

    it('gives the items even if the source never finishes closing', async () =>
      expect(await collected(webStream([1], { cancel: never }), { count: 1, timeout: 20 })).to.deep.equal([1]));
  });

  it("rejects with the source's own error, also from closing it", async () => {
    const error = new RangeError('bad row');
    const [queue, node] = [new EventEmitter(), new PassThrough()];
    const waits = [
      collected(source([1], () => Promise.reject(error))),
      collected(node),
      collected(on(queue, 'done')),
      collected(webStream([], { pull: (controller) => controller.error(error) })),
      collected(webStream([1], { cancel: () => Promise.reject(error) }), { count: 1 }),
    ].map(rejectionOf);
    node.destroy(error);
    queue.emit('error', error);
    expect(await Promise.all(waits)).to.have.ordered.members(Array(5).fill(error));
  });

  describe('at its timeout', () => {
    it("shows what had arrived, at the user's line", async () => {
      const error = await rejectionOf(collected(source([{ id: 1, password: 'x' }], never), { timeout: 20 }));
      expectText(
        error.message,
        `
        Timed out after 20 ms
        Expected: the source to end
             but: it had given 1 item: <[{ id: 1, password: … }]>
                  hint: if the source is meant to stay open, say how many items to wait for with { count }.`,
      );
      expect(error).to.be.instanceOf(h.AssertionError);
      expectStackToStartIn(error, 'collected.spec.ts');
    });

    it('closes a source that is waiting for its next item', async () => {
      let isCancelled = false;
      const [queue, node] = [new EventEmitter(), new PassThrough()];
      const web = webStream([], { cancel: () => void (isCancelled = true) });
      const waits = [on(queue, 'done'), node, web].map((each) => collected(each, { count: 2, timeout: 20 }));
      for (const message of await Promise.all(waits.map(messageOf))) {
        expectText(
          message,
          `
          Timed out after 20 ms
          Expected: 2 items from the source
               but: it had given nothing`,
        );
      }
      expect([queue.eventNames(), node.destroyed, isCancelled, web.locked]).to.deep.equal([[], true, true, false]);
    });

    it('stops a source that never lets a timer run', async () =>
      expect(await messageOf(collected(source(counting()), { timeout: 5 }))).to.match(/^Timed out after 5 ms\n/));
  });

  it('stops an endless source at the limit on items, and closes it', async () => {
    const undo = h.configure({ maxLazyItems: 3 });
    try {
      const endless = Readable.from(counting());
      const error = await rejectionOf(collected(endless));
      expectStackToStartIn(error, 'collected.spec.ts');
      expect(String(error)).to.equal(
        'RangeError: A lazy iterable gave more than 3 items. If it is endless, give collected() a count; if not, raise the limit with configure({ maxLazyItems }).',
      );
      expect(endless.destroyed).to.equal(true);
      expect(await collected(source([1, 2, 3]))).to.have.length(3);
    } finally {
      undo();
    }
  });

  describe('refuses', () => {
    it('a source that has been read, which would seem to be empty', async () => {
      const sources = [source([1]), Readable.from([1]), webStream([1, 2]), on(new EventEmitter(), 'a')];
      await Promise.allSettled(sources.map((each) => collected(each, { count: 1, timeout: 10 })));
      const drained = Readable.from([1]);
      await drained.toArray();
      for (const each of [...sources, drained]) {
        expect(String(await rejectionOf(collected(each)))).to.equal(
          'TypeError: collected() was given a source that has been read already. Collect it once, and keep the items.',
        );
      }
    });

    it('no source that can start again or go on, and no stream that ended empty', async () => {
      const numbers = counting();
      const queue = { next: async () => numbers.next(), [Symbol.asyncIterator]: () => queue };
      const pages = { [Symbol.asyncIterator]: () => source([1]) };
      const results = [];
      for (const each of [queue, queue, pages, pages]) results.push(await collected(each, { count: 1 }));
      const empty = Readable.from([]);
      await empty.toArray();
      expect([...results, await collected(empty)]).to.deep.equal([[0], [1], [1], [1], []]);
    });

    const SOURCE = 'needs a stream or another async iterable, but got';
    const cases: [unknown[], string][] = [
      [[[1]], `${SOURCE} <[1]>.`],
      [[undefined], `${SOURCE} undefined.`],
      [[Promise.resolve()], `${SOURCE} <Promise>. Await it first.`],
      [[source], `${SOURCE} <[Function source]>. Call it first.`],
      [[new EventTarget()], `${SOURCE} <EventTarget {}>. For events, pass on(emitter, name) from node:events.`],
      [[source([]), 2], 'needs options such as { timeout: 500 }, but got <2>.'],
      [[source([]), { limit: 2 }], 'needs only the options timeout and count, but got "limit".'],
      [[source([]), { count: 0 }], 'needs a count that is a whole number from 1, but got <0>.'],
      [[source([]), { count: 1.5 }], 'needs a count that is a whole number from 1, but got <1.5>.'],
      [[source([]), { timeout: -1 }], 'needs a number of milliseconds as its timeout, but got <-1>.'],
      [[source([]), {}, h.hasSize(1)], 'was given too many arguments. Combine matchers with allOf().'],
    ];
    for (const [args, words] of cases) {
      it(`with "${words}"`, async () =>
        expect(String(await rejectionOf(collected(...(args as [never]))))).to.equal(`TypeError: collected() ${words}`));
    }
  });
});

describe('a collection matcher on an async iterable', () => {
  const HINT = '\nhint: to get its items, use await collected(source).';

  it('names it, and points to collected', () => {
    const matchers = [h.contains(1), h.hasItem(1), h.everyItem(h.is(1)), h.hasSize(1), h.empty(), h.hasNoneOf(1)];
    for (const matcher of [...matchers, h.arrayWithSize(1), h.distinct(), h.containsInAnyOrder(1)]) {
      expect(butOf(source([1]), matcher)).to.equal(`was an async iterable${HINT}`);
      expect(butOf(on(new EventEmitter(), 'a'), matcher)).to.equal(`was an async iterable${HINT}`);
      expect(butOf(Readable.from([1]), matcher)).to.equal(`was a Readable, which is an async iterable${HINT}`);
    }
  });

  it('fails under not too', () => {
    expect(butOf(source([1]), h.not(h.hasItem(2)))).to.equal(
      `was an async iterable, and hasItem takes a collection${HINT}`,
    );
    expect(butOf({ rows: source([1]) }, h.not(h.hasProperties({ rows: h.hasItem(2) })))).to.equal(
      `rows is an async iterable, and hasItem takes a collection${HINT}`,
    );
  });

  it('reads one that is iterable too', () =>
    expect(butOf(Object.assign([1], { [Symbol.asyncIterator]() {} }), h.hasSize(2))).not.to.include('async'));
});
