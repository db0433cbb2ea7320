import { printKeysOf } from '../../print/print-keys.js';
import type { Description } from '../../protocol/description.js';
import type { Discreet } from '../../protocol/matcher.js';
import { describeWrongType, TypeSafeMatcher } from '../../protocol/type-safe-matcher.js';

/** A matcher that asks about a part of a map or an object, and shows no more of the rest than its keys. */
export abstract class DiscreetMatcher<T> extends TypeSafeMatcher<T> implements Discreet {
  readonly keepsSecrets = true;

  override describeMismatch(actual: T, description: Description): void {
    if (this.accepts(actual)) this.describeMismatchSafely(actual, description);
    else describeWrongType(actual, description, printKeysOf);
  }

  override describeMatch(actual: T, description: Description): void {
    description.appendText(`was ${printKeysOf(actual)}`);
  }
}
