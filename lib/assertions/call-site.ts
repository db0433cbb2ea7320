import { type Caller, errorAt } from '../values/stack.js';

/** Notes where `caller` was called from. After an `await` the engine may no longer know. */
export function callSiteOf(caller: Caller): Error {
  return errorAt(caller, () => new Error());
}

export function withStackOf(callSite: Error, error: Error): Error {
  const stack = callSite.stack ?? '';
  // V8 starts a stack with the name and the message; other engines give only the frames.
  error.stack = stack.startsWith(callSite.name) ? `${error.name}: ${error.message}${stack.replace(/^.*/, '')}` : stack;
  return error;
}

/** Adds a hint to a failure that has been laid out already. */
export function withHint(error: Error, hint: string | false): Error {
  if (hint) error.message += `\n          hint: ${hint}`;
  return error;
}
