import { instanceOf } from '../matchers/core/instance-of.js';
import { call, settle } from '../matchers/outcome/outcome.js';
import { rejected, throws } from '../matchers/outcome/throws.js';
import { requireClass, requireFunction } from '../protocol/misuse.js';
import type { Class, InstanceOf } from '../values/classes.js';
import { callSiteOf, withStackOf } from './call-site.js';
import { check } from './failure.js';

/**
 * Calls `action`, and returns the error that it throws. Fails unless that is an instance of `type`.
 *
 * @example
 * const error = assertThrows(SyntaxError, () => JSON.parse('{'));
 * assertThat(error.message, containsString('JSON'));
 */
export function assertThrows<C extends Class>(type: C, action: () => unknown): InstanceOf<C> {
  const matcher = throws(instanceOf(requireClass('assertThrows', type)));
  requireFunction('assertThrows', 'a function to call', action);
  const outcome = call(action);
  const replay = (): unknown => {
    if (outcome.status === 'fulfilled') return outcome.value;
    throw outcome.reason;
  };
  const error = check('', replay, matcher, assertThrows);
  if (error) throw error;
  return (outcome as PromiseRejectedResult).reason as InstanceOf<C>;
}

/**
 * Waits for a promise, or for the one that a function returns, and gives the error that it is rejected with. Fails unless
 * that is an instance of `type`.
 *
 * @example
 * const error = await assertRejects(RangeError, Promise.reject(new RangeError('low')));
 * assertThat(error.message, is('low'));
 */
export async function assertRejects<C extends Class>(
  type: C,
  work: PromiseLike<unknown> | (() => PromiseLike<unknown>),
): Promise<InstanceOf<C>> {
  const callSite = callSiteOf(assertRejects);
  // Settled first, so that refusing the class leaves no rejection unhandled.
  const outcome = await settle('assertRejects', work);
  const error = check('', outcome, rejected(instanceOf(requireClass('assertRejects', type))), assertRejects);
  if (error) throw withStackOf(callSite, error);
  return (outcome as PromiseRejectedResult).reason as InstanceOf<C>;
}
