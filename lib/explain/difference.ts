import type { Reason } from '../equality/walk.js';
import type { Path, Step } from '../reflect/path.js';
import type { Envelope } from './patterns/envelope.js';
import type { Reordering } from './patterns/reordering.js';

/** A path that knows the actual value which each of its steps was taken in. */
export interface Trail extends Path {
  readonly parent: Trail | undefined;
  readonly owner: unknown;
}

export interface Difference {
  readonly type: 'changed' | 'missing' | 'unexpected' | 'renamed' | 'reordered';
  readonly path: Trail | undefined;
  readonly actual?: unknown;
  readonly expected?: unknown;
  readonly reason?: Reason;
  /** Of a missing key: the object has others that were not compared, and one of those may be near it. */
  readonly hasOtherKeys?: boolean;
  /** Of a key that was renamed: the one that has its value. */
  readonly foundUnder?: Step;
  /** Of a collection that is empty: how many items it should have. */
  readonly missingCount?: number;
  readonly reordering?: Reordering;
  readonly envelope?: Envelope;
}

/** A pair that differs somewhere inside, and has yet to be opened. */
export interface Opening extends Omit<Difference, 'type'> {
  readonly type: 'inside';
}

export type Finding = Difference | Opening;
