import type { CallPattern } from './call-pattern.js';
import type { Access, Answer, MockState, MockStore } from './mock-state.js';

/** The answers to the calls that match a pattern, in turn. The last one repeats. */
export interface Stub {
  readonly pattern: CallPattern;
  readonly answers: Answer[];
  /** Stubs are numbered in order across all mocks. */
  readonly number: number;
  used: number;
  /** The objects that it has returned as a step of a path. */
  routes?: Route[];
}

/** An access for which a stub returned an object. */
export interface Route {
  readonly access: Access;
  readonly value: object;
  /** The state of the value, if it is a mock. */
  readonly ledTo: MockState | undefined;
}

/** Oldest first. A store does not name their type, because a stub's pattern names a mock, which names its store. */
export function stubsOf(store: MockStore): Stub[] {
  return store.stubs as Stub[];
}
