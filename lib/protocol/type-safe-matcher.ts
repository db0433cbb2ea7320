import { escapeHidden } from '../print/escape.js';
import { withArticle } from '../print/print-text.js';
import type { Class } from '../reflect/class-types.js';
import { isClass } from '../reflect/functions.js';
import { isObject, isPresent, isReadable } from '../reflect/guards.js';
import { classNameOf, isInstance } from '../reflect/prototypes.js';
import { BaseMatcher } from './base-matcher.js';
import type { Description } from './description.js';
import { misuse } from './misuse.js';
import { toVerdict, verdictOf } from './verdict.js';

/** The values that a matcher applies to: the instances of a class, or the values that pass a type guard. */
export type AcceptedType = Class | ((value: unknown) => boolean);

/**
 * A matcher for one kind of value. Any other value fails without reaching your code. The constructor takes a class or a
 * type guard. With neither, it accepts everything except `null` and `undefined`.
 *
 * @example
 * class IsWeekend extends TypeSafeMatcher<Date> {
 *   constructor() {
 *     super(Date);
 *   }
 *   protected matchesSafely(date: Date): boolean {
 *     return date.getUTCDay() % 6 === 0;
 *   }
 *   describeTo(description: Description): void {
 *     description.appendText('a day of a weekend');
 *   }
 * }
 * assertThat(mismatchOf(new IsWeekend(), 'Sunday'), is('was a string ("Sunday")'));
 */
export abstract class TypeSafeMatcher<T> extends BaseMatcher<T> {
  private readonly guardOfAcceptedType: (value: unknown) => boolean;

  constructor(type?: AcceptedType) {
    super();
    this.guardOfAcceptedType = guardFor(type);
  }

  protected abstract matchesSafely(actual: T): boolean;

  protected describeMismatchSafely(actual: T, description: Description): void {
    super.describeMismatch(actual, description);
  }

  override accepts(actual: unknown): boolean {
    return toVerdict(this.guardOfAcceptedType(actual), 'A type guard');
  }

  matches(actual: T): boolean {
    return this.accepts(actual) && verdictOf(this, 'matchesSafely', this.matchesSafely(actual));
  }

  override describeMismatch(actual: T, description: Description): void {
    if (this.accepts(actual)) this.describeMismatchSafely(actual, description);
    else describeWrongType(actual, description);
  }
}

export function guardFor(type: AcceptedType = isPresent): (value: unknown) => boolean {
  if (typeof type !== 'function') throw misuse('new TypeSafeMatcher', 'a class or a type guard', type);
  return isClass(type) ? (value) => isInstance(value, type) : type;
}

export function describeWrongType(
  actual: unknown,
  description: Description,
  append = (value: unknown, to: Description): Description => to.appendValue(value),
): void {
  if (!isPresent(actual) || (isObject(actual) && !isReadable(actual))) {
    description.appendText('was ').appendValue(actual);
    return;
  }
  const type = isObject(actual) ? escapeHidden(classNameOf(actual)) : typeof actual;
  append(actual, description.appendText(`was ${withArticle(type)} (`)).appendText(')');
}
