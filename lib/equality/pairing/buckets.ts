import type { Bucket, Partition } from '../partition.js';
import { FEW, HashIndex } from './hash-index.js';
import { Hasher } from './hasher.js';

/** Most values differ near the top, so only those that look alike there are hashed deeper. */
export const FIRST_DEPTH = 4;
const DEPTHS = [FIRST_DEPTH, 24, 300];

/** Sorts two lists by structural hash, so that equal values share a bucket. */
export function partitionByHash(actual: readonly unknown[], expected: readonly unknown[]): Partition {
  const buckets: Bucket[] = [];
  const withMatchers: number[] = [];
  let crowded: Bucket[] = [{ actual: indexesUpTo(actual.length), expected: indexesUpTo(expected.length) }];
  for (const depth of DEPTHS) {
    const hasher = new Hasher(depth);
    const parts = crowded.flatMap((bucket) => split(bucket, actual, expected, hasher, withMatchers));
    const canGoDeeper = hasher.wasCut && depth !== DEPTHS.at(-1);
    crowded = [];
    for (const part of parts) {
      (canGoDeeper && part.actual.length > 1 && part.expected.length > 0 ? crowded : buckets).push(part);
    }
    if (crowded.length === 0) break;
  }
  return { buckets, overlapping: bucketsByRequirements(actual, expected, withMatchers) };
}

/** Buckets for the expected values at these indexes, which may be or contain matchers. */
export function bucketsByRequirements(
  actual: readonly unknown[],
  expected: readonly unknown[],
  indexes: number[],
): Bucket[] {
  if (indexes.length === 0) return [];
  if (indexes.length <= FEW) return [{ actual: indexesUpTo(actual.length), expected: indexes }];
  return new HashIndex(expected, indexes).bucketsFor(actual);
}

export function indexesUpTo(length: number): number[] {
  const indexes = new Array<number>(length);
  for (let index = 0; index < length; index++) indexes[index] = index;
  return indexes;
}

function split(
  whole: Bucket,
  actual: readonly unknown[],
  expected: readonly unknown[],
  hasher: Hasher,
  withMatchers: number[],
): Bucket[] {
  const byHash = new Map<number | undefined, Bucket>();
  for (const index of whole.expected) {
    const hash = hasher.hash(expected[index]);
    const bucket = byHash.get(hash);
    if (hash === undefined) withMatchers.push(index);
    else if (bucket) bucket.expected.push(index);
    else byHash.set(hash, { actual: [], expected: [index] });
  }
  // A matcher may ignore a getter, so the actual values are read only if there is a plain value to compare them with.
  for (const index of byHash.size > 0 ? whole.actual : []) {
    const hash = hasher.hash(actual[index]);
    const bucket = byHash.get(hash);
    if (bucket) bucket.actual.push(index);
    else byHash.set(hash, { actual: [index], expected: [] });
  }
  return [...byHash.values()];
}
