import { fieldKeysOf, isEnumerable } from '../../values/classes.js';
import { hashText, mix } from '../hash-mixing.js';
import type { Digest, Rule, Walk } from '../walk.js';

type Fields = Record<PropertyKey, unknown>;
type KeysOf = (value: object) => readonly (string | symbol)[];

/** Compares own enumerable properties, in any order. */
export function compareFields(actual: object, expected: object, walk: Walk, keysOf: KeysOf = fieldKeysOf): boolean {
  const actualKeys = keysOf(actual);
  const expectedKeys = keysOf(expected);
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
