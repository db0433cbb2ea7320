import type { Description } from '../../description/description.js';
import { appendKeysOf, markKeysOnly } from '../../explain/keys-only.js';
import { ContainerMatcher } from '../../protocol/container-matcher.js';
import { describeWrongType, isOfType } from '../../protocol/type-safe-matcher.js';

/** A matcher for a part of a map or an object. Of the other parts, its failures show only the keys. */
export abstract class KeysOnlyMatcher<T> extends ContainerMatcher<T> {
  protected describeMatchSafely(actual: T, description: Description): void {
    appendKeysOf(actual, description.appendText('was '));
  }

  override describeMismatch(actual: T, description: Description): void {
    markKeysOnly(actual, description);
    if (isOfType(this, actual)) this.describeMismatchSafely(actual, description);
    else describeWrongType(actual, description, appendKeysOf);
  }

  override describeMatch(actual: T, description: Description): void {
    this.describeMatchSafely(actual, markKeysOnly(actual, description));
  }
}
