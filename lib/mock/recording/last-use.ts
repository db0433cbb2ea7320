import { session, type Use } from '../session.js';
import type { MockState } from './mock-state.js';

let willBeDropped = false;

/** Keeps a use for `when`, until the running code pauses. */
export function offer(use: Use): void {
  session.lastUse = use;
  if (!willBeDropped) void dropAtNextPause();
}

// Through `await`, since a test may have spied on Promise or faked queueMicrotask.
async function dropAtNextPause(): Promise<void> {
  willBeDropped = true;
  // eslint-disable-next-line @typescript-eslint/await-thenable
  await undefined;
  willBeDropped = false;
  session.lastUse = undefined;
}

/** The last use, if this mock was made for its result. */
export function useLeadingTo(mock: MockState): Use | undefined {
  const { lastUse } = session;
  return lastUse?.leadsOn && lastUse.result === mock.self ? lastUse : undefined;
}

/** Undoes a use, and those that led to it. */
export function takeBack(use: Use | undefined): void {
  if (use) session.lastUse = undefined;
  for (let each = use; each; each = each.previous) for (const undo of each.undoSteps.toReversed()) undo();
}
