import { assertFrom } from '../../assertions/failure.js';
import type { Description } from '../../description/description.js';
import { CustomMatcher } from '../../protocol/custom-matcher.js';
import { withoutRecording } from '../../runtime/activity.js';
import type { Caller } from '../../runtime/call-site.js';
import type { Call } from '../model/mock-state.js';
import type { Target } from '../model/target.js';
import { historyOf, targetsOf } from '../recording/targets.js';
import { describeCalls } from './describe-calls.js';
import { refuseUnrecordedCalls } from './unrecorded-calls.js';

/**
 * Checks that these mocks had no calls at all.
 *
 * @example
 * verifyNoInteractions(mock<{ send(): void }>('mailer'));
 */
export function verifyNoInteractions(...mocks: object[]): void {
  withoutRecording(() =>
    refuseCalls(
      verifyNoInteractions,
      targetsOf('verifyNoInteractions', mocks, verifyNoInteractions),
      'no calls of',
      () => true,
    ),
  );
}

/**
 * Checks that every call of these mocks, stubbed or not, has been verified.
 *
 * @example
 * const mailer = mock<{ send(): void }>('mailer');
 * mailer.send();
 * verify(mailer).send();
 * verifyNoMoreInteractions(mailer);
 */
export function verifyNoMoreInteractions(...mocks: object[]): void {
  withoutRecording(() => {
    const targets = targetsOf('verifyNoMoreInteractions', mocks, verifyNoMoreInteractions);
    refuseCalls(verifyNoMoreInteractions, targets, 'no unverified calls of', (call) => !call.isVerified);
  });
}

export function refuseCalls(
  caller: Caller,
  targets: readonly Target[],
  words: string,
  isUnwanted: (call: Call) => boolean,
): void {
  const names = targets.map(({ name }) => name).join(' or ');
  const calls = historyOf(targets);
  for (const target of targets) refuseUnrecordedCalls(target);
  const concerns = (call: Call): boolean => targets.some((target) => target.contains(call));
  assertFrom(caller, '', calls, new NoCalls(`${words} ${names}`, (call) => concerns(call) && isUnwanted(call)));
}

/** Matches a history of calls in which none is unwanted. */
class NoCalls extends CustomMatcher<readonly Call[]> {
  constructor(
    words: string,
    private readonly isUnwanted: (call: Call) => boolean,
  ) {
    super(words);
  }

  matches(calls: readonly Call[]): boolean {
    return !calls.some(this.isUnwanted);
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
