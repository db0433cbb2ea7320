import { refuseUnused } from '../protocol/extra-arguments.js';
import { descriptionOf } from '../protocol/matcher-text.js';
import type { MatcherFor } from '../protocol/matcher-types.js';
import { INSPECT } from '../runtime/host.js';
import { testFor } from './foreign-test.js';

/**
 * Lets you use a matcher as an expected value in `toEqual`, `toHaveBeenCalledWith` and similar assertions of Jest,
 * Vitest and Jasmine. It has the type of that value.
 *
 * @example
 * const expected = { name: asymmetric(startsWith('j')) };
 * assertThat(String(expected.name), is('a string starting with "j"'));
 */
export function asymmetric<T>(matcher: NoInfer<MatcherFor<T>>): T {
  refuseUnused('asymmetric', arguments);
  const asymmetricMatch = testFor('asymmetric', matcher);
  const describe = (): string => descriptionOf(matcher);
  // These are own closures rather than methods, because on a failure the runners print a clone, which loses its class
  // and state.
  return {
    $$typeof: Symbol.for('jest.asymmetricMatcher'),
    asymmetricMatch,
    toAsymmetricMatcher: describe,
    toString: describe,
    jasmineToString: describe,
    // The runners compare this with the type of the actual value, to choose how to print. A matcher has no single type.
    getExpectedType: (): string => 'any',
    [INSPECT]: describe,
    [Symbol.for('chai/inspect')]: describe,
  } as T;
}
