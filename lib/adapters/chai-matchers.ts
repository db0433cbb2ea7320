import { createAssertThat } from '../assertions/assert-that.js';
import { isMatcher, type Matcher } from '../description/matcher.js';
import { not } from '../matchers/core/not.js';
import { usageError } from '../runtime/usage-error.js';

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- Chai's types can only be extended through its namespace
  namespace Chai {
    // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- lets this compile where Chai's types are absent
    interface Assertion {}
    interface Match {
      (matcher: Matcher<never>, message?: string): Assertion;
    }
  }
}

type Method = (this: object, ...args: unknown[]) => unknown;

/** The parts of Chai that the plugin uses. */
interface ChaiApi {
  Assertion: { overwriteMethod(name: string, replace: (original: Method) => Method): void };
  AssertionError: new (message: string, fields: object, stackStart: unknown) => Error;
}

interface ChaiUtilities {
  flag(assertion: object, name: string): unknown;
}

/**
 * A Chai plugin that lets `match` and `matches` take a matcher, in `expect` and `should`, with `not` too. Regular
 * expressions work as before.
 *
 * @example
 * import { expect, use } from 'chai';
 * use(chaiMatchers);
 * expect(['a', 'b']).to.match(hasItem('b'));
 */
export function chaiMatchers(chai: object, utilities: object): void {
  const { Assertion, AssertionError } = chai as ChaiApi;
  if (typeof (Assertion as Partial<ChaiApi['Assertion']> | undefined)?.overwriteMethod !== 'function') {
    throw usageError('chaiMatchers is a plugin. Pass it to Chai without calling it: use(chaiMatchers).');
  }
  const overwrite = (original: Method): Method =>
    function (...args) {
      const [matcher, message] = args;
      if (matcher === null || !['object', 'function'].includes(typeof matcher) || 'exec' in (matcher as object)) {
        return original.apply(this, args);
      }
      const flag = (name: string): unknown => (utilities as ChaiUtilities).flag(this, name);
      const reason = message ?? flag('message');
      // Does not use `this.assert`, which would expand any #{this} in the text.
      const assertThat = createAssertThat(({ message, actual, expected, showDiff = false }) => {
        throw new AssertionError(message, { actual, expected, showDiff }, flag('ssfi'));
      });
      // A value that is not a matcher is passed on unchanged, so that `assertThat` refuses it.
      const wanted = flag('negate') && isMatcher(matcher) ? not(matcher) : (matcher as Matcher);
      assertThat(typeof reason === 'string' ? reason : '', flag('object'), wanted);
      return this;
    };
  for (const name of ['match', 'matches']) Assertion.overwriteMethod(name, overwrite);
}
