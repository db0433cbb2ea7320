import { reading } from '../runtime/activity.js';
import { profileOf } from './classes/profile.js';
import { nameOf } from './functions.js';
import { isObject } from './guards.js';
import { arrayOf, isEntry } from './items.js';
import { isKind, kindOf } from './kind.js';
import { fieldKeysOf, ownValue } from './properties.js';
import { builtInNameOf, isPlainObject } from './prototypes.js';

export type MapEntry = readonly [key: unknown, value: unknown];

/** Whether it is an object literal, or an object such as `process.env` whose prototypes have no name and no members. */
export function isDictionary(value: unknown): value is Record<PropertyKey, unknown> {
  if (isPlainObject(value)) return true;
  if (!isKind(value, 'object')) return false;
  return profileOf(value as object).prototypes.every(
    (each) =>
      builtInNameOf(each) === 'Object' ||
      Reflect.ownKeys(each).every((key) => key === 'constructor' && nameOf(ownValue(each, key)) === ''),
  );
}

/** Whether it is a Map or acts like one: it has `has` and `get`, and iterates over entries. */
export function isMap(value: unknown): value is Iterable<MapEntry> & Pick<Map<unknown, unknown>, 'has' | 'get'> {
  if (!isObject(value)) return false;
  const kind = kindOf(value);
  if (kind !== 'object') return kind === 'map' || kind === 'headers' || kind === 'form';
  if (profileOf(value).itemShape !== 'map') return false;
  return reading(value, () => {
    for (const first of value as Iterable<unknown>) return isEntry(first);
    return true;
  });
}

export function isMapOrDictionary(value: unknown): boolean {
  return isDictionary(value) || isMap(value);
}

export function entriesIn(map: object): readonly MapEntry[] {
  return isDictionary(map) ? fieldKeysOf(map).map((key) => [key, map[key]]) : arrayOf(map as Iterable<MapEntry>);
}
