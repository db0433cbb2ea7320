import { sharedState } from '../shared-state.js';
import type { CallSite } from '../stack.js';

/** An asynchronous assertion that was begun in a run of Mocha. */
export interface Wait {
  /** How a message names it, such as `eventually()`. */
  readonly name: string;
  readonly site: CallSite;
  /** Its place among all waits, by when they began. */
  readonly number: number;
  isAwaited: boolean;
  isOver: boolean;
  failure?: { readonly error: unknown };
  /** Whether it has been reported, or its test has ended in a way that makes its verdict moot. */
  isDismissed?: boolean;
  /** Resolves once it is over and the host has had time to notice a failure, or after two seconds. */
  finish(): Promise<void>;
}

interface Ledger {
  /** Those that are running, or that nothing has awaited. */
  readonly waits: Set<Wait>;
  waitCount: number;
  /** The wait that each error is the failure of. */
  readonly failedWaits: WeakMap<object, Wait>;
  /** The rejected promises that hold an error of the library, and that have no handler so far. */
  readonly unhandled: Map<unknown, object>;
  /** Tell the run that is watched, and the one that has the final check, from a later one in the same process. */
  watchedRun?: object;
  checkedRun?: object;
  watchesExit?: boolean;
  hasPlugin?: boolean;
}

export const ledger = /* @__PURE__ */ sharedState('awaiting', (): Ledger => ({
  waits: new Set(),
  waitCount: 0,
  failedWaits: new WeakMap(),
  unhandled: new Map(),
}));
