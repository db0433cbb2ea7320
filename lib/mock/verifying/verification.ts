import { BaseMatcher, type Description } from 'charmest';
import { withoutRecording } from '../../runtime/activity.js';
import type { CallPattern, Capture } from '../call-pattern.js';
import { type Call, calleeOf, describeAccess, type MockState } from '../recording/mock-state.js';
import { concerns } from '../recording/states-of.js';
import { describeCalls, describeMiss, nearestTo } from './describe-calls.js';
import { type Mode, modeInWords, timesInWords } from './modes.js';

/** Where an `inOrder` has got to. */
export interface Order {
  readonly mocks: readonly MockState[];
  last: Call | undefined;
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

  matches(calls: readonly Call[]): boolean {
    return withoutRecording(() => {
      const found = this.find(calls);
      if (found.length < this.mode.least || this.isExcessive(found.length, calls)) return false;
      for (const { call, capture } of found) {
        call.isVerified = true;
        capture();
        if (this.order) this.order.last = call;
      }
      if (!this.pattern.mock.origin) return true;
      const reached = new Set(found.flatMap(({ call }) => pathTo(call.mock)));
      // Who verifies `db.table('a').count()` has no more to say of `db.table('a')`.
      for (const call of calls) call.isVerified ||= reached.has(call.ledTo as MockState);
      return true;
    });
  }

  /** Whether no later call could make the history match. */
  isBeyondRepair(calls: readonly Call[]): boolean {
    return withoutRecording(() => this.isExcessive(this.find(calls).length, calls));
  }

  describeTo(description: Description): void {
    description.appendDescriptionOf(this.pattern).appendText(` ${modeInWords(this.mode)}`);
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

    if (calls.length === 0) {
      description.appendText(`, and ${pattern.mock.ledger.name} had no calls at all`);
    } else if (found.length > mode.most && !order) {
      describeCalls(':', found, calls, description);
    } else if (order || mode.isOnly || ofMethod.length === 0) {
      describeCalls('\nthe calls were:', calls, calls, description);
    } else {
      describeCalls(`\nthe calls of ${calleeOf(pattern)} were:`, ofMethod, calls, description);
    }
    const nearest = found.length < mode.least && !isOutOfOrder ? nearestTo(pattern, misses) : undefined;
    if (nearest) {
      describeMiss(pattern, nearest, description.appendText(`\nthe nearest is call ${calls.indexOf(nearest) + 1}:`));
    }
  }

  private isExcessive(count: number, calls: readonly Call[]): boolean {
    const isOther = (call: Call): boolean => concerns(call, this.pattern.mock) && !this.pattern.fits(call);
    return count > this.mode.most || (this.mode.isOnly === true && calls.some(isOther));
  }

  private find(calls: readonly Call[]): { call: Call; capture: Capture }[] {
    const { order, mode } = this;
    const after = order?.last?.number ?? 0;
    const found: { call: Call; capture: Capture; index: number }[] = [];
    // The steps on the way to a deep call do not break up a run of such calls.
    const path = order ? pathTo(this.pattern.mock) : [];
    const counted =
      path.length > 0 ? calls.filter(({ ledTo }) => !ledTo || !path.some((each) => each.standsFor(ledTo))) : calls;
    counted.forEach((call, index) => {
      const capture = call.number > after && this.pattern.match(call);
      if (capture) found.push({ call, capture, index });
    });
    if (!order || mode.least !== mode.most || mode.most === 0) return found;
    // In order, a first unbroken run of the wanted length counts alone, so that a, b, a can be verified one by one.
    const run = found.filter(({ index }, position) => index === found[0].index + position);
    return run.length === mode.most ? run : found;
  }
}

/** A mock and those that led to it, less the first of all. */
function pathTo(mock: MockState): MockState[] {
  return mock.origin ? [...pathTo(mock.origin.mock), mock] : [];
}
