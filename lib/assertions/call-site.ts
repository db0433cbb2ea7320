import { AssertionError } from './assertion-error.js';
import type { Caller } from './failure.js';

/** Notes where `caller` was called from. After an `await` the engine may no longer know. */
export function callSiteOf(caller: Caller): Error {
  return new AssertionError('', { stackStart: caller });
}

export function withStackOf(callSite: Error, error: Error): Error {
  const stack = callSite.stack ?? '';
  // V8 starts a stack with the name and the message; other engines give only the frames.
  error.stack = stack.startsWith(callSite.name) ? `${error.name}: ${error.message}${stack.replace(/^.*/, '')}` : stack;
  return error;
}
