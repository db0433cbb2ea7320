import type { Description } from '../../description/description.js';
import { describeNearest } from '../../explain/near/describe-nearest.js';
import { similarityTo } from '../../explain/near/similarity.js';
import { showNearMissDiff } from '../../explain/text/text-difference.js';
import { asMatcher, withoutEqualTo } from '../core/equal-to.js';

/** Appends the item that is nearest to an expected value or matcher, and returns whether any item was near. */
export function describeNearestItem(
  items: readonly unknown[],
  wanted: unknown,
  description: Description,
  label = (index: number): string => `the nearest is [${index}]`,
): boolean {
  const near = describeNearest(items, similarityTo(wanted, items), description, label);
  if (near?.how) {
    showNearMissDiff(items[near.index], withoutEqualTo(wanted), description);
  } else if (near) {
    description.appendIndented(() => description.appendMismatchOf(asMatcher(wanted), items[near.index]));
  }
  return near !== undefined;
}
