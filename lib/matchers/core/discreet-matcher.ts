import { appendKeysOf, keepToKeysOf } from '../../explain/keys-only.js';
import type { Description } from '../../protocol/description.js';
import { describeWrongType, TypeSafeMatcher } from '../../protocol/type-safe-matcher.js';

/** A matcher that asks about a part of a map or an object, and shows no more of the rest than its keys. */
export abstract class DiscreetMatcher<T> extends TypeSafeMatcher<T> {
  protected describeMatchSafely(actual: T, description: Description): void {
    appendKeysOf(actual, description.appendText('was '));
  }

  override describeMismatch(actual: T, description: Description): void {
    keepToKeysOf(actual, description);
    if (this.accepts(actual)) this.describeMismatchSafely(actual, description);
    else describeWrongType(actual, description, appendKeysOf);
  }

  override describeMatch(actual: T, description: Description): void {
    this.describeMatchSafely(actual, keepToKeysOf(actual, description));
  }
}
