import { equalTo } from 'charmest';
import { failureOf, fails, passes } from './expectations.js';
import { withSettings } from './samples.js';

export function equal(one, other) {
  passes(one, equalTo(other));
  passes(other, equalTo(one));
  // A Set of two goes through the structural hash, which must agree.
  passes(new Set([one, {}]), equalTo(new Set([{}, other])));
}

/** Unequal both ways round. With a text, that is the failure for `actual`. */
export function unequal(actual, expected, text?: string) {
  if (text === undefined) failureOf(actual, equalTo(expected));
  else fails(actual, equalTo(expected), text);
  failureOf(expected, equalTo(actual));
}

/** What `make` gives is equal for equal numbers only. */
export function differsByContent(make: (number: number) => unknown, text?: string) {
  equal(make(1), make(1));
  unequal(make(1), make(2), text);
}

/** Makes a test run as on a host that cannot read private fields. */
export const withoutReader = (test: () => void) => () => withSettings({ readPrivateFields: false }, test);
