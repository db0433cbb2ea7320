import { type Fields, fieldKeysOf, isEnumerable, isNewFunction, type Key } from '../../reflect/properties.js';
import { hashText, mix } from '../hash-mixing.js';
import type { Digest, Rule, Walk } from '../walk.js';

type Keys = readonly Key[];
type KeysOf = (value: object) => Keys;

/** With more keys the engine may keep an object as a hash table, whose values it lists slowly. */
const MAX_READ_AT_ONCE = 16;

/** Compares own enumerable properties, or those that `keysOf` lists, in any order. */
export function compareFields(actual: object, expected: object, walk: Walk, keysOf: KeysOf = fieldKeysOf): boolean {
  const actualKeys = keysOf(actual);
  const expectedKeys = keysOf(expected);
  if (expectedKeys.length === 0 && actualKeys.length === 0) return true;
  const areAllRead = keysOf === fieldKeysOf && !walk.isIgnored;
  if (areAllRead && expectedKeys.length <= MAX_READ_AT_ONCE && areInOneOrder(actualKeys, expectedKeys)) {
    // `Object.values` is faster than reading by key. It leaves out symbol keys, which the check of the lengths detects.
    const actualValues: unknown[] = Object.values(actual);
    const expectedValues: unknown[] = Object.values(expected);
    if (actualValues.length === actualKeys.length && expectedValues.length === expectedKeys.length) {
      for (let index = 0; index < expectedKeys.length; index++) {
        const key = expectedKeys[index];
        const wanted = expectedValues[index];
        if (typeof wanted === 'function' && showsNoState(actual, expected, key)) continue;
        if (!walk.part(key, actualValues[index], wanted)) return false;
      }
      return true;
    }
  }
  return compareByKey(actual, expected, walk, actualKeys, expectedKeys, keysOf !== fieldKeysOf);
}

/** @param mayBeHidden Whether the keys may be those of properties that are not enumerable. */
function compareByKey(
  actual: object,
  expected: object,
  walk: Walk,
  actualKeys: Keys,
  expectedKeys: Keys,
  mayBeHidden: boolean,
): boolean {
  const { isIgnored } = walk;
  const has = (value: object, keys: Keys, key: Key): boolean =>
    isEnumerable(value, key) || (mayBeHidden && keys.includes(key));
  let shared = 0;
  for (let index = 0; index < expectedKeys.length; index++) {
    const key = expectedKeys[index];
    const isShared = key === actualKeys[index] || has(actual, actualKeys, key);
    if (isShared) shared++;
    if (isIgnored?.(key)) continue;
    const wanted = (expected as Fields)[key];
    if (typeof wanted === 'function' && showsNoState(actual, expected, key)) continue;
    if (!(isShared ? walk.part(key, (actual as Fields)[key], wanted) : walk.missing(key, wanted))) return false;
  }
  return (
    shared === actualKeys.length ||
    actualKeys.every(
      (key) => has(expected, expectedKeys, key) || isIgnored?.(key) || walk.unexpected(key, (actual as Fields)[key]),
    )
  );
}

function showsNoState(actual: object, expected: object, key: Key): boolean {
  return [expected, actual].every((owner) => isNewFunction(owner, key, (owner as Fields)[key]));
}

function areInOneOrder(keys: Keys, others: Keys): boolean {
  if (keys.length !== others.length) return false;
  for (let index = 0; index < keys.length; index++) if (keys[index] !== others[index]) return false;
  return true;
}

export function hashFields(value: object, digest: Digest, keys: Keys = Object.keys(value)): number {
  let hash = 1;
  for (const key of keys) {
    const field = (value as Fields)[key];
    if (typeof key === 'symbol' || (typeof field === 'function' && isNewFunction(value, key, field))) continue;
    hash = (hash + mix(hashText(key), digest.of(field))) | 0;
  }
  return hash;
}

/** Objects that are nothing but their fields. */
export const FIELDS: Rule = {
  compare: (actual, expected, walk) => compareFields(actual, expected, walk),
  hash: hashFields,
};

/** Extends the rule for a built-in to also compare any fields that were added to it. */
export function withFields(rule: Rule): Rule {
  return {
    compare: (actual, expected, walk) =>
      rule.compare(actual, expected, walk) &&
      ((!walk.isIgnored && haveNoFields(actual, expected)) || compareFields(actual, expected, walk)),
    hash: (value, digest) => rule.hash(value, digest),
  };
}

const FROZEN_TARGET = /* @__PURE__ */ Object.freeze({ __proto__: null });

/** Assigning any field to a frozen object throws. If there are none, this is several times faster than listing keys and symbols. */
function haveNoFields(one: object, other: object): boolean {
  try {
    Object.assign(FROZEN_TARGET, one, other);
    return true;
  } catch {
    return false;
  }
}
