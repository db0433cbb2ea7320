import { attempt } from '../../reflect/view/getters.js';
import { getOrInsert } from '../../runtime/get-or-insert.js';
import { withoutOptions } from '../walk.js';
import { FIRST_DEPTH } from './buckets.js';
import { Hasher } from './hasher.js';

/**
 * Returns a function that gives the indexes of the values which look like a given one. Instances with an `equals` method
 * cannot be hashed, because equal ones may hold different data. Most hold the same, so these are worth trying first.
 */
export function guessAmong(values: readonly unknown[]): (value: unknown) => number[] {
  const hasher = new Hasher(FIRST_DEPTH, true);
  const hashOf = (value: unknown): unknown => attempt(() => hasher.hash(withoutOptions(value)));
  const byHash = new Map<unknown, number[]>();
  for (let index = 0; index < values.length; index++) {
    const hash = hashOf(values[index]);
    if (hash !== undefined) getOrInsert(byHash, hash, () => []).push(index);
  }
  return (value) => (byHash.size > 1 ? (byHash.get(hashOf(value)) ?? []) : []);
}
