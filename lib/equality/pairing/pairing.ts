import type { MapEntry } from '../../reflect/entries.js';
import { getOrInsert } from '../../runtime/get-or-insert.js';
import type { Bucket, Partitioner } from '../partition.js';
import type { Comparer } from '../walk.js';
import { BipartiteMatching, UNPAIRED } from './bipartite-matching.js';
import { indexesUpTo, partitionByHash } from './buckets.js';
import { guessAmong } from './guesses.js';
import { FEW } from './hash-index.js';
import { pairOffUnique } from './unique-pairs.js';

type List = readonly unknown[];

/**
 * Whether the two lists can be paired one to one into equal values. `require` compares the pairs that have no
 * alternative. It may postpone them, so that deeply nested sets do not overflow the call stack.
 */
export function canPairAll(
  actual: List,
  expected: List,
  comparer: Comparer,
  partition: Partitioner = partitionByHash,
  require = (one: unknown, other: unknown): boolean => comparer.equal(one, other),
): boolean {
  if (actual.length !== expected.length) return false;
  if (expected.length <= 1) return expected.length === 0 || require(actual[0], expected[0]);
  const left =
    partition === partitionByHash && expected.length > FEW ? pairOffUnique(actual, expected, require) : undefined;
  if (left === false) return false;
  if (left) ({ actual, expected } = left);
  const { buckets, overlapping } = partition(actual, expected);
  const all = [...buckets, ...overlapping];
  if (all.some((bucket) => bucket.expected.length > bucket.actual.length)) return false;
  if (overlapping.length > 0) return matchGreedily(actual, expected, comparer, all).complete(true);
  return buckets.every((bucket) => {
    if (bucket.expected.length === 1) return require(actual[bucket.actual[0]], expected[bucket.expected[0]]);
    const some = bucket.actual.map((index) => actual[index]);
    const others = bucket.expected.map((index) => expected[index]);
    const whole = { actual: indexesUpTo(some.length), expected: indexesUpTo(others.length) };
    return matchGreedily(some, others, comparer, [whole]).complete(true);
  });
}

/** The indexes that are left over on each side when as many as possible are paired. */
export function leftoversOf(
  actual: List,
  expected: List,
  comparer: Comparer,
  partition?: Partitioner,
): { extra: number[]; missing: number[] } {
  const matching = pairMost(actual, expected, comparer, partition);
  const unpaired = (partners: Int32Array): number[] =>
    indexesUpTo(partners.length).filter((index) => partners[index] === UNPAIRED);
  return { extra: unpaired(matching.partnerOfOffered), missing: unpaired(matching.partnerOfWanted) };
}

/** Pairs the entries of two Maps whose keys are equal, whatever their values are. */
export function pairByKeys(
  actual: readonly MapEntry[],
  expected: readonly MapEntry[],
  comparer: Comparer,
  partition?: Partitioner,
): BipartiteMatching {
  // They keep the form of entries, which is what `partition` takes.
  const [found, wanted] = [actual, expected].map((entries) => entries.map(([key]) => [key]));
  return pairMost(found, wanted, comparer, partition);
}

function pairMost(
  actual: List,
  expected: List,
  comparer: Comparer,
  partition: Partitioner = partitionByHash,
): BipartiteMatching {
  const { buckets, overlapping } = partition(actual, expected);
  const matching = matchGreedily(actual, expected, comparer, [...buckets, ...overlapping]);
  matching.complete(false);
  return matching;
}

function matchGreedily(actual: List, expected: List, comparer: Comparer, buckets: Bucket[]): BipartiteMatching {
  const matching = new BipartiteMatching(expected.length, actual.length, (wanted, offered) =>
    comparer.equal(actual[offered], expected[wanted]),
  );
  for (const bucket of buckets) {
    if (bucket.expected.length > FEW && bucket.actual.length > FEW) {
      const guessesFor = guessAmong(bucket.actual.map((index) => actual[index]));
      // Each guess is tried only once, so that this pass stays linear.
      const untried = new Map<number[], Iterator<number, undefined>>();
      for (const wanted of bucket.expected) {
        const guesses = guessesFor(expected[wanted]);
        const guess = getOrInsert(untried, guesses, () => guesses.values()).next().value;
        if (guess !== undefined) matching.tryToPair(wanted, bucket.actual[guess]);
      }
    }
    matching.pairGreedily(bucket.expected, bucket.actual);
  }
  return matching;
}
