/** The function that the user called. A stack starts at the frame that called it. */
export type Caller = (...args: never) => unknown;

/** Where a function was called from. */
export interface CallSite {
  readonly stack?: string;
}

type Engine = Partial<Pick<ErrorConstructor, 'captureStackTrace' | 'stackTraceLimit'>>;

/**
 * Sets how many frames a stack gets, and returns the previous limit. Returns `undefined` if the limit cannot be set.
 */
export function limitStacks(frames: number | undefined): number | undefined {
  const limit = (Error as Engine).stackTraceLimit;
  if (frames === undefined || limit === undefined || !(Error as Engine).captureStackTrace) return undefined;
  try {
    Error.stackTraceLimit = frames;
    return limit;
  } catch {
    // The intrinsics are frozen.
    return undefined;
  }
}

export function captureStack(holder: object, caller: object): void {
  (Error as Engine).captureStackTrace?.(holder, caller as Caller);
}

/**
 * Records where `caller` was called from, which the engine may no longer know after an `await`. Call it directly from
 * `caller`, because each frame in between adds to the cost.
 */
export function callSiteOf(caller: Caller, frames?: number): CallSite {
  if (!(Error as Engine).captureStackTrace) return new Error();
  const site = {};
  const limit = limitStacks(frames);
  Error.captureStackTrace(site, caller);
  limitStacks(limit);
  return site;
}
