import { Comparison } from '../../equality/comparison.js';
import type { Comparer } from '../../equality/walk.js';
import type { Description } from '../../protocol/description.js';
import { isArray, isPrimitive, isReadable } from '../../reflect/guards.js';
import { builtInNameOf, prototypesOf } from '../../reflect/prototypes.js';
import { withoutRecording } from '../../runtime/activity.js';
import { assertionCache } from '../../runtime/assertion-scope.js';
import { isOwnMatcher, soughtBy } from '../composite.js';
import { likeness } from '../likeness.js';
import { scalarTextOf, typeNameOf } from '../scalars.js';
import { cosmeticDifference, skeletonOf, typosAllowedIn, typosBetween, typosInWords } from './spelling.js';

/** How near a value comes to what was looked for. */
export interface Nearness {
  /** From 0 to 1. */
  readonly score: number;
  /** Follows "which", as in "differs in case". Objects have their differences listed instead. */
  readonly how?: string;
}

/** A matcher that can tell a near miss from a far one. */
export interface Grading {
  nearnessOf(actual: unknown): Nearness | undefined;
}

/** Longer texts are compared by their looks alone, since an edit distance costs the square. */
const LONGEST_WITH_TYPOS = 200;

/** A test of how near values come to `expected`, which is a value or a matcher. Far ones give `undefined`. */
export function nearnessTo(
  expected: unknown,
  comparer: Comparer = new Comparison(),
): (actual: unknown) => Nearness | undefined {
  const wanted = soughtBy(expected);
  if (isOwnMatcher(wanted) && 'nearnessOf' in wanted) return (actual) => (wanted as Grading).nearnessOf(actual);
  const skeleton = typeof wanted === 'string' ? skeletonOf(wanted) : '';
  const text = scalarTextOf(wanted);
  return (actual) => {
    if (typeof actual === 'string' && typeof wanted === 'string') return nearnessOfTexts(actual, wanted, skeleton);
    if (text !== undefined && scalarTextOf(actual) === text && typeNameOf(actual) !== typeNameOf(wanted)) {
      return { score: 0.95, how: `is ${typeNameOf(actual)}, not ${typeNameOf(wanted)}` };
    }
    if (typeof actual === 'number' && typeof wanted === 'number') {
      return Math.abs(actual - wanted) <= 1e-9 * Math.abs(wanted) && !Number.isInteger(actual - wanted)
        ? { score: 0.9, how: 'differs by a rounding error' }
        : undefined;
    }
    const score = likeness(actual, wanted, comparer);
    return score >= 0.5 ? { score } : undefined;
  };
}

function nearnessOfTexts(actual: string, wanted: string, skeleton: string): Nearness | undefined {
  if (skeleton === '' || actual.length > 3 * wanted.length + 20) return undefined;
  const letters = skeletonOf(actual);
  if (letters === skeleton) {
    const how = cosmeticDifference(actual, wanted);
    // To a number, its signs are no mere looks: 1.5 is not 15.
    return /^\d+$/.test(skeleton) && how.includes('punctuation') && skeleton.length < 6
      ? undefined
      : { score: how.endsWith('in case') ? 0.95 : 0.9, how };
  }
  const most = skeleton.length > LONGEST_WITH_TYPOS ? 0 : typosAllowedIn(skeleton.length);
  const typos = most > 0 ? typosBetween(letters, skeleton, most) : 1;
  if (typos <= most) return { score: 0.85 - typos / skeleton.length, how: typosInWords(typos) };
  const [short, long] = letters.length < skeleton.length ? [letters, skeleton] : [skeleton, letters];
  const isCut =
    short.length >= 5 && short.length >= 0.7 * long.length && (long.startsWith(short) || long.endsWith(short));
  return isCut ? { score: 0.5, how: `is ${long === letters ? 'longer' : 'shorter'}` } : undefined;
}

export interface NearMiss extends Nearness {
  readonly index: number;
}

/** What all the searches of one assertion may cost, in candidates. A hundred characters of text count as one more. */
const MOST_WORK = 250_000;
/** What a search may cost once that is spent. */
const LEAST_WORK = 2000;
/** When more than this many different values are as near as each other, none of them is a lead. */
const MOST_TIES = 2;

/** The candidate that comes nearest, if any is near and stands out. */
export function nearestAmong(
  candidates: readonly unknown[],
  nearnessOf: (candidate: unknown) => Nearness | undefined,
): NearMiss | undefined {
  let best: NearMiss | undefined;
  let ties = new Set<unknown>();
  const cache = assertionCache<number>(nearestAmong);
  let work = Math.min(cache?.get('work') ?? 0, MOST_WORK - LEAST_WORK);
  for (let index = 0; index < candidates.length && work < MOST_WORK; index++) {
    const candidate = candidates[index];
    work += 1 + (typeof candidate === 'string' ? candidate.length / 100 : 0);
    const nearness = withoutRecording(() => nearnessOf(candidate));
    if (!nearness || nearness.score < (best?.score ?? 0)) continue;
    if (nearness.score !== best?.score) [best, ties] = [{ ...nearness, index }, new Set()];
    if (ties.size <= MOST_TIES) ties.add(candidate);
  }
  cache?.set('work', work);
  return best && (ties.size <= MOST_TIES || (best.how && best.score >= 0.9)) ? best : undefined;
}

/** Appends a line that names the nearest of some values or keys, if one is near. `label` writes what stands before it. */
export function describeNearest(
  candidates: readonly unknown[],
  nearnessOf: (candidate: unknown) => Nearness | undefined,
  description: Description,
  label: (index: number) => string = () => 'the nearest is',
): NearMiss | undefined {
  const near = description.isFull ? undefined : nearestAmong(candidates, nearnessOf);
  if (near) {
    description
      .appendText(`\n${label(near.index)} `)
      .appendValue(candidates[near.index])
      .appendText(near.how ? `, which ${near.how}` : '');
  }
  return near;
}

/** Appends a line that names the key which is nearest to one that is absent. */
export function describeNearestKey(keys: readonly unknown[], wanted: unknown, description: Description): void {
  describeNearest(keys, nearnessTo(wanted), description, () => 'the nearest key is');
}

/** The names of an object's properties, its own and those that its classes give it. */
export function propertyNamesOf(owner: unknown): string[] {
  if (isPrimitive(owner) || !isReadable(owner as object) || isArray(owner) || ArrayBuffer.isView(owner)) return [];
  const classes = prototypesOf(owner as object).filter((each) => builtInNameOf(each) !== 'Object');
  return [owner as object, ...classes].flatMap((each) => Object.getOwnPropertyNames(each));
}
