import { describeNearest } from '../../explain/near/describe-nearest.js';
import { similarityTo } from '../../explain/near/similarity.js';
import { pointOutNearMiss } from '../../explain/text/text-difference.js';
import type { Description } from '../../protocol/description.js';
import { asMatcher, withoutEqualTo } from '../core/equal-to.js';

/** Appends the item that comes nearest to a value or a matcher which none meets, and says whether there is one. */
export function describeNearestItem(
  items: readonly unknown[],
  wanted: unknown,
  description: Description,
  label = (index: number): string => `the nearest is [${index}]`,
): boolean {
  const near = describeNearest(items, similarityTo(wanted, items), description, label);
  if (near?.how) {
    pointOutNearMiss(items[near.index], withoutEqualTo(wanted), description);
  } else if (near) {
    description.appendIndented(() => description.appendMismatchOf(asMatcher(wanted), items[near.index]));
  }
  return near !== undefined;
}
