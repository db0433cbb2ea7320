import type { Description } from '../../description/description.js';

/** The content of a snapshot file, as it is or as it would be recorded. */
export interface Snapshot {
  /** The file's name, in quotes. */
  readonly name: string;
  readonly bytes: Buffer;
}

/** A value under test, in the form that one kind of snapshot file holds. */
export interface Subject {
  /** What is printed of it. Ignored places are left out. */
  readonly value: unknown;
  matches(snapshot: Snapshot): boolean;
  /** Whether it matches a file only because an earlier release, which stored less of the value, wrote that. */
  isNewerThan?(snapshot: Snapshot): boolean;
  describeMismatch(snapshot: Snapshot, description: Description): void;
  /** The content of a file that holds it. */
  toBytes(): Buffer;
  /** The refinements that were meant to keep something out of that file and have found nothing, in words. */
  unmatchedRefinements?(): string[];
}
