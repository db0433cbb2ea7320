import { callsOf } from '../../matchers/spy/recorded-calls.js';
import { misuse } from '../../protocol/misuse.js';
import type { Caller } from '../../runtime/call-site.js';
import { mockedFunctions } from '../../runtime/shared-state.js';
import { usageError } from '../../runtime/usage-error.js';
import type { CallPattern } from '../model/call-pattern.js';
import type { Call, MockState, MockStore } from '../model/mock-state.js';
import { session } from '../model/session.js';
import { refuseUnfinishedStatement } from '../model/statements.js';
import type { Route } from '../model/stubs.js';
import { type Target, targetOf } from '../model/target.js';
import { stubsIn } from './routes.js';
import { undoPathTo } from './steps.js';

export function requireMock(caller: string, candidate: unknown): MockState {
  const state = session.states.get(candidate);
  if (state) return state;
  const isForeignSpy = callsOf(candidate) !== undefined && !mockedFunctions.has(candidate);
  if (!isForeignSpy) {
    throw misuse(
      caller,
      'a mock or a spy',
      candidate,
      'Pass the mock itself, and not one of its methods or a call of one.',
    );
  }
  throw usageError(
    `${caller}() takes only charmest's own mocks, but got a spy of another library. ` +
      'To check its calls, use assertThat(spy, wasCalled()) or wasCalledWith().',
  );
}

/**
 * The target that an argument of `statement` names. Steps that were written to name it, as in `verify(db.table('a'))`,
 * are undone.
 */
export function namedTarget(caller: string, candidate: unknown, statement: Caller): Target {
  const state = requireMock(caller, candidate);
  const place = { mock: state, via: state.via };
  return targetOf(place, undoPathTo(state, statement));
}

/** Starts a statement about several mocks. */
export function targetsOf(caller: string, mocks: readonly unknown[], statement: Caller): Target[] {
  if (mocks.length === 0) throw usageError(`${caller}() needs at least one mock, but got none.`);
  // Steps are undone in reverse, so the last mock comes first.
  const targets = mocks.map((_, index) => namedTarget(caller, mocks.at(-1 - index), statement));
  refuseUnfinishedStatement();
  // A mock that is given twice is named once.
  const isRepeat = ({ mock, step }: Target, index: number): boolean =>
    !step && targets.findIndex((other) => other.mock === mock && !other.step) < index;
  return targets.reverse().filter((target, index) => !isRepeat(target, index));
}

/** Whether a pattern is for a target, or was written through it. */
export function isAbout(pattern: CallPattern, target: Target): boolean {
  return [pattern, ...pattern.target.path].some(({ access }) => target.contains(access));
}

/**
 * All calls in the stores that the paths of these targets pass through, in order. It also gives each target the stubbed
 * calls that have matched its steps so far.
 *
 * @param member A member of the first target. A stub may have returned a mock for it too.
 */
export function historyOf(targets: readonly Target[], member?: CallPattern): readonly Call[] {
  const [{ step: first, mock }] = targets;
  if (targets.length === 1 && !first && !mayHaveRoutes(mock.store)) return mock.store.calls;
  const stores = new Set<MockStore>();
  const follow = (matches: (route: Route) => boolean): Route[] => {
    const routes = stubsIn([...stores].filter(mayHaveRoutes)).flatMap((stub) => stub.routes?.filter(matches) ?? []);
    for (const { ledTo } of routes) if (ledTo) stores.add(ledTo.store);
    return routes;
  };
  for (const last of targets) {
    for (const target of [last, ...last.path.map((step) => step.target)].reverse()) {
      const { step } = target;
      if (step) target.setRoutes(follow(({ access }) => step.fits(access)));
      stores.add(target.mock.store);
    }
  }
  if (member) follow(({ access }) => member.isReading(access));
  if (stores.size === 1) return mock.store.calls;
  return [...stores].flatMap(({ calls }) => calls).sort((a, b) => a.number - b.number);
}

function mayHaveRoutes(store: MockStore): boolean {
  return store.mayHaveRoutes !== false;
}
