import type { Matcher } from './matcher.js';

export const WATCH_CALL = /* @__PURE__ */ Symbol.for('charmest.watch-call');

/** A matcher that has to know of the function under test before that is called, which happens once for all matchers. */
export interface Watching {
  [WATCH_CALL](action: object): void;
}

/** A matcher that holds others passes this on to them, before it asks any. */
export function announceCall(matcher: Matcher, action: object): void {
  (matcher as Partial<Watching>)[WATCH_CALL]?.(action);
}
