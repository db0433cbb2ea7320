export { assertAll } from './assertions/assert-all.js';
export { assertMatcher } from './assertions/assert-matcher.js';
export { assertSoftly } from './assertions/assert-softly.js';
export { type AssertThat, assertThat, createAssertThat } from './assertions/assert-that.js';
export { assertRejects, assertThrows } from './assertions/assert-throws.js';
export { AssertionError, type AssertionErrorOptions } from './assertions/assertion-error.js';
export { assumeThat, type Skippable } from './assertions/assume-that.js';
export { collected, type CollectingOptions } from './assertions/awaiting/collected.js';
export { type ConsistencyOptions, consistently } from './assertions/awaiting/consistently.js';
export { eventually, type PollingOptions } from './assertions/awaiting/eventually.js';

export { type Attachment, Description } from './description/description.js';
export { isMatcher, type Matcher, type SelfDescribing } from './description/matcher.js';
export type { Place } from './description/place.js';
export { StringDescription } from './description/string-description.js';

export { BaseMatcher } from './protocol/base-matcher.js';
export { CustomMatcher, CustomTypeSafeMatcher } from './protocol/custom-matcher.js';
export { DiagnosingMatcher, TypeSafeDiagnosingMatcher } from './protocol/diagnosing-matcher.js';
export { FeatureMatcher } from './protocol/feature-matcher.js';
export type { Expected, MatcherFor, Proves } from './protocol/matcher-types.js';
export { descriptionOf, mismatchOf } from './protocol/matcher-text.js';
export { TypeSafeMatcher } from './protocol/type-safe-matcher.js';

export { compareBy } from './equality/compare-by.js';
export type { Class } from './reflect/classes/class-types.js';
export { configure } from './protocol/configure.js';
export { formatAs } from './protocol/format-as.js';
export { itemsOf } from './protocol/items-of.js';
export type { Settings } from './runtime/settings.js';

export { CoreMatchers } from './matchers/core-matchers.js';
export { allOf } from './matchers/core/all-of.js';
export { anyOf } from './matchers/core/any-of.js';
export { anything } from './matchers/core/anything.js';
export { a, an } from './matchers/core/block.js';
export { both, type CombinableMatcher, either } from './matchers/core/combinable.js';
export { describedAs } from './matchers/core/described-as.js';
export { asMatcher, equalTo, equalToObject } from './matchers/core/equal-to.js';
export { any, instanceOf } from './matchers/core/instance-of.js';
export { is, isA } from './matchers/core/is.js';
export { not } from './matchers/core/not.js';
export { notNullValue, nullValue } from './matchers/core/null-value.js';
export { sameInstance, theInstance } from './matchers/core/same-instance.js';
export { satisfies } from './matchers/core/satisfies.js';

export { asJson } from './matchers/text/as-json.js';
export { blankOrNullString, blankString, emptyOrNullString, emptyString } from './matchers/text/blank.js';
export { equalToCompressingWhiteSpace, equalToIgnoringCase } from './matchers/text/equal-text.js';
export { containsPattern, matchesPattern, matchesRegex } from './matchers/text/pattern.js';
export { stringContainsInOrder } from './matchers/text/string-contains-in-order.js';
export {
  containsString,
  containsStringIgnoringCase,
  endsWith,
  endsWithIgnoringCase,
  startsWith,
  startsWithIgnoringCase,
} from './matchers/text/substring.js';

export { closeTo } from './matchers/number/close-to.js';
export { notANumber } from './matchers/number/not-a-number.js';
export type { Comparable } from './matchers/number/order.js';
export {
  between,
  comparedBy,
  comparesEqualTo,
  greaterThan,
  greaterThanOrEqualTo,
  lessThan,
  lessThanOrEqualTo,
  type OrderingMatchers,
} from './matchers/number/ordering.js';

export type { AnyArray, Collection, Items } from './matchers/collection/collection-matcher.js';
export { array, arrayContaining, contains } from './matchers/collection/contains.js';
export { arrayContainingInAnyOrder, containsInAnyOrder } from './matchers/collection/contains-in-any-order.js';
export { containsInRelativeOrder } from './matchers/collection/contains-in-relative-order.js';
export { containsOnly } from './matchers/collection/contains-only.js';
export { distinct } from './matchers/collection/distinct.js';
export { everyItem } from './matchers/collection/every-item.js';
export { hasAnyOf, hasNoneOf } from './matchers/collection/has-any-of.js';
export { hasItem, hasItemInArray, hasItems } from './matchers/collection/has-item.js';
export { isIn, oneOf } from './matchers/collection/is-in.js';
export { aMapWithSize, anEmptyMap, hasEntry, hasKey, hasValue } from './matchers/collection/map.js';
export {
  arrayWithSize,
  empty,
  emptyArray,
  emptyIterable,
  hasLength,
  hasSize,
  iterableWithSize,
} from './matchers/collection/size.js';
export { sortedBy } from './matchers/collection/sorted-by.js';

export { equivalentTo, hasDeepProperties } from './matchers/object/equivalent-to.js';
export { eventFrom } from './matchers/object/event-from.js';
export { hasFeature, hasToString } from './matchers/object/has-feature.js';
export { hasProperties, hasProperty } from './matchers/object/has-property.js';
export { hasPropertyAtPath } from './matchers/object/has-property-at-path.js';
export type { LooseMatcher } from './matchers/object/loose-types.js';
export { matchesSchema, type StandardSchema } from './matchers/object/matches-schema.js';
export { samePropertyValuesAs } from './matchers/object/same-property-values-as.js';
export { defined, falsy, truthy } from './matchers/object/truthiness.js';
export { typeCompatibleWith } from './matchers/object/type-compatible-with.js';

export { type ChangeMatcher, changes } from './matchers/outcome/changes.js';
export { settled } from './matchers/outcome/outcome.js';
export { fulfilled, returns } from './matchers/outcome/returns.js';
export {
  type ErrorMatcher,
  rejected,
  throws,
  throwsException,
  throwsExceptionWithMessage,
} from './matchers/outcome/throws.js';

export { hasBody } from './matchers/web/body/has-body.js';
export { received, type ReceivingOptions } from './matchers/web/body/received.js';
export type { Cookie } from './matchers/web/cookies.js';
export { hasCookie } from './matchers/web/has-cookie.js';
export { hasXPath } from './matchers/web/has-xpath.js';
export { hasHeader, hasStatus } from './matchers/web/response.js';

export { wasCalled, wasCalledWith } from './matchers/spy/was-called.js';
