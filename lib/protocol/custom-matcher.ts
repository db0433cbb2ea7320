import type { Description } from '../description/description.js';
import { BaseMatcher } from './base-matcher.js';
import { requireString } from './misuse.js';
import { type AcceptedType, TypeSafeMatcher } from './type-safe-matcher.js';

/**
 * A matcher with a fixed description, so that only `matches` is left to write.
 *
 * @example
 * const odd = new (class extends CustomMatcher<number> {
 *   matches(actual: number): boolean {
 *     return actual % 2 === 1;
 *   }
 * })('an odd number');
 * assertThat(3, odd);
 */
export abstract class CustomMatcher<T = unknown> extends BaseMatcher<T> {
  constructor(private readonly fixedDescription: string) {
    super();
    requireString('new CustomMatcher', fixedDescription, 'a description');
  }

  describeTo(description: Description): void {
    description.appendText(this.fixedDescription);
  }
}

/**
 * A `TypeSafeMatcher` with a fixed description, so that only `matchesSafely` is left to write.
 *
 * @example
 * const shout = new (class extends CustomTypeSafeMatcher<string> {
 *   protected matchesSafely(text: string): boolean {
 *     return text === text.toUpperCase();
 *   }
 * })('a shout', String);
 * assertThat('HEY', shout);
 */
export abstract class CustomTypeSafeMatcher<T> extends TypeSafeMatcher<T> {
  constructor(
    private readonly fixedDescription: string,
    type?: AcceptedType,
  ) {
    super(type);
    requireString('new CustomTypeSafeMatcher', fixedDescription, 'a description');
  }

  describeTo(description: Description): void {
    description.appendText(this.fixedDescription);
  }
}
