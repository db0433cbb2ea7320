import { misuse } from '../../protocol/misuse.js';
import { withoutRecording } from '../../runtime/activity.js';
import { mockedFunctions } from '../../runtime/shared-state.js';
import type { MockState } from '../model/mock-state.js';
import { targetOf } from '../model/target.js';
import { withIteratorsOf } from './iterator-arguments.js';
import { undoPathTo } from './steps.js';
import { historyOf } from './targets.js';

/**
 * The arguments of each call of a mocked function, or of a mock's or a spy's method.
 *
 * @example
 * const log = mockFunction<(line: string) => void>();
 * log('started');
 * assertThat(callsOf(log), contains(['started']));
 */
export function callsOf<Arguments extends unknown[]>(
  mockedFunction: ((...args: Arguments) => unknown) | (abstract new (...args: Arguments) => unknown),
): Arguments[] {
  const calls = withoutRecording(() => mockedFunctions.get(mockedFunction)?.());
  if (calls) return calls as Arguments[];
  throw misuse(
    'callsOf',
    'a mocked function or method',
    mockedFunction,
    'Name the method without calling it: callsOf(store.save).',
  );
}

export function argumentsOfCalls(state: MockState, member: PropertyKey | undefined): unknown[][] | undefined {
  return withoutRecording(() => {
    const target = targetOf(state, undoPathTo(state));
    const patterns = (['call', 'new'] as const).map((how) => target.patternFor(member, how, []));
    const calls = historyOf([patterns[0].target], patterns[0]);
    const found = calls.flatMap((call) => {
      const args = patterns[0].argumentsOf(call) ?? patterns[1].argumentsOf(call);
      return args ? [withIteratorsOf(call.args, [...args])] : [];
    });
    // For a mock that stands for an object, an empty list of calls would be misleading.
    const isObjectMock = member === undefined && found.length === 0 && calls.some(({ mock }) => mock === state);
    return isObjectMock ? undefined : found;
  });
}
