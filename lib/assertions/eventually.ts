import { settle } from '../matchers/outcome/outcome.js';
import type { Description } from '../protocol/description.js';
import type { Matcher } from '../protocol/matcher.js';
import type { Asserted } from '../protocol/matcher-types.js';
import { requireMatcher } from '../protocol/unusable.js';
import { isPlainObject } from '../values/classes.js';
import { misuse, requireFunction } from '../protocol/misuse.js';
import { callSiteOf, withStackOf } from './call-site.js';
import { check, failure } from './failure.js';
import { Timer } from './timer.js';

/** How long `eventually` goes on, and how often it asks. */
export interface PollingOptions {
  /** Milliseconds until it fails. Default 1,000, which is below Mocha's own limit. */
  readonly timeout?: number;
  /** Milliseconds from one answer to the next question. Default 20. */
  readonly interval?: number;
}

/**
 * Asks `supplier` again and again until its value meets `matcher`, and returns that value. An error from the supplier
 * counts as "not yet". At the timeout it fails with the last mismatch or error, even if the supplier hangs.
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
  const callSite = callSiteOf(eventually);
  requireFunction('eventually', 'a function that supplies the value, as in () => queue.length', supplier);
  const wanted = requireMatcher('eventually', matcher as Matcher);
  const { timeout = 1000, interval = 20 } = requireOptions(options);
  const reason = `Timed out after ${timeout} ms`;
  const failWith = (write: (description: Description) => unknown): Error => failure(reason, wanted, write, eventually);

  const deadline = new Timer(timeout);
  let pause: Timer | undefined;
  let last: Error | undefined;
  try {
    do {
      const outcome = await deadline.race(settle('eventually', supplier));
      if (!outcome) break;
      if (outcome.status === 'fulfilled') {
        // Explained now, since the value may have changed by the time that the failure is thrown.
        last = check(reason, outcome.value, wanted, eventually);
        if (!last) return outcome.value as T & Narrowed;
      } else {
        const cause: unknown = outcome.reason;
        last = failWith((description) =>
          description.appendText('the supplier threw ').appendValue(cause).attach({ cause }),
        );
      }
      pause = new Timer(interval);
      await deadline.race(pause.done);
    } while (!deadline.isDone);
  } finally {
    deadline.cancel();
    pause?.cancel();
  }
  throw withStackOf(callSite, last ?? failWith((description) => description.appendText('the supplier never answered')));
}

const LONGEST_DELAY = 2 ** 31 - 1;

function requireOptions(options: PollingOptions): PollingOptions {
  if (!isPlainObject(options)) throw misuse('eventually', 'options such as { timeout: 500 }', options);
  for (const [name, value] of Object.entries(options)) {
    if (name !== 'timeout' && name !== 'interval') {
      throw misuse('eventually', 'only the options timeout and interval', name);
    }
    if (value !== undefined && !(typeof value === 'number' && value >= 0 && value <= LONGEST_DELAY)) {
      throw misuse('eventually', `a number of milliseconds as its ${name}`, value);
    }
  }
  return options;
}
