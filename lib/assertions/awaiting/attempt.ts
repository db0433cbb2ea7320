import { appendSpans, type Description, spanOf } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { joinSpans } from '../../description/spans.js';
import { type Outcome, settle } from '../../matchers/outcome/outcome.js';
import { describeFailures } from '../../protocol/failed-assertion.js';
import type { Caller } from '../../runtime/call-site.js';
import { Polling } from '../../runtime/polling.js';
import type { Trial } from '../../runtime/shared-state.js';
import { followInTrial, newTrial, runInTrial } from '../../runtime/trial.js';
import type { AssertionError } from '../assertion-error.js';
import { check, failure } from '../failure.js';

/** One attempt of a wait: a call of the supplier, and the verdict on its result. */
export class Attempt {
  private readonly trial: Trial;
  private readonly answer: Promise<Outcome>;

  constructor(
    private readonly caller: Caller,
    supplier: () => unknown,
    hasLaterTry = false,
  ) {
    this.trial = newTrial(hasLaterTry);
    this.answer = followInTrial(this.trial, () => settle(caller.name, supplier));
  }

  /**
   * The supplier's result, or `undefined` if it takes more than `gracePeriod` milliseconds beyond the end of the wait.
   */
  async outcome(polling: Polling, gracePeriod: number): Promise<Outcome | undefined> {
    const inTime = await polling.race(this.answer);
    if (inTime) return inTime;
    const overtime = new Polling(gracePeriod, 0);
    try {
      return await overtime.race(this.answer);
    } finally {
      overtime.stop();
    }
  }

  /** The failure for the result, or `undefined` if it matches. `addMore` writes after the mismatch. */
  evaluate(
    reason: string,
    outcome: Outcome,
    matcher: Matcher,
    addMore?: (description: Description, fault?: string) => void,
  ): AssertionError | undefined {
    const { trial, caller } = this;
    try {
      if (outcome.status === 'fulfilled' && trial.failures.length === 0) {
        const error = runInTrial(trial, () => check(reason, outcome.value, matcher, caller, addMore));
        if (error || trial.failures.length === 0) return error;
      }
    } finally {
      trial.isOver = true;
    }
    const write = (description: Description): void => {
      const fault =
        trial.failures.length > 0 ? ['a soft assertion failed: ', ...describeFailures(trial.failures)] : undefined;
      const cause: unknown = outcome.status === 'rejected' ? outcome.reason : trial.failures[0];
      appendSpans(description, ...(fault ?? ['the supplier threw ', spanOf(cause, 'actual')]));
      addMore?.(description.attach({ cause }), fault && joinSpans(fault));
    };
    return failure(reason, matcher, write, caller);
  }
}
