import type { Matcher } from '../description/matcher.js';
import { refuseExtra } from '../protocol/extra-arguments.js';
import type { MatcherFor } from '../protocol/matcher-types.js';
import { misuse } from '../protocol/misuse.js';
import { requireMatcher } from '../protocol/unusable.js';
import { hasMethod } from '../reflect/properties.js';
import { check } from './failure.js';

/** The context that a runner gives a test: Mocha's `this`, or the context argument of Vitest or node:test. */
export interface Skippable {
  skip(note?: string): unknown;
}

/**
 * Skips the test unless `actual` matches `matcher`, and returns whether it matched. Mocha and Vitest stop a skipped
 * test at once. node:test does not, so there write `if (!assumeThat(...)) return`.
 *
 * @example
 * it('uses symbolic links', function () {
 *   assumeThat(this, process.platform, not('win32'));
 * });
 */
export function assumeThat<T>(context: Skippable, actual: T, matcher: NoInfer<MatcherFor<T>>): boolean {
  if (!hasMethod(context, 'skip')) {
    const remedy = 'In Mocha that is `this`, which an arrow function does not have: write the test with `function`.';
    throw misuse('assumeThat', "the test's context as its first argument", context, remedy);
  }
  refuseExtra('assumeThat', arguments, 3);
  const error = check('', actual, requireMatcher('assumeThat', matcher as Matcher), assumeThat);
  if (error) context.skip(`Assumption failed. ${error.message.trim().replace(/\s*\n\s*/g, ' ')}`);
  return !error;
}
