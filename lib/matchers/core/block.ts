import { appendSpans, type Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { CustomTypeSafeMatcher } from '../../protocol/custom-matcher.js';
import { refuseUnused } from '../../protocol/extra-arguments.js';
import { describeFailures, isFailedAssertion } from '../../protocol/failed-assertion.js';
import { misuse, requireString } from '../../protocol/misuse.js';
import { toVerdict } from '../../protocol/verdict.js';
import { isNotThenable } from '../../reflect/promises.js';
import { actingAs, USER } from '../../runtime/activity.js';
import { AssertionCache } from '../../runtime/assertion-context.js';
import { newTrial, runInTrial } from '../../runtime/trial.js';
import { isUsageError } from '../../runtime/usage-error.js';

/**
 * Makes a matcher described as "a `name`" from a block of assertions. It does not match if an assertion in the block
 * fails, or the block returns a falsy value other than `undefined`. Any other error is rethrown.
 *
 * @example
 * const shortName = a('4-letter name', (person: { name: string }) => assertThat(person.name, hasSize(4)));
 * assertThat({ name: 'john' }, is(shortName));
 */
export function a<T>(name: string, block: (actual: NonNullable<T>) => unknown): Matcher<T> {
  refuseUnused('a', arguments, 2);
  return new Block('a', name, block);
}

/**
 * `a`, for a name that takes "an".
 *
 * @example
 * assertThat(4, is(an('even number', (n) => n % 2 === 0)));
 */
export function an<T>(name: string, block: (actual: NonNullable<T>) => unknown): Matcher<T> {
  refuseUnused('an', arguments, 2);
  return new Block('an', name, block);
}

class Block<T> extends CustomTypeSafeMatcher<T> {
  private readonly failures = new AssertionCache<unknown, false | Error[]>(true);

  constructor(
    private readonly article: string,
    name: string,
    private readonly block: (actual: T) => unknown,
  ) {
    super(`${article} ${requireString(article, name, 'a name as its first argument')}`, isNotThenable);
    if (typeof block !== 'function') {
      // In Chai, a('string') checks a type.
      const remedy = block === undefined ? 'To check a type, use instanceOf(), as in instanceOf(String).' : undefined;
      throw misuse(article, 'a function as its second argument', block, remedy);
    }
  }

  protected matchesSafely(actual: T): boolean {
    return this.outcomeFor(actual) === true;
  }

  protected override describeMismatchSafely(actual: T, description: Description): void {
    const outcome = this.outcomeFor(actual);
    if (typeof outcome === 'boolean') super.describeMismatchSafely(actual, description);
    else appendSpans(description, ...describeFailures(outcome));
  }

  /** A failure is remembered for the rest of the assertion, so that explaining it does not run the block again. */
  private outcomeFor(actual: T): boolean | Error[] {
    // A Map treats -0 as 0.
    const key = Object.is(actual, -0) ? this : actual;
    const outcome = this.failures.get(key) ?? this.run(actual);
    if (outcome !== true) this.failures.set(key, outcome);
    return outcome;
  }

  private run(actual: T): boolean | Error[] {
    const trial = newTrial();
    const { failures } = trial;
    let result: unknown;
    try {
      result = runInTrial(trial, () => actingAs(USER, () => this.block(actual)));
    } catch (error) {
      if (isFailedAssertion(error)) return [...failures, error];
      // A soft assertion has already failed. A normal assertion would have stopped the block before this error.
      if (failures.length === 0 || isUsageError(error)) throw error;
    }
    // Chai's assertions return an object, and ours return nothing.
    const holds = result === undefined || toVerdict(result, `The block given to ${this.article}()`);
    return failures.length > 0 ? failures : holds;
  }
}
