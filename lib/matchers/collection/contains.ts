import { appendDeferred } from '../../description/deferred.js';
import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { placeAt } from '../../description/path-place.js';
import type { Place } from '../../description/place.js';
import { areEqual, Comparison } from '../../equality/comparison.js';
import { JudgingComparison } from '../../equality/judging-comparison.js';
import { describeReordering } from '../../explain/describe-difference.js';
import { describeDifferences } from '../../explain/describe-differences.js';
import { summarizeAlignment } from '../../explain/list-differences.js';
import { similarityTo } from '../../explain/near/similarity.js';
import { isSmallData } from '../../explain/small-values.js';
import { allParts, type Result } from '../../protocol/applicability.js';
import type { Fitting, Given, SubjectOf, Uninferred } from '../../protocol/matcher-types.js';
import { requireSome } from '../../protocol/misuse.js';
import { isArray, isPrimitive } from '../../reflect/guards.js';
import { isEager, itemsIn, sizeOf } from '../../reflect/items.js';
import { settings } from '../../runtime/settings.js';
import { asMatcher } from '../core/equal-to.js';
import { type AnyArray, type Collection, isAnyArray, ItemListMatcher, type Items } from './collection-matcher.js';

/**
 * Matches a collection of exactly these items, in this order. For "has this among others" see `hasItem`.
 *
 * @example
 * assertThat(['foo', 'bar'], contains('foo', startsWith('b')));
 */
export function contains<const T = Uninferred>(...items: Fitting<T>[]): Matcher<Items<T>>;
export function contains<const V, T = SubjectOf<V>>(...items: Given<T, V>[]): Matcher<Collection<T>>;
export function contains(...items: unknown[]): Matcher<Collection<unknown>> {
  return new Contains(
    'contains',
    requireSome('contains', 'item', items, 'For no items use empty().'),
    'iterable containing [',
    ']',
  );
}

/**
 * `contains` for arrays and typed arrays only. Unlike Jest's matcher of this name, it allows no other items.
 *
 * @example
 * assertThat(Uint8Array.of(1, 2), arrayContaining(1, 2));
 */
export function arrayContaining<const V, T = SubjectOf<V>>(...items: Given<T, V>[]): Matcher<AnyArray<T>> {
  return new ArrayContaining(
    'arrayContaining',
    requireSome('arrayContaining', 'item', items, 'For no items use emptyArray().'),
    '[',
    ']',
    isAnyArray,
  );
}

/**
 * Matches an array with one element for each matcher, in order.
 *
 * @example
 * assertThat([1, 'two'], array<number | string>(equalTo(1), startsWith('t')));
 */
export function array<const V, T = SubjectOf<V>>(...elements: Given<T, V>[]): Matcher<AnyArray<T>> {
  return new IsArray('array', elements, '[', ']', isAnyArray);
}

/** The place of an item. It has Hamcrest's wording if the path ends at the index. */
function itemPlace(index: number, noun: string, shown: string): Place {
  return placeAt([index], { wording: (path) => `${noun} ${path === `[${index}]` ? shown : path}` });
}

class Contains extends ItemListMatcher {
  protected check(actual: Iterable<unknown>): Result {
    const comparison = new JudgingComparison();
    const { expected } = this;
    let count = 0;
    const result = allParts(
      itemsIn(actual),
      (item, index) => ++count <= expected.length && comparison.judgeItem(item, expected[index], index),
    );
    return count === expected.length && result;
  }

  protected override matchesSafely(actual: Iterable<unknown>): boolean {
    const comparison = new Comparison();
    let index = 0;
    for (const item of itemsIn(actual)) {
      if (index === this.expected.length || !comparison.equal(item, this.expected[index++])) return false;
    }
    return index === this.expected.length;
  }

  protected override describeMismatchSafely(actual: Iterable<unknown>, description: Description): void {
    const { items, isPartial } = this.read(actual);
    this.hintAtOtherMatcher(items, description);
    if (items.length === 0) {
      this.describeItem(items, 0, description);
      return void description.appendText(', as the collection was empty');
    }
    const wrong = [...this.expected.keys()].filter(
      (index) => index >= items.length || !areEqual(items[index], this.expected[index]),
    );
    for (let index = this.expected.length; index < items.length; index++) wrong.push(index);

    if (
      (wrong.length > 1 || items.length !== this.expected.length) &&
      areFewScalars(items) &&
      areFewScalars(this.expected)
    ) {
      const write = (later: Description): void => {
        this.describeItem(items, wrong[0], later);
        later.appendText(', in ').appendValue(items);
      };
      return void appendDeferred(description, actual, write, () => similarityTo(this.expected)(items));
    }
    const alignment = isPartial || wrong.length < 2 ? undefined : summarizeAlignment(items, this.expected);
    if (alignment?.reordering) {
      this.describeItem(items, wrong[0], description);
      describeReordering(items, this.expected, alignment.reordering, description.appendText('\nthe collection '));
      return;
    }
    // One extra or missing item shifts all that follow it. After the first mismatch, aligned differences are then
    // clearer.
    const isShifted = alignment && wrong.length > 2 && (2 * alignment.count <= wrong.length || alignment.moved > 2);
    description.appendLines(isShifted ? [wrong[0]] : wrong, (index) => this.describeItem(items, index, description), {
      isPartial,
      outOf: isShifted ? undefined : Math.max(items.length, this.expected.length),
    });
    if (isShifted) {
      description
        .appendText('\nwith the items lined up:')
        .appendIndented(() => describeDifferences(items, this.expected, description));
    }
  }

  /** In Chai, `contains` looks for one item among others. */
  protected hintAtOtherMatcher(items: readonly unknown[], description: Description): void {
    if (this.expected.length === 1 && hasAmongOthers(items, this.expected)) {
      description.appendHint('contains() wants exactly these items. To look for one among others, use hasItem().');
    }
  }

  /** Reads the items. From a lazy iterable, it reads only enough to show that there are too many. */
  private read(actual: Iterable<unknown>): { items: unknown[]; isPartial: boolean } {
    const most = isEager(actual) ? Infinity : this.expected.length + 100 * settings.maxListedItems;
    const items: unknown[] = [];
    for (const item of itemsIn(actual)) if (items.push(item) >= most) return { items, isPartial: true };
    return { items, isPartial: false };
  }

  private describeItem(items: readonly unknown[], index: number, description: Description): void {
    if (index >= this.expected.length) {
      this.describeUnmatched(items[index], index, description);
    } else if (index >= items.length) {
      description.appendText('no item was ').appendDescriptionOf(asMatcher(this.expected[index]));
    } else {
      description.appendMismatchOf(asMatcher(this.expected[index]), items[index], this.placeOf(index));
    }
  }

  protected placeOf(index: number): Place {
    return itemPlace(index, 'item', String(index));
  }
}

class ArrayContaining extends Contains {
  /** In Jest, `arrayContaining` takes a list, and allows other items. */
  protected override hintAtOtherMatcher(items: readonly unknown[], description: Description): void {
    const [first] = this.expected;
    if (hasAmongOthers(items, this.expected.length === 1 && isArray(first) ? first : this.expected)) {
      description.appendHint('arrayContaining() wants exactly these items. To allow others, use hasItems().');
    }
  }
}

function areFewScalars(items: readonly unknown[]): boolean {
  return items.length <= settings.maxListedItems && items.every(isPrimitive) && isSmallData(items);
}

/** A hint is not worth a long search. */
const MAX_ITEMS_SEARCHED = 10;

function hasAmongOthers(items: readonly unknown[], wanted: readonly unknown[]): boolean {
  if (items.length <= wanted.length || wanted.length > MAX_ITEMS_SEARCHED) return false;
  return wanted.every((each) => items.some((item) => areEqual(item, each)));
}

class IsArray extends Contains {
  protected override hintAtOtherMatcher(): void {}

  protected override describeMismatchSafely(actual: Iterable<unknown>, description: Description): void {
    const length = sizeOf(actual);
    if (length !== this.expected.length) {
      description.appendText('array length was ').appendValue(length).appendText('\n');
    }
    super.describeMismatchSafely(actual, description);
  }

  protected override placeOf(index: number): Place {
    return itemPlace(index, 'element', `<${index}>`);
  }
}
