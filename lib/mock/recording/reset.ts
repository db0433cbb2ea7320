import { withoutRecording } from '../../runtime/activity.js';
import type { MockState } from './mock-state.js';
import { concerns, statesOf } from './states-of.js';

/**
 * Makes mocks and spies forget their calls and their stubs.
 *
 * @example
 * const log = mock<(line: string) => void>();
 * log('started');
 * reset(log);
 * verifyNoInteractions(log);
 */
export function reset(...mocks: object[]): void {
  withoutRecording(() => {
    for (const state of statesOf('reset', mocks)) {
      forgetCalls(state);
      state.ledger.stubs = state.ledger.stubs.filter(({ pattern }) => !concerns(pattern, state));
    }
  });
}

/**
 * Makes mocks and spies forget their calls, and keep their stubs.
 *
 * @example
 * const clock = mock<{ now(): number }>();
 * when(clock.now()).thenReturn(5);
 * clock.now();
 * clearInvocations(clock);
 * verifyNoInteractions(clock);
 * assertThat(clock.now(), is(5));
 */
export function clearInvocations(...mocks: object[]): void {
  withoutRecording(() => statesOf('clearInvocations', mocks).forEach(forgetCalls));
}

function forgetCalls(state: MockState): void {
  state.ledger.calls = state.ledger.calls.filter((call) => !concerns(call, state));
}
