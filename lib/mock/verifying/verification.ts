import type { Description } from '../../description/description.js';
import { lastPassing } from '../../explain/last-passing.js';
import { BaseMatcher } from '../../protocol/base-matcher.js';
import { withoutRecording } from '../../runtime/activity.js';
import type { CallPattern, Capture } from '../model/call-pattern.js';
import { type Access, type Call, describeAccess } from '../model/mock-state.js';
import type { Target } from '../model/target.js';
import { callsWithArguments, unverifiedCallsLeadingTo } from '../recording/argument-index.js';
import { historyOf } from '../recording/targets.js';
import { describeCalls, describeMiss, hintAtCopies, nearestTo } from './describe-calls.js';
import { allows, describeMode, type Mode, timesInWords } from './modes.js';
import { refuseUnrecordedCalls } from './unrecorded-calls.js';

/** The state of an `inOrder`. */
export interface Order {
  readonly targets: readonly Target[];
  last: Call | undefined;
}

interface Match {
  readonly call: Call;
  readonly capture: Capture;
}

/** Matches a history of calls that has the wanted number of matching ones. A match marks those as verified. */
export class Verification extends BaseMatcher<readonly Call[]> {
  constructor(
    private readonly pattern: CallPattern,
    private readonly mode: Mode,
    private readonly order?: Order,
  ) {
    super();
  }

  /** The calls to check, as they are now. */
  history(): readonly Call[] {
    const { pattern, order } = this;
    const calls = historyOf(order ? [pattern.target, ...order.targets] : [pattern.target], pattern);
    if (this.mode.most < Infinity || this.mode.count) refuseUnrecordedCalls(pattern.target, pattern);
    return calls;
  }

  matches(calls: readonly Call[]): boolean {
    return withoutRecording(() => {
      const found = this.find(calls);
      if (!allows(this.mode, found.length) || this.isExcessive(found.length, calls)) return false;
      for (const { call, capture } of found) {
        call.isVerified = true;
        capture();
        if (this.order) this.order.last = call;
      }
      if (this.pattern.target.step) this.verifyStepsTo(found, calls);
      return true;
    });
  }

  /** Whether no later call could make the history match. */
  canNeverMatch(calls: readonly Call[]): boolean {
    return withoutRecording(() => this.isExcessive(this.find(calls).length, calls));
  }

  describeTo(description: Description): void {
    describeMode(this.mode, description.appendDescriptionOf(this.pattern).appendText(' '));
    if (this.order?.last) describeAccess(this.order.last, description.appendText(' after '));
  }

  override describeMismatch(calls: readonly Call[], description: Description): void {
    const { pattern, mode, order } = this;
    const found = this.find(calls).map(({ call }) => call);
    const ofMethod = calls.filter((call) => pattern.argumentsOf(call));
    const misses = ofMethod.filter((call) => !pattern.fits(call));
    const isOutOfOrder = found.length + misses.length < ofMethod.length;
    description.appendText(found.length === 0 ? 'was never called' : `was called ${timesInWords(found.length)}`);
    if (isOutOfOrder) description.appendText(' after that');
    else if (misses.length > 0) description.appendText(' with those arguments');

    const isTooFew = mode.count
      ? misses.some((_, index) => allows(mode, found.length + index + 1))
      : found.length < mode.least;
    const nearest = isTooFew && !isOutOfOrder ? nearestTo(pattern, misses) : undefined;
    if (nearest) {
      describeMiss(
        pattern,
        nearest,
        description.appendText(`, and the nearest is call ${calls.indexOf(nearest) + 1}:`),
      );
    }
    if (isTooFew) hintAtCopies(misses, calls, description);
    const list = (heading: string, shown: readonly Call[]): void => {
      if (shown.length > 0) describeCalls(heading, shown, calls, description, pattern);
    };
    if (calls.length === 0) {
      // Of a function, that has just been said.
      if (pattern.callee !== pattern.mock.store.name) {
        description.appendText(`, and ${pattern.mock.store.name} had no calls at all`);
      }
    } else if (found.length > mode.most && !order) {
      list(':', found);
    } else if (order || mode.isOnly || ofMethod.length === 0) {
      list('\nthe calls were:', calls);
    } else {
      list(
        `\nthe ${nearest ? 'other ' : ''}calls of ${pattern.callee} were:`,
        ofMethod.filter((call) => call !== nearest),
      );
    }
  }

  /** Verifying `db.table('a').count()` also marks `db.table('a')` as verified. */
  private verifyStepsTo(found: readonly { call: Call }[], calls: readonly Call[]): void {
    let places: readonly Access[] = found.map(({ call }) => call);
    for (let { target } = this.pattern; target.step; target = target.step.target) {
      const { step } = target;
      for (const reached of new Set(places.map(({ mock }) => mock))) {
        for (const call of unverifiedCallsLeadingTo(calls, reached)) call.isVerified ||= step.fits(call);
      }
      places = places.flatMap((place) => target.accessLeadingTo(place) ?? []);
    }
  }

  private isExcessive(count: number, calls: readonly Call[]): boolean {
    const isOther = (call: Call): boolean => this.pattern.target.contains(call) && !this.pattern.fits(call);
    return count > this.mode.most || (this.mode.isOnly === true && calls.some(isOther));
  }

  private find(calls: readonly Call[]): Match[] {
    if (this.order) return this.findInOrder(calls, this.order);
    const found: Match[] = [];
    for (const call of callsWithArguments(calls, this.pattern)) {
      const capture = this.pattern.match(call);
      if (capture) found.push({ call, capture });
    }
    return found;
  }

  /**
   * If the first unbroken run has the wanted length, only it counts. So the calls a, b, a can be verified one by one.
   */
  private findInOrder(calls: readonly Call[], { last }: Order): Match[] {
    const { pattern, mode } = this;
    const { path } = pattern.target;
    const found: Match[] = [];
    let isFirstRun = true;
    const start = lastPassing(calls.length, (count) => calls[count - 1].number <= (last?.number ?? 0));
    for (let index = start; index < calls.length; index++) {
      const call = calls[index];
      const capture = pattern.match(call);
      if (capture) {
        found.push({ call, capture });
      } else if (isFirstRun && found.length > 0 && !path.some((step) => step.fits(call))) {
        // The run has ended. The steps on the way to a deep call do not end it.
        if (found.length === mode.least && found.length === mode.most) break;
        isFirstRun = false;
      }
    }
    return found;
  }
}
