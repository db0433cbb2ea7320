import { StringDescription } from '../../description/string-description.js';
import { ensureReviewer, forgetVerdicts } from '../../runtime/assertion-context.js';
import type { Reviewer } from '../../runtime/shared-state.js';
import { withStackOf } from '../../runtime/stack.js';
import { usageError } from '../../runtime/usage-error.js';
import { claim } from './claims.js';
import { atSiteOf, type Location } from './location.js';
import { missingError, mode } from './mode.js';
import { MAX_BYTES, tooLargeError, writeSnapshot } from './snapshot-file.js';
import type { Snapshot, Subject } from './subject.js';

// A matcher cannot know whether it is negated, or is being tried on several items of which another will match. So it
// only compares. If the assertion fails, the recorder evaluates it again with new snapshots, and writes those that make
// it pass.

/** One comparison of a value with a file, which may be missing. */
interface Comparison {
  readonly location: Location;
  readonly subject: Subject;
  readonly snapshot: Snapshot | undefined;
  readonly isMatch: boolean;
}

/** A failed comparison, with the snapshot that would make it pass. */
interface Proposal extends Comparison {
  readonly replacement: Snapshot;
}

/** For each file that has been decided on, its new content, or `undefined` if it stays as it is. */
type Plan = ReadonlyMap<string, Proposal | undefined>;

/** One evaluation of the assertion. */
interface Round {
  readonly plan: Plan;
  readonly verdict: boolean;
  readonly comparisons: readonly Comparison[];
}

type Evaluate = (plan: Plan) => Round;

/** Each value that a file is compared with costs one round, and each round may compare the file with all of them. */
const MAX_VALUES = 100;
/** Without this limit, an assertion that always fails would be evaluated with every combination of snapshots. */
const MAX_FAILED_PLANS = 1000;

const NO_PLAN: Plan = /* @__PURE__ */ new Map();

/** The recorder of the running assertion; `undefined` outside one, or if snapshots are not being recorded. */
export function currentRecorder(): Recorder | undefined {
  return mode() === 'record' ? ensureReviewer(() => new Recorder()) : undefined;
}

class Recorder implements Reviewer {
  private plan = NO_PLAN;
  private comparisons: Comparison[] = [];
  private failedPlans = 0;

  plannedFor({ path }: Location): Snapshot | undefined {
    return this.plan.get(path)?.replacement;
  }

  note(comparison: Comparison): void {
    this.comparisons.push(comparison);
  }

  review(verdict: boolean, matchAgain?: () => boolean): boolean {
    let round: Round | undefined = { plan: NO_PLAN, verdict, comparisons: this.comparisons };
    if (!verdict) {
      if (!matchAgain) return false;
      const evaluate: Evaluate = (plan) => this.evaluate(plan, matchAgain);
      round = this.search(round, evaluate);
      round &&= withoutNeedlessChanges(round, evaluate);
      // A failure is explained against the files as they are on disk.
      this.plan = NO_PLAN;
      forgetVerdicts();
    }
    if (round) commit(round);
    return round !== undefined;
  }

  private evaluate(plan: Plan, matchAgain: () => boolean): Round {
    this.plan = plan;
    this.comparisons = [];
    forgetVerdicts();
    return { plan, verdict: matchAgain(), comparisons: this.comparisons };
  }

  /** Decides on one more file at a time, until the assertion passes. */
  private search(round: Round, evaluate: Evaluate): Round | undefined {
    if (round.verdict) return round;
    const { plan, comparisons } = round;
    const matched = new Set(comparisons.filter(({ isMatch }) => isMatch).map(({ location }) => location.path));
    const next = comparisons.find(({ location: { path } }) => !plan.has(path) && !matched.has(path));
    if (!next || this.failedPlans > MAX_FAILED_PLANS) return void this.failedPlans++;

    const { path } = next.location;
    const failed = comparisons.filter(({ location }) => location.path === path);
    let solution: Round | undefined;
    for (const proposal of proposalsFor(failed)) {
      const found = this.search(evaluate(new Map(plan).set(path, proposal)), evaluate);
      if (found && solution) throw ambiguityError(next.location);
      solution ??= found;
    }
    return solution ?? this.search({ ...round, plan: new Map(plan).set(path, undefined) }, evaluate);
  }
}

/** Makes one proposal for each value that no earlier proposal matches. */
function proposalsFor(failed: readonly Comparison[]): Proposal[] {
  const proposals: Proposal[] = [];
  for (const comparison of failed) {
    const { location, subject } = comparison;
    atSiteOf(location, () => {
      if (proposals.some(({ replacement }) => subject.matches(replacement))) return;
      if (proposals.length === MAX_VALUES) throw ambiguityError(location);
      const bytes = subject.toBytes();
      if (bytes.length > MAX_BYTES) throw tooLargeError();
      proposals.push({ ...comparison, replacement: { name: location.name, bytes } });
    });
  }
  return proposals;
}

/** Drops the changes that the assertion does not need. A file may be under `not`, or in an unused part of `anyOf`. */
function withoutNeedlessChanges(solution: Round, evaluate: Evaluate): Round {
  const changed = [...solution.plan].filter(([, proposal]) => proposal);
  if (changed.length === 1) return solution;
  return changed.reduce((best, [path]) => {
    const round = evaluate(new Map(best.plan).set(path, undefined));
    return round.verdict ? round : best;
  }, solution);
}

/**
 * Writes the files that a passing assertion needs. All are claimed first, so that if one is refused, none is written.
 */
function commit({ plan, comparisons }: Round): void {
  const changes = [...plan.values()].filter((proposal) => proposal !== undefined);
  const missing = comparisons.find(({ snapshot }) => !snapshot);
  if (missing) throw withStackOf(missing.location.site, missingError(missing.location));
  const kept = comparisons.filter(({ location, isMatch }) => isMatch && !plan.get(location.path));
  for (const { location, snapshot } of new Map(kept.map((each) => [each.location.path, each])).values()) {
    atSiteOf(location, () => claim(location, (snapshot as Snapshot).bytes));
  }
  for (const change of changes) {
    atSiteOf(change.location, () => {
      const earlierPlace = claim(change.location, change.replacement.bytes);
      if (earlierPlace !== undefined) throw secondValueError(change, earlierPlace);
    });
  }
  for (const { location, replacement } of changes) atSiteOf(location, () => writeSnapshot(location, replacement.bytes));
}

function ambiguityError({ name, site }: Location): TypeError {
  const message = `The snapshot ${name} was compared with several different values, so it is not clear which to record. Pick out one value, with a captor or an index, and assert on that.`;
  return withStackOf(site, usageError(message));
}

function secondValueError({ location, subject, snapshot }: Comparison, earlierPlace: string): TypeError {
  const description = new StringDescription().appendText(
    `The snapshot ${location.name} was already used for a different value in this run, at ${earlierPlace}. Give each value a file of its own, or ignore the places that change.`,
  );
  if (snapshot) description.appendIndented(() => subject.describeMismatch(snapshot, description));
  return usageError(description.toString());
}
