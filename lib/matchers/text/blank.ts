import type { Matcher } from '../../description/matcher.js';
import { factory } from '../../protocol/unusable.js';
import { isPresent } from '../../reflect/guards.js';
import { SimpleMatcher } from '../core/simple-matcher.js';
import { isString } from './strings.js';

type MaybeText = string | null | undefined;

const isMaybeText = (value: unknown): boolean => !isPresent(value) || isString(value);
const isEmpty = (text: MaybeText): boolean => !text;
const isBlank = (text: MaybeText): boolean => !text?.trim();

/**
 * Matches `""`.
 *
 * @example
 * assertThat('', is(emptyString()));
 */
export const emptyString = /* @__PURE__ */ factory(
  'emptyString',
  (): Matcher<string> => new SimpleMatcher('an empty string', isEmpty, isString, ['emptyString', 'a string']),
);

/**
 * Matches `""`, `null` and `undefined`.
 *
 * @example
 * assertThat(undefined, is(emptyOrNullString()));
 */
export const emptyOrNullString = /* @__PURE__ */ factory(
  'emptyOrNullString',
  (): Matcher<MaybeText> =>
    new SimpleMatcher('(null or an empty string)', isEmpty, isMaybeText, ['emptyOrNullString', 'a string']),
);

/**
 * Matches a string that has nothing but white space, or nothing at all.
 *
 * @example
 * assertThat(' \t\n', is(blankString()));
 */
export const blankString = /* @__PURE__ */ factory(
  'blankString',
  (): Matcher<string> => new SimpleMatcher('a blank string', isBlank, isString, ['blankString', 'a string']),
);

/**
 * Matches a blank string, `null` and `undefined`.
 *
 * @example
 * assertThat(null, is(blankOrNullString()));
 */
export const blankOrNullString = /* @__PURE__ */ factory(
  'blankOrNullString',
  (): Matcher<MaybeText> =>
    new SimpleMatcher('(null or a blank string)', isBlank, isMaybeText, ['blankOrNullString', 'a string']),
);
