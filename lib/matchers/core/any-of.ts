import { type Deferred, DEFERRED } from '../../description/deferred.js';
import { appendSpans, type Description, printValue, spanOf } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { joinSpans, type Span } from '../../description/spans.js';
import { expectationOf, spansOf, spansOfMismatch } from '../../description/string-description.js';
import { anyAlternative, judge, type Result } from '../../protocol/applicability.js';
import type { GivenMatcher } from '../../protocol/matcher-types.js';
import { holds } from '../../protocol/verdict.js';
import { isPrimitive } from '../../reflect/guards.js';
import { isThenable } from '../../reflect/promises.js';
import { isSame } from '../../reflect/replay.js';
import { settings } from '../../runtime/settings.js';
import { Combination, partsFrom } from './combination.js';

/**
 * Matches when at least one part does. Also takes one iterable of matchers.
 *
 * @example
 * assertThat('report.pdf', anyOf(endsWith('.pdf'), endsWith('.png')));
 */
export function anyOf<V, T = V>(...parts: (GivenMatcher<T, V> | Iterable<GivenMatcher<T, V>>)[]): Matcher<T>;
/** Matches when at least one part does. The parts may be for different types. */
export function anyOf<T extends unknown[]>(...parts: { [K in keyof T]: Matcher<T[K]> }): Matcher<T[number]>;
export function anyOf(...parts: unknown[]): Matcher {
  return new AnyOf(partsFrom('anyOf', parts));
}

export class AnyOf extends Combination {
  constructor(parts: readonly Matcher[]) {
    super(parts, ' or ');
  }

  matches(actual: unknown): boolean {
    if (typeof actual === 'function') this.watchCall(actual);
    for (const part of this.parts) if (holds(part, actual)) return true;
    return false;
  }

  protected judge(actual: unknown): Result {
    if (typeof actual === 'function') this.watchCall(actual);
    return anyAlternative(this.parts, (part) => judge(part, actual));
  }

  override describeMismatch(actual: unknown, description: Description): void {
    this.passOnKeysOnly(actual, description);
    const reasons: Deferred = {
      [DEFERRED]: true,
      actual,
      // For a primitive, the value alone is enough to tell one failure from another.
      isNeededForGrouping: !isPrimitive(actual),
      describeTo: (later) => this.describeReasons(actual, later),
    };
    description.appendDescriptionOf(reasons);
  }

  /** Appends the value, and under it the mismatch of each part that says more than the value. */
  private describeReasons(actual: unknown, description: Description): void {
    const obvious = spansOf((words) => super.describeMatch(actual, words));
    appendSpans(description, ...obvious);
    if (isThenable(actual)) return;
    // If only the keys are shown, a part that merely prints the value must not reveal the rest.
    const repeats = [joinSpans(obvious), joinSpans(['was ', spanOf(actual, 'actual')]), `was ${printValue(actual)}`];
    const reasons = this.parts
      .slice(0, settings.maxListedItems)
      .map((part, index) => ({ part, label: `alternative ${index + 1}`, reason: spansOfMismatch(part, actual) }))
      .filter(({ part, reason }) => !repeats.includes(joinSpans(reason)) && !onlyCompares(reason, part, actual));
    if (reasons.length === 0) return;
    description.appendIndented(() =>
      description.appendLines(reasons, ({ part, label, reason }) =>
        description.appendAt({ part, label }, () => appendSpans(description, ...reason)),
      ),
    );
  }

  override describeMatch(actual: unknown, description: Description): void {
    super.describeMatch(actual, description);
    const matching = this.parts.find((part) => holds(part, actual));
    if (matching) description.appendText(', which matches ').appendDescriptionOf(matching);
  }
}

/** Whether a reason only puts the value beside one that the part names, as `<15> was greater than <10>` does. */
function onlyCompares(reason: readonly Span[], part: Matcher, actual: unknown): boolean {
  const [first, ...others] = reason.filter(({ printed }) => printed);
  if (reason.at(0) !== first || others.length === 0 || !isSame(first.printed?.value, actual)) return false;
  const expectation = expectationOf(part);
  return !joinSpans(reason).includes('\n') && others.every(({ text }) => expectation.includes(text));
}
