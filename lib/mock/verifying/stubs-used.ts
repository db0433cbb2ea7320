import { assertFrom } from '../../assertions/failure.js';
import type { Description } from '../../description/description.js';
import { CustomMatcher } from '../../protocol/custom-matcher.js';
import { withoutRecording } from '../../runtime/activity.js';
import type { CallPattern } from '../model/call-pattern.js';
import { type Call, describeAccess } from '../model/mock-state.js';
import type { Stub } from '../model/stubs.js';
import { targetOf } from '../model/target.js';
import { stubsIn } from '../recording/routes.js';
import { historyOf, isAbout, targetsOf } from '../recording/targets.js';
import { describeMiss, hintAtCopies, nearestTo } from './describe-calls.js';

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
    const targets = targetsOf('verifyStubsUsed', mocks, verifyStubsUsed);
    const unused = stubsIn(targets.map(({ mock }) => mock.store)).filter(
      ({ used, pattern }) => used === 0 && targets.some((target) => isAbout(pattern, target)),
    );
    const words = `every stub of ${targets.map(({ name }) => name).join(' and ')} to be used`;
    const calls = historyOf([...targets, ...unused.map(({ pattern }) => targetOf(pattern.access))]);
    assertFrom(verifyStubsUsed, '', calls, new StubsUsed(words, unused));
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
  // A deep call may differ in an earlier step of its path.
  const shown =
    matching ??
    nearestTo(pattern, ofMethod) ??
    ofMethod[0] ??
    calls.find(({ key, mock }) => key === pattern.key && mock.store === pattern.mock.store);
  if (!shown) return void description.appendText(', and that method was never called');
  description.appendIndented(() => {
    description.appendText(`the nearest is call ${calls.indexOf(shown) + 1}:`);
    if (!matching && ofMethod.length > 0) return describeMiss(pattern, shown, description);
    describeAccess(shown, description.appendText(' '));
    if (matching) description.appendText(', which came before the stub or went to a newer one');
  });
  if (!matching) hintAtCopies(ofMethod, calls, description);
}
