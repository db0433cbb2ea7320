import { descriptionOf, type MatcherFor } from 'charmest';
import { refuseExtraMatcher } from '../protocol/extra-arguments.js';
import { testFor } from './foreign-test.js';

/**
 * Lets a matcher stand for a value in Jest's, Vitest's and Jasmine's `toEqual`, `toHaveBeenCalledWith` and their like.
 * It is typed as that value.
 *
 * @example
 * const expected = { name: asymmetric(startsWith('j')) };
 * assertThat(String(expected.name), is('a string starting with "j"'));
 */
export function asymmetric<T>(matcher: NoInfer<MatcherFor<T>>): T {
  refuseExtraMatcher('asymmetric', arguments);
  const asymmetricMatch = testFor('asymmetric', matcher);
  const describe = (): string => descriptionOf(matcher);
  // Own closures, not methods: on a failure both runners print a clone, which keeps neither a class nor private state.
  return {
    $$typeof: Symbol.for('jest.asymmetricMatcher'),
    asymmetricMatch,
    toAsymmetricMatcher: describe,
    toString: describe,
    jasmineToString: describe,
    // The runners compare this with the type of the actual value, to choose how to print. A matcher has no one type.
    getExpectedType: (): string => 'any',
    [Symbol.for('nodejs.util.inspect.custom')]: describe,
    [Symbol.for('chai/inspect')]: describe,
  } as T;
}
