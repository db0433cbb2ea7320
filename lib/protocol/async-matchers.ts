import { classNameOf } from '../reflect/prototypes.js';
import { sharedState } from '../runtime/shared-state.js';

// A user's matcher may call another's `matches` itself, and take its promise for a yes. So it is refused beforehand.

export const SYNCHRONOUS = 'Matchers are synchronous: await the value first, or use eventually().';

interface Candidate {
  matches?: unknown;
}

/** Matchers whose `matches` is a field, which is not there yet while the constructor of `BaseMatcher` runs. */
const unchecked = /* @__PURE__ */ sharedState('unchecked-matchers', (): Candidate[] => []);

/** For the constructor of `BaseMatcher`. */
export function refuseAsync(matcher: Candidate): void {
  const { matches } = matcher;
  if (matches === undefined) unchecked.push(matcher);
  else if (isAsync(matches)) throw refusalOf(matcher);
}

/** Before an assertion, makes an async `matches` that was set as a field throw whenever it is called. */
export function refuseAsyncFields(): void {
  while (unchecked.length > 0) {
    const matcher = unchecked.pop() as Candidate;
    if (!isAsync(matcher.matches)) continue;
    const refuse = (): never => {
      throw refusalOf(matcher);
    };
    if (!Reflect.set(matcher, 'matches', refuse)) refuse();
  }
}

function isAsync(code: unknown): boolean {
  return (code as { [Symbol.toStringTag]?: unknown } | null | undefined)?.[Symbol.toStringTag] === 'AsyncFunction';
}

function refusalOf(matcher: object): TypeError {
  return new TypeError(`matches() of ${classNameOf(matcher)} is async. ${SYNCHRONOUS}`);
}
