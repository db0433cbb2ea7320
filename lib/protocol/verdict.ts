import { refusePromise } from '../reflect/promises.js';
import { classNameOf } from '../reflect/prototypes.js';
import { replayable } from '../reflect/replay.js';
import { usageError } from '../runtime/usage-error.js';
import { SYNCHRONOUS } from './async-matchers.js';
import { isMatcher, type Matcher } from './matcher.js';

/** Asks a matcher for its verdict. Every matcher that holds another asks it through here. */
export function holds(matcher: Matcher, actual: unknown): boolean {
  return verdictOf(matcher, 'matches', matcher.matches(typeof actual === 'object' ? replayable(actual) : actual));
}

/** Reads what a method of a matcher returned. */
export function verdictOf(matcher: object, method: string, result: unknown): boolean {
  return typeof result === 'boolean' ? result : toVerdict(result, `${method}() of ${classNameOf(matcher)}`);
}

export function accepts(matcher: Matcher, actual: unknown): boolean {
  return verdictOf(matcher, 'accepts', matcher.accepts?.(replayable(actual)) ?? true);
}

/** Reads what user code returned as a verdict, and refuses the results that are always truthy by mistake. */
export function toVerdict(result: unknown, source: string): boolean {
  if (typeof result === 'boolean') return result;
  refusePromise(result, source, SYNCHRONOUS);
  if (isMatcher(result)) {
    throw usageError(`${source} returned a matcher, which nothing applied. Call its matches(), or use assertThat().`);
  }
  return Boolean(result);
}
