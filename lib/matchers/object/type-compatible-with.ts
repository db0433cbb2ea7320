import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { refuseUnused } from '../../protocol/extra-arguments.js';
import { requireClass } from '../../protocol/misuse.js';
import { TypeSafeMatcher } from '../../protocol/type-safe-matcher.js';
import type { Class } from '../../reflect/classes/class-types.js';
import { nameOf } from '../../reflect/functions.js';
import { isInstance } from '../../reflect/prototypes.js';

/**
 * Matches a class that is `base` or extends it.
 *
 * @example
 * assertThat(RangeError, typeCompatibleWith(Error));
 */
export function typeCompatibleWith(base: Class): Matcher<Class> {
  refuseUnused('typeCompatibleWith', arguments);
  return new IsCompatibleType(requireClass('typeCompatibleWith', base));
}

class IsCompatibleType extends TypeSafeMatcher<Class> {
  constructor(private readonly base: Class) {
    super((actual) => typeof actual === 'function' && actual.prototype !== undefined);
  }

  protected matchesSafely(actual: Class): boolean {
    return actual === this.base || isInstance(actual.prototype, this.base);
  }

  describeTo(description: Description): void {
    description.appendText(`type < ${nameOf(this.base)}`);
  }

  protected override describeMismatchSafely(actual: Class, description: Description): void {
    description.appendText('was ').appendValue(nameOf(actual));
  }
}
