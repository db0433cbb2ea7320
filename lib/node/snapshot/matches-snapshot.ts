import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import {
  describeRefinements,
  UNREFINED,
  withDelta,
  withIgnored,
  withUnordered,
} from '../../equality/loose/refinements.js';
import type { Looseness } from '../../equality/loose/scope.js';
import { BaseMatcher } from '../../protocol/base-matcher.js';
import { refuseExtra } from '../../protocol/extra-arguments.js';
import { isObject } from '../../reflect/guards.js';
import { isThenable } from '../../reflect/promises.js';
import { AssertionCache } from '../../runtime/assertion-context.js';
import { snapshotUse } from '../../runtime/shared-state.js';
import { usageError } from '../../runtime/usage-error.js';
import type { FilePath } from '../file-matcher.js';
import { DataSubject } from './data/data-subject.js';
import { atSiteOf, locate, type Location } from './location.js';
import { adviceOnMismatch, missingError } from './mode.js';
import { currentRecorder } from './recorder.js';
import { describeReplacements, type Replacement, requireReplacement } from './replacements.js';
import { readSnapshot } from './snapshot-file.js';
import type { Snapshot, Subject } from './subject.js';
import { verbatimSubjectOf } from './verbatim.js';

/**
 * The matcher for a snapshot file. Each method returns a new one. `replacing` is for texts, and the others need a
 * `.json` file.
 */
export interface SnapshotMatcher extends Matcher {
  /**
   * The values at these paths may differ, or be missing on either side, and are not stored. `*` is one index or key,
   * and `**` is any depth.
   */
  ignoring(...paths: readonly string[]): SnapshotMatcher;
  /** The lists at these paths may be in any order. With no path, every list may. */
  inAnyOrder(...paths: readonly string[]): SnapshotMatcher;
  /** Numbers agree when they are within `delta` of each other. */
  withNumbersCloseTo(delta: number): SnapshotMatcher;
  /** Puts plain text in the place of every match of a pattern or a string, before a text is compared or stored. */
  replacing(pattern: RegExp | string, replacement: string): SnapshotMatcher;
}

/**
 * Matches a value that is stored in a file. A `.json` file holds data, which is compared as by `equivalentTo`. Any
 * other file holds a text or bytes. A relative path starts from the calling file. To record the file, run with
 * `UPDATE_SNAPSHOTS=1`.
 *
 * @example
 * const customer = { id: Date.now(), name: 'jo' };
 * assertThat(customer, matchesSnapshot('golden/customer.json').ignoring('id'));
 */
export function matchesSnapshot(path: FilePath): SnapshotMatcher {
  refuseExtra('matchesSnapshot', arguments, 1, 'For options chain .ignoring() and the like.');
  const location = locate(path, matchesSnapshot);
  // It counts as used even if it is never compared, like the second part of an `anyOf`.
  snapshotUse.paths.add(location.path);
  for (const file of location.callers) snapshotUse.callers.add(file);
  return new MatchesSnapshot(location, UNREFINED);
}

class MatchesSnapshot extends BaseMatcher implements SnapshotMatcher {
  private readonly failedSubjects = new AssertionCache<unknown, Subject>();

  constructor(
    private readonly location: Location,
    private readonly looseness: Looseness,
    private readonly replacements: readonly Replacement[] = [],
  ) {
    super();
  }

  ignoring(...paths: readonly string[]): MatchesSnapshot {
    return this.refined('ignoring', withIgnored(this.looseness, paths));
  }

  inAnyOrder(...paths: readonly string[]): MatchesSnapshot {
    return this.refined('inAnyOrder', withUnordered(this.looseness, paths));
  }

  withNumbersCloseTo(delta: number): MatchesSnapshot {
    return this.refined('withNumbersCloseTo', withDelta(this.looseness, delta, arguments));
  }

  replacing(pattern: RegExp | string, replacement: string): MatchesSnapshot {
    const { location, looseness, replacements } = this;
    refuseExtra('replacing', arguments, 2, 'Call it once for each pattern.');
    if (location.holdsData) {
      throw usageError(
        `replacing() needs a snapshot of a text. ${location.name} holds data, since its name ends in .json. Leave out what changes with ignoring().`,
      );
    }
    return new MatchesSnapshot(location, looseness, [...replacements, requireReplacement(pattern, replacement)]);
  }

  override accepts(actual: unknown): boolean {
    return this.examine(actual, (subject) => subject !== undefined);
  }

  matches(actual: unknown): boolean {
    return this.examine(actual, (subject, snapshot) => {
      if (!subject) return false;
      const isMatch = snapshot !== undefined && subject.matches(snapshot);
      currentRecorder()?.note({ location: this.location, subject, snapshot, isMatch });
      // Cached only on failure, since only then is the value examined again.
      if (!isMatch && isObject(actual)) this.failedSubjects.set(actual, subject);
      return isMatch;
    });
  }

  describeTo(description: Description): void {
    description.appendText(`a value matching the snapshot ${this.location.name}`);
    describeRefinements(this.looseness, description);
    describeReplacements(this.replacements, description);
  }

  override describeMismatch(actual: unknown, description: Description): void {
    this.examine(actual, (subject, snapshot) => {
      if (!subject) return this.describeWrongKind(actual, description);
      if (snapshot) subject.describeMismatch(snapshot, description);
      else description.appendText('had no snapshot yet');
      description.appendHint(adviceOnMismatch(this.location));
    });
  }

  override describeMatch(actual: unknown, description: Description): void {
    this.examine(actual, (subject) => description.appendText('was ').appendValue(subject ? subject.value : actual));
  }

  private describeWrongKind(actual: unknown, description: Description): void {
    description.appendText('was ').appendValue(actual);
    if (isThenable(actual)) return;
    description.appendText(', which is neither a text nor bytes');
    if (isObject(actual)) description.appendHint('to store data, give the snapshot a name that ends in .json.');
  }

  /**
   * Calls `use` with the value and the file, each in the form that is compared. The subject is `undefined` if this kind
   * of file cannot hold the value. The snapshot is `undefined` if the file is missing and may yet be recorded.
   */
  private examine<T>(actual: unknown, use: (subject: Subject | undefined, snapshot: Snapshot | undefined) => T): T {
    const { location } = this;
    return atSiteOf(location, () => {
      const recorder = currentRecorder();
      const snapshot = recorder?.plannedFor(location) ?? readSnapshot(location);
      if (!snapshot && !recorder) throw missingError(location);
      return use(this.subjectOf(actual), snapshot);
    });
  }

  private subjectOf(actual: unknown): Subject | undefined {
    if (!this.location.holdsData) return verbatimSubjectOf(actual, this.replacements);
    if (isThenable(actual)) return undefined;
    return this.failedSubjects.get(actual) ?? new DataSubject(actual, this.looseness);
  }

  private refined(method: string, looseness: Looseness): MatchesSnapshot {
    if (this.location.holdsData) return new MatchesSnapshot(this.location, looseness);
    throw usageError(
      `${method}() needs a snapshot whose name ends in .json. ${this.location.name} holds a text or bytes, which are compared whole.`,
    );
  }
}
