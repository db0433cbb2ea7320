import { appendKeysOf, markKeysOnly } from '../../explain/keys-only.js';
import type { Description } from '../../protocol/description.js';
import { describeWrongType, TypeSafeMatcher } from '../../protocol/type-safe-matcher.js';

/** A matcher for a part of a map or an object. Of the other parts, its failures show only the keys. */
export abstract class KeysOnlyMatcher<T> extends TypeSafeMatcher<T> {
  protected describeMatchSafely(actual: T, description: Description): void {
    appendKeysOf(actual, description.appendText('was '));
  }

  override describeMismatch(actual: T, description: Description): void {
    markKeysOnly(actual, description);
    if (this.accepts(actual)) this.describeMismatchSafely(actual, description);
    else describeWrongType(actual, description, appendKeysOf);
  }

  override describeMatch(actual: T, description: Description): void {
    this.describeMatchSafely(actual, markKeysOnly(actual, description));
  }
}
