// A short cut for speed. Pairing thousands of matchers with thousands of items would try each matcher on each item.
// A matcher that lists its requirements is tried only on the items that have the same hash in the required places.

export const REQUIREMENTS = /* @__PURE__ */ Symbol.for('charmest.requirements');

/** Something that is true of every value that a matcher matches: the part at `path` equals or matches `expected`. */
export interface Requirement {
  readonly path: readonly PropertyKey[];
  readonly expected: unknown;
  /** Whether the path leads through the record that an instance presents, rather than through its properties. */
  readonly isInView?: boolean;
  /** Takes the place of `path`, for a part that only the matcher knows how to find. */
  readonly finder?: Finder;
}

export interface Finder {
  /** Finders of the same name find the same parts. */
  readonly name: string;
  /** The parts of a value, of which at least one must match. */
  readonly find: (actual: unknown) => readonly unknown[];
}

export interface WithRequirements {
  /** Need not list all requirements. */
  [REQUIREMENTS](): readonly Requirement[];
}

/** The requirement that the whole value equals or matches `expected`. */
export function requireWhole(expected: unknown): Requirement {
  return { path: [], expected };
}

/** 0.3.0 does not know finders, and skips a requirement that has a symbol in its path. */
const NO_PATH = [REQUIREMENTS];

export function requireFound(finder: Finder, expected: unknown): Requirement {
  return { path: NO_PATH, finder, expected };
}
