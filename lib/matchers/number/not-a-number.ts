import type { Matcher } from '../../description/matcher.js';
import { factory } from '../../protocol/unusable.js';
import { SimpleMatcher } from '../core/simple-matcher.js';

/**
 * Matches `NaN`, and nothing that would merely convert to it.
 *
 * @example
 * assertThat(Number('twelve'), is(notANumber()));
 */
export const notANumber = /* @__PURE__ */ factory(
  'notANumber',
  (): Matcher<number> =>
    new SimpleMatcher('a number value of NaN', Number.isNaN, (actual) => typeof actual === 'number', [
      'notANumber',
      'a number',
    ]),
);
