import type { Step } from '../values/path.js';

/** Why two objects differ as wholes, when looking at them would not show it. */
export type Reason = 'class' | 'unreadable' | 'endless' | 'equals';

/**
 * What a kind of value tells about two of its values. One walk takes it as a verdict and another as a list of
 * differences, so those two cannot disagree. Each method returns whether to go on, and a step of `undefined` stays at
 * the same place.
 */
export interface Walk {
  /** These two parts must be equal. */
  part(step: Step | undefined, actual: unknown, expected: unknown): boolean;
  /** These two lists must have equal items, in order. */
  items(actual: ArrayLike<unknown>, expected: ArrayLike<unknown>): boolean;
  /** These members of two sets, or `[key, value]` entries of two maps, must pair one to one. */
  members(of: 'set' | 'map', actual: readonly unknown[], expected: readonly unknown[]): boolean;
  missing(step: Step | undefined, expected: unknown): boolean;
  unexpected(step: Step | undefined, actual: unknown): boolean;
  /** The two values themselves differ. */
  changed(actual: unknown, expected: unknown, reason?: Reason): boolean;
  /** Accounts for work that was done without the methods above. */
  charge(steps: number): void;
}

/** Digests the parts of a value into a number that equal values share. */
export interface Digest {
  of(part: unknown): number;
  /** For a value that is equal only to itself. */
  ofIdentity(value: unknown): number;
}

/** The one definition of equality for a kind of object. */
export interface Rule<T extends object = object> {
  compare(actual: T, expected: T, walk: Walk): boolean;
  hash(value: T, digest: Digest): number;
}
