import { appendDeferred } from '../../description/deferred.js';
import { appendSpans, type Description, spanOf } from '../../description/description.js';
import { isMatcher } from '../../description/matcher.js';
import { briefSpanOf } from '../../explain/brief-values.js';
import { typeNameOf } from '../../explain/scalars.js';
import { noteSecrets } from '../../print/secrets.js';
import type { Result } from '../../protocol/applicability.js';
import { ContainerMatcher } from '../../protocol/container-matcher.js';
import { refuseUnusable } from '../../protocol/unusable.js';
import { isMap } from '../../reflect/entries.js';
import { isArray, isObject, isPrimitive } from '../../reflect/guards.js';
import { isCollection, itemsIn } from '../../reflect/items.js';
import { isJsonText, JSON_HINT } from '../../reflect/json-text.js';
import { isKind } from '../../reflect/kind.js';
import { isThenable } from '../../reflect/promises.js';
import { classNameOf, isPlainObject } from '../../reflect/prototypes.js';
import { isAsyncIterable } from '../../reflect/streams.js';
import { asMatcher } from '../core/equal-to.js';

/** An array or a typed array. */
export type AnyArray<T> = ArrayLike<T> & Iterable<T> & object;

/** Any iterable but a string. */
export type Collection<T> = Iterable<T> & object;

/** The same as `Collection`, in a form that costs the compiler less. It shows in inferred types. */
export type Items<T> = { [Symbol.iterator](): { next(): IteratorResult<T, unknown> } } & object;

export const isAnyCollection = (value: unknown): boolean => isCollection(value);
export const isAnyArray = (value: unknown): boolean => isArray(value) || isKind(value, 'typed-array');

export abstract class CollectionMatcher extends ContainerMatcher<Iterable<unknown>> {
  constructor(name: string, guard = isAnyCollection) {
    super(guard, [name, guard === isAnyArray ? 'an array' : 'a collection']);
  }

  protected override judge(actual: unknown): Result {
    const result = super.judge(actual);
    // The failure is then about an item, and is not written by this matcher.
    if (typeof result === 'object') noteSecretsOf(actual);
    return result;
  }

  override describeMismatch(actual: Iterable<unknown>, description: Description): void {
    if (isUncollected(actual)) return describeUncollected(actual, description);
    noteSecretsOf(actual);
    super.describeMismatch(actual, description);
    if (typeof actual === 'string') {
      description.appendHint(
        isJsonText(actual) ? JSON_HINT : 'a string is not a collection. Use containsString(), or spread it.',
      );
    } else if (isPlainObject(actual) && !isCollection(actual)) {
      description.appendHint('an object is not a collection. Use hasProperties(), hasKey() or hasValue().');
    }
  }

  override describeMatch(actual: Iterable<unknown>, description: Description): void {
    noteSecretsOf(actual);
    super.describeMatch(actual, description);
  }
}

export function isUncollected(actual: unknown): boolean {
  return isAsyncIterable(actual) && !isCollection(actual) && !isThenable(actual);
}

/** Names an async iterable. Its fields are only machinery, so they are not printed. */
export function describeUncollected(actual: unknown, description: Description): void {
  const hasClass = classNameOf(actual as object) !== 'Object';
  description
    .appendText(`was ${typeNameOf(actual)}${hasClass ? ', which is an async iterable' : ''}`)
    .appendHint('to get its items, use await collected(source).');
}

/** The items of a map are `[key, value]` pairs, in which the printer cannot recognise a secret key. */
export function noteSecretsOf(actual: unknown): void {
  if (isMap(actual) && isCollection(actual)) noteSecrets(itemsIn(actual));
}

/**
 * A collection matcher that takes its items as separate arguments, each a value or a matcher, and lists them in its
 * description.
 */
export abstract class ItemListMatcher extends CollectionMatcher {
  constructor(
    name: string,
    protected readonly expected: readonly unknown[],
    private readonly opening: string,
    private readonly closing: string,
    guard?: (value: unknown) => boolean,
  ) {
    super(name, guard);
    for (const item of expected) if (!isPrimitive(item)) refuseUnusable(item);
  }

  describeTo(description: Description): void {
    description.appendEach(this.opening, ', ', this.closing, this.expected, (item) =>
      isMatcher(item)
        ? description.appendDescriptionOf(item)
        : appendSpans(description, briefSpanOf(item, 'expected', this.expected.length)),
    );
  }

  /** Lists the expected items that nothing matched, on a new line if `isAfterText`. */
  protected describeUnmet(items: readonly unknown[], isAfterText: boolean, description: Description): void {
    if (items.length === 0) return;
    description.appendEach(`${isAfterText ? '\n' : ''}no item matches: `, ', ', '', items, (item) =>
      description.appendDescriptionOf(asMatcher(item)),
    );
  }

  /** Describes an item that nothing matched. */
  protected describeUnmatched(item: unknown, index: number, description: Description): void {
    description.appendText('not matched: ');
    appendDeferred(description, item, (later) =>
      appendSpans(later, (isObject(item) ? briefSpanOf : spanOf)(item, 'actual')),
    );
    description.appendText(` at [${index}]`);
  }

  /** Appends, under an item, how it differs from the expected item that is most like it. */
  protected describeNearMiss(item: unknown, wanted: unknown, description: Description): void {
    const matcher = asMatcher(wanted);
    description.appendIndented(() =>
      description
        .appendText('nearest to ')
        .appendDescriptionOf(matcher)
        .appendText(', but:\n')
        .appendMismatchOf(matcher, item),
    );
  }

  override describeMismatch(actual: Iterable<unknown>, description: Description): void {
    super.describeMismatch(actual, description);
    hintAtSpreading(this.expected, actual, description);
  }
}

export function hintAtSpreading(expected: readonly unknown[], actual: unknown, description: Description): void {
  // Among lists, a list is meant as an item.
  const holdsLists = isArray(actual) && isCollection(actual[0]);
  if (expected.length === 1 && isCollection(expected[0]) && !isMatcher(expected[0]) && !holdsLists) {
    description.appendHint('the one item given is itself a list. To match its items, spread it: (...items).');
  }
}
