import { expect } from 'chai';
import * as h from 'charmest';
import fc from 'fast-check';
import { failureOf } from '../../support/expectations.js';
import { anyTree, anyValue, build, isDefinite, matches, numberTree } from '../../support/matcher-trees.js';
import { SEEDED } from '../../support/samples.js';

const { allOf, anyOf, everyItem, hasItem, hasNoneOf, not } = h;

/** A user's wrapper, which knows only the public methods. */
const forwarding = (inner): h.Matcher => ({
  matches: (actual) => inner.matches(actual),
  accepts: (actual) => inner.accepts(actual),
  describeTo: (description) => void description.appendDescriptionOf(inner),
  describeMismatch: (actual, description) => void description.appendMismatchOf(inner, actual),
});

describe('negation, on random trees of matchers and values of any kind @slow', () => {
  it('has the verdicts of the model, also through a wrapper that forwards accepts()', () => {
    const seen = { match: 0, definite: 0, notApplicable: 0 };
    fc.assert(
      fc.property(anyTree, fc.array(anyValue, { minLength: 10 }), (tree, values) => {
        const matcher = build(tree, h);
        for (const value of values) {
          const wanted = matches(tree, value) ? 'match' : isDefinite(tree, value) ? 'definite' : 'notApplicable';
          seen[wanted]++;
          const verdicts = [matcher, not(matcher), not(not(matcher)), not(forwarding(matcher))];
          expect(verdicts.map((each) => each.matches(value))).to.deep.equal(
            ['match', 'definite', 'match', 'definite'].map((result) => result === wanted),
          );
        }
      }),
      { ...SEEDED, numRuns: 3000 },
    );
    expect(Math.min(...Object.values(seen))).to.be.above(4000);
  });

  it('says why, whenever a matcher did not apply', () => {
    fc.assert(
      fc.property(anyTree, anyValue, (tree, value) => {
        if (matches(tree, value) || isDefinite(tree, value)) return;
        expect(failureOf(value, not(build(tree, h))).message).to.match(
          /,\s+and\s+\w+\s+takes\s+a|Is an await missing\?|also fails on a kind of value/,
        );
      }),
      { ...SEEDED, numRuns: 1500 },
    );
  });
});

describe('negation, on values of the right kinds @slow', () => {
  const matcher = numberTree.map((tree) => build(tree, h));
  const agree = (actual, one, other) => void expect(one.matches(actual)).to.equal(other.matches(actual));

  it("keeps De Morgan's laws", () => {
    fc.assert(
      fc.property(matcher, matcher, fc.nat(4), (one, other, actual) => {
        agree(actual, not(allOf(one, other)), anyOf(not(one), not(other)));
        agree(actual, not(anyOf(one, other)), allOf(not(one), not(other)));
        expect(not(one).matches(actual)).to.equal(!one.matches(actual));
      }),
      { ...SEEDED, numRuns: 500 },
    );
  });

  it('keeps the laws of the quantifiers', () => {
    fc.assert(
      fc.property(matcher, matcher, fc.array(fc.nat(4), { maxLength: 4 }), (one, other, items) => {
        agree(items, not(hasItem(one)), everyItem(not(one)));
        agree(items, not(everyItem(one)), hasItem(not(one)));
        agree(items, hasNoneOf(one, other), everyItem(not(anyOf(one, other))));
      }),
      { ...SEEDED, numRuns: 500 },
    );
  });
});
