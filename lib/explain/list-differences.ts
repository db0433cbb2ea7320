import { Comparison } from '../equality/comparison.js';
import type { Partitioner } from '../equality/partition.js';
import { type Walk, withoutOptions } from '../equality/walk.js';
import { isArray, isObject } from '../reflect/guards.js';
import { withoutRecording } from '../runtime/activity.js';
import { align, differingRegion, type Hunk } from './alignment.js';
import { similarityTo } from './near/similarity.js';
import { type Reordering, reorderingOf } from './patterns/reordering.js';

/** Receives the differences of a list. Each method returns whether to continue. */
export interface ItemWalk extends Pick<Walk, 'part' | 'missing' | 'unexpected'> {
  reordered(actual: unknown, expected: unknown, reordering: Reordering): boolean;
}

type List = ArrayLike<unknown>;

/** Lists that are more edits apart than this are compared index by index. */
export const MAX_EDITS = 400;
const LOOK_AHEAD = 10;
/** The search for a better partner is optional, and stops after this many comparisons. */
const MAX_LOOK_AHEAD_COMPARISONS = 250_000;

/** Aligns two lists, so that one missing item is one difference. */
export class ListComparer {
  private comparisonsLeft = MAX_LOOK_AHEAD_COMPARISONS;

  constructor(
    private readonly comparison: Comparison,
    private readonly walk: ItemWalk,
  ) {}

  compare(actual: List, expected: List, maxEdits: number, partition?: Partitioner): boolean {
    const equalStart = this.comparison.equalStarts?.get(actual, expected) ?? 0;
    const isSame = (one: number, other: number): boolean =>
      (one === other && one < equalStart) || this.comparison.equal(actual[one], expected[other]);
    const whole = differingRegion(actual.length, expected.length, isSame);
    const reordering =
      isArray(actual) && isArray(expected) && reorderingOf(actual, expected, whole, this.comparison, partition);
    if (reordering) return this.walk.reordered(actual, Array.from(expected, withoutOptions), reordering);
    const hunks = align(whole, isSame, maxEdits);
    const inPlace = actual.length === expected.length && hunks.length > 1 && isSimplerInPlace(whole, hunks, isSame);
    return (inPlace ? [whole] : hunks).every((hunk) => this.compareHunk(actual, expected, hunk));
  }

  /**
   * Pairs the items of a hunk in order. If one side has more items, the least similar ones are reported as missing or
   * unexpected.
   */
  private compareHunk(actual: List, expected: List, hunk: Hunk): boolean {
    let { actualStart: one, expectedStart: other } = hunk;
    let goOn = true;
    while (goOn && (one < hunk.actualEnd || other < hunk.expectedEnd)) {
      const surplus = hunk.actualEnd - one - (hunk.expectedEnd - other);
      const isLeftOver =
        one === hunk.actualEnd ||
        other === hunk.expectedEnd ||
        this.hasBetterPartner(actual, one, expected, other, surplus);
      if (!isLeftOver) goOn = this.walk.part(one, actual[one++], expected[other++]);
      else goOn = surplus > 0 ? this.walk.unexpected(one, actual[one++]) : this.walk.missing(other, expected[other++]);
    }
    return goOn;
  }

  private hasBetterPartner(actual: List, one: number, expected: List, other: number, surplus: number): boolean {
    const score = (skip: number): number => {
      this.comparisonsLeft--;
      const [item, wanted] = [actual[surplus > 0 ? one + skip : one], expected[surplus > 0 ? other : other + skip]];
      if (this.comparison.equal(item, wanted)) return 1;
      return isObject(item) ? similarityTo(wanted, [], this.comparison)(item).score : 0;
    };
    const here = surplus === 0 || this.comparisonsLeft <= 0 ? 1 : score(0);
    for (let skip = 1; here < 1 && skip <= Math.min(Math.abs(surplus), LOOK_AHEAD); skip++) {
      if (score(skip) > here) return true;
    }
    return false;
  }
}

/** A summary of the alignment of two lists. */
interface AlignmentSummary {
  reordering?: Reordering;
  /** How many items differ, are missing or are unexpected. */
  count: number;
  /** How many of the differing items are at another index than their partner. */
  moved: number;
}

export function summarizeAlignment(actual: readonly unknown[], expected: readonly unknown[]): AlignmentSummary {
  const summary: AlignmentSummary = { count: 0, moved: 0 };
  const comparison = new Comparison();
  const count = (): boolean => ++summary.count > 0;
  const walk: ItemWalk = {
    part(index, item, wanted) {
      if (comparison.equal(item, wanted)) return true;
      if (!Object.is(wanted, expected[index as number])) summary.moved++;
      return count();
    },
    missing: count,
    unexpected: count,
    reordered: (_actual, _expected, reordering) => Boolean((summary.reordering = reordering)),
  };
  withoutRecording(() => new ListComparer(comparison, walk).compare(actual, expected, MAX_EDITS));
  return summary;
}

/** Whether comparing index by index gives no more differences than the aligned hunks do. */
function isSimplerInPlace(
  whole: Hunk,
  hunks: readonly Hunk[],
  isSame: (one: number, other: number) => boolean,
): boolean {
  let allowance = 0;
  for (const hunk of hunks) {
    allowance += Math.max(hunk.actualEnd - hunk.actualStart, hunk.expectedEnd - hunk.expectedStart);
  }
  for (let index = whole.actualStart; index < whole.actualEnd && allowance >= 0; index++) {
    if (!isSame(index, index)) allowance--;
  }
  return allowance >= 0;
}
