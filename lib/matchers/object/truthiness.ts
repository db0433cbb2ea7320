import type { Matcher } from '../../protocol/matcher.js';
import type { Proves } from '../../protocol/matcher-types.js';
import { factory } from '../../protocol/unusable.js';
import { SimpleMatcher } from '../core/simple-matcher.js';

/**
 * Matches all but `undefined`, and narrows the type. `null` is defined. A promise fails, as one that was not awaited.
 *
 * @example
 * const price = new Map([['tea', 3]]).get('tea');
 * assertThat(price, is(defined()));
 * assertThat(price + 1, is(4));
 */
export const defined = /* @__PURE__ */ factory(
  'defined',
  (): Matcher & Proves<NonNullable<unknown> | null> => new SimpleMatcher('defined', (actual) => actual !== undefined),
);

/**
 * Matches a value that an `if` takes for true. A promise fails, since it is truthy whatever it comes to.
 *
 * @example
 * assertThat('0', is(truthy()));
 */
export const truthy = /* @__PURE__ */ factory('truthy', (): Matcher => new SimpleMatcher('a truthy value', Boolean));

/**
 * Matches a value that an `if` takes for false.
 *
 * @example
 * assertThat(0, is(falsy()));
 */
export const falsy = /* @__PURE__ */ factory(
  'falsy',
  (): Matcher => new SimpleMatcher('a falsy value', (actual) => !actual),
);
