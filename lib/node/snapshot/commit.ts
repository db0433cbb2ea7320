import { StringDescription } from '../../description/string-description.js';
import { getOrInsert } from '../../runtime/get-or-insert.js';
import type { Claim } from '../../runtime/shared-state.js';
import { withStackOf } from '../../runtime/stack.js';
import { usageError } from '../../runtime/usage-error.js';
import { claim, isWriteOfOtherWorker } from './claims.js';
import { type Comparison, type Proposal, proposalFor } from './comparison.js';
import { requirePortableName } from './file-names.js';
import { canonicalPathOf } from './folders.js';
import { atSiteOf } from './location.js';
import { missingError } from './mode.js';
import { requireRealFiles } from './snapshot-file.js';
import type { Snapshot } from './subject.js';
import { writeSnapshot } from './write-file.js';

/**
 * Writes the files that a passing assertion needs. All are claimed first, so that if one is refused, none is written.
 *
 * @param comparisons Those that the assertion made with these changes.
 */
export function commit(changes: readonly Proposal[], comparisons: readonly Comparison[]): void {
  const missing = comparisons.find(({ snapshot }) => !snapshot);
  if (missing) throw withStackOf(missing.location.site, missingError(missing.location));
  const kept = new Map<string, Comparison[]>();
  for (const each of comparisons) if (each.isMatch) getOrInsert(kept, each.location.path, () => []).push(each);
  for (const { location } of changes) kept.delete(location.path);

  for (const { location, snapshot } of changes) {
    atSiteOf(location, () => {
      requireRealFiles(location.name, 'written');
      if (!snapshot) requirePortableName(location);
    });
  }
  const completed = [...kept.values()].flatMap((matches) => atSiteOf(matches[0].location, () => claimKept(matches)));
  for (const change of changes) {
    atSiteOf(change.location, () => {
      const earlier = claimFor(change, change.replacement, true);
      if (earlier) throw secondValueError(change, earlier);
    });
  }
  for (const change of [...changes, ...completed]) atSiteOf(change.location, () => write(change));
}

function claimFor({ location }: Comparison, { bytes }: Snapshot, writes: boolean): Claim | undefined {
  return claim(location, canonicalPathOf(location.path), bytes, writes);
}

/** Claims a file that has matched. If an earlier release wrote it, gives the change that adds what it lacks. */
function claimKept(matches: readonly Comparison[]): Proposal[] {
  const [first] = matches;
  const snapshot = first.snapshot as Snapshot;
  const newer = matches.find(({ subject }) => subject.isNewerThan?.(snapshot));
  const completed = newer && proposalFor(newer);
  // The assertion has passed, so the file stays as it is if the new content would not serve all who use it.
  if (completed && matches.every(({ subject }) => subject.matches(completed.replacement))) {
    requireRealFiles(first.location.name, 'written');
    if (!claimFor(completed, completed.replacement, true)) return [completed];
  }
  const earlier = claimFor(first, snapshot, false);
  if (earlier && isWriteOfOtherWorker(earlier)) throw secondValueError(first, earlier);
  return [];
}

function write({ location, subject, snapshot, replacement }: Proposal): void {
  writeSnapshot(location, replacement.bytes);
  // A misspelt path would have let a secret into the file.
  const unmatched = subject.unmatchedRefinements?.() ?? [];
  const warning = unmatched.length > 0 ? `, but nothing matched ${unmatched.join(' or ')}` : '';
  process.stderr.write(`charmest: ${snapshot ? 'updated' : 'recorded'} ${location.name}${warning}.\n`);
}

function secondValueError({ location, subject, snapshot, isMatch }: Comparison, { place }: Claim): TypeError {
  const description = new StringDescription().appendText(
    `The snapshot ${location.name} was already used for a different value in this run, at ${place}. Give each value a file of its own, or ignore the places that change.`,
  );
  if (snapshot && !isMatch) description.appendIndented(() => subject.describeMismatch(snapshot, description));
  return usageError(description.toString());
}
