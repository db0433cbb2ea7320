/**
 * A binary search for the greatest number up to `most` that passes. 0 must pass, and every number after a failing one
 * must fail.
 */
export function lastPassing(most: number, passes: (number: number) => boolean): number {
  let least = 0;
  while (least < most) {
    const middle = (least + most + 1) >> 1;
    if (passes(middle)) least = middle;
    else most = middle - 1;
  }
  return least;
}
