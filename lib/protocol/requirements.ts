// A short cut for speed. Pairing thousands of matchers with thousands of items would try each matcher on each item.
// A matcher that lists its requirements is tried only on the items that have the same hash in the required places.

export const REQUIREMENTS = /* @__PURE__ */ Symbol.for('charmest.requirements');

/** Something that is true of every value that a matcher matches: the part at `path` equals or matches `expected`. */
export interface Requirement {
  readonly path: readonly PropertyKey[];
  readonly expected: unknown;
  /** Whether the path leads through the record that an instance presents, rather than through its properties. */
  readonly isInView?: boolean;
}

export interface WithRequirements {
  /** Need not list all requirements. */
  [REQUIREMENTS](): readonly Requirement[];
}

/** The requirement that the whole value equals or matches `expected`. */
export function requireWhole(expected: unknown): Requirement {
  return { path: [], expected };
}
