import { isObject, isReadable } from '../reflect/guards.js';
import { ownValue } from '../reflect/properties.js';
import { isSame } from '../reflect/replay.js';
import { linksOf } from './path-place.js';
import { nameOfPlace, type Place } from './place.js';

/** The value that is being explained. */
export interface Subject {
  readonly actual: unknown;
  /**
   * Whether it is an object that a matcher made, and may fill again for its next value. The value under test and its
   * parts do not change, so only they can be printed later.
   */
  readonly mayBeReused?: boolean;
}

/** The subject of a matcher that another one applies at `place`. */
export function subjectWithin(outer: Subject | undefined, actual: unknown, place?: Place): Subject {
  if (!outer || !isObject(actual)) return { actual };
  // A list that is filled again gets other items.
  if (typeof linksOf(place)?.at(-1)?.step === 'number') return { actual };
  return { actual, mayBeReused: outer.mayBeReused || !isPartOf(outer.actual, actual, place) };
}

function isPartOf(owner: unknown, actual: object, place: Place | undefined): boolean {
  if (isSame(actual, owner) || (typeof place === 'object' && 'links' in place)) return true;
  const key = typeof place === 'object' ? nameOfPlace(place) : place;
  return key !== undefined && isObject(owner) && isReadable(owner) && ownValue(owner, key) === actual;
}
