import type { Matcher } from '../description/matcher.js';
import { refuseExtra } from '../protocol/extra-arguments.js';
import type { Asserted, MatcherFor, Plain } from '../protocol/matcher-types.js';
import { misuse, requireFunction } from '../protocol/misuse.js';
import { requireMatcher } from '../protocol/unusable.js';
import type { Caller } from '../runtime/call-site.js';
import { usageError } from '../runtime/usage-error.js';
import { AssertionError } from './assertion-error.js';
import { check, plainText } from './failure.js';

/** If the first argument is a reason, the second may be a boolean. */
type Condition<Reason> = Reason extends string ? boolean : never;

/**
 * Throws an `AssertionError` unless `actual` matches `matcher`. Given a reason and a boolean, it throws unless the
 * boolean is true.
 *
 * @example
 * assertThat('charmest', startsWith('charm'));
 * assertThat('the total', 2 + 3, is(5));
 * assertThat('the queue is empty', [].length === 0);
 */
export function assertThat<T, Narrowed = unknown>(
  actual: T,
  matcher: Plain<T, Narrowed>,
): asserts actual is T & Narrowed;
/**
 * Throws an `AssertionError` unless `actual` matches `matcher`. Given a reason and a boolean, it throws unless the
 * boolean is true.
 */
export function assertThat<T, Subject = unknown, Narrowed = unknown>(
  actual: T,
  matcher: Asserted<T, Subject, Narrowed> | NoInfer<Condition<T>>,
): asserts actual is NoInfer<T> & Narrowed;
/** Throws an `AssertionError` that starts with `reason` unless `actual` matches `matcher`. */
export function assertThat<T, Subject = unknown, Narrowed = unknown>(
  reason: string,
  actual: T,
  matcher: Asserted<T, Subject, Narrowed>,
): asserts actual is NoInfer<T> & Narrowed;
export function assertThat(first: unknown, second?: unknown, third?: unknown): void {
  const error = evaluate(arguments.length, first, second, third, assertThat);
  if (error) throw error;
}

/** The type of an `assertThat` that may return after a failure, and so cannot narrow types. */
export interface AssertThat {
  <T>(actual: T, matcher: NoInfer<MatcherFor<T> | Condition<T>>): void;
  <T>(reason: string, actual: T, matcher: NoInfer<MatcherFor<T>>): void;
}

/**
 * Makes an `assertThat` that passes its error to `reporter`, which can collect it or throw another. Misuse is still
 * thrown.
 *
 * @example
 * const failures: Error[] = [];
 * const softly = createAssertThat((error) => failures.push(error));
 * softly(1, is(2));
 * assertThat(failures, hasSize(1));
 */
export function createAssertThat(reporter: (error: AssertionError) => unknown): AssertThat {
  requireFunction('createAssertThat', 'a function to report failures to', reporter);
  return function reportingAssertThat(...args: unknown[]): void {
    const error = evaluate(args.length, args[0], args[1], args[2], reportingAssertThat);
    if (error) reporter(error);
  };
}

function evaluate(
  count: number,
  first: unknown,
  second: unknown,
  third: unknown,
  caller: Caller,
): AssertionError | undefined {
  if (count > 2) {
    refuseExtra('assertThat', { length: count }, 3);
    if (typeof first !== 'string') {
      throw misuse('assertThat', 'a reason as the first of three arguments', first, 'Combine matchers with allOf().');
    }
    return check(first, second, requireMatcher('assertThat', third as Matcher), caller);
  }
  if (typeof second === 'boolean' && typeof first === 'string') {
    return second ? undefined : new AssertionError(plainText(first), { stackStart: caller });
  }
  if (count < 2) throw usageError('assertThat() needs a value and a matcher, as in assertThat(total, is(5)).');
  return check('', first, requireMatcher('assertThat', second as Matcher), caller);
}
