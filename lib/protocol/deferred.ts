import type { Description } from './description.js';
import type { SelfDescribing } from './matcher.js';

// Registered, so that one copy of the package knows the marks of another.
export const DEFERRED = /* @__PURE__ */ Symbol.for('charmest.deferred');

/** How near a value comes to what was looked for. */
export interface Similarity {
  /** From 0 to 1. */
  readonly score: number;
  /** Follows "which", as in "differs in case". Without it, the value's mismatch has to say how. */
  readonly how?: string;
}

/**
 * A part of a mismatch that is costly to put into words. A record keeps it as it is, and it is written only if its line
 * is shown. This is a short cut for speed: of 100,000 mismatches, about ten are shown.
 */
export interface Deferred extends SelfDescribing {
  readonly [DEFERRED]: true;
  /** The value that its words are about. */
  readonly actual?: unknown;
  readonly expected?: unknown;
  /** Whether grouping has to see what it writes. If so, only a brief record defers it. */
  readonly isNeededForGrouping?: boolean;
  similarity?(): Similarity;
}

export function isDeferred(source: SelfDescribing): source is Deferred {
  return (source as Partial<Deferred>)[DEFERRED] === true;
}

/** Appends what `write` does, which runs only if its line is shown. */
export function appendDeferred(
  description: Description,
  actual: unknown,
  write: (description: Description) => unknown,
  similarity?: () => Similarity,
): Description {
  const deferred: Deferred = { [DEFERRED]: true, actual, describeTo: write, similarity };
  return description.appendDescriptionOf(deferred);
}
