import { diffArrays } from 'diff';
import { indexesUpTo } from '../equality/pairing/buckets.js';

/** A stretch in which two sequences differ, as half-open ranges of each. */
export interface Hunk {
  readonly actualStart: number;
  readonly actualEnd: number;
  readonly expectedStart: number;
  readonly expectedEnd: number;
}

/**
 * The stretches in which two sequences differ, once the items that they share are lined up. Finding them costs the square
 * of the edits, so past `maxEdits` all that lies between the shared start and the shared end comes as one stretch.
 */
export function align(
  actualLength: number,
  expectedLength: number,
  isSame: (actualIndex: number, expectedIndex: number) => boolean,
  maxEdits: number,
): { hunks: Hunk[]; whole: Hunk } {
  let start = 0;
  let [actualEnd, expectedEnd] = [actualLength, expectedLength];
  while (start < actualEnd && start < expectedEnd && isSame(start, start)) start++;
  while (start < actualEnd && start < expectedEnd && isSame(actualEnd - 1, expectedEnd - 1)) {
    actualEnd--;
    expectedEnd--;
  }
  const whole = { actualStart: start, actualEnd, expectedStart: start, expectedEnd };
  const [actualCount, expectedCount] = [actualEnd - start, expectedEnd - start];
  if (actualCount * expectedCount <= 1) return { hunks: actualCount + expectedCount === 0 ? [] : [whole], whole };

  const changes = diffArrays(indexesUpTo(expectedCount), indexesUpTo(actualCount), {
    comparator: (expectedIndex, actualIndex) => isSame(start + actualIndex, start + expectedIndex),
    maxEditLength: maxEdits,
  });
  if (!changes) return { hunks: [whole], whole };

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
  return { hunks, whole };
}
