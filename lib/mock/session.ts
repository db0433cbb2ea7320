import { type FastWeakMap, newFastWeakMap } from '../runtime/fast-weak-map.js';
import { sharedMockSession } from '../runtime/shared-state.js';
import type { CallSite } from '../runtime/stack.js';
import type { Access, MockState } from './recording/mock-state.js';

/** A call of a mock, or a read of its property, that `when` or `verify` may be about to undo. */
export interface Step {
  readonly access: Access;
  readonly undoSteps: Undo[];
  /** Undoes what its answer did to other mocks. */
  readonly nestedUndoSteps: Undo[];
  readonly isStubbed: boolean;
  result?: unknown;
  /** The mock that it returned, directly or in a promise. */
  ledTo?: MockState;
  /** Where it was made. This is expensive, so it is recorded only for a step of a path. */
  site?: CallSite;
  /** The step that returned the mock on which this step was made. */
  previous?: Step;
  /** The steps that returned the mocks among its arguments. It is `undefined` until the step is linked. */
  inputs?: readonly Step[];
  /** Whether there is a matcher in its arguments, or in those of the steps before it. */
  isPattern?: boolean;
  isUndone?: boolean;
}

export type Undo = () => void;

/** A `when(...)` or `verify(...)` that has been started. */
export interface Statement {
  readonly message: string;
  readonly site: CallSite;
  /** How far it has got. Its method is picked before its arguments are evaluated. */
  stage: 'begun' | 'picked' | 'answering';
}

/** Each captor, with a function that stores what it saw and returns a function to undo that. */
export type Captures = (readonly [captor: object, keep: () => Undo])[];

interface Session {
  readonly states: FastWeakMap<MockState>;
  /** The matchers that stand for arguments: for one, or for all that remain. */
  readonly placeholders: FastWeakMap<'one' | 'rest'>;
  readonly open: Statement[];
  /** Weak, since a spy that nothing can reach needs no restoring, and holds the arguments of its calls. */
  readonly spies: Set<WeakRef<object>>;
  /** The values of the promises that stubs return, so that a path can continue through an `await`. */
  readonly promised: FastWeakMap<{ readonly value?: unknown }>;
  /** Orders the calls of all mocks. */
  callCount: number;
  stubCount: number;
  /** Whether any step has led to a mock yet. Until then no argument needs to be searched for one. */
  hasPaths: boolean;
  /** Dropped as soon as the running code pauses, so that nothing here keeps a mock alive. */
  lastStep: Step | undefined;
  /** Undoes what the running answer has done. */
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
