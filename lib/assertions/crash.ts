import { placeOfCrash } from '../explain/crash-place.js';
import { isObject } from '../reflect/guards.js';
import { withoutRecording } from '../runtime/activity.js';
import { assertionContext } from '../runtime/assertion-context.js';
import { type Caller, callSiteOf } from '../runtime/call-site.js';
import { crashes } from '../runtime/shared-state.js';
import { sendErrorTrees } from './mocha-worker.js';

/** Keeps for the reporter where a matcher threw an error, which is leaving the assertion that `caller` made. */
export function keepCrash(error: unknown, caller: Caller): void {
  const crash = assertionContext()?.crash;
  if (!isObject(error) || crash?.error !== error) return;
  try {
    crashes.set(error, { place: withoutRecording(() => placeOfCrash(crash.values)), site: callSiteOf(caller) });
    sendErrorTrees();
  } catch {
    // The user's error is what matters, and the value may refuse to be read, or the stack may be full.
  }
}
