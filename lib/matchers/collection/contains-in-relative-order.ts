import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { areEqual, Comparison } from '../../equality/comparison.js';
import { JudgingComparison } from '../../equality/judging-comparison.js';
import { noItem, type Result } from '../../protocol/applicability.js';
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
    'containsInRelativeOrder',
    requireSome('containsInRelativeOrder', 'item', items),
    'iterable containing [',
    '] in relative order',
  );
}

class ContainsInRelativeOrder extends ItemListMatcher {
  protected check(actual: Iterable<unknown>): Result {
    const used = new Set(this.follow(actual));
    if (used.size === this.expected.length) return true;
    const comparison = new JudgingComparison();
    const unused = [...arrayOf(actual).entries()].filter(([index]) => !used.has(index));
    // An item that comes too early is a definite mismatch.
    const judgeItem = (wanted: unknown): Result =>
      noItem(unused, ([index, item]) => comparison.judgeItem(item, wanted, index));
    return noItem(this.expected.slice(used.size), judgeItem);
  }

  protected override matchesSafely(actual: Iterable<unknown>): boolean {
    return this.follow(actual).length === this.expected.length;
  }

  protected override describeMismatchSafely(actual: Iterable<unknown>, description: Description): void {
    const used = this.follow(actual);
    const wanted = this.expected[used.length];
    const items = arrayOf(actual);
    const last = used.at(-1);
    description.appendDescriptionOf(asMatcher(wanted)).appendText(' was not found');
    if (last !== undefined) description.appendText(' after ').appendValue(items[last]).appendText(` at [${last}]`);
    description.appendText(' in ').appendValue(actual);

    const isUsed = new Set(used);
    const earlier = items.findIndex((item, index) => !isUsed.has(index) && areEqual(item, wanted));
    if (earlier >= 0) return void description.appendText(`\nit comes too early, at [${earlier}]`);
    const taken = used.findLast((index) => areEqual(items[index], wanted));
    if (taken === undefined) describeNearestItem(items, wanted, description);
    else description.appendText(`\nthe one at [${taken}] was already used for an earlier item`);
  }

  /** The indexes of the items that match the expected ones in order, as far as possible. */
  private follow(actual: Iterable<unknown>): number[] {
    const comparison = new Comparison();
    const used: number[] = [];
    let index = 0;
    for (const item of itemsIn(actual)) {
      if (comparison.equal(item, this.expected[used.length]) && used.push(index) === this.expected.length) break;
      index++;
    }
    return used;
  }
}
