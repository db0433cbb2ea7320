import type { Matcher } from '../description/matcher.js';
import { JUDGE, type Result } from './applicability.js';
import { BaseMatcher } from './base-matcher.js';
import { type Requirement, REQUIREMENTS, type WithRequirements } from './requirements.js';

export const WATCH_CALL = /* @__PURE__ */ Symbol.for('charmest.watch-call');

/** A matcher that must be told about the function under test before it is called. All matchers share that one call. */
export interface CallWatcher {
  [WATCH_CALL](action: object): void;
}

/**
 * The base class of matchers that contain other matchers and forward the short cuts to them. A bundler keeps any class
 * that has a computed member, with all the code that it uses, so this class has nothing else.
 */
export abstract class CompositeMatcher extends BaseMatcher implements CallWatcher, WithRequirements {
  protected abstract watchCall(action: object): void;

  protected abstract judge(actual: unknown): Result;

  protected requirements(): readonly Requirement[] {
    return [];
  }

  [WATCH_CALL](action: object): void {
    this.watchCall(action);
  }

  [JUDGE](actual: unknown): Result {
    return this.judge(actual);
  }

  [REQUIREMENTS](): readonly Requirement[] {
    return this.requirements();
  }
}

/** A composite matcher calls this for each of its parts before it matches any of them. */
export function announceCall(matcher: Matcher, action: object): void {
  (matcher as Partial<CallWatcher>)[WATCH_CALL]?.(action);
}
