import { BaseMatcher } from './base-matcher.js';
import type { Matcher } from './matcher.js';

export const WATCH_CALL = /* @__PURE__ */ Symbol.for('charmest.watch-call');

/** A matcher that has to know of the function under test before that is called, which happens once for all matchers. */
export interface Watching {
  [WATCH_CALL](action: object): void;
}

/** A bundler keeps any class that has a computed member, with all that it uses. So this one has nothing else. */
export abstract class WatchingMatcher extends BaseMatcher implements Watching {
  protected abstract watchCall(action: object): void;

  [WATCH_CALL](action: object): void {
    this.watchCall(action);
  }
}

/** A matcher that holds others passes this on to them, before it asks any. */
export function announceCall(matcher: Matcher, action: object): void {
  (matcher as Partial<Watching>)[WATCH_CALL]?.(action);
}
