import { CustomMatcher, type Description } from 'charmest';
import { withoutRecording } from '../../runtime/activity.js';
import type { CallPattern } from '../call-pattern.js';
import { type Call, describeAccess, type Stub } from '../recording/mock-state.js';
import { concerns, statesOf } from '../recording/states-of.js';
import { describeMiss, nearestTo } from './describe-calls.js';
import { assertHistory } from './history.js';

/**
 * Checks that every stub of these mocks has answered. It names each one that has not, beside the nearest call.
 *
 * @example
 * const prices = mock<{ of(item: string): number }>('prices');
 * when(prices.of('tea')).thenReturn(3);
 * prices.of('tea');
 * verifyStubsUsed(prices);
 */
export function verifyStubsUsed(...mocks: object[]): void {
  withoutRecording(() => {
    const states = statesOf('verifyStubsUsed', mocks);
    const stubs = [...new Set(states.flatMap(({ ledger }) => ledger.stubs))].filter(({ pattern }) =>
      concerns(pattern, ...states),
    );
    const words = `every stub of ${states.map(({ name }) => name).join(' and ')} to be used`;
    assertHistory(
      verifyStubsUsed,
      states,
      new StubsUsed(
        words,
        stubs.filter(({ used }) => used === 0),
      ),
    );
  });
}

class StubsUsed extends CustomMatcher<readonly Call[]> {
  constructor(
    words: string,
    private readonly unused: readonly Stub[],
  ) {
    super(words);
  }

  matches(): boolean {
    return this.unused.length === 0;
  }

  override describeMismatch(calls: readonly Call[], description: Description): void {
    const { unused } = this;
    description
      .appendText(`${unused.length} ${unused.length === 1 ? 'was' : 'were'} not:`)
      .appendIndented(() =>
        description.appendEach('', '\n', '', unused, ({ pattern }) => describeUnused(pattern, calls, description)),
      );
  }
}

function describeUnused(pattern: CallPattern, calls: readonly Call[], description: Description): void {
  description.appendDescriptionOf(pattern);
  if (pattern.how === 'read') return void description.appendText(', which gave no value');
  const ofMethod = calls.filter((call) => pattern.argumentsOf(call));
  const matching = ofMethod.find((call) => pattern.fits(call));
  // A deep call may have gone astray earlier in its path.
  const shown =
    matching ??
    nearestTo(pattern, ofMethod) ??
    ofMethod[0] ??
    calls.find(({ key, mock }) => key === pattern.key && mock.ledger === pattern.mock.ledger);
  if (!shown) return void description.appendText(', and that method was never called');
  description.appendIndented(() => {
    describeAccess(shown, description.appendText(`the nearest is call ${calls.indexOf(shown) + 1}: `));
    if (matching) description.appendText(', which came before the stub or went to a newer one');
    else if (ofMethod.length > 0) describeMiss(pattern, shown, description);
  });
}
