import { isPrimitive } from '../../reflect/guards.js';
import { session, type Step } from '../session.js';
import type { Access, Arrival, Ledger, MockState, Place, Route, Stub } from './mock-state.js';

// A path goes on through a step that is stubbed, although the stub's mock has a ledger of its own.

/** Notes that a step has led to a mock. */
export function arrive(step: Step, mock: MockState, arrival: Arrival): void {
  const before = mock.via;
  mock.via = arrival;
  step.ledTo = mock;
  step.undoSteps.push(() => {
    if (mock.via === arrival) mock.via = before;
  });
}

/**
 * Notes where a stub's answer has led.
 *
 * @param isOnPath Whether it would have led to a mock without the stub. If so, any object is worth noting.
 */
export function followAnswer(step: Step, stub: Stub, answer: unknown, isOnPath: boolean): void {
  const promised = session.promised.get(answer);
  const value = promised ? promised.value : answer;
  const ledTo = session.states.get(value);
  if (!ledTo && (!isOnPath || isPrimitive(value))) return;
  const { access } = step;
  if (ledTo) arrive(step, ledTo, arrivalByStub(access, ledTo));
  const routes = (stub.routes ??= []);
  const last = routes.at(-1);
  // Readings are not recorded, so code may make any number of them.
  if (access.how === 'read' && last && last.value === value && last.access.mock === access.mock) return;
  const route: Route = { access, value: value as object, ledTo };
  routes.push(route);
  step.undoSteps.push(() => {
    const index = routes.lastIndexOf(route);
    if (index >= 0) routes.splice(index, 1);
  });
}

function arrivalByStub(stubbed: Access, { via, ledger }: MockState): Arrival {
  const origin = via?.origin;
  const sources = new Set([stubbed.mock.ledger, ...(stubbed.via?.sources ?? []), ...(origin?.via?.sources ?? [])]);
  sources.delete(ledger);
  return { origin, stubbed, sources: [...sources] };
}

/** Makes the mock that a route led to forget it. */
export function dropRoute({ access, ledTo }: Route): void {
  if (!ledTo) return;
  ledTo.steps = ledTo.steps?.filter((step) => step.access !== access);
  const { origin, stubbed } = ledTo.via ?? {};
  if (stubbed === access) ledTo.via = origin && { origin, sources: origin.via?.sources };
}

/** The stubs that may answer at a place, oldest first. */
export function stubsAt({ mock, via }: Place): readonly Stub[] {
  return via?.sources?.length ? stubsIn([mock.ledger, ...via.sources]) : mock.ledger.stubs;
}

/** Oldest first. */
export function stubsIn(ledgers: Iterable<Ledger>): Stub[] {
  return [...new Set([...ledgers].flatMap(({ stubs }) => stubs))].sort((a, b) => a.number - b.number);
}
