import { isPrimitive } from '../../values/classes.js';
import { MapKey } from '../../values/path.js';
import { mix } from '../hash-mixing.js';
import type { Rule } from '../walk.js';

// A primitive can be looked up. An object may be equal to several others, or be a matcher, so objects have to be paired.

export const SET: Rule<ReadonlySet<unknown>> = {
  compare(actual, expected, walk) {
    const unsettled = (set: ReadonlySet<unknown>, other: ReadonlySet<unknown>): unknown[] =>
      [...set].filter((member) => !isPrimitive(member) || !other.has(member));
    walk.charge(expected.size);
    return walk.members('set', unsettled(actual, expected), unsettled(expected, actual));
  },
  hash(set, digest) {
    let hash = 2;
    for (const member of set) hash = (hash + mix(3, digest.of(member))) | 0;
    return hash;
  },
};

export const MAP: Rule<ReadonlyMap<unknown, unknown>> = {
  compare(actual, expected, walk) {
    const unsettled: unknown[] = [];
    for (const entry of expected) {
      const [key, value] = entry;
      if (!isPrimitive(key) || !actual.has(key)) unsettled.push(entry);
      else if (!walk.part(new MapKey(key), actual.get(key), value)) return false;
    }
    if (unsettled.length === 0 && actual.size === expected.size) return true;
    return walk.members(
      'map',
      [...actual].filter(([key]) => !isPrimitive(key) || !expected.has(key)),
      unsettled,
    );
  },
  hash(map, digest) {
    let hash = 4;
    for (const [key, value] of map) hash = (hash + mix(digest.of(key), digest.of(value))) | 0;
    return hash;
  },
};
