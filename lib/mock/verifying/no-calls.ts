import { CustomMatcher, type Description } from 'charmest';
import { withoutRecording } from '../../runtime/activity.js';
import type { Caller } from '../../runtime/stack.js';
import type { Call, MockState } from '../recording/mock-state.js';
import { concerns, statesOf } from '../recording/states-of.js';
import { describeCalls } from './describe-calls.js';
import { assertHistory } from './history.js';

/**
 * Checks that these mocks had no calls at all.
 *
 * @example
 * verifyNoInteractions(mock<{ send(): void }>('mailer'));
 */
export function verifyNoInteractions(...mocks: object[]): void {
  withoutRecording(() =>
    refuseCalls(verifyNoInteractions, statesOf('verifyNoInteractions', mocks), 'no calls of', () => true),
  );
}

/**
 * Checks that every call of these mocks, stubbed or not, has been verified.
 *
 * @example
 * const mailer = mock<{ send(): void }>('mailer');
 * mailer.send();
 * verify(mailer).send();
 * verifyNoMoreInteractions(mailer);
 */
export function verifyNoMoreInteractions(...mocks: object[]): void {
  withoutRecording(() => {
    const states = statesOf('verifyNoMoreInteractions', mocks);
    refuseCalls(verifyNoMoreInteractions, states, 'no unverified calls of', (call) => !call.isVerified);
  });
}

export function refuseCalls(
  caller: Caller,
  states: readonly MockState[],
  words: string,
  isUnwanted: (call: Call) => boolean,
): void {
  const names = states.map(({ name }) => name).join(' or ');
  assertHistory(
    caller,
    states,
    new NoCalls(`${words} ${names}`, (call) => concerns(call, ...states) && isUnwanted(call)),
  );
}

/** Matches a history of calls in which none is unwanted. */
class NoCalls extends CustomMatcher<readonly Call[]> {
  constructor(
    words: string,
    private readonly isUnwanted: (call: Call) => boolean,
  ) {
    super(words);
  }

  matches(calls: readonly Call[]): boolean {
    return !calls.some(this.isUnwanted);
  }

  override describeMismatch(calls: readonly Call[], description: Description): void {
    const unwanted = calls.filter(this.isUnwanted);
    describeCalls(
      unwanted.length === 1 ? 'there was 1:' : `there were ${unwanted.length}:`,
      unwanted,
      calls,
      description,
    );
  }
}
