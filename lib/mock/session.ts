import { sharedState } from '../runtime/shared-state.js';
import type { CallSite } from '../runtime/stack.js';
import { newFastWeakMap, type FastWeakMap } from '../runtime/fast-weak-map.js';
import type { Access, MockState } from './recording/mock-state.js';

/** A call of a mock, or a reading of its property, that `when` may be about to claim. */
export interface Use {
  readonly access: Access;
  readonly result: unknown;
  readonly undoSteps: readonly (() => void)[];
  /** Whether the result is a mock that was made for it, as a deep mock's is. */
  readonly leadsOn: boolean;
  /** The use that led to this one's mock, in the same expression. */
  readonly previous: Use | undefined;
}

/** A `when(...)` or `verify(...)` that has been begun. */
export interface Sentence {
  readonly message: string;
  readonly site: CallSite;
  /** How far it has come: its method may be picked while its arguments are still being worked out. */
  stage: 'begun' | 'picked' | 'answering';
}

/** Each captor with how to keep what it saw, which gives how to take that back. */
export type Captures = (readonly [captor: object, keep: () => () => void])[];

interface Session {
  readonly states: FastWeakMap<MockState>;
  /** The matchers that stand for arguments: for one, or for all that remain. */
  readonly placeholders: FastWeakMap<'one' | 'rest'>;
  readonly open: Sentence[];
  /** Weak, since a spy that nothing can reach needs no restoring, and holds the arguments of its calls. */
  readonly spies: Set<WeakRef<object>>;
  /** Orders the calls of all mocks. */
  callCount: number;
  /** Dropped as soon as the running code pauses, so that nothing here keeps a mock alive. */
  lastUse: Use | undefined;
  /** How to take back what the call in progress has done. */
  undoSteps: (() => void)[] | undefined;
  /** What captors have seen of the call that is being matched. */
  captures: Captures | undefined;
}

// Shared by the ESM and the CommonJS build, so that a mock made through one can be verified through the other.
export const session = /* @__PURE__ */ sharedState('mock-books', (): Session => ({
  states: newFastWeakMap(),
  placeholders: newFastWeakMap(),
  open: [],
  spies: new Set(),
  callCount: 0,
  lastUse: undefined,
  undoSteps: undefined,
  captures: undefined,
}));
