import { isObject, isReadable } from '../reflect/guards.js';
import type { Step } from '../reflect/paths/path.js';
import type { Partitioner } from './partition.js';

/** Why two objects are unequal as a whole, when printing them would not show it. */
export type Reason = 'class' | 'unreadable' | 'endless' | 'equals' | 'hidden';

export interface Comparer {
  /** Gives a verdict on two values, and reports nothing. */
  equal(actual: unknown, expected: unknown): boolean;
}

/**
 * The visitor that a rule reports to while it compares two values. One implementation produces a verdict and another a
 * list of differences, so the two cannot disagree. Each method returns whether to continue. A step of `undefined` stays
 * at the same path.
 */
export interface Walk extends Comparer {
  /** Whether a difference in this pair has been listed. Another view of the same state would only repeat it. */
  readonly hasReported: boolean;
  /** Says which parts of this pair must not be read. */
  readonly isIgnored?: (step: Step) => boolean;
  /** Set for a loose comparison. `delta` is how much two numbers may differ. */
  readonly looseness?: { readonly delta?: number };
  /** Whether a path or a delta may allow a difference somewhere in this pair. */
  readonly isRefined?: boolean;
  /** These two parts must be equal. */
  part(step: Step | undefined, actual: unknown, expected: unknown): boolean;
  /** These two lists must have equal items, in order. */
  items(actual: ArrayLike<unknown>, expected: ArrayLike<unknown>, partition?: Partitioner): boolean;
  /**
   * These items, members of two sets, or `[key, value]` entries of two maps must pair one to one.
   *
   * @param indexes The indexes of the actual items, if they are only part of a list.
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
 * An expected value together with the options for comparing it. It replaces that value in the comparison, so cached
 * results apply only to these options.
 */
export abstract class ExpectedWithOptions {
  constructor(readonly value: unknown) {}

  abstract compare(actual: unknown, walk: Walk): boolean;
}

/** Checks `isReadable` first, because `instanceof` throws on a revoked proxy. */
export function hasOptions(expected: unknown): expected is ExpectedWithOptions {
  return isObject(expected) && isReadable(expected) && expected instanceof ExpectedWithOptions;
}

export function withoutOptions(expected: unknown): unknown {
  return hasOptions(expected) ? expected.value : expected;
}

/** Hashes the parts of a value. Equal parts get equal hashes. */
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
