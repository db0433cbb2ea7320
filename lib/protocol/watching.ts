import { BaseMatcher } from './base-matcher.js';
import type { Matcher } from './matcher.js';
import { type Requirement, REQUIREMENTS, type WithRequirements } from './requirements.js';

export const WATCH_CALL = /* @__PURE__ */ Symbol.for('charmest.watch-call');

/** A matcher that has to know of the function under test before that is called, which happens once for all matchers. */
export interface Watching {
  [WATCH_CALL](action: object): void;
}

/**
 * The base of matchers that hold other matchers, and pass the short cuts on to them. A bundler keeps any class that has a
 * computed member, with all the code that it uses, so this class has nothing else.
 */
export abstract class CompositeMatcher extends BaseMatcher implements Watching, WithRequirements {
  protected abstract watchCall(action: object): void;

  protected requirements(): readonly Requirement[] {
    return [];
  }

  [WATCH_CALL](action: object): void {
    this.watchCall(action);
  }

  [REQUIREMENTS](): readonly Requirement[] {
    return this.requirements();
  }
}

/** A matcher that holds others passes this on to them, before it asks any. */
export function announceCall(matcher: Matcher, action: object): void {
  (matcher as Partial<Watching>)[WATCH_CALL]?.(action);
}
