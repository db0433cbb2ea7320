import { misuse } from '../misuse.js';
import { startAfresh } from '../sentences.js';
import { session } from '../session.js';
import { takeBack, useLeadingTo } from './last-use.js';
import type { Access, Call, MockState } from './mock-state.js';

/** The state of a mock that is named as an argument. The calls that led to it, as in `verify(db.table('a'))`, do not count. */
export function stateOf(caller: string, candidate: unknown): MockState {
  const state = session.states.get(candidate);
  if (!state) {
    throw misuse(
      caller,
      'a mock or a spy',
      candidate,
      'Pass the mock itself, and not one of its methods or a call of one.',
    );
  }
  takeBack(useLeadingTo(state));
  return state;
}

/** Opens a sentence about several mocks. */
export function statesOf(caller: string, mocks: readonly unknown[]): MockState[] {
  if (mocks.length === 0) throw new TypeError(`${caller}() needs at least one mock, but got none.`);
  const states = (mocks.length > 1 ? [...new Set(mocks)] : mocks).map((each) => stateOf(caller, each));
  startAfresh();
  return states;
}

/** Whether something was done to one of these mocks, or to one that they lead to. */
export function concerns({ mock, key }: Pick<Access, 'mock' | 'key'>, ...states: readonly MockState[]): boolean {
  return states.some((state) => {
    const itself = state.member(undefined);
    return mock.isWithin(state) || (key === itself.key && itself.mock.standsFor(mock));
  });
}

/** All the calls in the ledgers of these mocks, in order. */
export function historyOf(states: readonly MockState[]): readonly Call[] {
  if (states.length === 1) return states[0].ledger.calls;
  return [...new Set(states.map(({ ledger }) => ledger))]
    .flatMap(({ calls }) => calls)
    .sort((a, b) => a.number - b.number);
}
