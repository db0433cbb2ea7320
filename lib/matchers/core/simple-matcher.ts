import { Description } from '../../description/description.js';
import { JUDGE, type Judging, otherKind, type Result, type Takes } from '../../protocol/applicability.js';
import { TypeSafeMatcher } from '../../protocol/type-safe-matcher.js';
import { isNotThenable } from '../../reflect/promises.js';

/** A matcher that consists of a description, a predicate and a type guard. */
export class SimpleMatcher<T> extends TypeSafeMatcher<T> {
  constructor(
    private readonly words: string,
    private readonly test: (actual: T) => boolean,
    guard: (actual: unknown) => boolean,
    takes?: Takes,
  ) {
    super(guard, takes);
  }

  protected matchesSafely(actual: T): boolean {
    return this.test(actual);
  }

  describeTo(description: Description): void {
    description.appendText(this.words);
  }
}

/** A simple matcher for any value but a promise, which is truthy, defined and not null whatever its result is. */
export class AnyValueMatcher extends SimpleMatcher<unknown> {
  declare readonly [JUDGE]: Judging[typeof JUDGE];

  constructor(
    words: string,
    test: (actual: unknown) => boolean,
    private readonly isMadeFor: (actual: unknown) => boolean = isNotThenable,
  ) {
    super(words, test, isNotThenable);
    this[JUDGE] = this.judge;
  }

  private judge(actual: unknown): Result {
    return this.matches(actual) || (!this.isMadeFor(actual) && otherKind(actual));
  }
}
