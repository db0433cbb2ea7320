import type { Description } from '../../protocol/description.js';
import { refuseExtra } from '../../protocol/extra-arguments.js';
import { isMatcher, type Matcher, type Negatable, OPPOSITE } from '../../protocol/matcher.js';
import type { Given, SubjectOf } from '../../protocol/matcher-types.js';
import { misuse } from '../../protocol/misuse.js';
import { refuseUnusable } from '../../protocol/unusable.js';
import { accepts, holds } from '../../protocol/verdict.js';
import { announceCall, CompositeMatcher } from '../../protocol/watching.js';
import { isThenable } from '../../reflect/promises.js';
import { asMatcher } from './equal-to.js';

/**
 * Matches a value that another matcher does not match, or that is not equal to a value. It also fails on a kind of
 * value that the matcher does not apply to: `undefined` is not a string without "error".
 *
 * @example
 * assertThat('all is well', not(containsString('error')));
 * assertThat(2 + 2, not(5));
 */
export function not<const V, T = SubjectOf<V>>(unwanted: Given<T, V>): Matcher<T> {
  refuseExtra('not', arguments, 1, 'For none of several, use not(anyOf(...)) or not(oneOf(...)).');
  if (typeof unwanted === 'function' && !isMatcher(unwanted)) {
    refuseUnusable(unwanted);
    const remedy = 'Call a factory to get its matcher, or use not(instanceOf(Class)) or not(sameInstance(fn)).';
    throw misuse('not', 'a matcher or a value that is not a function', unwanted, remedy);
  }
  return new IsNot(asMatcher<unknown>(unwanted));
}

class IsNot extends CompositeMatcher {
  constructor(private readonly inner: Matcher) {
    super();
  }

  private get opposite(): Matcher | undefined {
    return (this.inner as Partial<Negatable>)[OPPOSITE];
  }

  protected watchCall(action: object): void {
    announceCall(this.inner, action);
  }

  override accepts(actual: unknown): boolean {
    return accepts(this.inner, actual);
  }

  matches(actual: unknown): boolean {
    if (this.opposite) return holds(this.opposite, actual);
    return accepts(this.inner, actual) && !holds(this.inner, actual);
  }

  describeTo(description: Description): void {
    description.appendText('not ').appendDescriptionOf(this.inner);
  }

  override describeMismatch(actual: unknown, description: Description): void {
    if (this.opposite) return void description.appendMismatchOf(this.opposite, actual);
    if (accepts(this.inner, actual)) {
      description.appendMatchOf(this.inner, actual);
      return;
    }
    description.appendMismatchOf(this.inner, actual);
    // A promise has a hint of its own.
    if (!isThenable(actual)) {
      description.appendHint('not() also fails on a kind of value that its matcher does not apply to.');
    }
  }
}
