import { isDeepStrictEqual } from 'node:util';
import { expect } from 'chai';
import { equalTo, mismatchOf } from 'charmest';
import fc from 'fast-check';
import { findDifferences } from '../../lib/explain/differences.js';
import { range, SEEDED } from '../support/samples.js';

// Few leaves and few keys, so that two values are often equal or nearly so.
const leaf = fc.oneof(
  fc.constantFrom(0, -0, 1, NaN, '', 'a', 1n, true, null, undefined),
  fc.nat(1).map((time) => new Date(time)),
  fc.uint8Array({ max: 1, maxLength: 1 }),
);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    leaf,
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom('a', 'b'), tie('value'), { noNullPrototype: true }),
    fc.array(tie('value'), { maxLength: 3 }).map((members) => new Set(members)),
    fc.array(fc.tuple(tie('value'), tie('value')), { maxLength: 2 }).map((entries) => new Map(entries)),
  ),
}));
const wide = fc.anything({
  withBigInt: true,
  withBoxedValues: true,
  withMap: true,
  withSet: true,
  withSparseArray: true,
  withTypedArray: true,
});
const pairs = fc.oneof(fc.tuple(value, value), fc.clone(value, 2), fc.tuple(wide, wide), fc.clone(wide, 2));

const areEqual = (actual, expected) => equalTo(expected).matches(actual);
const holds = (arbitrary, check) =>
  fc.assert(
    fc.property(arbitrary, (each) => void check(each)),
    { ...SEEDED, numRuns: 2000 },
  );

describe('for any two values, equality @slow', () => {
  it('agrees with util.isDeepStrictEqual', () =>
    holds(pairs, ([a, b]) => expect(areEqual(a, b)).to.equal(isDeepStrictEqual(a, b))));

  it('is reflexive, on a copy too', () =>
    holds(value, (a) => expect(areEqual(a, a) && areEqual(structuredClone(a), a)).to.equal(true)));

  it('is symmetric', () => holds(pairs, ([a, b]) => expect(areEqual(a, b)).to.equal(areEqual(b, a))));

  it('has a difference to report exactly when they are unequal', () => {
    holds(pairs, ([a, b]) => expect(findDifferences(a, b).all.length > 0).to.equal(!areEqual(a, b)));
  });

  it('reports a mutation at its path, and nowhere else', () => {
    const siblings = fc.array(value, { maxLength: 3 });
    const step = fc.record({ kind: fc.constantFrom('array', 'object', 'map'), before: siblings, after: siblings });
    holds(fc.array(step, { minLength: 1, maxLength: 6 }), (steps) => {
      const build = (end) =>
        structuredClone(steps).reduceRight((inner, { kind, before, after }) => {
          if (kind === 'array') return [...before, inner, ...after];
          return kind === 'object'
            ? { before, key: inner, after }
            : new Map([
                ['before', before],
                ['key', inner],
              ]);
        }, end);
      const path = steps
        .map(({ kind, before }) => ({ array: `[${before.length}]`, object: '.key', map: '.get("key")' })[kind])
        .join('');
      expect(mismatchOf(equalTo(build('old')), build('new'))).to.equal(
        `${path.replace(/^\./, '')}: expected "old", was "new"`,
      );
    });
  });

  it('is right about graphs with cycles', () => {
    const node = fc.tuple(fc.nat(9), fc.nat(5), fc.nat(5));
    const plan = fc.array(node, { minLength: 6, maxLength: 6 });
    const build = (nodes) => {
      const graph = nodes.map(([label]) => ({ label: label === 0 }));
      nodes.forEach(([, left, right], index) =>
        Object.assign(graph[index], { left: graph[left], right: [graph[right]] }),
      );
      return graph[0];
    };
    // Two graphs are equal if no walk, taken in both at once, reaches different labels.
    const unfoldAlike = (a, b) => {
      const reached = new Set([0]);
      for (const pair of reached) {
        for (const side of [1, 2]) reached.add(a[Math.floor(pair / 6)][side] * 6 + b[pair % 6][side]);
      }
      return range(36).every(
        (pair) => !reached.has(pair) || (a[Math.floor(pair / 6)][0] === 0) === (b[pair % 6][0] === 0),
      );
    };
    holds(fc.tuple(plan, plan), ([a, b]) => {
      expect(areEqual(build(a), build(b))).to.equal(unfoldAlike(a, b));
      expect(findDifferences(build(a), build(b)).all.length === 0).to.equal(unfoldAlike(a, b));
    });
  });
});
