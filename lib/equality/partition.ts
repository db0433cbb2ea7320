/** Indexes of actual and of expected values that may be equal to each other. */
export interface Bucket {
  readonly actual: number[];
  readonly expected: number[];
}

export interface Partition {
  readonly buckets: Bucket[];
  /** The expected values that have a matcher in them, and so could be equal to any actual one. */
  readonly wild: number[];
}

/** Sorts two lists into buckets, so that pairing them need not try each value against each. */
export type Partitioner = (actual: readonly unknown[], expected: readonly unknown[]) => Partition;
