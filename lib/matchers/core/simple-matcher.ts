import { CustomTypeSafeMatcher } from '../../protocol/custom-matcher.js';

export const isAnyValue = (): boolean => true;

/** A matcher that is no more than its words, its test, and the kind of value that it judges. */
export class SimpleMatcher<T> extends CustomTypeSafeMatcher<T> {
  constructor(
    words: string,
    private readonly test: (actual: T) => boolean,
    guard: (actual: unknown) => boolean = isAnyValue,
  ) {
    super(words, guard);
  }

  protected matchesSafely(actual: T): boolean {
    return this.test(actual);
  }
}
