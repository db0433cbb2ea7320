import type { Reason } from '../equality/walk.js';
import type { Path, Step } from '../reflect/paths/path.js';
import type { Reordering } from './patterns/reordering.js';

/** A path in which each step also has the actual value that it was read from. */
export interface OwnedPath extends Path {
  readonly parent: OwnedPath | undefined;
  readonly owner: unknown;
}

export interface Difference {
  readonly type: 'changed' | 'missing' | 'unexpected' | 'renamed' | 'reordered';
  readonly path: OwnedPath | undefined;
  readonly actual?: unknown;
  readonly expected?: unknown;
  readonly reason?: Reason;
  /** For a missing key: whether the object has other keys that were not compared, one of which may be a misspelling. */
  readonly hasOtherKeys?: boolean;
  /** For a renamed key: the actual key that holds its value. */
  readonly foundUnder?: Step;
  /** For an empty collection: how many items it should have. */
  readonly missingCount?: number;
  readonly reordering?: Reordering;
  /** For reordered items: the two collections that hold them. */
  readonly holder?: Pick<Difference, 'actual' | 'expected'>;
  readonly wrapping?: Wrapping;
}

/** A pair that differs somewhere inside, and whose differences have not been listed yet. */
export interface PendingPair extends Omit<Difference, 'type'> {
  readonly type: 'inside';
}

export type Finding = Difference | PendingPair;

/** The place where one of two values contains the whole of the other. */
export interface Wrapping {
  readonly side: 'actual' | 'expected';
  readonly steps: readonly Step[];
}

export function isBetweenFunctions({ actual, expected }: Finding): boolean {
  return typeof actual === 'function' && typeof expected === 'function';
}
