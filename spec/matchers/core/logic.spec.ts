import { expect } from 'chai';
import {
  allOf,
  anyOf,
  containsInAnyOrder,
  containsOnly,
  equalTo,
  everyItem,
  greaterThan,
  hasAnyOf,
  hasItem,
  hasItems,
  hasNoneOf,
  lessThan,
  mismatchOf,
  not,
  oneOf,
} from 'charmest';
import fc from 'fast-check';
import { SEEDED } from '../../support/samples.js';

const number = fc.nat(5);
const numbers = fc.array(number, { maxLength: 6 });

/** A matcher of numbers, beside the plain test that it must agree with. */
const { formula } = fc.letrec((tie) => {
  const parts = fc.array(tie('formula'), { minLength: 1, maxLength: 3 });
  const matchersOf = (all) => all.map(({ matcher }) => matcher);
  return {
    formula: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(
        number.map((n) => ({ matcher: equalTo(n), test: (x) => x === n })),
        number.map((n) => ({ matcher: greaterThan(n), test: (x) => x > n })),
        number.map((n) => ({ matcher: lessThan(n), test: (x) => x < n })),
      ),
      tie('formula').map(({ matcher, test }) => ({ matcher: not(matcher), test: (x) => !test(x) })),
      parts.map((all) => ({ matcher: allOf(matchersOf(all)), test: (x) => all.every(({ test }) => test(x)) })),
      parts.map((all) => ({ matcher: anyOf(matchersOf(all)), test: (x) => all.some(({ test }) => test(x)) })),
    ),
  };
});

describe('the logic of matchers', () => {
  it('is boolean logic for not, allOf and anyOf', () => {
    fc.assert(
      fc.property(
        formula,
        number,
        ({ matcher, test }, actual) => void expect(matcher.matches(actual)).to.equal(test(actual)),
      ),
      SEEDED,
    );
  });

  it('is every and some for everyItem and hasItem', () => {
    fc.assert(
      fc.property(formula, numbers, ({ matcher, test }, items) => {
        const verdicts = [everyItem(matcher), hasItem(matcher), not(everyItem(matcher)), not(hasItem(matcher))].map(
          (each) => each.matches(items),
        );
        expect(verdicts).to.deep.equal([items.every(test), items.some(test), !items.every(test), !items.some(test)]);
      }),
      SEEDED,
    );
  });
});

describe('containsInAnyOrder, beside brute force @slow', () => {
  /** The most pairs that can be made, by trying every way. */
  function mostPairs([wanted, ...rest]: number[][], items: number[]): number {
    if (!wanted) return 0;
    const taking = items.map((item, index) =>
      wanted.includes(item) ? 1 + mostPairs(rest, items.toSpliced(index, 1)) : 0,
    );
    return Math.max(mostPairs(rest, items), ...taking);
  }

  it('has the same verdict, and leaves as few items over', () => {
    const slots = fc.array(fc.tuple(number, fc.array(number, { minLength: 1, maxLength: 4 })), { maxLength: 6 });
    fc.assert(
      fc.property(slots, (all) => {
        const [items, wishes] = [all.map(([item]) => item), all.map(([, wish]) => wish)];
        const matcher = containsInAnyOrder(
          ...wishes.map((wish) => ({ n: wish.length === 1 ? wish[0] : oneOf(...wish) })),
        );
        const actual = items.map((n) => ({ n }));
        const left = items.length - mostPairs(wishes, items);
        expect(matcher.matches(actual)).to.equal(left === 0);
        if (left > 0) expect(mismatchOf(matcher, actual).match(/not matched:/g)).to.have.length(left);
      }),
      { ...SEEDED, numRuns: 2000 },
    );
  });
});

describe('the matchers that look items up, beside a plain search @slow', () => {
  // Long enough to be hashed, and from so few values that every verdict comes up.
  const listOf = (item) => fc.array(item, { minLength: 17, maxLength: 40 });
  const item = fc.oneof(
    fc.nat(2),
    fc.nat(2).map((n) => ({ n })),
  );
  const wish = fc.oneof(
    item,
    fc.nat(2).map((n) => ({ n: greaterThan(n - 1) })),
    fc.constant({ n: 9 }),
  );

  it('have the same verdicts and mismatches', () => {
    const fewKinds = (kind) =>
      fc.array(kind, { minLength: 1, maxLength: 5 }).chain((some) => listOf(fc.constantFrom(...some)));
    fc.assert(
      fc.property(fewKinds(item), fewKinds(wish), (items, wishes) => {
        const isWanted = (each) => wishes.some((wanted) => equalTo(wanted).matches(each));
        const oneByOne = allOf(wishes.map((wanted) => hasItem(wanted)));
        const hasAll = oneByOne.matches(items);
        const verdicts = [containsOnly, hasItems, hasAnyOf, hasNoneOf].map((each) => each(...wishes).matches(items));
        expect(verdicts).to.deep.equal([
          hasAll && items.every(isWanted),
          hasAll,
          items.some(isWanted),
          !items.some(isWanted),
        ]);
        if (!hasAll) expect(mismatchOf(hasItems(...wishes), items)).to.equal(mismatchOf(oneByOne, items));
      }),
      { ...SEEDED, numRuns: 150 },
    );
  });
});
