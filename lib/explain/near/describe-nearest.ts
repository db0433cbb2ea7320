import { appendDeferred } from '../../description/deferred.js';
import type { Description } from '../../description/description.js';
import { isArray, isPrimitive, isReadable } from '../../reflect/guards.js';
import { builtInNameOf, prototypesOf } from '../../reflect/prototypes.js';
import { showNearMissDiff } from '../text/text-difference.js';
import { nearestAmong, type NearMiss, type Scorer } from './nearest.js';
import { similarityTo } from './similarity.js';

/** Appends a line that names the nearest of some values, if any is near. `label` gives the words before the value. */
export function describeNearest(
  candidates: readonly unknown[],
  score: Scorer,
  description: Description,
  label: (index: number) => string = () => 'the nearest is',
): NearMiss | undefined {
  const near = description.isFull ? undefined : nearestAmong(candidates, score);
  if (near) {
    description
      .appendText(`\n${label(near.index)} `)
      .appendValue(candidates[near.index])
      .appendText(near.how ? `, which ${near.how}` : '');
  }
  return near;
}

/** Appends a line that names the key most like a missing one. */
export function describeNearestKey(keysOf: () => readonly unknown[], wanted: unknown, description: Description): void {
  appendDeferred(description, undefined, (later) => {
    const keys = keysOf();
    const near = describeNearest(keys, similarityTo(wanted, keys), later, () => 'the nearest key is');
    if (near) showNearMissDiff(keys[near.index], wanted, later);
  });
}

export function describeNearestProperty(owner: unknown, wanted: unknown, description: Description): void {
  describeNearestKey(() => propertyNamesOf(owner), wanted, description);
}

/** The names of an object's properties, its own and those that its classes give it. */
export function propertyNamesOf(owner: unknown): string[] {
  if (isPrimitive(owner) || !isReadable(owner as object) || isArray(owner) || ArrayBuffer.isView(owner)) return [];
  const classes = prototypesOf(owner as object).filter((each) => builtInNameOf(each) !== 'Object');
  return [owner as object, ...classes].flatMap((each) => Object.getOwnPropertyNames(each));
}
