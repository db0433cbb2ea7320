import { settle } from '../matchers/outcome/outcome.js';
import { refuseExtraMatcher } from '../protocol/extra-arguments.js';
import type { Asserted } from '../protocol/matcher-types.js';
import { callSiteOf, withStackOf } from '../runtime/stack.js';
import { failure } from './failure.js';
import { Polling } from './polling.js';
import { checkAnswer, requireDelays, requireQuestion } from './questions.js';
import { Sightings } from './sightings.js';

/** How long `eventually` goes on, and how often it asks. */
export interface PollingOptions {
  /** Milliseconds until it fails. Default 1,000, which is below Mocha's own limit. */
  readonly timeout?: number;
  /** Milliseconds from one answer to the next question. Default 20. */
  readonly interval?: number;
}

/**
 * Asks `supplier` again and again until its value meets `matcher`, and returns that value. An error from the supplier
 * counts as "not yet". At the timeout it fails with the last mismatch and all that it saw, even if the supplier hangs.
 *
 * @example
 * const jobs: string[] = [];
 * setTimeout(() => jobs.push('done'), 10);
 * await eventually(() => jobs, hasItem('done'), { timeout: 1500 });
 */
export async function eventually<T, Subject = unknown, Narrowed = unknown>(
  supplier: () => T | PromiseLike<T>,
  matcher: Asserted<T, Subject, Narrowed>,
  options: PollingOptions = {},
): Promise<T & Narrowed> {
  refuseExtraMatcher('eventually', arguments, 3);
  const callSite = callSiteOf(eventually);
  const wanted = requireQuestion('eventually', supplier, matcher);
  const { timeout = 1000, interval = 20 } = requireDelays('eventually', options, 'timeout');
  const reason = `Timed out after ${timeout} ms`;
  const polling = new Polling(timeout, interval);
  const sightings = new Sightings(wanted);
  let last: Error | undefined;
  try {
    do {
      const outcome = await polling.race(settle('eventually', supplier));
      if (!outcome) break;
      // Explained now, since the value may have changed by the time that the failure is thrown.
      last = checkAnswer(reason, outcome, wanted, eventually, (description) => {
        sightings.add(outcome, polling.elapsed);
        sightings.describeTo(description);
      });
      if (!last) return (outcome as PromiseFulfilledResult<T & Narrowed>).value;
    } while (await polling.pause());
  } finally {
    polling.stop();
  }
  last ??= failure(reason, wanted, (description) => description.appendText('the supplier never answered'), eventually);
  throw withStackOf(callSite, polling.explain(last));
}
