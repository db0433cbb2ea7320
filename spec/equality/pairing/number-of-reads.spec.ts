// Counts reads instead of time, so that a hash or a cache that stops working fails a test on any machine.
import { expect } from 'chai';
import * as h from 'charmest';
import { failureOf } from '../../support/expectations.js';
import { range } from '../../support/samples.js';

const COUNT = 120;
let reads = 0;

/** Every item has the same first field, so each hash and each comparison of an item reads it once. */
const counted = (rest: object) => ({
  get mark() {
    return (reads++, 0);
  },
  ...rest,
});

function readsOf(action): number {
  reads = 0;
  action();
  return reads;
}

class Point {
  constructor(readonly x) {}
}

const sparse = (item) => Object.assign(new Array(40), { 30: item });
const buried = (levels, core) => range(levels).reduce((inner) => ({ inner }), core);

/** Each makes a part that tells an item from the others. */
const PARTS = {
  'a string': (id) => `user ${id}`,
  'a fraction': (id) => id + 0.5,
  'a bigint': (id) => BigInt(id),
  'a list': (id) => [0, id],
  'a list of records': (id) => [{ id }],
  'a sparse list': sparse,
  'a Set': (id) => new Set([id]),
  'the value of a Map': (id) => new Map([['key', id]]),
  'a record in a Map': (id) => new Map([['key', { id }]]),
  bytes: (id) => Uint8Array.of(0, id),
  'a date': (id) => new Date(id),
  'a URL': (id) => new URL(`https://example.com/${id}`),
  'an error': (id) => new Error(`error ${id}`),
  'an instance': (id) => new Point(id),
  'a part 2 levels down': (id) => buried(2, id),
  'a part 20 levels down': (id) => buried(20, id),
};

const IN_ANY_ORDER = {
  containsInAnyOrder: (all) => h.containsInAnyOrder(...all),
  inAnyOrder: (all) => h.equivalentTo(all).inAnyOrder(),
  'hasDeepProperties in any order': (all) => h.hasDeepProperties(all).inAnyOrder(),
  'inAnyOrder with close numbers': (all) => h.equivalentTo(all).withNumbersCloseTo(0.01).inAnyOrder(),
};

/** Checks both verdicts. Comparing each item with each would read it more than 100 times. */
function expectLinear(matcherFor, make, makeExpected = make) {
  const matcher = matcherFor(range(COUNT).map((id) => makeExpected(id)));
  const right = range(COUNT).map((id) => make(COUNT - 1 - id));
  const wrong = range(COUNT).map((id) => make(COUNT + id));
  expect(readsOf(() => expect(matcher.matches(right)).to.equal(true))).to.be.at.most(16 * COUNT);
  expect(readsOf(() => expect(matcher.matches(wrong)).to.equal(false))).to.be.at.most(16 * COUNT);
}

describe('pairing reads each item only a few times', () => {
  for (const [name, matcherFor] of Object.entries(IN_ANY_ORDER)) {
    for (const [kind, part] of Object.entries(PARTS)) {
      // Bytes within a delta are numbers in no known order.
      if (kind === 'bytes' && name.includes('close')) continue;
      it(`under ${name}, if items differ in ${kind}`, () =>
        expectLinear(matcherFor, (id) => counted({ part: part(id) })));
    }
  }

  it('if two fields always add up to the same number', () => {
    const point = (id) => counted({ name: 'point', x: id, y: 1000 - id });
    for (const matcherFor of Object.values(IN_ANY_ORDER)) expectLinear(matcherFor, point);
  });

  it('if all items share one object', () => {
    const owner = { all: range(50) };
    for (const matcherFor of Object.values(IN_ANY_ORDER)) expectLinear(matcherFor, (id) => counted({ owner, id }));
  });

  const MATCHERS = {
    'a record with a matcher inside': (id) => ({ mark: h.anything(), id, tags: h.anything(), address: h.anything() }),
    'a matcher for its id': (id) => h.hasProperties({ mark: h.anything(), id }),
    'a list with a matcher inside': (id) => h.hasProperties({ mark: h.anything(), tags: [id, h.anything()] }),
    'a nested record': (id) => h.hasDeepProperties({ mark: h.anything(), address: { zip: id } }),
    'a loose record with a text': (id) =>
      h.hasDeepProperties({ mark: h.anything(), address: { town: `town ${id}` } }).withNumbersCloseTo(1),
  };
  for (const [kind, makeExpected] of Object.entries(MATCHERS)) {
    it(`under containsInAnyOrder, against ${kind}`, () => {
      const row = (id) => counted({ id, tags: [id, 'new'], address: { zip: id, town: `town ${id}` } });
      expectLinear(IN_ANY_ORDER.containsInAnyOrder, row, makeExpected);
    });
  }

  it('under everyItem(isIn(...)), and once for a single search', () => {
    const make = (id) => counted({ id });
    const choices = range(COUNT).map(make);
    expect(readsOf(() => h.assertThat(make(0), h.isIn(choices)))).to.equal(2);
    const all = choices.map((_, id) => make(id));
    expect(readsOf(() => h.assertThat(all, h.everyItem(h.isIn(choices))))).to.be.at.most(8 * COUNT);
    expect(readsOf(() => h.assertThat(all, h.containsOnly(...choices)))).to.be.at.most(16 * COUNT);
  });
});

describe('an item is read', () => {
  const list = (count) => range(count).map((id) => counted({ id }));

  it('once if it has no rival', () => {
    const [actual, matcher] = [list(1), h.containsInAnyOrder(...list(1))];
    expect(readsOf(() => h.assertThat(actual, matcher))).to.equal(2);
  });

  it('once to hash it and once to compare it, if no other item is like it', () => {
    for (const count of [5, COUNT]) {
      const [actual, matcher] = [list(count).reverse(), h.containsInAnyOrder(...list(count))];
      expect(readsOf(() => h.assertThat(actual, matcher))).to.equal(4 * count);
    }
  });

  it('only until one is found that has no partner', () => {
    const [actual, matcher] = [[counted({ id: -1 }), ...list(COUNT - 1)], h.containsInAnyOrder(...list(COUNT))];
    expect(readsOf(() => matcher.matches(actual))).to.equal(COUNT + 1);
  });

  it('once to compare it and once to print it for a diff view, if it comes before the difference in a long list', () => {
    const rows = (last) => [...range(200).map((id) => (id === 100 ? counted({ id }) : { id })), last];
    const [actual, matcher] = [rows(1), h.equalTo(rows(2))];
    expect(readsOf(() => failureOf(actual, matcher))).to.equal(4);
  });
});

describe('a large object that many items share', () => {
  const LARGE = {
    list: () => range(100),
    Set: () => new Set(range(100)),
    'typed array': () => new Uint8Array(100),
    record: () => Object.fromEntries(range(100).map((id) => [`key${id}`, id])),
  };
  const sharing = (content) => {
    const shared = counted({ content });
    return range(50).map((id) => ({ id, shared }));
  };

  for (const [kind, make] of Object.entries(LARGE)) {
    it(`is compared once, if it holds a ${kind}`, () => {
      for (const factory of [h.equalTo, h.equivalentTo]) {
        const [actual, matcher] = [sharing(make()), factory(sharing(make()))];
        expect(readsOf(() => h.assertThat(actual, matcher))).to.be.at.most(4);
      }
    });

    it(`is hashed once, if it holds a ${kind}`, () => {
      const [actual, matcher] = [sharing(make()).reverse(), h.containsInAnyOrder(...sharing(make()))];
      expect(readsOf(() => h.assertThat(actual, matcher))).to.equal(4);
    });
  }
});
