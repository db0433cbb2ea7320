import type { Matcher } from '../../description/matcher.js';
import type { Proves } from '../../protocol/matcher-types.js';
import { factory } from '../../protocol/unusable.js';
import { isPrimitive } from '../../reflect/guards.js';
import { AnyValueMatcher } from '../core/simple-matcher.js';

/**
 * Matches everything except `undefined`, and narrows the type. `null` is defined. A promise fails, because an `await`
 * is probably missing.
 *
 * @example
 * const price = new Map([['tea', 3]]).get('tea');
 * assertThat(price, is(defined()));
 * assertThat(price + 1, is(4));
 */
export const defined = /* @__PURE__ */ factory(
  'defined',
  (): Matcher & Proves<NonNullable<unknown> | null> => new AnyValueMatcher('defined', (actual) => actual !== undefined),
);

/**
 * Matches a truthy value. A promise fails, because it is truthy whatever its result is.
 *
 * @example
 * assertThat('0', is(truthy()));
 */
export const truthy = /* @__PURE__ */ factory('truthy', (): Matcher => new AnyValueMatcher('a truthy value', Boolean));

/**
 * Matches a falsy value.
 *
 * @example
 * assertThat(0, is(falsy()));
 */
export const falsy = /* @__PURE__ */ factory(
  'falsy',
  (): Matcher => new AnyValueMatcher('a falsy value', (actual) => !actual, isPrimitive),
);
