import type { Description } from '../description/description.js';
import { escapeHidden } from '../print/escape.js';
import { withArticle } from '../print/print-text.js';
import type { Class } from '../reflect/classes/class-types.js';
import { isClass, nameOf } from '../reflect/functions.js';
import { isObject, isPresent, isReadable } from '../reflect/guards.js';
import { classNameOf, isInstance } from '../reflect/prototypes.js';
import { acceptsByDefault, JUDGE, type Takes, TAKES } from './applicability.js';
import { BaseMatcher } from './base-matcher.js';
import { misuse } from './misuse.js';
import { toVerdict, verdictOf } from './verdict.js';

/** The values that a matcher applies to: the instances of a class, or the values that pass a type guard. */
export type AcceptedType = Class | ((value: unknown) => boolean);

/** What the type-safe classes share: the guard of their type. */
export abstract class GuardedMatcher<T> extends BaseMatcher<T> {
  /** @internal */
  readonly guardOfAcceptedType: (value: unknown) => boolean;
  /** @internal The type as it was given, or the words of a built-in matcher for it. */
  readonly acceptedTypeOrWords: AcceptedType | Takes;

  constructor(type?: AcceptedType);
  /** @internal */
  constructor(type: AcceptedType, takes: Takes | undefined);
  constructor(type: AcceptedType = isPresent, takes?: Takes) {
    super();
    if (typeof type !== 'function') throw misuse('new TypeSafeMatcher', 'a class or a type guard', type);
    this.guardOfAcceptedType = isClass(type) ? (value) => isInstance(value, type) : type;
    this.acceptedTypeOrWords = takes ?? type;
  }

  /** @internal */
  get [TAKES](): Takes | undefined {
    const type = this.acceptedTypeOrWords;
    if (typeof type !== 'function') return type;
    return isClass(type) && nameOf(type) && !hasOwnAccepts(this)
      ? [classNameOf(this), withArticle(nameOf(type))]
      : undefined;
  }

  override accepts(actual: unknown): boolean {
    // The `accepts` of a subclass takes the place of the guard, and may build on it.
    if (hasOwnAccepts(this)) return passesGuard(this, actual);
    return JUDGE in this ? super.accepts(actual) : acceptsKind(this, actual);
  }
}

function hasOwnAccepts(matcher: GuardedMatcher<never>): boolean {
  return matcher.accepts !== GuardedMatcher.prototype.accepts;
}

function passesGuard(matcher: GuardedMatcher<never>, actual: unknown): boolean {
  return toVerdict(matcher.guardOfAcceptedType(actual), 'A type guard');
}

/** Whether a value may reach `matchesSafely`. */
export function isOfType(matcher: GuardedMatcher<never>, actual: unknown): boolean {
  return hasOwnAccepts(matcher) ? verdictOf(matcher, 'accepts', matcher.accepts(actual)) : passesGuard(matcher, actual);
}

/** `accepts`, whatever the parts of the value are. A matcher with no type has not said that it takes a promise. */
export function acceptsKind(matcher: GuardedMatcher<never>, actual: unknown): boolean {
  const hasType = matcher.acceptedTypeOrWords !== isPresent && matcher.acceptedTypeOrWords !== Object;
  return isOfType(matcher, actual) && (hasType || hasOwnAccepts(matcher) || acceptsByDefault(actual));
}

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
export abstract class TypeSafeMatcher<T> extends GuardedMatcher<T> {
  protected abstract matchesSafely(actual: T): boolean;

  protected describeMismatchSafely(actual: T, description: Description): void {
    super.describeMismatch(actual, description);
  }

  matches(actual: T): boolean {
    return isOfType(this, actual) && verdictOf(this, 'matchesSafely', this.matchesSafely(actual));
  }

  override describeMismatch(actual: T, description: Description): void {
    if (isOfType(this, actual)) this.describeMismatchSafely(actual, description);
    else describeWrongType(actual, description);
  }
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
