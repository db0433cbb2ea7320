import type { Description } from './description.js';
import type { SelfDescribing } from './matcher.js';

// The symbol is registered, so that every loaded copy of the package recognises it.
export const DEFERRED = /* @__PURE__ */ Symbol.for('charmest.deferred');

/** How similar a value is to the expected one. */
export interface Similarity {
  /** From 0 to 1. */
  readonly score: number;
  /** Words that follow "which", as in "differs in case". If they are missing, the value's mismatch is shown. */
  readonly how?: string;
}

/**
 * A part of a mismatch that is expensive to describe. It is recorded as an object, and written only if its line is
 * shown. This is a short cut for speed: of 100,000 mismatches, about ten are shown.
 */
export interface Deferred extends SelfDescribing {
  readonly [DEFERRED]: true;
  /** The value that it describes. */
  readonly actual?: unknown;
  readonly expected?: unknown;
  /** Whether grouping needs its text. If so, it is deferred only in a brief record. */
  readonly isNeededForGrouping?: boolean;
  similarity?(): Similarity;
}

export function isDeferred(source: SelfDescribing): source is Deferred {
  return (source as Partial<Deferred>)[DEFERRED] === true;
}

/** Appends the output of `write`, which is called only if its line is shown. */
export function appendDeferred(
  description: Description,
  actual: unknown,
  write: (description: Description) => unknown,
  similarity?: () => Similarity,
): Description {
  const deferred: Deferred = { [DEFERRED]: true, actual, describeTo: write, similarity };
  return description.appendDescriptionOf(deferred);
}

/** Appends a value that was found, such as a result or an item, and that is not the one being explained. */
export function appendActual(description: Description, actual: unknown): Description {
  return appendDeferred(description, actual, (later) => later.appendValue(actual));
}
