import { ensureReviewer, forgetVerdicts } from '../../runtime/assertion-context.js';
import type { Reviewer } from '../../runtime/shared-state.js';
import { withStackOf } from '../../runtime/stack.js';
import { usageError } from '../../runtime/usage-error.js';
import { commit } from './commit.js';
import { type Comparison, type Proposal, proposalFor } from './comparison.js';
import { atSiteOf, type Location } from './location.js';
import { mode } from './mode.js';
import type { Snapshot } from './subject.js';

// A matcher cannot know whether it is negated, or is being tried on several items of which another will match. So it
// only compares. If the assertion fails, the recorder evaluates it again with new snapshots, and writes those that make
// it pass.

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
      if (round) this.refuseOtherFiles(round, evaluate);
      // A failure is explained against the files as they are on disk.
      this.plan = NO_PLAN;
      forgetVerdicts();
    }
    if (round) commit(changesIn(round), round.comparisons);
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

  /** Throws if another file could be written in the place of one of these, as in `anyOf` of two snapshots. */
  private refuseOtherFiles(solution: Round, evaluate: Evaluate): void {
    const changes = changesIn(solution);
    const plan: Plan = new Map(changes.map((change) => [change.location.path, change]));
    for (const change of changes) {
      this.failedPlans = 0;
      const other = this.search(evaluate(new Map(plan).set(change.location.path, undefined)), evaluate);
      const rivals = other && changesIn(withoutNeedlessChanges(other, evaluate));
      const rival = rivals?.find(({ location }) => !plan.has(location.path));
      if (rival) throw severalFilesError([change, rival]);
    }
  }
}

function changesIn({ plan }: Round): Proposal[] {
  return [...plan.values()].filter((proposal) => proposal !== undefined);
}

/** Makes one proposal for each value that no earlier proposal matches. */
function proposalsFor(failed: readonly Comparison[]): Proposal[] {
  const proposals: Proposal[] = [];
  for (const comparison of failed) {
    const { location, subject } = comparison;
    atSiteOf(location, () => {
      if (proposals.some(({ replacement }) => subject.matches(replacement))) return;
      if (proposals.length === MAX_VALUES) throw ambiguityError(location);
      proposals.push(proposalFor(comparison));
    });
  }
  return proposals;
}

/** Drops the changes that the assertion does not need. A file may be under `not`, or in an unused part of `anyOf`. */
function withoutNeedlessChanges(solution: Round, evaluate: Evaluate): Round {
  const changes = changesIn(solution);
  if (changes.length === 1) return solution;
  return changes.reduce((best, { location: { path } }) => {
    const round = evaluate(new Map(best.plan).set(path, undefined));
    return round.verdict ? round : best;
  }, solution);
}

function ambiguityError({ name, site }: Location): TypeError {
  const message = `The snapshot ${name} was compared with several different values, so it is not clear which to record. Pick out one value, with a captor or an index, and assert on that.`;
  return withStackOf(site, usageError(message));
}

function severalFilesError(candidates: readonly Proposal[]): TypeError {
  const names = candidates.map(({ location }) => location.name).join(' or ');
  const message = `Recording ${names} would make the assertion pass, so it is not clear which to write. To record one, assert on it alone.`;
  return withStackOf(candidates[0].location.site, usageError(message));
}
