import { isObject, isReadable } from '../reflect/guards.js';
import type { Step } from '../reflect/path.js';
import type { Partitioner } from './partition.js';

/** Why two objects differ as wholes, when looking at them would not show it. */
export type Reason = 'class' | 'unreadable' | 'endless' | 'equals';

export interface Comparer {
  /** Gives a verdict on two values, and reports nothing. */
  equal(actual: unknown, expected: unknown): boolean;
}

/**
 * What a kind of value tells about two of its values. One walk takes it as a verdict and another as a list of
 * differences, so those two cannot disagree. Each method returns whether to go on, and a step of `undefined` stays at
 * the same place.
 */
export interface Walk extends Comparer {
  /** Whether a difference in this pair has been listed. Another view of the same state would only repeat it. */
  readonly hasReported: boolean;
  /** Picks the parts of this pair that must not be read. */
  readonly isIgnored?: (step: Step) => boolean;
  /** Set if the comparison overlooks anything. `delta` is by how much two numbers may differ. */
  readonly looseness?: { readonly delta?: number };
  /** These two parts must be equal. */
  part(step: Step | undefined, actual: unknown, expected: unknown): boolean;
  /** These two lists must have equal items, in order. */
  items(actual: ArrayLike<unknown>, expected: ArrayLike<unknown>, partition?: Partitioner): boolean;
  /**
   * These items, members of two sets, or `[key, value]` entries of two maps must pair one to one.
   * @param indexes Where the actual items stand, if they are only some of a list.
   */
  members(
    of: 'list' | 'set' | 'map',
    actual: readonly unknown[],
    expected: readonly unknown[],
    partition?: Partitioner,
    indexes?: readonly number[],
  ): boolean;
  /** @param hasOtherKeys Whether the actual value may have keys that are not reported as unexpected. */
  missing(step: Step | undefined, expected: unknown, hasOtherKeys?: boolean): boolean;
  unexpected(step: Step | undefined, actual: unknown): boolean;
  /** The two values themselves differ. */
  changed(actual: unknown, expected: unknown, reason?: Reason): boolean;
  /** Accounts for work that was done without the methods above. */
  charge(steps: number): void;
}

/**
 * An expected value with the terms on which it is to be compared. It stands in the place of that value, so all that the
 * engine remembers of a pair holds for those terms alone.
 */
export abstract class ExpectedWithOptions {
  constructor(readonly value: unknown) {}

  abstract compare(actual: unknown, walk: Walk): boolean;
}

/** Not by `instanceof`, which throws on a revoked proxy. */
export function hasOptions(expected: unknown): expected is ExpectedWithOptions {
  return isObject(expected) && isReadable(expected) && expected instanceof ExpectedWithOptions;
}

export function withoutOptions(expected: unknown): unknown {
  return hasOptions(expected) ? expected.value : expected;
}

/** Digests the parts of a value into a number that equal values share. */
export interface Digest {
  of(part: unknown): number;
  /** Whether the hash is only a hint, so that equal values are allowed to get different ones. */
  readonly isGuess: boolean;
}

/** The one definition of equality for a kind of object. */
export interface Rule<T extends object = object> {
  compare(actual: T, expected: T, walk: Walk): boolean;
  hash(value: T, digest: Digest): number;
}
