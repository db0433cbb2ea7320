import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { CustomTypeSafeMatcher } from '../../protocol/custom-matcher.js';
import { refuseUnused } from '../../protocol/extra-arguments.js';
import { requireFunction, requireString } from '../../protocol/misuse.js';
import { toVerdict } from '../../protocol/verdict.js';
import { isNotThenable, refusePromise } from '../../reflect/promises.js';
import { actingAs, USER } from '../../runtime/activity.js';

/** The mismatch text: a string, or a function that returns it or appends it to the description. */
type Mismatch<T> = string | ((actual: T, description: Description) => unknown);

/**
 * Makes a matcher in one line, from a description and a predicate. `mismatch` replaces `was <value>` in a failure.
 *
 * @example
 * const even = satisfies('an even number', (n: number) => n % 2 === 0, (n) => `${n} left a remainder`);
 * assertThat([2, 4], everyItem(even));
 */
export function satisfies<T>(
  description: string,
  predicate: (actual: NonNullable<T>) => boolean,
  mismatch?: Mismatch<NonNullable<T>>,
): Matcher<T> {
  refuseUnused('satisfies', arguments, 3);
  requireString('satisfies', description, 'a description as its first argument');
  requireFunction('satisfies', 'a predicate as its second argument', predicate);
  if (mismatch !== undefined && typeof mismatch !== 'string') {
    requireFunction('satisfies', 'a function or a string as its third argument', mismatch);
  }
  return new Satisfies(description, predicate, mismatch);
}

class Satisfies<T> extends CustomTypeSafeMatcher<T> {
  constructor(
    description: string,
    private readonly predicate: (actual: T) => boolean,
    private readonly mismatch: Mismatch<T> | undefined,
  ) {
    super(description, isNotThenable);
  }

  protected matchesSafely(actual: T): boolean {
    const result = actingAs(USER, () => this.predicate(actual));
    return toVerdict(result, 'The predicate given to satisfies()');
  }

  protected override describeMismatchSafely(actual: T, description: Description): void {
    if (this.mismatch === undefined) return super.describeMismatchSafely(actual, description);
    const words = typeof this.mismatch === 'string' ? this.mismatch : this.mismatch(actual, description);
    refusePromise(words, 'The mismatch function given to satisfies()', 'It must return its text synchronously.');
    if (typeof words === 'string') description.appendText(words);
  }
}
