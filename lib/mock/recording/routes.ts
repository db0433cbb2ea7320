import { isPrimitive } from '../../reflect/guards.js';
import type { Access, MockAtPath, MockState, MockStore, PathToMock, Step } from '../model/mock-state.js';
import { session } from '../model/session.js';
import { type Route, type Stub, stubsOf } from '../model/stubs.js';

// A path continues through a stubbed step, although the mock that the stub returns has its own store.

/** Notes that a step has led to a mock. */
export function recordPathTo(step: Step, mock: MockState, path: PathToMock): void {
  const before = mock.via;
  mock.via = path;
  step.ledTo = mock;
  step.undoSteps.push(() => {
    if (mock.via === path) mock.via = before;
  });
}

/**
 * Records the object that a stub returned.
 *
 * @param isOnPath Whether the step would have returned a mock without the stub. If so, any object is recorded.
 */
export function followAnswer(step: Step, stub: Stub, answer: unknown, isOnPath: boolean): void {
  const promised = session.promised.get(answer);
  const value = promised ? promised.value : answer;
  const ledTo = session.states.get(value);
  if (!ledTo && (!isOnPath || isPrimitive(value))) return;
  const { access } = step;
  if (ledTo) recordPathTo(step, ledTo, pathThroughStub(access, ledTo));
  if (!stub.routes) for (const store of stub.pattern.target.stores) store.mayHaveRoutes = true;
  const routes = (stub.routes ??= []);
  const last = routes.at(-1);
  // Code may read a property any number of times, so repeated reads are recorded once.
  if (access.how === 'read' && last && last.value === value && last.access.mock === access.mock) return;
  const route: Route = { access, value: value as object, ledTo };
  routes.push(route);
  step.undoSteps.push(() => {
    const index = routes.lastIndexOf(route);
    if (index >= 0) routes.splice(index, 1);
  });
}

function pathThroughStub(stubbed: Access, { via, store }: MockState): PathToMock {
  const origin = via?.origin;
  const sources = new Set([stubbed.mock.store, ...(stubbed.via?.sources ?? []), ...(origin?.via?.sources ?? [])]);
  sources.delete(store);
  return { origin, stubbed, sources: [...sources] };
}

/** Removes a route from the mock that it led to. */
export function dropRoute({ access, ledTo }: Route): void {
  if (!ledTo) return;
  ledTo.steps = ledTo.steps?.filter((step) => step.access !== access);
  const { origin, stubbed } = ledTo.via ?? {};
  if (stubbed === access) ledTo.via = origin && { origin, sources: origin.via?.sources };
}

/** The stubs that may answer at a place, oldest first. */
export function stubsAt({ mock, via }: MockAtPath): readonly Stub[] {
  return via?.sources?.length ? stubsIn([mock.store, ...via.sources]) : stubsOf(mock.store);
}

/** Oldest first. */
export function stubsIn(stores: Iterable<MockStore>): Stub[] {
  return [...new Set([...stores].flatMap(stubsOf))].sort((a, b) => a.number - b.number);
}
