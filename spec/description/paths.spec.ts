import { expect } from 'chai';
import * as h from 'charmest';
import { expectText } from '../support/expectations.js';
import { range } from '../support/samples.js';

/** A user's matcher that fails at each of these places. */
const failingAt = (places: h.Place[], inner = h.is(2)) =>
  new (class extends h.CustomMatcher {
    matches() {
      return false;
    }
    override describeMismatch(actual, description: h.Description) {
      description.appendLines(places, (place) => description.appendMismatchOf(inner, actual, place));
    }
  })('right');

describe('the path to a mismatch', () => {
  class Point {
    constructor(readonly x) {}
  }
  const keyed = (keyOf, value) => new Map(range(40, (index) => [keyOf(index), value]));

  for (const [name, matcher, keyOf, first] of [
    ['equalTo', h.equalTo, (x) => [x], '[0]'],
    ['equalTo', h.equalTo, (x) => `a) [${x}]."b`, '"a) [0].\\"b"'],
    ['equalTo', h.equalTo, (x) => ({ at: [x], of: new Map([[1, 2]]) }), '{ at: [0], of: Map { 1 => 2 } }'],
    ['equivalentTo', h.equivalentTo, (x) => ({ x }), '{ x: 0 }'],
    ['hasDeepProperties', h.hasDeepProperties, (x) => ({ x }), '{ x: 0 }'],
  ] as any) {
    it(`leads through each of many Map keys like ${first}, under ${name}`, () =>
      expectText(
        h.mismatchOf(matcher({ all: keyed(keyOf, 2) }), { all: keyed(keyOf, 1) }),
        `
        differed in 40 places:
        all.get(${first}): expected <2>, was <1>
        all.get(*): likewise in all 40 values, always <1>`,
      ));
  }

  it('leads through Map keys that are only equivalent', () =>
    expect(
      h.mismatchOf(
        h.equivalentTo(keyed((x) => ({ x }), 2)),
        keyed((x) => new Point(x), 1),
      ),
    ).to.match(/\nget\(\*\): likewise in all 40 values, always <1>$/));

  it('has no wildcard for a key that only looks like an index or a wildcard', () =>
    expectText(
      h.mismatchOf(
        h.equalTo(range(6, () => ({ '*': { '[0]': 2 } }))),
        range(6, () => ({ '*': { '[0]': 1 } })),
      ),
      `
      differed in 6 places:
      [0]["*"]["[0]"]: expected <2>, was <1>
      [*]["*"]["[0]"]: likewise in all 6 items, always <1>`,
    ));

  it("keeps a user's step as text, whatever it looks like", () => {
    const steps = ['[0]', '[1]', '[2]', '[3]', '[4]'];
    expect(h.mismatchOf(failingAt(steps.map((step) => ({ step }))), { id: 7 })).to.equal(
      steps.map((step) => `${step}: expected is <2>, was <{ id: 7 }>`).join('\n'),
    );
    expect(h.mismatchOf(failingAt([{ step: '[0]' }], h.hasProperties({ n: 2 })), { id: 7, n: 1 })).to.equal(
      '[0].n: expected <2>, was <1>',
    );
  });

  it("groups by a user's index, and names the item there", () =>
    expectText(
      h.mismatchOf(failingAt(range(5), h.hasProperties({ n: 2 })), { id: 7, n: 1 }),
      `
      [0].n: expected <2>, was <1> (in the item with id 7)
      [*].n: likewise in 5 places, always <1>: [0], [1], [2], [3], [4]`,
    ));

  it("reaches a user's own Description with its step printed", () => {
    const steps = [];
    const description = new (class extends h.StringDescription {
      override appendAt(place, write) {
        steps.push(place.step);
        return super.appendAt(place, write);
      }
    })();
    description.appendMismatchOf(h.equalTo({ a: [new Map([['k', 2]])] }), { a: [new Map([['k', 1]])] });
    expect(steps).to.deep.equal(['.a[0].get("k")']);
  });
});
