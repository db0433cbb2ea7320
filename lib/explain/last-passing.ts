/** The greatest number up to `most` that passes a test which 0 passes, and which no number passes after one has failed. */
export function lastPassing(most: number, passes: (number: number) => boolean): number {
  let least = 0;
  while (least < most) {
    const middle = (least + most + 1) >> 1;
    if (passes(middle)) least = middle;
    else most = middle - 1;
  }
  return least;
}
