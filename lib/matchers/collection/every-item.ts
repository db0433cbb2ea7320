import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { placeAt } from '../../description/path-place.js';
import { allParts, type Apply, type Result } from '../../protocol/applicability.js';
import { refuseExtra } from '../../protocol/extra-arguments.js';
import type { GivenMatcher } from '../../protocol/matcher-types.js';
import { requireMatcher } from '../../protocol/unusable.js';
import { holds } from '../../protocol/verdict.js';
import { itemsIn, pickItems } from '../../reflect/items.js';
import { type Collection, CollectionMatcher } from './collection-matcher.js';

/**
 * Matches a collection whose items all match. An empty collection matches too. A failure lists each item that does not
 * match.
 *
 * @example
 * assertThat(new Set(['bar', 'baz']), everyItem(startsWith('ba')));
 */
export function everyItem<V, T = V>(item: GivenMatcher<T, V>): Matcher<Collection<T>> {
  refuseExtra('everyItem', arguments);
  return new EveryItem(requireMatcher('everyItem', item));
}

const wording = (path: string): string => `an item at ${path}`;

class EveryItem extends CollectionMatcher {
  constructor(private readonly item: Matcher) {
    super('everyItem');
  }

  protected check(actual: Iterable<unknown>, apply: Apply): Result {
    return allParts(itemsIn(actual), (item, index) => apply(this.item, item, index));
  }

  protected override matchesSafely(actual: Iterable<unknown>): boolean {
    let index = 0;
    for (const item of itemsIn(actual)) if (!holds(this.item, item, index++)) return false;
    return true;
  }

  describeTo(description: Description): void {
    description.appendText('every item is ').appendDescriptionOf(this.item);
  }

  protected override describeMismatchSafely(actual: Iterable<unknown>, description: Description): void {
    const { picked, ...total } = pickItems(actual, (item, index) => !holds(this.item, item, index));
    description.appendLines(
      picked,
      ([index, item]) => description.appendMismatchOf(this.item, item, placeAt([index], { wording, isImplied: true })),
      total,
    );
  }
}
