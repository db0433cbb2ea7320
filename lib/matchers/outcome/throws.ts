import type { Description } from '../../description/description.js';
import { isMatcher, type Matcher } from '../../description/matcher.js';
import { innermostMatcherOf } from '../../description/record.js';
import { briefRecordOf } from '../../description/recording-description.js';
import { allParts, type Apply, type Result } from '../../protocol/applicability.js';
import { refuseExtra } from '../../protocol/extra-arguments.js';
import { misuse, requireString } from '../../protocol/misuse.js';
import { factory, refuseUnusable, requireMatcher } from '../../protocol/unusable.js';
import { holds } from '../../protocol/verdict.js';
import type { Class, InstanceOf } from '../../reflect/classes/class-types.js';
import { isClass, nameOf } from '../../reflect/functions.js';
import { isKind } from '../../reflect/kind.js';
import { ownValue, peek } from '../../reflect/properties.js';
import { classNameOf, isInstance, isPlainObject } from '../../reflect/prototypes.js';
import { anything } from '../core/anything.js';
import { a } from '../core/block.js';
import { describedAs } from '../core/described-as.js';
import { asMatcher, IsEqual, withoutEqualTo } from '../core/equal-to.js';
import { instanceOf, IsInstanceOf } from '../core/instance-of.js';
import { containsPattern } from '../text/pattern.js';
import { containsString } from '../text/substring.js';
import { textMatcher } from '../text/text-matcher.js';
import { CALL, type OutcomeSource, PROMISE } from './outcome.js';
import { OutcomeMatcher } from './outcome-matcher.js';

/** A matcher of `T` that expects an error of type `E`. Each method returns a new matcher with one more condition. */
export interface ErrorMatcher<T, E = unknown> extends Matcher<T> {
  /** The whole message must equal this text or match this matcher. A pattern may be found anywhere in it. */
  withMessage(message: string | RegExp | Matcher<string>): ErrorMatcher<T, E>;
  withMessageContaining(part: string): ErrorMatcher<T, E>;
  /** The `cause` must be an instance of this class, match this matcher or equal this value. */
  withCause(cause: unknown): ErrorMatcher<T, E>;
  /** The error must match this matcher, or pass this predicate or block of assertions. */
  suchThat(condition: Matcher<E> | ((error: E) => unknown)): ErrorMatcher<T, E>;
}

/** What `throws` and `rejected` take: nothing, the error's class, a pattern in its message, a matcher, or an equal error. */
export interface ErrorMatcherFactory<T> {
  (): ErrorMatcher<T>;
  (message: RegExp): ErrorMatcher<T>;
  <C extends Class>(type: C): ErrorMatcher<T, InstanceOf<C>>;
  <E extends Error>(example: E): ErrorMatcher<T, E>;
  <E>(error: Matcher<E>): ErrorMatcher<T, E>;
}

/**
 * Matches a function that throws when it is called with no arguments. It is called once, even if several matchers check
 * it. `throws` takes a class, a pattern to find in the message, a matcher, or an error to compare with as `equalTo`
 * does. Chain `.withMessage()`, `.withMessageContaining()`, `.withCause()` and `.suchThat()` to add conditions.
 *
 * @example
 * assertThat(() => 'a'.repeat(-1), throws(RangeError).withMessageContaining('-1'));
 */
export const throws: ErrorMatcherFactory<() => unknown> = /* @__PURE__ */ factory(
  'throws',
  (...given: unknown[]): ThrowsMatcher => throwsMatcherFrom('throws', CALL, given),
  Infinity,
);

/**
 * Matches the outcome of a rejected promise, from `settled` or `Promise.allSettled`. It takes the same arguments and
 * chained methods as `throws`.
 *
 * @example
 * const outcome = await settled(Promise.reject(new RangeError('low')));
 * assertThat(outcome, rejected(RangeError).withMessage('low'));
 */
export const rejected: ErrorMatcherFactory<PromiseSettledResult<unknown>> = /* @__PURE__ */ factory(
  'rejected',
  (...given: unknown[]): ThrowsMatcher => throwsMatcherFrom('rejected', PROMISE, given),
  Infinity,
);

/**
 * Hamcrest's form of `throws`. It takes a class and an optional message, or an error whose class and message are
 * expected.
 *
 * @example
 * const fail = () => {
 *   throw new RangeError('low');
 * };
 * assertThat(fail, throwsException(RangeError, 'low'));
 * assertThat(fail, throwsException(new RangeError('low')));
 */
export const throwsException = /* @__PURE__ */ factory(
  'throwsException',
  (
    ...given: [] | [example: Error] | [type: Class | Matcher<never>, message?: string | RegExp | Matcher<string>]
  ): Matcher<() => unknown> => {
    const [first, message] = given;
    refuseExtra('throwsException', given, isInstance(first, Error) ? 1 : 2);
    if (isInstance(first, Error)) {
      const type = ownValue(Object.getPrototypeOf(first) as object, 'constructor');
      return throwsMatcherFrom('throwsException', CALL, [type]).withMessage((first as Error).message);
    }
    const matcher = throwsMatcherFrom('throwsException', CALL, given.slice(0, 1));
    return given.length > 1 ? matcher.withMessage(message as string) : matcher;
  },
  Infinity,
);

/**
 * Matches a function that throws an error whose whole message equals this text or matches this matcher. A pattern may
 * be found anywhere in it.
 *
 * @example
 * assertThat(() => JSON.parse('{'), throwsExceptionWithMessage(containsString('JSON')));
 */
export function throwsExceptionWithMessage(message: string | RegExp | Matcher<string>): Matcher<() => unknown> {
  refuseExtra('throwsExceptionWithMessage', arguments);
  return throws().withMessage(messageMatcher('throwsExceptionWithMessage', message));
}

function throwsMatcherFrom(caller: string, source: OutcomeSource, given: readonly unknown[]): ThrowsMatcher {
  refuseExtra(caller, given, 1, 'For the message use .withMessage().');
  const [wanted] = given;
  if (given.length > 0 && !isKind(wanted, 'regexp')) return new ThrowsMatcher(source, errorMatcherFrom(caller, wanted));
  const matcher = new ThrowsMatcher(source, anything('an error'));
  return given.length > 0 ? matcher.withMessage(wanted as RegExp) : matcher;
}

function messageMatcher(caller: string, message: unknown): Matcher {
  if (!isKind(message, 'regexp')) return textMatcher(caller, message);
  return describedAs('matching %0', containsPattern(message as RegExp), message);
}

function errorMatcherFrom(caller: string, wanted: unknown): Matcher {
  if (isMatcher(wanted)) return wanted;
  if (isClass(wanted)) return new IsInstanceOf(wanted);
  refuseUnusable(wanted);
  if (isInstance(wanted, Error)) return new IsEqual(wanted);
  const remedy = isPlainObject(wanted)
    ? 'For its fields use hasProperties().'
    : 'For the message use .withMessage(), and for a part of it .withMessageContaining().';
  throw misuse(caller, 'a class, a pattern, a matcher or an example of the error', wanted, remedy);
}

/** A condition on the error, or on one of its properties. */
interface Condition {
  readonly words: string;
  readonly matcher: Matcher;
  readonly property?: 'message' | 'cause';
}

function subjectOf(error: unknown, { property }: Condition): unknown {
  // A thrown string is its own message.
  return !property || (property === 'message' && typeof error === 'string') ? error : peek(error, property);
}

/** In Chai and Jest, a text that is given for an error is looked for in its message. */
function isPartOfMessage(condition: Condition, error: unknown): boolean {
  const part = condition.property === 'message' && withoutEqualTo(condition.matcher);
  const message = subjectOf(error, condition);
  return typeof part === 'string' && part !== '' && typeof message === 'string' && message.includes(part);
}

class ThrowsMatcher extends OutcomeMatcher implements ErrorMatcher<unknown> {
  constructor(
    source: OutcomeSource,
    private readonly error: Matcher,
    private readonly conditions: readonly Condition[] = [],
  ) {
    super(source);
  }

  withMessage(message: string | RegExp | Matcher<string>): ThrowsMatcher {
    refuseExtra('withMessage', arguments);
    return this.with({ words: 'with message', property: 'message', matcher: messageMatcher('withMessage', message) });
  }

  withMessageContaining(part: string): ThrowsMatcher {
    refuseExtra('withMessageContaining', arguments, 1, 'Chain it once for each part.');
    return this.withMessage(containsString(requireString('withMessageContaining', part)));
  }

  withCause(cause: unknown): ThrowsMatcher {
    refuseExtra('withCause', arguments);
    return this.with({
      words: 'with cause',
      property: 'cause',
      matcher: isClass(cause) ? instanceOf(cause) : asMatcher(cause),
    });
  }

  suchThat(condition: Matcher | ((error: unknown) => unknown)): ThrowsMatcher {
    refuseExtra('suchThat', arguments);
    refuseUnusable(condition);
    const isBlock = typeof condition === 'function' && !isMatcher(condition) && !isClass(condition);
    return this.with({
      words: 'that is',
      matcher: isBlock ? a('value that passes the check', condition) : requireMatcher('suchThat', condition as Matcher),
    });
  }

  /** The inherited method serves many classes, which makes each of its lookups slow. */
  override matches(actual: unknown): boolean {
    if (this.conditions.length > 0 || !this.source.accepts(actual)) return super.matches(actual);
    const outcome = this.source.outcomeOf(actual as never);
    return outcome.status === 'rejected' && holds(this.error, outcome.reason, 'error');
  }

  protected check(actual: unknown, apply: Apply): Result {
    const outcome = this.outcomeOf(actual);
    if (outcome.status === 'fulfilled') return false;
    return allParts([{ words: '', matcher: this.error }, ...this.conditions], (condition: Condition) => {
      const path = condition.property ? ['error', condition.property] : ['error'];
      return apply(condition.matcher, subjectOf(outcome.reason, condition), ...path);
    });
  }

  describeTo(description: Description): void {
    description.appendText(`${this.source.wanted.rejected} `).appendDescriptionOf(this.error);
    for (const { words, matcher } of this.conditions) description.appendText(` ${words} `).appendDescriptionOf(matcher);
  }

  protected override describeMismatchSafely(actual: unknown, description: Description): void {
    const outcome = this.outcomeOf(actual);
    if (outcome.status === 'fulfilled' && this.source === CALL) description.appendText("didn't throw, and ");
    super.describeMismatchSafely(actual, description);
    if (outcome.status === 'fulfilled') return;

    const error: unknown = outcome.reason;
    const isRightError = holds(this.error, error, 'error');
    // The printed error already shows its class, and the later conditions may rely on that class.
    if (!isRightError && this.isOfOtherClass(error)) return;
    const failed = isRightError
      ? this.conditions.filter((condition) => !holds(condition.matcher, subjectOf(error, condition)))
      : [{ words: '', matcher: this.error }];
    if (failed.some((condition) => isPartOfMessage(condition, error))) {
      description.appendHint('the message has to be equal. For a part of it, use withMessageContaining().');
    }
    description.appendIndented(() =>
      description.appendLines(failed, (condition: Condition) =>
        description.appendMismatchOf(condition.matcher, subjectOf(error, condition), condition.property),
      ),
    );
  }

  private isOfOtherClass(error: unknown): boolean {
    const matcher = innermostMatcherOf(briefRecordOf((description) => description.appendMismatchOf(this.error, error)));
    const wanted = withoutEqualTo(matcher);
    const name =
      wanted instanceof IsInstanceOf
        ? nameOf(wanted.type)
        : isInstance(wanted, Error)
          ? classNameOf(wanted as Error)
          : undefined;
    return name !== undefined && name !== classNameOf(Object(error) as object);
  }

  private with(condition: Condition): ThrowsMatcher {
    return new ThrowsMatcher(this.source, this.error, [...this.conditions, condition]);
  }
}
