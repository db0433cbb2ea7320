import type { Matcher } from '../description/matcher.js';
import { refuseUnused } from '../protocol/extra-arguments.js';
import { descriptionOf } from '../protocol/matcher-text.js';
import { usageError } from '../runtime/usage-error.js';
import { testFor } from './foreign-test.js';

/**
 * Turns a matcher into one of Sinon's, for `calledWith` and `withArgs`. Pass it your own Sinon, because Sinon's ESM and
 * CommonJS builds do not recognise each other's matchers.
 *
 * @example
 * import sinon from 'sinon';
 * const send = sinon.spy();
 * send('hello');
 * sinon.assert.calledWith(send, sinonMatcher(sinon, startsWith('h')));
 */
export function sinonMatcher<SinonMatcher>(
  sinon: { match: { (test: (value: unknown) => boolean, message?: string): unknown; any: SinonMatcher } },
  matcher: Matcher<never>,
): SinonMatcher {
  refuseUnused('sinonMatcher', arguments, 2);
  if (typeof (sinon as Partial<typeof sinon> | undefined)?.match !== 'function' || !('any' in sinon.match)) {
    throw usageError('sinonMatcher() needs Sinon itself as its first argument, as in sinonMatcher(sinon, matcher).');
  }
  return sinon.match(testFor('sinonMatcher', matcher), descriptionOf(matcher)) as SinonMatcher;
}
