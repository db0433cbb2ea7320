import { areEqual, Comparison } from '../../equality/comparison.js';
import type { Description } from '../../protocol/description.js';
import type { Matcher } from '../../protocol/matcher.js';
import type { Given, SubjectOf } from '../../protocol/matcher-types.js';
import { requireSome } from '../../protocol/misuse.js';
import { arrayOf, itemsIn } from '../../reflect/items.js';
import { asMatcher } from '../core/equal-to.js';
import { type Collection, ItemListMatcher } from './collection-matcher.js';
import { describeNearestItem } from './nearest-item.js';

/**
 * Matches a collection that has these items in this order, with any others around and between them.
 *
 * @example
 * assertThat(['open', 'read', 'write', 'close'], containsInRelativeOrder('open', 'close'));
 */
export function containsInRelativeOrder<const V, T = SubjectOf<V>>(...items: Given<T, V>[]): Matcher<Collection<T>> {
  return new ContainsInRelativeOrder(
    requireSome('containsInRelativeOrder', 'item', items),
    'iterable containing [',
    '] in relative order',
  );
}

class ContainsInRelativeOrder extends ItemListMatcher {
  protected matchesSafely(actual: Iterable<unknown>): boolean {
    return this.follow(actual).found === this.expected.length;
  }

  protected override describeMismatchSafely(actual: Iterable<unknown>, description: Description): void {
    const { found, last } = this.follow(actual);
    description.appendDescriptionOf(asMatcher(this.expected[found])).appendText(' was not found');
    if (last) description.appendText(' after ').appendValue(last.item).appendText(` at [${last.index}]`);
    description.appendText(' in ').appendValue(actual);
    const items = arrayOf(actual);
    const earlier = items.findIndex((item) => areEqual(item, this.expected[found]));
    if (earlier >= 0) description.appendText(`\nit comes too early, at [${earlier}]`);
    else describeNearestItem(items, this.expected[found], description);
  }

  /** How many of the expected items come in order, and the last of those. */
  private follow(actual: Iterable<unknown>): { found: number; last?: { item: unknown; index: number } } {
    const comparison = new Comparison();
    let [found, index] = [0, 0];
    let last;
    for (const item of itemsIn(actual)) {
      if (comparison.equal(item, this.expected[found])) {
        last = { item, index };
        if (++found === this.expected.length) break;
      }
      index++;
    }
    return { found, last };
  }
}
