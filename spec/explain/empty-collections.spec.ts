import { expect } from 'chai';
import * as h from 'charmest';
import { equalTo, mismatchOf } from 'charmest';
import { expectText } from '../support/expectations.js';
import { range } from '../support/samples.js';

const differences = (actual: unknown, expected: unknown) => mismatchOf(equalTo(expected), actual);

describe('an empty collection', () => {
  it('is called empty, in one line', () => {
    const ids = range(6, (id) => ({ id }));
    expectText(
      differences(
        { list: [], set: new Set(), map: new Map(), byObject: new Map(), bytes: new Uint16Array() },
        {
          list: ids,
          set: new Set(['a']),
          map: new Map([['a', 1]]),
          byObject: new Map(ids.slice(0, 2).map((key) => [key, 1])),
          bytes: Uint16Array.of(1, 2),
        },
      ),
      `
      differed in 5 places:
      list: was empty, expected 6 items: <[{ id: 0 }, { id: 1 }, { id: 2 }, { id: 3 }, { id: 4 }, { id: 5 }]>
      set: was empty, expected 1 item: <Set { "a" }>
      map: was empty, expected 1 entry: <Map { "a" => 1 }>
      byObject: was empty, expected 2 entries: <Map { { id: 0 } => 1, { id: 1 } => 1 }>
      bytes: was empty, expected 2 items: <Uint16Array [1, 2]>`,
    );
    expect(differences([], ids)).to.equal('was empty');
    expect(differences({ all: [] }, { all: range(600_000, Number) })).to.equal(
      'all: was empty, expected 600000 items: <[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, … 599990 more]>',
    );
  });

  it('is so under the loose matchers', () => {
    const expected = { tags: ['a', 'b'] };
    for (const matcher of [
      h.equivalentTo(expected),
      h.equivalentTo(expected).inAnyOrder(),
      h.hasDeepProperties(expected),
    ]) {
      expect(mismatchOf(matcher, { tags: [] })).to.equal('tags: was empty, expected 2 items: <["a", "b"]>');
    }
  });

  it('is so under the matchers that list items', () => {
    expect(mismatchOf(h.contains(1, 2, 3), [])).to.equal('no item was <1>, as the collection was empty');
    expect(mismatchOf(h.hasItems(1, 2, 3), new Set())).to.equal('a collection containing <1>: was empty');
  });

  it('is told once if it is so in every row', () => {
    expectText(
      differences(
        range(50, () => ({ tags: [] })),
        range(50, (n) => ({ tags: [n] })),
      ),
      `
      differed in 50 places:
      [0].tags: was empty, expected 1 item: <[0]>
      [*].tags: likewise in all 50 items, always empty`,
    );
  });

  it('is not one that only lacks some items, or fields', () => {
    expect(differences(range(19, Number), range(20, Number))).to.equal('[19]: missing <19>');
    expect(differences({}, { a: 1 })).to.equal('a: missing <1>');
    expect(differences(new Array(2), [1, 2])).not.to.include('empty');
  });
});
