import { isAsync } from '../reflect/functions.js';
import { classNameOf } from '../reflect/prototypes.js';
import { uncheckedMatchers } from '../runtime/shared-state.js';
import { usageError } from '../runtime/usage-error.js';

// A user's matcher may call another matcher's `matches` directly, and would treat a promise as true. So an async
// `matches` is refused before it can be called.

export const SYNCHRONOUS = 'Matchers are synchronous: await the value first, or use eventually().';

interface Candidate {
  matches?: unknown;
}

/** Runs for every new matcher, so it is kept small enough for the engine to inline. */
export function mayBeAsync(matches: unknown): boolean {
  return matches === undefined || isAsync(matches);
}

export function refuseAsync(matcher: Candidate): void {
  if (matcher.matches !== undefined) throw refusalOf(matcher);
  uncheckedMatchers.push(matcher);
}

/** Runs before each assertion. If a matcher's `matches` field is async, replaces it with a function that throws. */
export function refuseAsyncFields(): void {
  while (uncheckedMatchers.length > 0) refuseAsyncField(uncheckedMatchers.pop() as Candidate);
}

function refuseAsyncField(matcher: Candidate): void {
  const refuse = (): never => {
    throw refusalOf(matcher);
  };
  if (isAsync(matcher.matches) && !Reflect.set(matcher, 'matches', refuse)) refuse();
}

function refusalOf(matcher: object): TypeError {
  return usageError(`matches() of ${classNameOf(matcher)} is async. ${SYNCHRONOUS}`);
}
