import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { withArticle } from '../../print/print-text.js';
import { JUDGE, type Judging, OTHER_KIND, type Result } from '../../protocol/applicability.js';
import { BaseMatcher } from '../../protocol/base-matcher.js';
import { refuseUnused } from '../../protocol/extra-arguments.js';
import type { Proves } from '../../protocol/matcher-types.js';
import { requireClass } from '../../protocol/misuse.js';
import type { Class, InstanceOf } from '../../reflect/classes/class-types.js';
import { nameOf } from '../../reflect/functions.js';
import { isObject, isPresent, isReadable } from '../../reflect/guards.js';
import { isThenable } from '../../reflect/promises.js';
import { classNameOf, isInstance } from '../../reflect/prototypes.js';
import { usageError } from '../../runtime/usage-error.js';

/**
 * Matches an instance of a class or of a subclass, and narrows the type. A primitive counts as its wrapper.
 *
 * @example
 * const caught: unknown = new RangeError('low');
 * assertThat(caught, instanceOf(Error));
 * assertThat(caught.message, instanceOf(String));
 */
export function instanceOf<C extends Class>(type: C): Matcher & Proves<InstanceOf<C>> {
  refuseUnused('instanceOf', arguments);
  return new IsInstanceOf(requireClass('instanceOf', type));
}

/**
 * `instanceOf`, typed as a matcher for that class, to stand for a part of an expected value.
 *
 * @example
 * assertThat({ id: 7, at: new Date() }, equalTo({ id: any(Number), at: any(Date) }));
 */
export function any<C extends Class>(type: C): Matcher<InstanceOf<C>> {
  refuseUnused('any', arguments);
  if (arguments.length === 0) {
    throw usageError(
      'any() needs a class, as in any(Number). For any argument of a mock use anyArg(), and for any value anything().',
    );
  }
  return new IsInstanceOf(requireClass('any', type));
}

export class IsInstanceOf extends BaseMatcher {
  declare readonly [JUDGE]: Judging[typeof JUDGE];

  constructor(readonly type: Class) {
    super();
    this[JUDGE] = this.judge;
  }

  private judge(actual: unknown): Result {
    if (this.matches(actual)) return true;
    const isMadeFor = isObject(actual) && (!isThenable(actual) || isThenable(this.type.prototype));
    return !isMadeFor && OTHER_KIND;
  }

  matches(actual: unknown): boolean {
    return isInstance(actual, this.type);
  }

  describeTo(description: Description): void {
    description.appendText(`an instance of ${nameOf(this.type) || 'an anonymous class'}`);
  }

  override describeMismatch(actual: unknown, description: Description): void {
    if (!isPresent(actual) || !isReadable(Object(actual) as object)) {
      super.describeMismatch(actual, description);
      return;
    }
    const name = classNameOf(Object(actual) as object);
    description.appendValue(actual).appendText(` is ${withArticle(name)}`);
    if (name === nameOf(this.type)) description.appendText(', but of a different class with the same name');
  }
}
