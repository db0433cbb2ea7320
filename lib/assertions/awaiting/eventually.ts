import { printValue } from '../../description/description.js';
import { refuseUnused } from '../../protocol/extra-arguments.js';
import type { Asserted } from '../../protocol/matcher-types.js';
import { type CallSite, callSiteOf } from '../../runtime/call-site.js';
import { Polling } from '../../runtime/polling.js';
import { waitTimeout } from '../../runtime/settings.js';
import { withStackOf } from '../../runtime/stack.js';
import { isUsageError } from '../../runtime/usage-error.js';
import { failure, withHint } from '../failure.js';
import { Attempt } from './attempt.js';
import { mustBeAwaited } from './must-be-awaited.js';
import { PollHistory } from './poll-history.js';
import { requireDelays, requireSupplierAndMatcher } from './polling-arguments.js';

/** How long `eventually` waits, and how often it calls the supplier. */
export interface PollingOptions {
  /** The milliseconds until it fails. The default is 1,000, or the `waitTimeout` of `configure`. */
  readonly timeout?: number;
  /** The milliseconds between one result and the next call. The default is 20. */
  readonly interval?: number;
}

/** The extra milliseconds that the last call gets, beyond an estimate from the earlier calls. */
const GRACE_MARGIN = 25;

/**
 * Calls `supplier` repeatedly until its value matches, and returns that value. An error from the supplier or the
 * matcher counts as "not yet". At the timeout it tries once more, and then fails with the last mismatch and a history
 * of the values, even if the supplier hangs. If the matcher threw in that last attempt, it rejects with that error.
 *
 * @example
 * const jobs: string[] = [];
 * setTimeout(() => jobs.push('done'), 10);
 * await eventually(() => jobs, hasItem('done'), { timeout: 1500 });
 */
export function eventually<T, Subject = unknown, Narrowed = unknown>(
  supplier: () => T | PromiseLike<T>,
  matcher: Asserted<T, Subject, Narrowed>,
  options: PollingOptions = {},
): Promise<T & Narrowed> {
  const callSite = callSiteOf(eventually);
  const verdict = waitUntilMet(supplier, matcher, options, arguments, callSite);
  return mustBeAwaited('eventually()', callSite, verdict as Promise<T & Narrowed>);
}

async function waitUntilMet(
  supplier: () => unknown,
  matcher: unknown,
  options: PollingOptions,
  given: IArguments,
  callSite: CallSite,
): Promise<unknown> {
  refuseUnused('eventually', given, 3);
  const wanted = requireSupplierAndMatcher('eventually', supplier, matcher);
  const { timeout = waitTimeout(), interval = 20 } = requireDelays('eventually', options, 'timeout');
  const reason = `Timed out after ${timeout} ms`;
  const polling = new Polling(timeout, interval);
  const history = new PollHistory(wanted);
  let last: { readonly failure: Error } | { readonly thrown: unknown } | undefined;
  let gracePeriod = 0;
  try {
    for (let isLast = false; !isLast; await polling.pause()) {
      const calledAt = polling.elapsed;
      isLast = polling.isOver;
      const attempt = new Attempt(eventually, supplier, !isLast);
      const outcome = await attempt.outcome(polling, gracePeriod);
      if (!outcome) break;
      gracePeriod = Math.max(gracePeriod, GRACE_MARGIN + Math.min(2 * (polling.elapsed - calledAt), timeout));
      try {
        // Explained now, since the value may have changed by the time that the failure is thrown.
        const error = attempt.evaluate(reason, outcome, wanted, (description, fault) => {
          history.add(fault ?? outcome, polling.elapsed);
          history.describeTo(description);
        });
        if (!error) return (outcome as PromiseFulfilledResult<unknown>).value;
        last = { failure: error };
      } catch (thrown) {
        if (isUsageError(thrown)) throw thrown;
        history.add(`the matcher threw ${printValue(thrown)}`, polling.elapsed);
        last = { thrown };
      }
    }
  } finally {
    polling.stop();
  }
  if (last && 'thrown' in last) throw last.thrown;
  const error =
    last?.failure ??
    failure(reason, wanted, (description) => description.appendText('the supplier never answered'), eventually);
  throw withStackOf(callSite, withHint(error, await polling.hint()));
}
