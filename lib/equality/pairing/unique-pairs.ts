import { mix } from '../hash-mixing.js';
import { FIRST_DEPTH } from './buckets.js';
import { Hasher } from './hasher.js';

type List = readonly unknown[];

const EMPTY = -1;

/**
 * Pairs the values whose hash only one expected value has, which in most data is all of them, and returns the rest.
 * Returns `false` if such a pair is unequal, and `undefined` if there is a matcher. For speed, it allocates nothing per
 * item, and compares each item while it is still in the processor's cache.
 */
export function pairOffUnique(
  actual: List,
  expected: List,
  require: (actual: unknown, expected: unknown) => boolean,
): { actual: unknown[]; expected: unknown[] } | false | undefined {
  const hasher = new Hasher(FIRST_DEPTH);
  const hashes = new Int32Array(expected.length);
  const counts = new Int32Array(expected.length);
  // Open addressing, at most half full. A slot has the index of the first expected value with its hash.
  const slots = new Int32Array(2 ** (33 - Math.clz32(expected.length))).fill(EMPTY);
  const slotOf = (hash: number): number => {
    let slot = mix(hash, 1) & (slots.length - 1);
    while (slots[slot] !== EMPTY && hashes[slots[slot]] !== hash) slot = (slot + 1) & (slots.length - 1);
    return slot;
  };
  for (let index = 0; index < expected.length; index++) {
    const hash = hasher.hash(expected[index]);
    if (hash === undefined) return undefined;
    const slot = slotOf((hashes[index] = hash));
    if (slots[slot] === EMPTY) slots[slot] = index;
    counts[slots[slot]]++;
  }
  const others: unknown[] = [];
  for (const item of actual) {
    const hash = hasher.hash(item);
    const first = hash === undefined ? EMPTY : slots[slotOf(hash)];
    if (first === EMPTY || counts[first] === 0) return false;
    if (counts[first] > 1) others.push(item);
    else if (require(item, expected[first])) counts[first] = 0;
    else return false;
  }
  return {
    actual: others,
    expected: others.length === 0 ? [] : expected.filter((_, index) => counts[slots[slotOf(hashes[index])]] > 0),
  };
}
