import { type FastWeakMap, newFastWeakMap } from '../runtime/fast-weak-map.js';
import { sharedMockSession } from '../runtime/shared-state.js';
import type { CallSite } from '../runtime/stack.js';
import type { Access, MockState } from './recording/mock-state.js';

/** A call of a mock, or a reading of its property, that a sentence may be about to take back. */
export interface Step {
  readonly access: Access;
  readonly undoSteps: Undo[];
  /** Takes back what its answer did with other mocks. */
  readonly nestedUndoSteps: Undo[];
  readonly isStubbed: boolean;
  result?: unknown;
  /** The mock that it gave, at once or as a promise. */
  ledTo?: MockState;
  /** Where it was made. Only a step of a path pays for that. */
  site?: CallSite;
  /** The step that gave the mock which this one was made on. */
  previous?: Step;
  /** The steps that gave the mocks among its arguments. `undefined` until those have been looked at. */
  inputs?: readonly Step[];
  /** Whether there is a matcher in its arguments, or in those of the steps before it. */
  isPattern?: boolean;
  isTakenBack?: boolean;
}

export type Undo = () => void;

/** A `when(...)` or `verify(...)` that has been begun. */
export interface Sentence {
  readonly message: string;
  readonly site: CallSite;
  /** How far it has come: its method may be picked while its arguments are still being worked out. */
  stage: 'begun' | 'picked' | 'answering';
}

/** Each captor with how to keep what it saw, which gives how to take that back. */
export type Captures = (readonly [captor: object, keep: () => Undo])[];

interface Session {
  readonly states: FastWeakMap<MockState>;
  /** The matchers that stand for arguments: for one, or for all that remain. */
  readonly placeholders: FastWeakMap<'one' | 'rest'>;
  readonly open: Sentence[];
  /** Weak, since a spy that nothing can reach needs no restoring, and holds the arguments of its calls. */
  readonly spies: Set<WeakRef<object>>;
  /** What the promises of stubs come to, which is how a path goes on through an `await`. */
  readonly promised: FastWeakMap<{ readonly value?: unknown }>;
  /** Orders the calls of all mocks. */
  callCount: number;
  stubCount: number;
  /** Whether any step has led to a mock yet. Until then no argument needs to be searched for one. */
  hasPaths: boolean;
  /** Dropped as soon as the running code pauses, so that nothing here keeps a mock alive. */
  lastStep: Step | undefined;
  /** How to take back what the answer in progress has done. */
  undoSteps: Undo[] | undefined;
  /** What captors have seen of the call that is being matched. */
  captures: Captures | undefined;
}

export const session = /* @__PURE__ */ sharedMockSession((): Session => ({
  states: newFastWeakMap(),
  placeholders: newFastWeakMap(),
  open: [],
  spies: new Set(),
  promised: newFastWeakMap(),
  callCount: 0,
  stubCount: 0,
  hasPaths: false,
  lastStep: undefined,
  undoSteps: undefined,
  captures: undefined,
}));
