import { isMatcher, type Matcher } from '../description/matcher.js';
import { refusePromise } from '../reflect/promises.js';
import { classNameOf } from '../reflect/prototypes.js';
import { replayable } from '../reflect/replay.js';
import { usageError } from '../runtime/usage-error.js';
import { SYNCHRONOUS } from './async-matchers.js';

/** Calls a matcher and checks its result. A matcher that contains another always calls it through this function. */
export function holds(matcher: Matcher, actual: unknown): boolean {
  return verdictOf(matcher, 'matches', matcher.matches(typeof actual === 'object' ? replayable(actual) : actual));
}

/** Converts the result of a matcher's method to a boolean. */
export function verdictOf(matcher: object, method: string, result: unknown): boolean {
  return typeof result === 'boolean' ? result : toVerdict(result, `${method}() of ${classNameOf(matcher)}`);
}

/** Converts the result of user code to a boolean. A promise or a matcher is always truthy, so it is refused. */
export function toVerdict(result: unknown, source: string): boolean {
  if (typeof result === 'boolean') return result;
  refusePromise(result, source, SYNCHRONOUS);
  if (isMatcher(result)) {
    throw usageError(`${source} returned a matcher, which nothing applied. Call its matches(), or use assertThat().`);
  }
  return Boolean(result);
}
