import { appendActual } from '../../description/deferred.js';
import type { Description } from '../../description/description.js';
import { ContainerMatcher } from '../../protocol/container-matcher.js';
import { isOfType } from '../../protocol/type-safe-matcher.js';
import { type CallWatcher, WATCH_CALL } from '../../protocol/watching.js';
import { isThenable } from '../../reflect/promises.js';
import { assertionContext } from '../../runtime/assertion-context.js';
import { CALL, type Outcome, type OutcomeSource } from './outcome.js';

/** The base class of matchers for how a call or a promise ended. */
export abstract class OutcomeMatcher extends ContainerMatcher<unknown> implements CallWatcher {
  declare readonly [WATCH_CALL]: CallWatcher[typeof WATCH_CALL];

  constructor(protected readonly source: OutcomeSource) {
    super(source.accepts);
    this[WATCH_CALL] = this.watchCall;
  }

  private watchCall(action: object): void {
    const context = assertionContext();
    if (context) (context.checkedCalls ??= new Set()).add(action);
  }

  protected outcomeOf(actual: unknown): Outcome {
    return this.source.outcomeOf(actual as never);
  }

  override describeMismatch(actual: unknown, description: Description): void {
    super.describeMismatch(actual, description);
    if (isThenable(actual) || (this.source !== CALL && typeof actual === 'function')) {
      description.appendHint('assert on await settled(promise), with fulfilled() or rejected().');
    } else if (this.source === CALL && !isOfType(this, actual)) {
      description.appendHint('pass the function, not its result: () => work().');
    }
  }

  protected override describeMismatchSafely(actual: unknown, description: Description): void {
    this.describeMatch(actual, description);
  }

  override describeMatch(actual: unknown, description: Description): void {
    const outcome = this.outcomeOf(actual);
    description.appendText(`${this.source.got[outcome.status]} `);
    const value: unknown = outcome.status === 'fulfilled' ? outcome.value : outcome.reason;
    appendActual(description, value);
    if (outcome.status === 'rejected') description.attach({ cause: value });
  }
}

/** Whether a matcher of the running assertion checks how a call of this function ends. */
export function isOutcomeChecked(action: object): boolean {
  return assertionContext()?.checkedCalls?.has(action) ?? false;
}
