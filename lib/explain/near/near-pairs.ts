import { isMatcher } from '../../description/matcher.js';
import { resolveRule } from '../../equality/resolve-rule.js';
import { type Comparer, withoutOptions } from '../../equality/walk.js';
import { isObject } from '../../reflect/guards.js';
import { settings } from '../../runtime/settings.js';
import { isHardToCompare } from '../text/excerpts.js';
import { canAffordSearch, FAR, MAX_PARTNERS, nearestAmong } from './nearest.js';
import { similarityTo } from './similarity.js';

/** With more leftovers than this, only as many as get listed are paired. */
const MAX_PAIRED = 500;

/**
 * For each `missing` object, matcher or long text, finds the `extra` value that it was probably meant to match. The
 * result maps index to index.
 *
 * @param sample Values of the same kind as the extra ones.
 */
export function nearPairs(
  extra: readonly unknown[],
  missing: readonly unknown[],
  comparer: Comparer,
  sample = extra,
): Map<number, number> {
  if (extra.length === 1 && missing.length === 1 && areComparable(extra[0], missing[0], comparer)) {
    return new Map([[0, 0]]);
  }
  const pairs = new Map<number, number>();
  const left = extra.slice(0, MAX_PARTNERS).map((_, index) => index);
  for (const [index, wanted] of missing.entries()) {
    // Pairs that will not be listed are still made, so that grouping can find a rare fault among them.
    if (index >= settings.maxListedItems && (extra.length > MAX_PAIRED || !canAffordSearch(left.length))) break;
    // An edit distance costs far more than comparing an object's fields.
    const isLongText = typeof wanted === 'string' && extra.length <= MAX_PAIRED && isHardToCompare(wanted, wanted);
    if (!isObject(wanted) && !isLongText) continue;
    const score = similarityTo(wanted, sample, comparer);
    const near = nearestAmong(
      left.map((at) => extra[at]),
      (candidate) => (isMatcher(wanted) && comparer.equal(candidate, wanted) ? FAR : score(candidate)),
      { allowsTies: true },
    );
    if (near) pairs.set(index, left.splice(near.index, 1)[0]);
  }
  return pairs;
}

/** If one value is left on each side, the two can be compared however little they have in common. */
function areComparable(actual: unknown, wanted: unknown, comparer: Comparer): boolean {
  if (isMatcher(wanted)) return !comparer.equal(actual, wanted);
  const value = withoutOptions(wanted);
  return isObject(actual) && isObject(value) && resolveRule(actual).family === resolveRule(value).family;
}
