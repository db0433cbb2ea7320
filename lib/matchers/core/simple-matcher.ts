import { CustomTypeSafeMatcher } from '../../protocol/custom-matcher.js';
import { isThenable } from '../../reflect/promises.js';

// Every promise is truthy, defined and not null, whatever its result is.
const isNoPromise = (actual: unknown): boolean => !isThenable(actual);

/** A matcher that consists of a description, a predicate and a type guard. */
export class SimpleMatcher<T> extends CustomTypeSafeMatcher<T> {
  constructor(
    words: string,
    private readonly test: (actual: T) => boolean,
    guard: (actual: unknown) => boolean = isNoPromise,
  ) {
    super(words, guard);
  }

  protected matchesSafely(actual: T): boolean {
    return this.test(actual);
  }
}
