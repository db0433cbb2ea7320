import { assertFrom } from '../../assertions/failure.js';
import { misuse } from '../../protocol/misuse.js';
import { withoutRecording } from '../../runtime/activity.js';
import { type Caller, type CallSite, callSiteOf } from '../../runtime/call-site.js';
import { usageError } from '../../runtime/usage-error.js';
import { refuseUnfinishedStatement } from '../model/statements.js';
import { type CallPicker, pickCall } from '../recording/call-picker.js';
import { targetsOf } from '../recording/targets.js';
import { awaitHistory } from './history.js';
import { requireMode, type TimeoutMode, type VerificationMode, type WaitingMode } from './modes.js';
import { refuseCalls } from './no-calls.js';
import { type Order, Verification } from './verification.js';

/**
 * Checks that a mock had the call that follows: exactly once, or as often as `mode` says. Each argument is a value or a
 * matcher.
 *
 * @example
 * const mailer = mock<{ send(to: string, subject: string): void }>('mailer');
 * mailer.send('jo@example.org', 'Welcome');
 * verify(mailer).send(endsWith('@example.org'), 'Welcome');
 */
export function verify<T extends object>(mock: T, mode?: VerificationMode): CallPicker<T, void>;
export function verify<T extends object>(mock: T, mode: TimeoutMode | WaitingMode): CallPicker<T, Promise<void>>;
export function verify(mock: object, ...mode: unknown[]): unknown {
  const site = callSiteOf(verify, 1);
  return withoutRecording(() => startVerifying(verify, site, mock, mode));
}

/** Verifies calls in the order that they were made, across its mocks. Other calls may lie between them. */
export interface InOrder {
  verify<T extends object>(mock: T, mode?: VerificationMode): CallPicker<T, void>;
  verify<T extends object>(mock: T, mode: TimeoutMode | WaitingMode): CallPicker<T, Promise<void>>;
  /** Checks that no call came after the last one that was verified here. */
  verifyNoMoreInteractions(): void;
}

/**
 * Gives a `verify` that also checks that each call came after the one verified before it.
 *
 * @example
 * const [file, lock] = [mock<{ write(): void }>('file'), mock<{ release(): void }>('lock')];
 * file.write();
 * lock.release();
 * const order = inOrder(file, lock);
 * order.verify(file).write();
 * order.verify(lock).release();
 */
export function inOrder(...mocks: object[]): InOrder {
  const order: Order = { targets: withoutRecording(() => targetsOf('inOrder', mocks, inOrder)), last: undefined };
  function verifyInOrder(mock: object, ...mode: unknown[]): unknown {
    const site = callSiteOf(verifyInOrder, 1);
    return withoutRecording(() => startVerifying(verifyInOrder, site, mock, mode, order));
  }
  function verifyNoLaterCalls(): void {
    withoutRecording(() => {
      refuseUnfinishedStatement();
      refuseCalls(
        verifyNoLaterCalls,
        order.targets,
        'no later calls of',
        (call) => call.number > (order.last?.number ?? 0),
      );
    });
  }
  return { verify: verifyInOrder as InOrder['verify'], verifyNoMoreInteractions: verifyNoLaterCalls };
}

function startVerifying(
  statement: Caller,
  site: CallSite,
  mock: object,
  given: readonly unknown[],
  order?: Order,
): unknown {
  const [target] = targetsOf('verify', [mock], statement);
  if (order && !order.targets.some(({ mock: { store } }) => target.stores.includes(store))) {
    throw misuse('verify', 'one of the mocks that inOrder() was given', mock);
  }
  const mode = requireMode(given);
  if (order && mode.isOnly) throw usageError('only() does not work with inOrder(). Use it in a plain verify().');
  return pickCall(target, { words: `verify(${target.name})`, site }, (pattern, caller) => {
    const verification = new Verification(pattern, mode, order);
    return mode.timeout === undefined
      ? assertFrom(caller, '', verification.history(), verification)
      : awaitHistory(caller, verification, mode);
  });
}
