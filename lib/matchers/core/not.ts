import type { Description } from '../../description/description.js';
import { isMatcher, type Matcher } from '../../description/matcher.js';
import { markKeysOnly, showsKeysOnly } from '../../explain/keys-only.js';
import { describeNotApplicable } from '../../explain/not-applicable.js';
import { judge, negated, type NotApplicable, type Result } from '../../protocol/applicability.js';
import { refuseExtra } from '../../protocol/extra-arguments.js';
import { type Negatable, OPPOSITE } from '../../protocol/marks.js';
import type { Given, SubjectOf } from '../../protocol/matcher-types.js';
import { misuse } from '../../protocol/misuse.js';
import { refuseUnusable } from '../../protocol/unusable.js';
import { holds } from '../../protocol/verdict.js';
import { announceCall, CompositeMatcher } from '../../protocol/watching.js';
import { asMatcher } from './equal-to.js';

/**
 * Matches a value that another matcher does not match, or that is not equal to a value. It also fails on a kind of
 * value that the matcher, or one inside it, does not apply to: `undefined` is not a string without "error".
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

  protected judge(actual: unknown): Result {
    return this.opposite ? judge(this.opposite, actual) : negated(judge(this.inner, actual), actual);
  }

  matches(actual: unknown): boolean {
    return this.opposite ? holds(this.opposite, actual) : this.judge(actual) === true;
  }

  describeTo(description: Description): void {
    description.appendText('not ').appendDescriptionOf(this.inner);
  }

  override describeMismatch(actual: unknown, description: Description): void {
    if (this.opposite) return void description.appendMismatchOf(this.opposite, actual);
    const result = this.judge(actual);
    if (typeof result === 'boolean') return void description.appendMatchOf(this.inner, actual);
    markKeysOnly(actual, description, () => showsKeysOnly(this.inner, actual));
    describeNotApplicable(result as NotApplicable, description);
  }
}
