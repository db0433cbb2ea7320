import type { Matcher } from '../../description/matcher.js';
import type { Proves } from '../../protocol/matcher-types.js';
import { requireClass } from '../../protocol/misuse.js';
import { factory } from '../../protocol/unusable.js';
import type { Class } from '../../reflect/classes/class-types.js';
import { isPresent } from '../../reflect/guards.js';
import { AnyValueMatcher } from './simple-matcher.js';

const isAbsent = (actual: unknown): boolean => !isPresent(actual);

/**
 * Matches `null` and `undefined`. The class is optional, and only gives the matcher its type.
 *
 * @example
 * assertThat(new Map().get('absent'), is(nullValue()));
 */
export const nullValue = /* @__PURE__ */ factory(
  'nullValue',
  <T = unknown>(type?: Class<T>): Matcher<T> => {
    if (type !== undefined) requireClass('nullValue', type);
    return new AnyValueMatcher('null', isAbsent, isAbsent);
  },
  1,
);

/**
 * Matches everything except `null` and `undefined`, and narrows the type. A promise fails, because an `await` is
 * probably missing: to expect a promise, use `instanceOf(Promise)`. The class is optional, and only gives the matcher
 * its type.
 *
 * @example
 * const found = ['a', 'b'].find((letter) => letter > 'a');
 * assertThat(found, is(notNullValue()));
 * assertThat(found.length, is(1));
 */
export const notNullValue = /* @__PURE__ */ factory(
  'notNullValue',
  <T = unknown>(type?: Class<T>): Matcher<T> & Proves<NonNullable<unknown>> => {
    if (type !== undefined) requireClass('notNullValue', type);
    return new AnyValueMatcher('not null', isPresent);
  },
  1,
);
