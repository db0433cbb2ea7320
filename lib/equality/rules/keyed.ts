import { isPrimitive } from '../../reflect/guards.js';
import { MapKey } from '../../reflect/paths/path.js';
import { mix } from '../hash-mixing.js';
import type { Rule, Walk } from '../walk.js';

// A primitive can be looked up. An object may equal several others, or be a matcher, so objects are left to be paired.

function unmatchedIn(set: ReadonlySet<unknown>, other: ReadonlySet<unknown>): unknown[] {
  const unmatched: unknown[] = [];
  // Equal sets are usually in the same order, and then no lookup is needed.
  const counterparts = other.values();
  for (const member of set) {
    const counterpart = counterparts.next();
    if (!isPrimitive(member) || ((counterpart.value !== member || counterpart.done) && !other.has(member))) {
      unmatched.push(member);
    }
  }
  return unmatched;
}

export const SET: Rule<ReadonlySet<unknown>> = {
  compare(actual, expected, walk) {
    // Pairing the identical numbers first could leave close ones without a partner.
    if (walk.looseness?.delta !== undefined) return walk.members('set', [...actual], [...expected]);
    walk.charge(expected.size);
    const unmatched = unmatchedIn(expected, actual);
    // Every expected member is there, and the sizes rule out any extra one.
    if (unmatched.length === 0 && actual.size === expected.size) return true;
    return walk.members('set', unmatchedIn(actual, expected), unmatched);
  },
  hash(set, digest) {
    let hash = 2;
    for (const member of set) hash = (hash + mix(3, digest.of(member))) | 0;
    return hash;
  },
};

const isExact = (key: unknown): boolean => isPrimitive(key) && typeof key !== 'number';

/** Says which keys of a Map can be looked up. A number cannot if a close number would match. */
export function lookupTestFor(looseness: Walk['looseness']): (key: unknown) => boolean {
  return looseness?.delta === undefined ? isPrimitive : isExact;
}

export const MAP: Rule<ReadonlyMap<unknown, unknown>> = {
  compare(actual, expected, walk) {
    const canLookUp = lookupTestFor(walk.looseness);
    const unmatched: unknown[] = [];
    const actualKeys = actual.keys();
    const actualValues = actual.values();
    const values = expected.values();
    for (const key of expected.keys()) {
      const value: unknown = values.next().value;
      const counterpart: unknown = actualValues.next().value;
      const isInPlace = actualKeys.next().value === key && key !== undefined;
      if (!canLookUp(key) || !(isInPlace || actual.has(key))) unmatched.push([key, value]);
      else if (!walk.part(new MapKey(key), isInPlace ? counterpart : actual.get(key), value)) return false;
    }
    if (unmatched.length === 0 && actual.size === expected.size) return true;
    return walk.members(
      'map',
      [...actual].filter(([key]) => !canLookUp(key) || !expected.has(key)),
      unmatched,
    );
  },
  hash(map, digest) {
    let hash = 4;
    for (const [key, value] of map) hash = (hash + mix(digest.of(key), digest.of(value))) | 0;
    return hash;
  },
};
