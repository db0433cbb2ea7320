import { canPairAll } from '../../equality/pairing/pairing.js';
import type { Partitioner } from '../../equality/partition.js';
import type { Comparer } from '../../equality/walk.js';
import type { Hunk } from '../alignment.js';

/** How a list has the expected items in another order. Indexes are those of the actual list. */
export type Reordering =
  | { readonly type: 'reversed' | 'shuffled'; readonly first: number }
  | { readonly type: 'swapped'; readonly first: number; readonly last: number }
  | { readonly type: 'moved'; readonly from: number; readonly to: number };

/** Pairing items that cannot be hashed is quadratic, so it is abandoned after this many comparisons per item. */
const TRIES_PER_ITEM = 4;
const MIN_TRIES = 40_000;

class OutOfTries extends Error {}

/** @param whole The region outside which the two lists are equal. */
export function reorderingOf(
  actual: readonly unknown[],
  expected: readonly unknown[],
  { actualStart: first, actualEnd: end }: Hunk,
  comparer: Comparer,
  partition?: Partitioner,
): Reordering | undefined {
  const last = end - 1;
  if (actual.length !== expected.length || last <= first) return undefined;
  const isAt = (place: number, wanted: number): boolean => comparer.equal(actual[place], expected[wanted]);
  const areAt = (from: number, to: number, wantedAt: (place: number) => number): boolean => {
    for (let place = from; place <= to; place++) if (!isAt(place, wantedAt(place))) return false;
    return true;
  };

  if (areAt(0, actual.length - 1, (place) => actual.length - 1 - place)) return { type: 'reversed', first };
  const [wentDown, wentUp] = [isAt(last, first), isAt(first, last)];
  if (wentDown && wentUp && areAt(first + 1, last - 1, (place) => place)) return { type: 'swapped', first, last };
  if (wentDown && areAt(first, last - 1, (place) => place + 1)) return { type: 'moved', from: first, to: last };
  if (wentUp && areAt(first + 1, last, (place) => place - 1)) return { type: 'moved', from: last, to: first };
  // Most unequal lists have different items. Checking the first one finds that faster than hashing them all.
  if (!actual.slice(first, end).some((item) => comparer.equal(item, expected[first]))) return undefined;
  return canPairInTime(actual.slice(first, end), expected.slice(first, end), comparer, partition)
    ? { type: 'shuffled', first }
    : undefined;
}

function canPairInTime(
  actual: readonly unknown[],
  expected: readonly unknown[],
  comparer: Comparer,
  partition?: Partitioner,
): boolean {
  let triesLeft = MIN_TRIES + TRIES_PER_ITEM * actual.length;
  const equal = (one: unknown, other: unknown): boolean => {
    if (triesLeft-- === 0) throw new OutOfTries();
    return comparer.equal(one, other);
  };
  try {
    return canPairAll(actual, expected, { equal }, partition);
  } catch (error) {
    if (error instanceof OutOfTries) return false;
    throw error;
  }
}
