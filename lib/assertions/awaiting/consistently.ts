import { counted } from '../../print/print-text.js';
import { refuseUnused } from '../../protocol/extra-arguments.js';
import type { Asserted } from '../../protocol/matcher-types.js';
import { type CallSite, callSiteOf } from '../../runtime/call-site.js';
import { Polling } from '../../runtime/polling.js';
import { withStackOf } from '../../runtime/stack.js';
import { failure } from '../failure.js';
import { Attempt } from './attempt.js';
import { mustBeAwaited } from './must-be-awaited.js';
import { requireDelays, requireSupplierAndMatcher } from './polling-arguments.js';

/** How long `consistently` runs, and how often it calls the supplier. */
export interface ConsistencyOptions {
  /** How many milliseconds the value must keep matching. The default is 200. */
  readonly duration?: number;
  /** The milliseconds between one result and the next call. The default is 20. */
  readonly interval?: number;
}

/** A call that is still running at the end may be the one that fails, so it gets at least this long to finish. */
const MIN_GRACE_PERIOD = 1000;

/**
 * Calls `supplier` repeatedly until the duration is over, and fails as soon as it throws or its value does not match.
 * Returns the last value.
 *
 * @example
 * const sent: string[] = [];
 * await consistently(() => sent, empty(), { duration: 50 });
 */
export function consistently<T, Subject = unknown, Narrowed = unknown>(
  supplier: () => T | PromiseLike<T>,
  matcher: Asserted<T, Subject, Narrowed>,
  options: ConsistencyOptions = {},
): Promise<T & Narrowed> {
  const callSite = callSiteOf(consistently);
  const verdict = watchWhileMet(supplier, matcher, options, arguments, callSite);
  return mustBeAwaited('consistently()', callSite, verdict as Promise<T & Narrowed>);
}

async function watchWhileMet(
  supplier: () => unknown,
  matcher: unknown,
  options: ConsistencyOptions,
  given: IArguments,
  callSite: CallSite,
): Promise<unknown> {
  refuseUnused('consistently', given, 3);
  const wanted = requireSupplierAndMatcher('consistently', supplier, matcher);
  const { duration = 200, interval = 20 } = requireDelays('consistently', options, 'duration');
  const polling = new Polling(duration, interval);
  try {
    for (let held = 0; ; held++) {
      const isLast = polling.isOver;
      const attempt = new Attempt(consistently, supplier);
      const outcome = await attempt.outcome(polling, Math.max(duration, MIN_GRACE_PERIOD));
      const reason =
        held === 0
          ? 'Failed at the first try'
          : `Held for ${counted(held, 'answer')}, and failed after ${polling.elapsed} of ${duration} ms`;
      const error = outcome
        ? attempt.evaluate(reason, outcome, wanted)
        : failure(reason, wanted, (description) => description.appendText('the supplier did not answer'), consistently);
      if (error) throw withStackOf(callSite, error);
      if (isLast) return (outcome as PromiseFulfilledResult<unknown>).value;
      await polling.pause();
    }
  } finally {
    polling.stop();
  }
}
