import type { CallSite } from '../../runtime/call-site.js';
import { type FastWeakMap, newFastWeakMap } from '../../runtime/fast-weak-map.js';
import { sharedMockSession } from '../../runtime/shared-state.js';
import type { MockState, Step, Undo } from './mock-state.js';

/** A `when(...)` or `verify(...)` that has been started, or a call of a strict mock that matched no stub. */
export interface Statement {
  readonly message: string;
  readonly site: CallSite;
  /** How far it has got. Its method is picked before its arguments are evaluated. */
  stage: 'begun' | 'picked' | 'answering';
  /** Gives the failure of such a call. */
  readonly failure?: () => Error;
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
