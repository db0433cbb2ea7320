import type { Location } from './location.js';
import { MAX_BYTES, tooLargeError } from './snapshot-file.js';
import type { Snapshot, Subject } from './subject.js';

/** One comparison of a value with a file, which may be missing. */
export interface Comparison {
  readonly location: Location;
  readonly subject: Subject;
  readonly snapshot: Snapshot | undefined;
  readonly isMatch: boolean;
}

/** A comparison, with the snapshot that is to replace its file. */
export interface Proposal extends Comparison {
  readonly replacement: Snapshot;
}

export function proposalFor(comparison: Comparison): Proposal {
  const bytes = comparison.subject.toBytes();
  if (bytes.length > MAX_BYTES) throw tooLargeError();
  return { ...comparison, replacement: { name: comparison.location.name, bytes } };
}
