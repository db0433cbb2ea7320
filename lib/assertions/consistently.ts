import { counted } from '../print/print-text.js';
import { refuseExtraMatcher } from '../protocol/extra-arguments.js';
import type { Asserted } from '../protocol/matcher-types.js';
import { mustBeAwaited } from '../runtime/awaiting/must-be-awaited.js';
import { Polling } from '../runtime/polling.js';
import { type CallSite, callSiteOf, withStackOf } from '../runtime/stack.js';
import { Attempt } from './attempt.js';
import { failure } from './failure.js';
import { requireDelays, requireQuestion } from './questions.js';

/** How long `consistently` goes on, and how often it asks. */
export interface ConsistencyOptions {
  /** Milliseconds for which the value has to hold. Default 200. */
  readonly duration?: number;
  /** Milliseconds from one answer to the next question. Default 20. */
  readonly interval?: number;
}

/** An answer that is under way at the end may be the miss, so it is given at least this long. */
const PATIENCE = 1000;

/**
 * Asks `supplier` again and again, from now until the duration is over, and fails as soon as its value misses `matcher` or
 * it throws. Returns the last value.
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
  refuseExtraMatcher('consistently', given, 3);
  const wanted = requireQuestion('consistently', supplier, matcher);
  const { duration = 200, interval = 20 } = requireDelays('consistently', options, 'duration');
  const polling = new Polling(duration, interval);
  try {
    for (let held = 0; ; held++) {
      const isLast = polling.isOver;
      const attempt = new Attempt(consistently, supplier);
      const outcome = await attempt.outcome(polling, Math.max(duration, PATIENCE));
      const reason =
        held === 0
          ? 'Failed at the first try'
          : `Held for ${counted(held, 'answer')}, and failed after ${polling.elapsed} of ${duration} ms`;
      const error = outcome
        ? attempt.judge(reason, outcome, wanted)
        : failure(reason, wanted, (description) => description.appendText('the supplier did not answer'), consistently);
      if (error) throw withStackOf(callSite, error);
      if (isLast) return (outcome as PromiseFulfilledResult<unknown>).value;
      await polling.pause();
    }
  } finally {
    polling.stop();
  }
}
