import { isMatcher, type Matcher } from '../description/matcher.js';
import { IsEqual } from '../matchers/core/equal-to.js';
import { instanceOf } from '../matchers/core/instance-of.js';
import { call, settle } from '../matchers/outcome/outcome.js';
import { rejected, throws } from '../matchers/outcome/throws.js';
import { refuseUnused } from '../protocol/extra-arguments.js';
import type { Proves } from '../protocol/matcher-types.js';
import { misuse, requireClass, requireFunction } from '../protocol/misuse.js';
import { refuseUnusable } from '../protocol/unusable.js';
import type { Class, InstanceOf } from '../reflect/classes/class-types.js';
import { isKind } from '../reflect/kind.js';
import { isInstance } from '../reflect/prototypes.js';
import { type CallSite, callSiteOf } from '../runtime/call-site.js';
import { withStackOf } from '../runtime/stack.js';
import { mustBeAwaited } from './awaiting/must-be-awaited.js';
import { check } from './failure.js';

/**
 * Calls `action`, and returns the error that it throws. Fails unless that is an instance of the class, equals the
 * example, matches the matcher, or has the pattern in its message.
 *
 * @example
 * const error = assertThrows(SyntaxError, () => JSON.parse('{'));
 * assertThat(error.message, containsString('JSON'));
 */
export function assertThrows<E extends Error>(example: E, action: () => unknown): E;
export function assertThrows<E, Narrowed = unknown>(
  matcher: Matcher<E> & Proves<Narrowed>,
  action: () => unknown,
): E & Narrowed;
export function assertThrows(message: RegExp, action: () => unknown): unknown;
export function assertThrows<C extends Class>(type: C, action: () => unknown): InstanceOf<C>;
export function assertThrows(wanted: ExpectedError, action: () => unknown): unknown {
  refuseUnused('assertThrows', arguments, 2);
  const matcher = throws(errorLike('assertThrows', wanted));
  requireFunction('assertThrows', 'a function to call', action);
  const outcome = call(action);
  const replay = (): unknown => {
    if (outcome.status === 'fulfilled') return outcome.value;
    throw outcome.reason;
  };
  const error = check('', replay, matcher, assertThrows);
  if (error) throw error;
  return (outcome as PromiseRejectedResult).reason as unknown;
}

/**
 * Waits for a promise, or for the one that a function returns, and returns the error that it is rejected with. Fails
 * unless that is an instance of the class, equals the example, matches the matcher, or has the pattern in its message.
 *
 * @example
 * const error = await assertRejects(RangeError, Promise.reject(new RangeError('low')));
 * assertThat(error.message, is('low'));
 */
export function assertRejects<E extends Error>(example: E, work: Work): Promise<E>;
export function assertRejects<E, Narrowed = unknown>(
  matcher: Matcher<E> & Proves<Narrowed>,
  work: Work,
): Promise<E & Narrowed>;
export function assertRejects(message: RegExp, work: Work): Promise<unknown>;
export function assertRejects<C extends Class>(type: C, work: Work): Promise<InstanceOf<C>>;
export function assertRejects(wanted: ExpectedError, work: Work): Promise<unknown> {
  const callSite = callSiteOf(assertRejects);
  return mustBeAwaited('assertRejects()', callSite, rejectionOf(wanted, work, arguments, callSite));
}

async function rejectionOf(wanted: ExpectedError, work: Work, given: IArguments, callSite: CallSite): Promise<unknown> {
  // Awaited first, so that a misuse error does not leave the rejection unhandled.
  const outcome = await settle('assertRejects', work);
  refuseUnused('assertRejects', given, 2);
  const error = check('', outcome, rejected(errorLike('assertRejects', wanted)), assertRejects);
  if (error) throw withStackOf(callSite, error);
  return (outcome as PromiseRejectedResult).reason as unknown;
}

type ExpectedError = Class | Error | RegExp | Matcher<never>;
type Work = PromiseLike<unknown> | (() => PromiseLike<unknown>);

function errorLike(caller: string, wanted: ExpectedError): Matcher {
  refuseUnusable(wanted);
  // `throws` and `rejected` take a pattern too.
  if (isMatcher(wanted) || isKind(wanted, 'regexp')) return wanted as Matcher;
  if (typeof wanted === 'function') return instanceOf(requireClass(caller, wanted));
  if (isInstance(wanted, Error)) return new IsEqual(wanted);
  throw misuse(
    caller,
    'a class, a pattern, a matcher or an example of the error',
    wanted,
    'For its fields use hasProperties().',
  );
}
