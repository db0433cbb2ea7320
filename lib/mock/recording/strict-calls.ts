import { check } from '../../assertions/failure.js';
import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { nearestAmong, type Scorer } from '../../explain/near/nearest.js';
import { describeCallDifferences, similarityOfCall } from '../../explain/near/nearest-call.js';
import { BaseMatcher } from '../../protocol/base-matcher.js';
import { isObject } from '../../reflect/guards.js';
import { asPassed } from '../../reflect/replay.js';
import { withoutRecording } from '../../runtime/activity.js';
import { type Caller, callSiteOf } from '../../runtime/call-site.js';
import { withStackOf } from '../../runtime/stack.js';
import type { CallPattern } from '../model/call-pattern.js';
import { type Access, describeAccess, type Undo } from '../model/mock-state.js';
import { finish, noteMiss } from '../model/statements.js';
import { stubsWithKey } from './argument-index.js';
import { stubsAt } from './routes.js';
import { mayBeInStatement } from './statement-source.js';

const REASON = 'A strict mock got a call that matches none of its stubs';
const FRAMES = 10;
/** A longer text is not easily compared by eye. */
const MAX_SHORT_TEXT = 20;

/**
 * For a call of a strict mock that no stub matched: throws if the member has stubs. If a statement may be about to undo
 * the call, the failure is left for the next statement to throw.
 *
 * @param entry The function that the user's code called.
 */
export function refuseMiss(call: Access, undoSteps: Undo[], entry: Caller): void {
  const stubs = stubsWithKey(stubsAt(call), call);
  if (!stubs.some(({ pattern }) => alongPath(pattern, call))) return;
  const site = callSiteOf(entry, FRAMES);
  const { length } = stubs;
  // Most of these failures are never needed, so they are built late.
  const explain = (): Error => {
    const patterns = stubs.slice(0, length).map(({ pattern }) => pattern);
    const matcher = new Stubbed(patterns.filter((pattern) => alongPath(pattern, call)));
    const error = withoutRecording(() => asPassed([call.args], () => check(REASON, call, matcher, entry)));
    return withStackOf(site, error as Error);
  };
  if (mayBeInStatement(site, call.key)) {
    const miss = noteMiss({ message: REASON, site, stage: 'picked', failure: explain });
    return void undoSteps.push(() => finish(miss));
  }
  const error = explain();
  // The code under test may catch it.
  noteMiss({ message: REASON, site, stage: 'answering', failure: () => error });
  throw error;
}

interface Arguments {
  readonly args: readonly unknown[];
  readonly matchers: readonly Matcher[];
}

/**
 * The arguments of a call with the pattern's matchers for them, or `undefined` if the pattern is for another member. If
 * a deep call has left the pattern's path only by the arguments of earlier steps, those are included.
 */
function alongPath(pattern: CallPattern, call: Access): Arguments | undefined {
  const args = pattern.argumentsOf(call);
  if (args) return { args, matchers: pattern.matchersFor(args) };
  const [step, origin] = [pattern.target.step, call.via?.origin];
  const before = step && origin && pattern.key === call.key && pattern.how === call.how && alongPath(step, origin);
  if (!before) return undefined;
  return { args: [...before.args, ...call.args], matchers: [...before.matchers, ...pattern.matchersFor(call.args)] };
}

/** The pattern that a call is nearest to, if there is a clear one. */
function nearestTo(call: Access, patterns: readonly CallPattern[]): CallPattern | undefined {
  if (patterns.length === 1) return patterns[0];
  const similarity: Scorer = (pattern) => {
    const { args, matchers } = alongPath(pattern as CallPattern, call) as Arguments;
    return similarityOfCall(args, matchers);
  };
  const near = nearestAmong(patterns, similarity, { least: Number.MIN_VALUE });
  return near && !near.isTied ? patterns[near.index] : undefined;
}

/** Explains a call by the stubs of its member, none of which it matches. */
class Stubbed extends BaseMatcher<Access> {
  private nearest: CallPattern | undefined;

  constructor(private readonly patterns: readonly CallPattern[]) {
    super();
  }

  matches(call: Access): boolean {
    this.nearest = nearestTo(call, this.patterns);
    return false;
  }

  describeTo(description: Description): void {
    const { patterns, nearest } = this;
    description.appendList('', ' or ', '', nearest ? [nearest] : patterns);
    if (nearest && patterns.length > 1) description.appendText(`, the nearest of ${patterns.length} stubs`);
  }

  override describeMismatch(call: Access, description: Description): void {
    describeAccess(call, description.appendText('was '));
    const { nearest } = this;
    const args = nearest?.argumentsOf(call);
    const isLarge = (value: unknown): boolean =>
      isObject(value) || (typeof value === 'string' && value.length > MAX_SHORT_TEXT);
    if (!nearest || !args?.some(isLarge)) return;
    description.appendIndented(() => describeCallDifferences(args, nearest.matchersFor(args), description));
  }
}
