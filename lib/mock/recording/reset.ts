import { withoutRecording } from '../../runtime/activity.js';
import { stubsOf } from '../model/stubs.js';
import type { Target } from '../model/target.js';
import { releaseBranches } from './branches.js';
import { dropRoute } from './routes.js';
import { isAbout, targetsOf } from './targets.js';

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
    for (const target of targetsOf('reset', mocks, reset)) {
      forgetCalls(target);
      forgetStubs(target);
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
  withoutRecording(() => targetsOf('clearInvocations', mocks, clearInvocations).forEach(forgetCalls));
}

function forgetCalls(target: Target): void {
  const { store } = target.mock;
  store.calls = store.calls.filter((call) => !target.contains(call));
  releaseBranches(target.mock);
}

function forgetStubs(target: Target): void {
  const dropped = new Set(stubsOf(target.mock.store).filter(({ pattern }) => isAbout(pattern, target)));
  for (const store of new Set([...dropped].flatMap(({ pattern }) => pattern.target.stores))) {
    store.stubs = stubsOf(store).filter((stub) => !dropped.has(stub));
  }
  for (const stub of dropped) stub.routes?.forEach(dropRoute);
}
