import { compareObjects, resolveRule } from '../equality/resolve-rule.js';
import { compareFields } from '../equality/rules/fields.js';
import type { Comparer } from '../equality/walk.js';
import { hasOptions, withoutOptions, type Walk } from '../equality/walk.js';
import { settings } from '../print/settings.js';
import { isApplied } from '../protocol/matcher.js';
import { isObject } from '../reflect/guards.js';
import { profileOf } from '../reflect/profile.js';
import { viewOf } from '../reflect/view/view-of.js';
import { withoutRecording } from '../runtime/activity.js';
import { isComposite, soughtBy } from './composite.js';
import { scalarTextOf } from './scalars.js';

/** Looking for a near pair is a courtesy, so it looks at this many parts of a value at most. */
const MOST_PARTS = 50;
const MOST_CANDIDATES = 20_000;

/** The walk that counts how many of the direct parts of two values agree. */
class Tally implements Walk {
  readonly hasReported = false;
  agreeing = 0;
  all = 0;

  constructor(private readonly comparer: Comparer) {}

  equal(actual: unknown, expected: unknown): boolean {
    return this.comparer.equal(actual, expected);
  }

  part(step: unknown, actual: unknown, expected: unknown): boolean {
    // Rows that share only a status are less alike than rows that share only an id.
    const weight = typeof step === 'string' && /^(_?id|uuid|key|sku|name)$/.test(step) ? 3 : 1;
    const share = this.comparer.equal(actual, expected) ? 1 : differOnlyInForm(actual, expected) ? 0.75 : 0;
    this.agreeing += share * weight;
    return (this.all += share > 0 ? weight : 1) < MOST_PARTS;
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

/** The share of their direct parts on which two objects agree, from 0 to 1. */
export function likeness(actual: unknown, expected: unknown, comparer: Comparer): number {
  if (!isObject(actual) || !isObject(expected)) return 0;
  const wanted = soughtBy(expected);
  const tally = new Tally(comparer);
  if (isComposite(wanted)) {
    wanted.walkParts(actual, tally);
  } else if (isObject(wanted) && !isApplied(wanted) && !compareAsData(actual, wanted, tally)) {
    compareObjects(actual, wanted, tally);
  }
  return tally.agreeing / Math.max(1, tally.all);
}

/** Two records of other classes, or two that `equals` would only say no to, are as alike as their data. */
function compareAsData(actual: object, expected: object, walk: Walk): boolean {
  if (hasOptions(expected)) return false;
  const family = resolveRule(expected).family;
  if (resolveRule(actual).family === family && (typeof family === 'string' || !profileOf(expected).equals)) {
    return false;
  }
  const wanted = viewOf(expected).record;
  const found = wanted && viewOf(actual).record;
  if (found) compareFields(found, wanted, walk);
  return found !== undefined;
}

function differOnlyInForm(actual: unknown, expected: unknown): boolean {
  if (isObject(actual) || isObject(expected) || (typeof actual === typeof expected && typeof actual !== 'string')) {
    return false;
  }
  const [found, wanted] = [scalarTextOf(actual)?.trim(), scalarTextOf(expected)?.trim()];
  return found !== undefined && found.length === wanted?.length && found.toLowerCase() === wanted.toLowerCase();
}

/** The index of the candidate with the greatest likeness, if any agrees on at least half of its parts. */
export function nearestOf(
  candidates: readonly unknown[],
  likenessOf: (candidate: unknown) => number,
): number | undefined {
  let nearest: number | undefined;
  let best = 0;
  for (let index = 0; index < Math.min(candidates.length, MOST_CANDIDATES); index++) {
    const score = withoutRecording(() => likenessOf(candidates[index]));
    if (score >= 0.5 && score > best) [nearest, best] = [index, score];
  }
  return nearest;
}

/**
 * For the first of the `missing` values, as many as get listed, the `extra` one that each was probably meant to be: a
 * map from index to index.
 */
export function nearPairs(
  extra: readonly unknown[],
  missing: readonly unknown[],
  comparer: Comparer,
): Map<number, number> {
  const pairs = new Map<number, number>();
  const candidates = extra.slice(0, MOST_CANDIDATES);
  missing.slice(0, settings.maxListedItems).forEach((value, index) => {
    const isOnlyChoice = extra.length === 1 && missing.length === 1 && areOfOneFamily(extra[0], withoutOptions(value));
    const nearest = isOnlyChoice ? 0 : nearestOf(candidates, (candidate) => likeness(candidate, value, comparer));
    if (nearest === undefined) return;
    pairs.set(index, nearest);
    candidates[nearest] = undefined;
  });
  return pairs;
}

function areOfOneFamily(one: unknown, other: unknown): boolean {
  return isObject(one) && isObject(other) && resolveRule(one).family === resolveRule(other).family;
}
