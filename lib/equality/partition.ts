/** Indexes of actual and of expected values that may be equal to each other. */
export interface Bucket {
  readonly actual: number[];
  readonly expected: number[];
}

export interface Partition {
  readonly buckets: Bucket[];
  /** The buckets of the expected values that contain a matcher. Their actual values are also in other buckets. */
  readonly overlapping: Bucket[];
}

/** Sorts two lists into buckets, so that pairing them need not try each value against each. */
export type Partitioner = (actual: readonly unknown[], expected: readonly unknown[]) => Partition;
