import { diffArrays } from 'diff';
import { indexesUpTo } from '../equality/pairing/buckets.js';

/** A region in which two sequences differ, as a half-open range of each. */
export interface Hunk {
  readonly actualStart: number;
  readonly actualEnd: number;
  readonly expectedStart: number;
  readonly expectedEnd: number;
}

type IsSame = (actualIndex: number, expectedIndex: number) => boolean;

/** The region between the common prefix and the common suffix of two sequences. */
export function differingRegion(actualLength: number, expectedLength: number, isSame: IsSame): Hunk {
  let start = 0;
  let [actualEnd, expectedEnd] = [actualLength, expectedLength];
  while (start < actualEnd && start < expectedEnd && isSame(start, start)) start++;
  while (start < actualEnd && start < expectedEnd && isSame(actualEnd - 1, expectedEnd - 1)) {
    actualEnd--;
    expectedEnd--;
  }
  return { actualStart: start, actualEnd, expectedStart: start, expectedEnd };
}

/** Repetitive items match at every offset, so the search is also limited to this many comparisons per item. */
const COMPARISONS_PER_ITEM = 3;

/**
 * Aligns the equal items of a region, and returns the parts that still differ. The cost is quadratic in the number of
 * edits, so beyond `maxEdits` the region is returned whole.
 */
export function align(whole: Hunk, isSame: IsSame, maxEdits: number): Hunk[] {
  const start = whole.actualStart;
  const [actualCount, expectedCount] = [whole.actualEnd - start, whole.expectedEnd - start];
  if (actualCount * expectedCount <= 1) return actualCount + expectedCount === 0 ? [] : [whole];

  let comparisonsLeft = maxEdits ** 2 + COMPARISONS_PER_ITEM * (actualCount + expectedCount);
  const changes = diffArrays(indexesUpTo(expectedCount), indexesUpTo(actualCount), {
    comparator: (expectedIndex, actualIndex) =>
      comparisonsLeft-- > 0 && isSame(start + actualIndex, start + expectedIndex),
    maxEditLength: maxEdits,
  });
  if (!changes) return [whole];

  const hunks: Hunk[] = [];
  let [actualAt, expectedAt] = [start, start];
  let open: Hunk | undefined;
  for (const { added, removed, count } of changes) {
    const from = open ?? { actualStart: actualAt, expectedStart: expectedAt };
    if (!removed) actualAt += count;
    if (!added) expectedAt += count;
    if (open && (added || removed)) hunks.pop();
    open = added || removed ? { ...from, actualEnd: actualAt, expectedEnd: expectedAt } : undefined;
    if (open) hunks.push(open);
  }
  return hunks;
}
