import { expect } from 'chai';
import * as h from 'charmest';
import { containsInAnyOrder, containsOnly, equalTo, equivalentTo, hasAnyOf, hasItems, hasNoneOf } from 'charmest';
import { differsByContent, equal, unequal } from '../support/equality.js';
import { failureOf, passes } from '../support/expectations.js';
import { range, ring, rows } from '../support/samples.js';

const nest = (levels: number, wrap, core) => range(levels).reduce((inner) => wrap(inner), core);

const buried = (levels, core) => range(levels).reduce((inner) => ({ inner }), core);

describe('equality at scale @slow', () => {
  it('follows cycles, and reports a difference in one once', () => {
    differsByContent(
      ring,
      `
      Expected: <{ name: 2, self: [Circular] }>
           but: name: expected <2>, was <1>`,
    );
    const [one, two] = [ring('a'), ring('a')];
    equal(ring('a'), Object.assign(one, { self: Object.assign(two, { self: one }) }));
  });

  it('follows cycles through sets and maps', () => {
    differsByContent((n) => {
      const set = new Set<unknown>([{ n }]);
      return set.add(new Map([[set, set]])).add([set]);
    });
  });

  it('visits a shared reference once', () => {
    differsByContent((leaf) => nest(60, (inner) => ({ l: inner, r: inner }), { leaf }));
    differsByContent((leaf) =>
      nest(
        60,
        (inner) =>
          new Set([
            [inner, 1],
            [inner, 2],
          ]),
        { leaf },
      ),
    );
  });

  it('reports a difference in a shared object once, also where it is a member of a set', () => {
    const team = (age) => {
      const owner = { id: 0, name: 'jo', age };
      return { owner, members: new Set([...range(20).map((id) => ({ id })), owner]), admins: new Set([{}, owner]) };
    };
    for (const factory of [equalTo, equivalentTo]) {
      expect(failureOf(team(1), factory(team(2))).message).to.match(/\n {5}but: owner\.age: expected <2>, was <1>$/);
    }
  });

  it('takes 100,000 levels', () => {
    differsByContent(
      (end) => nest(100_000, (next) => ({ next }), { end }),
      `
      Expected: <{ next: { next: { next: { next: { next: { next: { next: { next: {…} } } } } } } } }>
           but: next.next.next.next.next.next.next.next.next.next… 99981 more ….next.next.next.next.next.next.next.next.next.end: expected <2>, was <1>`,
    );
  });

  const wrappers = {
    arrays: (inner) => [inner],
    sets: (inner) => new Set([inner]),
    maps: (inner) => new Map([['key', inner]]),
    causes: (cause) => Object.assign(Object.create(Error.prototype), { cause }),
  };
  for (const [name, wrap] of Object.entries(wrappers)) {
    it(`takes 100,000 levels of ${name}`, () => {
      const [one, same, other] = [1, 1, 2].map((end) => nest(100_000, wrap, { end }));
      passes(one, equalTo(same));
      expect(failureOf(one, equalTo(other)).message).to.match(/\.end: expected <2>, was <1>$/);
    });
  }

  for (const factory of [equalTo, equivalentTo]) {
    it(`reads each level only a few times to explain a deep difference under ${factory.name}`, () => {
      let reads = 0;
      const level = (inner) => {
        const next = [inner];
        return Object.defineProperty({}, 'next', { enumerable: true, get: () => (reads++, next) });
      };
      const { message } = failureOf(
        nest(2000, level, { end: 1 }),
        factory(nest(2000, (inner) => ({ next: [inner] }), { end: 2 })),
      );
      expect(message).to.match(/\.end: expected <2>, was <1>$/);
      expect(reads).to.be.within(2000, 5 * 2000);
    });
  }

  it('tells apart members that differ only deep down', () => {
    const members = (last) => new Set([...range(50), last].map((end) => nest(30, (next) => ({ next }), end)));
    equal(members(-1), new Set([...members(-1)].reverse()));
    unequal(members(-1), members(-2));
  });

  // Counted, not timed: a pairing that tried each against each would read every row thousands of times.
  describe('reads each of 50,000 rows only a few times', () => {
    let reads = 0;
    const id = {
      enumerable: true,
      get() {
        reads++;
        return this.number;
      },
    };
    const counted = (first: number) =>
      range(50_000).map((index) => Object.defineProperties({}, { number: { value: first + index }, id }));
    beforeEach(() => (reads = 0));
    afterEach(() => expect(reads).to.be.within(50_000, 30 * 50_000));

    it('in a reordered Set', () => passes(new Set(counted(0).reverse()), equalTo(new Set(counted(0)))));
    it('in any order', () => passes(counted(0).reverse(), containsInAnyOrder(...counted(0))));
    it('with nothing in common', () => void failureOf(counted(50_000), containsInAnyOrder(...counted(0))));

    for (const factory of [containsOnly, hasItems]) {
      it(`in ${factory.name}`, () => passes(counted(0).reverse(), factory(...counted(0))));
    }
    for (const factory of [containsOnly, hasItems, hasAnyOf]) {
      it(`in ${factory.name}, with nothing in common`, () => void failureOf(counted(50_000), factory(...counted(0))));
    }
    it('in hasNoneOf', () => passes(counted(50_000), hasNoneOf(...counted(0))));
  });

  it('pairs 50,000 rows that are all alike', () => {
    const alike = () => range(50_000).map(() => rows(1)[0]);
    passes(alike(), containsInAnyOrder(...alike()));
    expect(failureOf([...alike(), 1], containsInAnyOrder(...alike(), rows(1)[0])).message).to.include('<1> at [50000]');
  });
});

describe('a comparison that fails after it assumed that a cycle is equal @slow', () => {
  /** `first` is equal only if its owner is, and it is large enough for its result to be cached. */
  const family = (name, levels) => {
    const owner: any = {};
    const first = { numbers: range(100), owner, others: range(100).map(() => ({ owner })) };
    Object.assign(owner, { first, name });
    return { owner: buried(levels, owner), first };
  };

  it('does not remember a part of that cycle as equal', () => {
    for (const levels of [0, 22, 23, 24, 94, 95, 96]) {
      const [one, other] = [family('a', levels), family('b', levels)];
      // The search compares the owners first, and then the parts that lead back to them.
      const matcher = h.hasAnyOf(other.owner, other.first);
      expect(matcher.matches([one.owner, one.first]), `${levels} levels`).to.equal(false);
    }
  });
});
