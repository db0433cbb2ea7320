import { expect } from 'chai';
import {
  allOf,
  assertThat,
  contains,
  equalTo,
  everyItem,
  hasItem,
  hasSize,
  itemsOf,
  lessThan,
  not,
  sameInstance,
  satisfies,
} from 'charmest';
import { fails, failureOf, passes, refuses, thrownBy } from '../support/expectations.js';
import { counting, generate, withSettings } from '../support/samples.js';

describe('one-shot iterators', () => {
  it('are read once, and replayed to every matcher', () => {
    const spread = satisfies('two items', (items) => [...items].length === 2);
    passes(generate(1, 2), allOf(hasItem(2), spread, hasItem(1), spread, contains(1, 2)));
  });

  it('are replayed to a matcher that calls next() or stops early', () => {
    const startsAtOne = satisfies('a first 1', (items) => items.next().value === 1 && items.return().done);
    passes(generate(1, 2), allOf(startsAtOne, startsAtOne, hasSize(2)));
  });

  it('are replayed for the explanation', () =>
    fails(
      new Set(['p', 'q']).values(),
      hasItem('z'),
      `
      Expected: a collection containing "z"
           but: mismatches were: [was "p", was "q"]`,
    ));

  it('are replayed when written by hand', () => {
    let left = 2;
    const iterator = { next: () => ({ done: left === 0, value: left && left-- }), [Symbol.iterator]: () => iterator };
    passes(iterator, allOf(hasItem(1), hasItem(2)));
  });

  it('do not pass a second assertion by being spent', () => {
    const items = generate(5);
    passes(items, hasItem(5));
    expect(failureOf(items, everyItem(lessThan(5))).message).to.include('[0]');
  });

  it('are still themselves', () => {
    const items = generate(1);
    passes(items, allOf(sameInstance(items), equalTo(items), not(equalTo(generate(1)))));
  });

  it('are drawn no further than needed', () => {
    const numbers = counting();
    passes(numbers, hasItem(7));
    expect(numbers.next().value).to.equal(8);
  });

  it('may be endless and still be explained', () => {
    withSettings({ maxListedItems: 2 }, () => {
      fails(
        counting(),
        everyItem(lessThan(3)),
        `
      Expected: every item is a value less than <3>
           but: an item at [3]: <3> was equal to <3>
                an item at [4]: <4> was greater than <3>
                [*]: likewise in at least 999 places: [4], [5], [6], [7], [8], …`,
      );
      fails(
        counting(),
        contains(0, 1),
        `
      Expected: iterable containing [<0>, <1>]
           but: not matched: <2> at [2]
                not matched: <3> at [3]
                … at least 198 more`,
      );
    });
  });

  it('end in a RangeError after 5,000,000 items @slow', () => {
    refuses(
      () => assertThat(counting(), hasItem(-1)),
      'A lazy iterable gave more than 5000000 items. If it is endless, assert on a part of it; if not, raise the limit with configure({ maxLazyItems }).',
      RangeError,
    );
  });

  it('pass on what they throw, each time', () => {
    const error = new Error('broken');
    const items = (function* () {
      yield 1;
      throw error;
    })();
    for (const wanted of [2, 3]) expect(thrownBy(() => assertThat(items, hasItem(wanted)))).to.equal(error);
  });

  it('can be read again through itemsOf', () => {
    const items = generate(1, 2);
    expect([...itemsOf(items), ...itemsOf(items)]).to.deep.equal([1, 2, 1, 2]);
    refuses(() => itemsOf('ab'), 'itemsOf() needs an iterable that is not a string, but got "ab".');
  });
});
