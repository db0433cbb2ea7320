import { fieldKeysOf, isEnumerable } from '../../reflect/properties.js';
import { hashText, mix } from '../hash-mixing.js';
import type { Digest, Rule, Walk } from '../walk.js';

type Fields = Record<PropertyKey, unknown>;
type Keys = readonly (string | symbol)[];
export type KeysOf = (value: object) => Keys;

/** With more keys the engine may keep an object as a hash table, whose values it lists slowly. */
const MOST_READ_AT_ONCE = 16;

/** Compares own enumerable properties, in any order. */
export function compareFields(actual: object, expected: object, walk: Walk, keysOf: KeysOf = fieldKeysOf): boolean {
  const actualKeys = keysOf(actual);
  const expectedKeys = keysOf(expected);
  if (expectedKeys.length === 0 && actualKeys.length === 0) return true;
  if (keysOf === fieldKeysOf && expectedKeys.length <= MOST_READ_AT_ONCE && areInOneOrder(actualKeys, expectedKeys)) {
    // Reading all values at once is faster than by key. It leaves out those under symbols, which the lengths then show.
    const actualValues: unknown[] = Object.values(actual);
    const expectedValues: unknown[] = Object.values(expected);
    if (actualValues.length === actualKeys.length && expectedValues.length === expectedKeys.length) {
      for (let index = 0; index < expectedKeys.length; index++) {
        if (!walk.part(expectedKeys[index], actualValues[index], expectedValues[index])) return false;
      }
      return true;
    }
  }
  let shared = 0;
  for (let index = 0; index < expectedKeys.length; index++) {
    const key = expectedKeys[index];
    if (key === actualKeys[index] || isEnumerable(actual, key)) {
      shared++;
      if (!walk.part(key, (actual as Fields)[key], (expected as Fields)[key])) return false;
    } else if (!walk.missing(key, (expected as Fields)[key])) {
      return false;
    }
  }
  return (
    shared === actualKeys.length ||
    actualKeys.every((key) => isEnumerable(expected, key) || walk.unexpected(key, (actual as Fields)[key]))
  );
}

function areInOneOrder(keys: Keys, others: Keys): boolean {
  if (keys.length !== others.length) return false;
  for (let index = 0; index < keys.length; index++) if (keys[index] !== others[index]) return false;
  return true;
}

export function hashFields(value: object, digest: Digest): number {
  let hash = 1;
  for (const key of Object.keys(value)) hash = (hash + mix(hashText(key), digest.of((value as Fields)[key]))) | 0;
  return hash;
}

/** Objects that are nothing but their fields. */
export const FIELDS: Rule = {
  compare: (actual, expected, walk) => compareFields(actual, expected, walk),
  hash: hashFields,
};

/** The rule that compares what `view` makes of each value. */
export function byView<T extends object>(view: (value: T) => object): Rule<T> {
  return {
    compare: (actual, expected, walk) => compareFields(view(actual), view(expected), walk),
    hash: (value, digest) => hashFields(view(value), digest),
  };
}

const TAKES_NOTHING = /* @__PURE__ */ Object.freeze({ __proto__: null });

/** Several times faster than listing their keys and their symbols, if the answer is yes. If it is no, it is far slower. */
export function haveNoFields(one: object, other: object): boolean {
  try {
    Object.assign(TAKES_NOTHING, one, other);
    return true;
  } catch {
    return false;
  }
}
