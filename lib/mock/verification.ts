import { BaseMatcher, type Description } from 'charmest';
import type { CallPattern, Capture } from './call-pattern.js';
import { describeCall, describeCalls, describeNearest } from './describe-calls.js';
import type { Call } from './mock-state.js';
import { type Mode, modeInWords, timesInWords } from './modes.js';

/** Where an `inOrder` has got to. */
export interface Order {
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
    const found = this.find(calls);
    if (found.length < this.mode.least || found.length > this.mode.most) return false;
    for (const { call, capture } of found) {
      call.isVerified = true;
      capture();
      if (this.order) this.order.last = call;
    }
    return true;
  }

  describeTo(description: Description): void {
    description.appendDescriptionOf(this.pattern).appendText(` ${modeInWords(this.mode)}`);
    if (this.order?.last) describeCall(this.order.last, description.appendText(' after '));
  }

  override describeMismatch(calls: readonly Call[], description: Description): void {
    const found = this.find(calls).map(({ call }) => call);
    const ofMethod = calls.filter((call) => this.pattern.argumentsOf(call));
    const misses = ofMethod.filter((call) => !this.pattern.match(call));
    const isOutOfOrder = found.length + misses.length < ofMethod.length;
    description.appendText(found.length === 0 ? 'was never called' : `was called ${timesInWords(found.length)}`);
    if (isOutOfOrder) description.appendText(' after that');
    else if (misses.length > 0) description.appendText(' with those arguments');

    if (calls.length === 0) {
      description.appendText(`, and ${this.pattern.state.name} had no calls at all`);
    } else if (found.length > this.mode.most && !this.order) {
      describeCalls(':', found, calls, description);
    } else if (this.order || ofMethod.length === 0) {
      describeCalls('\nthe calls were:', calls, calls, description);
    } else {
      describeCalls(
        `\nthe calls of ${this.pattern.state.nameOf(this.pattern.method)} were:`,
        ofMethod,
        calls,
        description,
      );
    }
    if (found.length < this.mode.least && misses.length > 0 && !isOutOfOrder) {
      describeNearest(this.pattern, misses, calls, description);
    }
  }

  private find(calls: readonly Call[]): { call: Call; capture: Capture }[] {
    const after = this.order?.last?.number ?? 0;
    const found: { call: Call; capture: Capture; index: number }[] = [];
    calls.forEach((call, index) => {
      const capture = call.number > after && this.pattern.match(call);
      if (capture) found.push({ call, capture, index });
    });
    if (!this.order || this.mode.least !== this.mode.most || this.mode.most === 0) return found;
    // In order, a first unbroken run of the wanted length counts alone, so that a, b, a can be verified one by one.
    const run = found.filter(({ index }, position) => index === found[0].index + position);
    return run.length === this.mode.most ? run : found;
  }
}

/** Matches a history of calls in which none is unwanted. */
export class NoCalls extends BaseMatcher<readonly Call[]> {
  constructor(
    private readonly words: string,
    private readonly isUnwanted: (call: Call) => boolean,
  ) {
    super();
  }

  matches(calls: readonly Call[]): boolean {
    return !calls.some(this.isUnwanted);
  }

  describeTo(description: Description): void {
    description.appendText(this.words);
  }

  override describeMismatch(calls: readonly Call[], description: Description): void {
    const unwanted = calls.filter(this.isUnwanted);
    describeCalls(
      unwanted.length === 1 ? 'there was 1:' : `there were ${unwanted.length}:`,
      unwanted,
      calls,
      description,
    );
  }
}
