import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { appendKeysOf } from '../../explain/keys-only.js';
import { describeNearestProperty } from '../../explain/near/describe-nearest.js';
import { printKey } from '../../print/print-key.js';
import { isSecretKey } from '../../print/secrets.js';
import {
  allParts,
  type Apply,
  type NotApplicable,
  notApplicable,
  type Result,
  unparsed,
} from '../../protocol/applicability.js';
import type { Requirement } from '../../protocol/requirements.js';
import { holds } from '../../protocol/verdict.js';
import { entriesIn, isMap } from '../../reflect/entries.js';
import { isPresent, isReadable } from '../../reflect/guards.js';
import { isJsonText, JSON_HINT } from '../../reflect/json-text.js';
import { isThenable } from '../../reflect/promises.js';
import { IsEqual } from '../core/equal-to.js';

export type Property = readonly [key: PropertyKey, matcher: Matcher];

export const has = (owner: unknown, key: PropertyKey): boolean => key in (Object(owner) as object);
export const read = (owner: unknown, key: PropertyKey): unknown => (owner as Record<PropertyKey, unknown>)[key];

/** Whether properties can be read from the value. A promise counts only if it has one of the keys itself. */
export function canHaveProperties(value: unknown, keys: readonly PropertyKey[]): boolean {
  if (!isPresent(value) || !isReadable(Object(value) as object)) return false;
  return !isThenable(value) || keys.some((key) => has(value, key));
}

/** The result for a value that lacks a property. It is not definite for a Map that has an entry of that name. */
export function withoutProperty(matcher: Matcher, name: string, actual: unknown, key: unknown): false | NotApplicable {
  return unparsed(name, actual) || (hasEntryNamed(actual, key) && notApplicable(actual, matcher));
}

function hasEntryNamed(owner: unknown, key: unknown): boolean {
  return isMap(owner) && entriesIn(owner).some(([each]) => each === key);
}

export function checkProperties(
  properties: readonly Property[],
  actual: unknown,
  apply: Apply,
  lacking: (key: PropertyKey) => Result,
): Result {
  return allParts(properties, ([key, matcher]) =>
    has(actual, key) ? apply(matcher, read(actual, key), key) : lacking(key),
  );
}

export function requireProperties(properties: readonly Property[]): Requirement[] {
  return properties.map(([key, expected]) => ({ path: [key], expected }));
}

export function failedProperties(actual: unknown, properties: readonly Property[]): Property[] {
  return properties.filter(([key, matcher]) => !has(actual, key) || !holds(matcher, read(actual, key), key));
}

export function describeProperties(
  start: string,
  end: string,
  properties: readonly Property[],
  description: Description,
): void {
  description.appendEach(start, ', ', end, properties, ([key, matcher]) => {
    description.appendText(`${printKey(key as string)}: `);
    // Hides a secret, as the printer does.
    if (isSecretKey(key) && matcher instanceof IsEqual) description.appendText('…');
    else description.appendDescriptionOf(matcher);
  });
}

/** In Chai and Jest, a name with dots can be a path. */
export function hintAtPath(owner: unknown, key: unknown, description: Description): void {
  const firstStep = typeof key === 'string' ? /^(?:([^.[]+)[.[]|\[(\d+)\])/.exec(key) : null;
  if (firstStep && has(owner, firstStep[1] ?? firstStep[2])) {
    description.appendHint('a name with dots or brackets is one key here. For a path, use hasPropertyAtPath().');
  }
}

export function hintAtMissingProperty(owner: unknown, key: PropertyKey, description: Description): void {
  hintAtPath(owner, key, description);
  if (isJsonText(owner)) description.appendHint(JSON_HINT);
  if (hasEntryNamed(owner, key)) {
    description.appendHint('the entries of a Map are not properties. Use hasKey() or hasEntry().');
  }
}

/** Appends a line for each property that is missing or fails. */
export function describeFailedProperties(
  actual: unknown,
  properties: readonly Property[],
  description: Description,
): void {
  const describeMissing = (key: PropertyKey): void =>
    describeNearestProperty(actual, key, appendKeysOf(actual, description.appendText('was missing from ')));
  const write = ([key, matcher]: Property): void => {
    if (has(actual, key)) {
      description.appendMismatchOf(matcher, read(actual, key), key);
    } else {
      hintAtMissingProperty(actual, key, description);
      description.appendAt(key, () => description.appendAt({ expected: matcher }, () => describeMissing(key)));
    }
  };
  description.appendLines(failedProperties(actual, properties), write, { outOf: properties.length });
}
