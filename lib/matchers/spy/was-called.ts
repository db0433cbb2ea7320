import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { areEqual } from '../../equality/comparison.js';
import { JudgingComparison } from '../../equality/judging-comparison.js';
import { describeArguments, describeCallDifferences, nearestCall } from '../../explain/near/nearest-call.js';
import { counted } from '../../print/print-text.js';
import { anyItem, type Apply, inContainer, judge, type Result } from '../../protocol/applicability.js';
import { ContainerMatcher } from '../../protocol/container-matcher.js';
import { refuseExtra } from '../../protocol/extra-arguments.js';
import { splitRest } from '../../protocol/marks.js';
import { isOfType } from '../../protocol/type-safe-matcher.js';
import { factory } from '../../protocol/unusable.js';
import { asPassed } from '../../reflect/replay.js';
import { sizeMatcher } from '../collection/size.js';
import { equalToObject } from '../core/equal-to.js';
import { type Call, callsOf, matchersWithRest } from './recorded-calls.js';

/** The types that Jest and Vitest give to `spyOn` are not callable, although the spies are functions. */
type Spy =
  | ((...args: never) => unknown)
  | (abstract new (...args: never) => unknown)
  | { readonly mock: { readonly calls: readonly unknown[] } };

/**
 * Matches a mocked function, or a Sinon, Jest, Vitest or node:test spy, that was called: at least once, or as often as `times` says.
 *
 * @example
 * import sinon from 'sinon';
 * const send = sinon.spy();
 * send('hello');
 * assertThat(send, wasCalled(1));
 */
export const wasCalled = /* @__PURE__ */ factory(
  'wasCalled',
  (...times: [times?: number | Matcher<number>]): Matcher<Spy> => new WasCalled(times as [] | [number]),
  Infinity,
);

/**
 * Matches a mocked function, or a Sinon, Jest, Vitest or node:test spy, with at least one call that had exactly
 * these arguments. If the last is `anyArgs()` of `charmest/mock`, the call may have any others after them.
 *
 * @example
 * import sinon from 'sinon';
 * const send = sinon.spy();
 * send('hello', { retries: 3 });
 * assertThat(send, wasCalledWith(startsWith('h'), { retries: 3 }));
 */
export function wasCalledWith(...args: unknown[]): Matcher<Spy> {
  return new WasCalledWith(args);
}

abstract class SpyMatcher extends ContainerMatcher<Spy> {
  constructor() {
    super((actual) => callsOf(actual) !== undefined);
  }

  protected callsOf(spy: Spy): readonly Call[] {
    return callsOf(spy) as Call[];
  }

  override describeMismatch(actual: Spy, description: Description): void {
    super.describeMismatch(actual, description);
    if (!isOfType(this, actual)) {
      description.appendHint('this takes a mocked function or method, or a spy of Sinon, Jest, Vitest or node:test.');
    }
  }

  protected override describeMismatchSafely(spy: Spy, description: Description): void {
    this.describeCalls(spy, description);
  }

  override describeMatch(spy: Spy, description: Description): void {
    this.describeCalls(spy, description);
  }

  /** A matcher for each argument of a call, as far as this matcher has any. */
  protected abstract matchersFor(call: Call): readonly Matcher[];

  private describeCalls(spy: Spy, description: Description): void {
    const calls = this.callsOf(spy);
    if (calls.length === 0) description.appendText('was never called');
    else this.listCalls(`was called ${counted(calls.length, 'time')}:`, [...calls.keys()], calls, description);
  }

  /** Does not use `appendLines`, because the calls are a history and must not be grouped. */
  protected listCalls(heading: string, indexes: number[], calls: readonly Call[], description: Description): void {
    const write = (index: number): void =>
      describeArguments(calls[index], this.matchersFor(calls[index]), description.appendText(`${index + 1}. `));
    description.appendText(heading).appendIndented(() => description.appendEach('', '\n', '', indexes, write));
  }
}

class WasCalled extends SpyMatcher {
  private readonly times: Matcher<number> | undefined;
  private readonly isOnce: boolean;

  constructor(given: readonly [] | readonly [number | Matcher<number>]) {
    super();
    refuseExtra('wasCalled', given, 1, 'For the arguments of a call use wasCalledWith().');
    this.times = given.length === 0 ? undefined : sizeMatcher('wasCalled', given[0]);
    this.isOnce = given[0] === 1;
  }

  protected matchersFor(): readonly Matcher[] {
    return [];
  }

  protected check(spy: Spy, apply: Apply): Result {
    const count = this.callsOf(spy).length;
    return this.times ? apply(this.times, count, 'count') : count > 0;
  }

  describeTo(description: Description): void {
    description.appendText('a spy that was called');
    if (this.times) {
      description
        .appendText(' ')
        .appendDescriptionOf(this.times)
        .appendText(this.isOnce ? ' time' : ' times');
    }
  }
}

class WasCalledWith extends SpyMatcher {
  private readonly expected: Call;
  private readonly matchers: readonly Matcher[];
  /** The `anyArgs()` at the end. */
  private readonly rest: Matcher | undefined;

  constructor(args: Call) {
    super();
    [this.expected, this.rest] = splitRest(args);
    this.matchers = this.expected.map((argument) => equalToObject(argument));
  }

  protected check(spy: Spy): Result {
    const comparison = new JudgingComparison();
    return anyItem(this.callsOf(spy), judge, (call, _, index) => {
      const result = asPassed([call], () => comparison.judge(this.comparedPartOf(call), this.expected));
      return inContainer(result, ['calls', index]);
    });
  }

  protected override matchesSafely(spy: Spy): boolean {
    return this.callsOf(spy).some((call) => asPassed([call], () => areEqual(this.comparedPartOf(call), this.expected)));
  }

  describeTo(description: Description): void {
    const { matchers, rest } = this;
    description.appendList('a spy that was called with (', ', ', ')', rest ? [...matchers, rest] : matchers);
  }

  protected override describeMismatchSafely(spy: Spy, description: Description): void {
    const calls = this.callsOf(spy);
    const parts = calls.map((call) => this.comparedPartOf(call));
    const nearest = asPassed(calls, () => nearestCall(parts, () => this.matchers));
    if (nearest === undefined) return super.describeMismatchSafely(spy, description);
    const write = (): void => describeCallDifferences(parts[nearest], this.matchers, description);
    description
      .appendText(
        calls.length === 1
          ? 'was called once, with other arguments:'
          : `was called ${calls.length} times, and the nearest is call ${nearest + 1}:`,
      )
      .appendIndented(() => asPassed([calls[nearest]], write));
    const others = [...calls.keys()].filter((index) => index !== nearest);
    if (others.length > 0) this.listCalls('\nthe other calls were:', others, calls, description);
  }

  protected matchersFor(call: Call): readonly Matcher[] {
    return this.rest ? matchersWithRest(this.matchers, call) : this.matchers;
  }

  private comparedPartOf(call: Call): Call {
    return [...call].slice(0, this.rest && this.expected.length);
  }
}
