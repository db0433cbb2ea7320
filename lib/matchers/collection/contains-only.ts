import { appendDeferred } from '../../description/deferred.js';
import type { Description } from '../../description/description.js';
import { isMatcher, type Matcher } from '../../description/matcher.js';
import { JudgingComparison } from '../../equality/judging-comparison.js';
import { MAX_PARTNERS, nearestAmong } from '../../explain/near/nearest.js';
import { similarityTo } from '../../explain/near/similarity.js';
import { counted } from '../../print/print-text.js';
import { allParts, noItem, type Result } from '../../protocol/applicability.js';
import type { Given, SubjectOf } from '../../protocol/matcher-types.js';
import { requireSome } from '../../protocol/misuse.js';
import { isPrimitive } from '../../reflect/guards.js';
import { arrayOf, itemsIn, pickItems } from '../../reflect/items.js';
import { settings } from '../../runtime/settings.js';
import { asMatcher } from '../core/equal-to.js';
import { Choices } from './choices.js';
import { type Collection, ItemListMatcher } from './collection-matcher.js';

/**
 * Matches a collection in which each item matches one of these, and each of these matches an item. Order and repeats do
 * not matter.
 *
 * @example
 * assertThat(['b', 'a', 'b'], containsOnly('a', 'b'));
 */
export function containsOnly<const V, T = SubjectOf<V>>(...items: Given<T, V>[]): Matcher<Collection<T>> {
  return new ContainsOnly(
    'containsOnly',
    requireSome('containsOnly', 'item', items, 'For no items use empty().'),
    'a collection containing only [',
    ']',
  );
}

class ContainsOnly extends ItemListMatcher {
  private readonly choices = new Choices(this.expected);

  protected check(actual: Iterable<unknown>): Result {
    const isWanted = this.choices.tester();
    const ofItems = allParts(itemsIn(actual), (item, index) => isWanted(item) || this.choices.judgeItem(item, index));
    if (ofItems === false) return false;
    const comparison = new JudgingComparison();
    const ofWanted = allParts(Choices.unmetBy(arrayOf(actual), this.expected), (wanted) =>
      noItem(itemsIn(actual), (item, index) => comparison.judgeItem(item, wanted, index)),
    );
    return ofWanted === true ? ofItems : ofWanted;
  }

  protected override matchesSafely(actual: Iterable<unknown>): boolean {
    const isWanted = this.choices.tester();
    for (const item of itemsIn(actual)) if (!isWanted(item)) return false;
    return Choices.unmetBy(arrayOf(actual), this.expected).length === 0;
  }

  protected override describeMismatchSafely(actual: Iterable<unknown>, description: Description): void {
    const isWanted = this.choices.tester();
    const { picked: unexpected, isPartial } = pickItems(actual, (item) => !isWanted(item));
    if (unexpected.length > 0) {
      description
        .appendText(`had ${isPartial ? 'at least ' : ''}${counted(unexpected.length, 'unexpected item')}:`)
        .appendText(unexpected.length > 1 ? '\n' : ' ')
        .appendLines(unexpected, ([index, item]) => this.describeUnexpected(index, item, description), { isPartial });
    }
    const unmet = isPartial ? [] : Choices.unmetBy(arrayOf(actual), this.expected);
    this.describeUnmet(unmet, unexpected.length > 0, description);
  }

  private describeUnexpected(index: number, item: unknown, description: Description): void {
    description.appendText(`[${index}] `).appendValue(item);
    appendDeferred(description, undefined, (later) => this.describeReasons(item, later));
  }

  private describeReasons(item: unknown, description: Description): void {
    // A mismatch between plain values needs no explanation.
    const explainable = this.expected.filter(
      (wanted) => isMatcher(wanted) || (!isPrimitive(wanted) && !isPrimitive(item)),
    );
    if (explainable.length === 0) return;
    // A list that is cut short would rarely include the one that matters, so only the nearest is shown.
    if (explainable.length > settings.maxListedItems) {
      const near = nearestAmong(explainable.slice(0, MAX_PARTNERS), (wanted) => similarityTo(wanted)(item), {
        allowsTies: true,
      });
      if (near) return this.describeNearMiss(item, explainable[near.index], description);
    }
    const write = (wanted: unknown): void => {
      const matcher = asMatcher(wanted);
      const part = {
        describeTo: (caption: Description) => void caption.appendText('is not ').appendDescriptionOf(matcher),
      };
      description.appendMismatchOf(matcher, item, { part });
    };
    description.appendIndented(() =>
      description.appendLines(explainable.slice(0, settings.maxListedItems), write, { count: explainable.length }),
    );
  }
}
