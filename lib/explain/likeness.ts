import type { Judge } from '../equality/pairing/pairing.js';
import { compareObjects, rulingFor } from '../equality/rulebook.js';
import type { Walk } from '../equality/walk.js';
import { settings } from '../print/settings.js';
import { isMatcher } from '../protocol/matcher.js';
import { isObject } from '../values/classes.js';

/** Looking for a near pair is a courtesy, so it looks at this many parts of a value at most. */
const MOST_PARTS = 50;
const MOST_CANDIDATES = 20_000;

/** The walk that counts how many of the direct parts of two values agree. */
class Tally implements Walk {
  agreeing = 0;
  all = 0;

  constructor(private readonly judge: Judge) {}

  part(step: unknown, actual: unknown, expected: unknown): boolean {
    // Rows that share only a status are less alike than rows that share only an id.
    const weight = typeof step === 'string' && /^(_?id|uuid|key|sku|name)$/.test(step) ? 3 : 1;
    const agrees = this.judge.equal(actual, expected);
    this.agreeing += agrees ? weight : 0;
    return (this.all += agrees ? weight : 1) < MOST_PARTS;
  }

  items(actual: ArrayLike<unknown>, expected: ArrayLike<unknown>): boolean {
    const shared = Math.min(actual.length, expected.length);
    for (let index = 0; index < shared; index++) if (!this.part(index, actual[index], expected[index])) return false;
    this.all += Math.abs(actual.length - expected.length);
    return true;
  }

  members(_of: unknown, actual: readonly unknown[], expected: readonly unknown[]): boolean {
    return (this.all += Math.max(actual.length, expected.length)) < MOST_PARTS;
  }

  missing(): boolean {
    return ++this.all < MOST_PARTS;
  }

  unexpected(): boolean {
    return this.missing();
  }

  changed(): boolean {
    return this.missing();
  }

  charge(): void {}
}

/** A matcher that can tell a near miss from a far one. */
export interface Grading {
  likenessOf(actual: object, judge: Judge): number;
}

/** The share of their direct parts on which two objects agree, from 0 to 1. */
export function likeness(actual: unknown, expected: unknown, judge: Judge): number {
  if (!isObject(actual) || !isObject(expected)) return 0;
  if (isMatcher(expected)) return (expected as Partial<Grading>).likenessOf?.(actual, judge) ?? 0;
  const tally = new Tally(judge);
  compareObjects(actual, expected, tally);
  return tally.agreeing / Math.max(1, tally.all);
}

/** The index of the candidate with the greatest likeness, if any agrees on at least half of its parts. */
export function nearestOf(
  candidates: readonly unknown[],
  likenessOf: (candidate: unknown) => number,
): number | undefined {
  let nearest: number | undefined;
  let best = 0;
  for (let index = 0; index < Math.min(candidates.length, MOST_CANDIDATES); index++) {
    const score = likenessOf(candidates[index]);
    if (score >= 0.5 && score > best) [nearest, best] = [index, score];
  }
  return nearest;
}

/** The index of the actual value that is most like `expected`. */
export function nearestTo(expected: unknown, candidates: readonly unknown[], judge: Judge): number | undefined {
  return nearestOf(candidates, (candidate) => likeness(candidate, expected, judge));
}

/**
 * For the first of the `missing` values, as many as get listed, the `extra` one that each was probably meant to be: a
 * map from index to index.
 */
export function nearPairs(extra: readonly unknown[], missing: readonly unknown[], judge: Judge): Map<number, number> {
  const pairs = new Map<number, number>();
  const candidates = extra.slice(0, MOST_CANDIDATES);
  missing.slice(0, settings.maxListedItems).forEach((value, index) => {
    const isOnlyChoice = extra.length === 1 && missing.length === 1 && areOfOneFamily(extra[0], value);
    const nearest = isOnlyChoice ? 0 : nearestTo(value, candidates, judge);
    if (nearest === undefined) return;
    pairs.set(index, nearest);
    candidates[nearest] = undefined;
  });
  return pairs;
}

function areOfOneFamily(one: unknown, other: unknown): boolean {
  return isObject(one) && isObject(other) && rulingFor(one).family === rulingFor(other).family;
}
