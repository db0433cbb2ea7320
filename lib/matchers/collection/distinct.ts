import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { Comparison } from '../../equality/comparison.js';
import { partitionByHash } from '../../equality/pairing/buckets.js';
import { notApplicable, type Result } from '../../protocol/applicability.js';
import { misuse } from '../../protocol/misuse.js';
import { factory } from '../../protocol/unusable.js';
import { arrayOf } from '../../reflect/items.js';
import { type Collection, CollectionMatcher } from './collection-matcher.js';
import { ItemKeys, type KeyName } from './item-keys.js';

/**
 * Matches a collection in which no two items are deeply equal. Given a property name, or a function that picks a key, it
 * compares those keys instead.
 *
 * @example
 * assertThat([{ id: 1 }, { id: 2 }], is(distinct()));
 * assertThat([{ id: 1 }, { id: 2 }], distinct('id'));
 */
export const distinct = /* @__PURE__ */ factory(
  'distinct',
  <T>(by?: ((item: T) => unknown) | KeyName<T>): Matcher<Collection<T>> => {
    if (typeof by === 'function' && by.length > 1) {
      throw misuse('distinct', 'a function of one parameter, which picks the key of an item', by);
    }
    return new IsDistinct(new ItemKeys('distinct', by));
  },
  1,
  'For several keys pass a function, as in (user) => [user.team, user.name].',
);

/** Each item that equals an earlier one, as the indexes of both. */
function repeatsIn(items: readonly unknown[]): (readonly [repeat: number, first: number])[] {
  const comparison = new Comparison();
  const repeats: (readonly [number, number])[] = [];
  for (const { actual: alike } of partitionByHash(items, items).buckets) {
    const firsts: number[] = [];
    for (const index of alike) {
      const first = firsts.find((earlier) => comparison.equal(items[index], items[earlier]));
      if (first === undefined) firsts.push(index);
      else repeats.push([index, first]);
    }
  }
  return repeats.sort(([one], [other]) => one - other);
}

class IsDistinct extends CollectionMatcher {
  constructor(private readonly keys: ItemKeys) {
    super('distinct');
  }

  protected check(actual: Iterable<unknown>): Result {
    const keys = this.keys.of(arrayOf(actual));
    if (repeatsIn(keys).length === 0) return true;
    // The name is probably misspelt, or the function returns nothing.
    return this.keys.words !== '' && keys.every((key) => key === undefined) && notApplicable(actual, this);
  }

  describeTo(description: Description): void {
    const { words } = this.keys;
    description.appendText(
      words ? `a collection of items that are distinct${words}` : 'a collection of distinct items',
    );
  }

  protected override describeMismatchSafely(actual: Iterable<unknown>, description: Description): void {
    const items = arrayOf(actual);
    const keys = this.keys.of(items);
    const repeated = this.keys.words ? 'the key of the item' : 'the item';
    description.appendLines(repeatsIn(keys), ([repeat, first]) =>
      description.appendAt(repeat, () =>
        this.keys.describe(items[repeat], keys[repeat], description).appendText(` repeats ${repeated} at [${first}]`),
      ),
    );
  }
}
