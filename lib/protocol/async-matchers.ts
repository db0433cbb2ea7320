import { classNameOf } from '../reflect/prototypes.js';
import { uncheckedMatchers } from '../runtime/shared-state.js';
import { usageError } from '../runtime/usage-error.js';

// A user's matcher may call another's `matches` itself, and take its promise for a yes. So it is refused beforehand.

export const SYNCHRONOUS = 'Matchers are synchronous: await the value first, or use eventually().';

interface Candidate {
  matches?: unknown;
}

/** Kept this small so that the engine inlines it: it is asked for every matcher that is made. */
export function mayBeAsync(matches: unknown): boolean {
  return matches === undefined || isAsync(matches);
}

export function refuseAsync(matcher: Candidate): void {
  if (matcher.matches !== undefined) throw refusalOf(matcher);
  uncheckedMatchers.push(matcher);
}

/** Before an assertion, makes an async `matches` that was set as a field throw whenever it is called. */
export function refuseAsyncFields(): void {
  while (uncheckedMatchers.length > 0) refuseAsyncField(uncheckedMatchers.pop() as Candidate);
}

function refuseAsyncField(matcher: Candidate): void {
  const refuse = (): never => {
    throw refusalOf(matcher);
  };
  if (isAsync(matcher.matches) && !Reflect.set(matcher, 'matches', refuse)) refuse();
}

function isAsync(code: unknown): boolean {
  return (code as { [Symbol.toStringTag]?: unknown } | null | undefined)?.[Symbol.toStringTag] === 'AsyncFunction';
}

function refusalOf(matcher: object): TypeError {
  return usageError(`matches() of ${classNameOf(matcher)} is async. ${SYNCHRONOUS}`);
}
