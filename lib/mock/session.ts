import type { MockState } from './mock-state.js';

/** A call that `when` may be about to claim. */
interface LastCall {
  readonly claim: () => { state: MockState; method: PropertyKey | undefined; args: readonly unknown[] };
  readonly result: unknown;
}

/** A `when(...)` or `verify(...)` that has been begun. */
export interface Sentence {
  readonly error: TypeError;
  /** How far it has come: its method may be picked while its arguments are still being worked out. */
  stage: 'begun' | 'picked' | 'answering';
}

interface Session {
  readonly states: WeakMap<object, MockState>;
  readonly placeholders: WeakSet<object>;
  readonly open: Set<Sentence>;
  /** Orders the calls of all mocks. */
  callCount: number;
  /** Dropped as soon as the running code pauses, so that nothing here keeps a mock alive. */
  lastCall: LastCall | undefined;
  /** How to take back what the call in progress has done. */
  undoSteps: (() => void)[] | undefined;
  /** What captors have seen of the call that is being matched. */
  captures: Map<object, () => () => void> | undefined;
}

// Shared by the ESM and the CommonJS build, so that a mock made through one can be verified through the other.
const KEY = Symbol.for('charmest.mock-session.1');

export const session: Session = ((globalThis as Record<symbol, Session | undefined>)[KEY] ??= {
  states: new WeakMap(),
  placeholders: new WeakSet(),
  open: new Set(),
  callCount: 0,
  lastCall: undefined,
  undoSteps: undefined,
  captures: undefined,
});
