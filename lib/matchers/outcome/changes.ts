import { appendSpans, type Description } from '../../description/description.js';
import { withoutValues } from '../../description/error-spans.js';
import { isMatcher, type Matcher } from '../../description/matcher.js';
import { joinSpans, type Spans } from '../../description/spans.js';
import { spansOfMismatch } from '../../description/string-description.js';
import { allParts, judge, type Result } from '../../protocol/applicability.js';
import { ContainerMatcher } from '../../protocol/container-matcher.js';
import { refuseExtra } from '../../protocol/extra-arguments.js';
import type { Expected } from '../../protocol/matcher-types.js';
import { misuse, requireFunction } from '../../protocol/misuse.js';
import { isOfType } from '../../protocol/type-safe-matcher.js';
import { holds } from '../../protocol/verdict.js';
import { type CallWatcher, WATCH_CALL } from '../../protocol/watching.js';
import { sourceOf } from '../../reflect/functions.js';
import { actingAs, USER } from '../../runtime/activity.js';
import { asAssertion, AssertionCache } from '../../runtime/assertion-context.js';
import { usageError } from '../../runtime/usage-error.js';
import { asMatcher } from '../core/equal-to.js';
import { isNumeric, isValidDate } from '../number/order.js';
import { type CapturedValue, captureValue } from './captured-value.js';
import { hasBeenCalled, outcomeOf } from './outcome.js';
import { isOutcomeChecked } from './outcome-matcher.js';
import { changeBetween, describeChange, hasChanged, spanAt } from './value-change.js';

/** A matcher of a function that changes a `T`. Each method returns a new matcher with one more condition. */
export interface ChangeMatcher<T> extends Matcher<() => unknown> {
  /** The value before the call must equal or match this. */
  from(before: Expected<T>): ChangeMatcher<T>;
  /** The value after the call must equal or match this. */
  to(after: Expected<T>): ChangeMatcher<T>;
  /** A number must grow by this much, or a date by this many milliseconds. */
  by(amount: number | bigint | Matcher<number> | Matcher<bigint>): ChangeMatcher<T>;
}

/**
 * Matches a function whose call changes the value that `supplier` returns, including a change in place. Chain
 * `.from()`, `.to()` and `.by()` to add conditions.
 *
 * @example
 * const cart: string[] = [];
 * assertThat(() => cart.push('tea'), changes(() => cart.length).by(1));
 * assertThat(() => cart.sort(), not(changes(() => cart)));
 */
export function changes<T>(supplier: () => T): ChangeMatcher<T> {
  refuseExtra('changes', arguments, 1, 'Chain .from(), .to() or .by().');
  requireFunction('changes', 'a function that supplies the value, as in () => cart.total', supplier);
  return new Changes(supplier, {});
}

interface Conditions {
  readonly from?: Matcher;
  readonly to?: Matcher;
  readonly by?: { readonly amount: unknown; readonly matcher: Matcher };
}

/** The value at one moment. It is matched at once, since it may change later. */
interface Observation extends CapturedValue {
  readonly result: Result;
  readonly mismatch: Spans | undefined;
}

class Changes extends ContainerMatcher<() => unknown> implements ChangeMatcher<unknown>, CallWatcher {
  declare readonly [WATCH_CALL]: CallWatcher[typeof WATCH_CALL];
  private readonly before = new AssertionCache<object, Observation>();
  private readonly after = new AssertionCache<object, Observation>(true);

  constructor(
    private readonly supplier: () => unknown,
    private readonly conditions: Conditions,
  ) {
    super((actual) => typeof actual === 'function');
    this[WATCH_CALL] = this.watchCall;
  }

  from(before: unknown): Changes {
    return this.with('from', arguments, asMatcher(before));
  }

  to(after: unknown): Changes {
    return this.with('to', arguments, asMatcher(after));
  }

  by(amount: unknown): Changes {
    if (!isMatcher(amount) && (!isNumeric(amount) || Number(amount) === 0)) {
      throw misuse('by', 'a number other than zero, or a matcher', amount, 'For no change use not(changes(...)).');
    }
    return this.with('by', arguments, { amount, matcher: asMatcher(amount) });
  }

  private watchCall(action: object): void {
    this.observeBefore(action);
  }

  protected check(action: () => unknown): Result {
    const [before, after] = this.observeAround(action);
    if (!this.hasRightAmount(before, after) || !hasChanged(before, after)) return false;
    return allParts([before, after], ({ result }) => result);
  }

  describeTo(description: Description): void {
    // Compilers and coverage tools may have made the source unreadable.
    const code = /^\(\s*\)\s*=>\s*([\w$#.?()[\]'"]{1,60})$/.exec(sourceOf(this.supplier))?.[1];
    description.appendText(`a function changing ${code ?? 'the value'}`);
    const { from, to, by } = this.conditions;
    for (const [word, matcher] of Object.entries({ from, to, by: by?.matcher })) {
      if (matcher) description.appendText(` ${word} `).appendDescriptionOf(matcher);
    }
  }

  override describeMismatch(actual: () => unknown, description: Description): void {
    super.describeMismatch(actual, description);
    if (!isOfType(this, actual)) description.appendHint('pass the function, not its result: () => work().');
  }

  protected override describeMismatchSafely(action: () => unknown, description: Description): void {
    const [before, after] = this.observeAround(action);
    const isChanged = hasChanged(before, after);
    appendSpans(description, ...(isChanged ? changeBetween(before, after) : ['left it at ', spanAt(before)]));
    if (isChanged && !this.hasRightAmount(before, after)) {
      description.appendText(', by ').appendValue(amountBetween(before, after));
    }
    const lines = Object.entries({ before: before.mismatch, after: isChanged ? after.mismatch : undefined });
    for (const [time, mismatch] of lines) {
      // The value has just been printed, so a mismatch that only repeats it is left out.
      if (mismatch === undefined || joinSpans(mismatch) === `was ${spanAt(time === 'before' ? before : after).text}`) {
        continue;
      }
      description.appendIndented(() =>
        description.appendAt({ step: time }, () => appendSpans(description, ...mismatch)),
      );
    }
  }

  override describeMatch(action: () => unknown, description: Description): void {
    describeChange(...this.observeAround(action), description);
  }

  private hasRightAmount(before: Observation, after: Observation): boolean {
    const { by } = this.conditions;
    if (!by) return true;
    const amount = amountBetween(before, after);
    // With fractions, subtracting may not give back what was added.
    const isSum =
      typeof by.amount === 'number' && typeof before.data === 'number' && before.data + by.amount === after.data;
    return isSum || holds(by.matcher, amount);
  }

  private observeBefore(action: object): Observation {
    return this.before.getOrInsert(action, () => {
      if (!hasBeenCalled(action)) return this.observe(this.conditions.from, 'before');
      throw usageError(
        'changes() cannot read the old value, because another matcher has already called the function. Combine the two with allOf().',
      );
    });
  }

  private observeAround(action: () => unknown): [before: Observation, after: Observation] {
    const before = this.observeBefore(action);
    const outcome = outcomeOf(
      action,
      'Since changes() cannot wait for it, read the value, await the work, and assert on the value again.',
    );
    // An action that threw has probably changed nothing, so `not` must not pass on it.
    if (outcome.status === 'rejected' && !isOutcomeChecked(action)) throw outcome.reason;
    const after = this.after.getOrInsert(action, () => this.observe(this.conditions.to, 'after'));
    if (typeof before.data === 'function' && before.data === after.data) {
      throw misuse(
        'changes',
        'a supplier of a value',
        before.data,
        'Call that function in the supplier. To watch the function itself, put it in a list.',
      );
    }
    return [before, after];
  }

  /** Uses a new context, since an assertion caches the items of the collections that it has read. */
  private observe(wanted: Matcher | undefined, time: string): Observation {
    const value = actingAs(USER, this.supplier);
    return asAssertion(() => {
      const { data, forEquals, printable } = captureValue(value);
      const result = !wanted || judge(wanted, value, time);
      const mismatch = wanted && result !== true ? withoutValues(spansOfMismatch(wanted, value)) : undefined;
      return { data, forEquals, printable, result, mismatch };
    });
  }

  private with<Name extends keyof Conditions>(
    name: Name,
    given: ArrayLike<unknown>,
    wanted: Conditions[Name],
  ): Changes {
    refuseExtra(name, given);
    if (given.length === 0 || this.conditions[name]) {
      throw usageError(`changes() takes one .${name}(), with a value or a matcher.`);
    }
    return new Changes(this.supplier, { ...this.conditions, [name]: wanted });
  }
}

function amountBetween({ data: before }: Observation, { data: after }: Observation): number | bigint {
  const areAlike = (isOfKind: (value: unknown) => boolean): boolean => isOfKind(before) && isOfKind(after);
  if (areAlike(isValidDate) || (areAlike(isNumeric) && typeof before === typeof after)) {
    return (after as number) - (before as number);
  }
  throw misuse('by', 'two numbers, bigints or dates to subtract', [before, after], 'Use .from() and .to().');
}
