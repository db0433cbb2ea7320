import { isMatcher, type Matcher } from '../description/matcher.js';
import type { Step } from '../reflect/paths/path.js';
import { refusePromise } from '../reflect/promises.js';
import { classNameOf } from '../reflect/prototypes.js';
import { replayable } from '../reflect/replay.js';
import { noteCrash } from '../runtime/assertion-context.js';
import { usageError } from '../runtime/usage-error.js';
import { SYNCHRONOUS } from './async-matchers.js';

/**
 * Calls a matcher and checks its result. A matcher that contains another always calls it through this function.
 *
 * @param path Leads to the value from its container. It is only needed if the matcher throws.
 */
export function holds(matcher: Matcher, actual: unknown, ...path: Step[]): boolean {
  try {
    return verdictOf(matcher, 'matches', matcher.matches(typeof actual === 'object' ? replayable(actual) : actual));
  } catch (error) {
    noteCrash(error, actual, path);
    throw error;
  }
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
