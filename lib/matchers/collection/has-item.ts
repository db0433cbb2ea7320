import { appendDeferred } from '../../description/deferred.js';
import { appendSpans, type Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { placeAt } from '../../description/path-place.js';
import { joinSpans, type Spans } from '../../description/spans.js';
import { spansOfMismatch } from '../../description/string-description.js';
import { FEW } from '../../equality/pairing/hash-index.js';
import { nearestAmong } from '../../explain/near/nearest.js';
import { similarityTo } from '../../explain/near/similarity.js';
import { isSmallData } from '../../explain/small-values.js';
import { allParts, anyItem, type Apply, judge, notApplicable, type Result } from '../../protocol/applicability.js';
import { refuseExtra } from '../../protocol/extra-arguments.js';
import type { Fitting, Given, SubjectOf, Uninferred } from '../../protocol/matcher-types.js';
import { requireSome } from '../../protocol/misuse.js';
import { holds } from '../../protocol/verdict.js';
import { isPrimitive } from '../../reflect/guards.js';
import { arrayOf, isCollection, isEager, itemsIn, sizeOf } from '../../reflect/items.js';
import { settings } from '../../runtime/settings.js';
import { AllOf } from '../core/all-of.js';
import { asMatcher, withoutEqualTo } from '../core/equal-to.js';
import { Choices, isUnspread } from './choices.js';
import {
  type AnyArray,
  type Collection,
  CollectionMatcher,
  hintAtSpreading,
  isAnyArray,
  type Items,
} from './collection-matcher.js';
import { describeNearestItem } from './nearest-item.js';

/**
 * Matches a collection with at least one item that matches a matcher or equals a value.
 *
 * @example
 * assertThat(['foo', 'bar'], hasItem('bar'));
 * assertThat(['foo', 'bar'], hasItem(startsWith('ba')));
 */
export function hasItem<const T = Uninferred>(item: Fitting<T>): Matcher<Items<T>>;
export function hasItem<const V, T = SubjectOf<V>>(item: Given<T, V>): Matcher<Collection<T>>;
export function hasItem(item: unknown): Matcher<Collection<unknown>> {
  refuseExtra('hasItem', arguments, 1, 'For several items use hasItems().');
  return new HasItem('hasItem', asMatcher<unknown>(item));
}

/**
 * Matches a collection that has each of these items, in any order and among any others. One actual item may match
 * several.
 *
 * @example
 * assertThat(['foo', 'bar', 'baz'], hasItems('baz', startsWith('f')));
 */
export function hasItems<const T = Uninferred>(...items: Fitting<T>[]): Matcher<Items<T>>;
export function hasItems<const V, T = SubjectOf<V>>(...items: Given<T, V>[]): Matcher<Collection<T>>;
export function hasItems(...items: unknown[]): Matcher<Collection<unknown>> {
  return new HasItems(requireSome('hasItems', 'item', items));
}

/**
 * `hasItem` for arrays and typed arrays only.
 *
 * @example
 * assertThat(['foo', 'bar'], hasItemInArray(startsWith('ba')));
 */
export function hasItemInArray<const V, T = SubjectOf<V>>(item: Given<T, V>): Matcher<AnyArray<T>> {
  refuseExtra('hasItemInArray', arguments, 1, 'For several items use hasItems().');
  return new HasItem('hasItemInArray', asMatcher<unknown>(item), 'an array', isAnyArray);
}

/** All items have already been searched for a near miss, so only this many are explained again for grouping. */
const MAX_GROUPED = 2000;

/** Up to this many items are all explained if two of them are equally near. */
const MAX_ITEMS_WITH_A_TIE = 3;

class HasItem extends CollectionMatcher {
  constructor(
    name: string,
    private readonly item: Matcher,
    private readonly noun = 'a collection',
    guard?: (value: unknown) => boolean,
  ) {
    super(name, guard);
  }

  protected check(actual: Iterable<unknown>, apply: Apply): Result {
    return anyItem(itemsIn(actual), apply, (item, each, index) => each(this.item, item, index));
  }

  protected override matchesSafely(actual: Iterable<unknown>): boolean {
    return this.find(actual) !== undefined;
  }

  describeTo(description: Description): void {
    description.appendText(`${this.noun} containing `).appendDescriptionOf(this.item);
  }

  protected override describeMismatchSafely(actual: Iterable<unknown>, description: Description): void {
    const items = arrayOf(actual);
    if (items.length === 0) return void description.appendText('was empty');
    appendDeferred(description, actual, (later) => {
      if (this.describeInOneLine(items, later)) describeNearestItem(items, this.item, later);
      else this.describeByLine(items, later);
    });
  }

  override describeMatch(actual: Iterable<unknown>, description: Description): void {
    const found = this.find(actual);
    super.describeMatch(actual, description);
    if (found) description.appendText(', which has ').appendValue(found.item).appendText(` at [${found.index}]`);
  }

  private find(actual: Iterable<unknown>): { item: unknown; index: number } | undefined {
    let index = 0;
    for (const item of itemsIn(actual)) {
      if (holds(this.item, item, index)) return { item, index };
      index++;
    }
    return undefined;
  }

  /** Hamcrest's own layout, which reads well as long as the items and their mismatches are simple. */
  private describeInOneLine(items: readonly unknown[], description: Description): boolean {
    const listed = Array.from(items.slice(0, settings.maxListedItems));
    if (!listed.every(isPrimitive)) return false;
    const reasons = listed.map((item) => spansOfMismatch(this.item, item));
    if (reasons.map(joinSpans).some((reason) => reason.includes('\n') || reason.length > 60)) return false;
    description.appendEach('mismatches were: [', ', ', ']', items, () =>
      appendSpans(description, ...(reasons.shift() as Spans)),
    );
    return true;
  }

  private describeByLine(items: readonly unknown[], description: Description): void {
    const describeItem = (index: number): void =>
      void description.appendMismatchOf(this.item, items[index], placeAt([index], { isImplied: true }));
    const near = items.length > 1 ? nearestAmong(items, similarityTo(this.item, items)) : undefined;
    if (!near && items.length > 1 && isSmallData(items) && isSmallData(withoutEqualTo(this.item))) {
      description.appendEach('mismatches were: [', ', ', ']', items, (item) =>
        description.appendText('was ').appendValue(item),
      );
      return;
    }
    // A short list of primitives is quick to read, and an item that only fails fewer checks is not a useful lead.
    const isWeak = near && items.length <= settings.maxListedItems && isPrimitive(items[near.index]) && !near.how;
    if (!near || isWeak || (near.isTied && items.length <= MAX_ITEMS_WITH_A_TIE)) {
      const indexes = Array.from({ length: Math.min(items.length, MAX_GROUPED) }, (_, index) => index);
      description
        .appendText('mismatches were:\n')
        .appendLines(indexes, describeItem, { count: items.length, outOf: items.length });
    } else {
      description.appendText(`mismatches were found in all ${items.length} items, and the nearest is:\n`);
      describeItem(near.index);
    }
  }
}

const hasOneOfItems = (item: unknown): Matcher => new HasItem('hasItems', asMatcher(item));

class HasItems extends AllOf {
  constructor(private readonly items: readonly unknown[]) {
    super(items.map(hasOneOfItems));
  }

  override matches(actual: unknown): boolean {
    const unmet = this.lookUp(actual);
    return unmet ? unmet.length === 0 : super.matches(actual);
  }

  protected override judge(actual: unknown): Result {
    const unmet = this.lookUp(actual);
    const result = unmet ? allParts(unmet, (item) => judge(hasOneOfItems(item), actual)) : super.judge(actual);
    const isInDoubt = result === false && isUnspread(this.items, actual as Iterable<unknown>);
    return isInDoubt ? notApplicable(actual, this) : result;
  }

  override describeMismatch(actual: unknown, description: Description): void {
    const unmet =
      isCollection(actual) && isEager(actual) && sizeOf(actual) === 0 ? this.items.slice(0, 1) : this.lookUp(actual);
    if (unmet) {
      description.appendLines(unmet, (item) => {
        const part = hasOneOfItems(item);
        description.appendMismatchOf(part, actual, { part });
      });
    } else {
      super.describeMismatch(actual, description);
    }
    hintAtSpreading(this.items, actual, description);
  }

  /**
   * The missing items, found through an index. Gives `undefined` if there are too few items for an index to be
   * worthwhile.
   */
  private lookUp(actual: unknown): unknown[] | undefined {
    const isWorthIndexing = this.items.length > FEW && isCollection(actual) && isEager(actual);
    return isWorthIndexing ? Choices.unmetBy(arrayOf(actual), this.items) : undefined;
  }
}
