import { everyItem } from './collection/every-item.js';
import { hasItem, hasItems } from './collection/has-item.js';
import { allOf } from './core/all-of.js';
import { anyOf } from './core/any-of.js';
import { anything } from './core/anything.js';
import { both, either } from './core/combinable.js';
import { describedAs } from './core/described-as.js';
import { equalTo, equalToObject } from './core/equal-to.js';
import { any, instanceOf } from './core/instance-of.js';
import { is, isA } from './core/is.js';
import { not } from './core/not.js';
import { notNullValue, nullValue } from './core/null-value.js';
import { sameInstance, theInstance } from './core/same-instance.js';
import {
  containsString,
  containsStringIgnoringCase,
  endsWith,
  endsWithIgnoringCase,
  startsWith,
  startsWithIgnoringCase,
} from './text/substring.js';

/**
 * The 26 matchers of Hamcrest's class of this name. Each is also a named export.
 *
 * @example
 * assertThat('abc', CoreMatchers.startsWith('a'));
 */
export const CoreMatchers = /* @__PURE__ */ Object.freeze({
  allOf,
  any,
  anyOf,
  anything,
  both,
  containsString,
  containsStringIgnoringCase,
  describedAs,
  either,
  endsWith,
  endsWithIgnoringCase,
  equalTo,
  equalToObject,
  everyItem,
  hasItem,
  hasItems,
  instanceOf,
  is,
  isA,
  not,
  notNullValue,
  nullValue,
  sameInstance,
  startsWith,
  startsWithIgnoringCase,
  theInstance,
});
