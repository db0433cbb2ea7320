import { expect } from 'chai';
import * as charmest from 'charmest';
import {
  allOf,
  anyOf,
  assertThat,
  both,
  containsString,
  either,
  endsWith,
  greaterThan,
  hasSize,
  is,
  lessThan,
  not,
  notNullValue,
  nullValue,
  satisfies,
  startsWith,
} from 'charmest';
import fc from 'fast-check';
import { fails, failureOf, judges, passes, refuses } from '../../support/expectations.js';
import { anyTree, anyValue, build } from '../../support/matcher-trees.js';
import { SEEDED, throwing } from '../../support/samples.js';

describe('allOf', () => {
  it('lists every part that failed', () => {
    passes('myValue', allOf(startsWith('my'), containsString('Val')));
    fails(
      'other',
      allOf(startsWith('my'), endsWith('r'), containsString('Val')),
      `
      Expected: (a string starting with "my" and a string ending with "r" and a string containing "Val")
           but: a string starting with "my": was "other"
                a string containing "Val": likewise`,
    );
  });

  it('takes one iterable', () => judges(allOf(new Set([startsWith('a'), endsWith('b')]).values()), ['ab'], ['a', 'b']));

  it('reports a part that throws after an earlier one has failed', () => {
    fails(
      null,
      allOf(notNullValue(), satisfies('named', throwing(new TypeError('no name')))),
      `
      Expected: (not null and named)
           but: not null: was null
                named: could not be checked: threw <TypeError("no name")>`,
    );
  });

  it('refuses no parts, and parts that are no matchers', () => {
    refuses(() => allOf(), 'allOf() needs at least one matcher, but got none.');
    refuses(() => allOf([]), 'allOf() needs at least one matcher, but got none.');
    refuses(
      () => allOf(is(1), 2),
      'allOf() needs a matcher, but got <2>. To compare with a value, wrap it in equalTo().',
    );
  });
});

describe('anyOf', () => {
  it('gives the reasons that say more than the value', () => {
    judges(anyOf([is(1), startsWith('a')]), [1, 'a'], [2]);
    fails(
      3,
      anyOf(is(1), is(2)),
      `
      Expected: (is <1> or is <2>)
           but: was <3>`,
    );
    fails(
      3,
      anyOf(is(1), greaterThan(5), lessThan(0)),
      `
      Expected: (is <1> or a value greater than <5> or a value less than <0>)
           but: was <3>`,
    );
  });

  it('names the part that matched, under not()', () =>
    fails(
      'ab',
      not(anyOf(is(1), endsWith('b'))),
      `
      Expected: not (is <1> or a string ending with "b")
           but: was "ab", which matches a string ending with "b"`,
    ));

  it('refuses no parts', () => refuses(() => anyOf(), 'anyOf() needs at least one matcher, but got none.'));
});

describe('both and either', () => {
  describe('in a chain of 100,000 parts @slow', () => {
    const extended = (start, extend) => Array.from({ length: 99_998 }, (_, index) => index + 2).reduce(extend, start);

    it('work with or', () => {
      const chain = extended(either(is(0)).or(is(1)), (before, n) => before.or(is(n)));
      judges(chain, [0, 99_999], [-1]);
      judges(not(chain), [-1], [99_999]);
      fails(
        -1,
        chain,
        `
        Expected: ((((((((((is <0> or is <1>) or is <2>) or is <3>) or is <4>) or is <5>) or is <6>) or is <7>) or
                      is <8>) or is <9>) or … 99990 more)
             but: was <-1>`,
      );
    });

    it('work with and', () => {
      const chain = extended(both(not(0)).and(not(1)), (before, n) => before.and(not(n)));
      judges(not(chain), [99_999], [-1]);
      expect(failureOf(99_999, chain).message).to.match(/but: not <99999>: was <99999>$/);
    });

    it('work with each in turn, on values and on a function', () => {
      const chain = extended(either(is(0)).or(is(1)), (before, n) =>
        n % 2 ? before.or(is(n)) : before.and(not(n - 1)),
      );
      judges(chain, [0, 99_999], [1, 99_997, () => 0]);
      judges(not(chain), [1], [0]);
      expect(failureOf(99_997, chain).message).to.match(/but: was <99997>$/);
    });
  });

  it('agree with nested allOf and anyOf, in verdicts, in negation and in words @slow', () => {
    const links = fc.array(fc.tuple(fc.constantFrom('and', 'or'), anyTree), { minLength: 1, maxLength: 5 });
    fc.assert(
      fc.property(anyTree, links, anyValue, (first, rest, value) => {
        const [chain, nested] = rest.reduce(
          ([before, inner], [operator, tree], index) => [
            (index > 0 ? before : operator === 'and' ? both(before) : either(before))[operator](build(tree, charmest)),
            (operator === 'and' ? allOf : anyOf)(inner, build(tree, charmest)),
          ],
          [build(first, charmest), build(first, charmest)],
        );
        const seen = (matcher) => [matcher.matches(value), not(matcher).matches(value), String(matcher)];
        expect(seen(chain)).to.deep.equal(seen(nested));
      }),
      { ...SEEDED, numRuns: 1000 },
    );
  });

  it('list the failed parts of one operator side by side, and nest only where the operator changes', () => {
    const start = both(startsWith('a')).and(endsWith('z')).and(containsString('b'));
    fails(
      'b',
      start,
      `
      Expected: ((a string starting with "a" and a string ending with "z") and a string containing "b")
           but: a string starting with "a": was "b"
                a string ending with "z": was "b"`,
    );
    fails(
      'ab',
      both(startsWith('a')).and(endsWith('z')).or(is('x')),
      `
      Expected: ((a string starting with "a" and a string ending with "z") or is "x")
           but: was "ab"
                  alternative 1: a string ending with "z": was "ab"`,
    );
  });

  it('leave a chain as it was when it is extended', () => {
    const start = either(is(1)).or(is(2));
    judges(start, [2], [3]);
    judges(start.or(is(3)), [3], [4]);
    judges(start.or(is(4)), [4], [3]);
  });

  it('chain further', () => {
    judges(both(startsWith('a')).and(endsWith('z')).or(is('x')), ['az', 'x'], ['a']);
    fails(
      'b',
      either(is('a')).or(is('b')).and(hasSize(2)),
      `
      Expected: ((is "a" or is "b") and a collection with size <2>)
           but: a collection with size <2>: string length was <1>, in "b"`,
    );
  });

  it('pass null on to their parts', () => passes(null, either(nullValue()).or(startsWith('a'))));

  it('are refused while unfinished', () => {
    refuses(
      () => assertThat('a', both(startsWith('a'))),
      'both(...) is not a matcher until it is finished with .and(...).',
    );
    refuses(() => not(either(startsWith('a'))), 'either(...) is not a matcher until it is finished with .or(...).');
    refuses(
      () => both(is(1)).and(2),
      'and() needs a matcher, but got <2>. To compare with a value, wrap it in equalTo().',
    );
  });
});
