import { Comparison } from '../../equality/comparison.js';
import { partitionByHash } from '../../equality/pairing/buckets.js';
import type { Description } from '../../protocol/description.js';
import type { Matcher } from '../../protocol/matcher.js';
import { factory } from '../../protocol/unusable.js';
import { arrayOf } from '../../reflect/items.js';
import { type Collection, CollectionMatcher } from './collection-matcher.js';

/**
 * Matches a collection in which no two items are deeply equal.
 *
 * @example
 * assertThat([{ id: 1 }, { id: 2 }], is(distinct()));
 */
export const distinct = /* @__PURE__ */ factory(
  'distinct',
  (): Matcher<Collection<unknown>> => new IsDistinct('distinct'),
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
  protected check(actual: Iterable<unknown>): boolean {
    return repeatsIn(arrayOf(actual)).length === 0;
  }

  describeTo(description: Description): void {
    description.appendText('a collection of distinct items');
  }

  protected override describeMismatchSafely(actual: Iterable<unknown>, description: Description): void {
    const items = arrayOf(actual);
    description.appendLines(repeatsIn(items), ([repeat, first]) =>
      description.appendAt(repeat, () =>
        description.appendValue(items[repeat]).appendText(` repeats the item at [${first}]`),
      ),
    );
  }
}
