import { AssertionError, createAssertThat, eventually, type Matcher } from 'charmest';
import { type CallPicker, pickCall } from './call-picker.js';
import { statesOf } from './mock.js';
import { type Call, type MockState, stateOf } from './mock-state.js';
import { type Mode, requireMode, type TimeoutMode, type VerificationMode } from './modes.js';
import { type Caller, misuse, startAfresh } from './usage.js';
import { NoCalls, type Order, Verification } from './verification.js';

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
export function verify<T extends object>(mock: T, mode: TimeoutMode): CallPicker<T, Promise<void>>;
export function verify(mock: object, ...mode: unknown[]): unknown {
  startAfresh();
  const state = stateOf('verify', mock);
  return startVerifying(verify, state, requireMode(mode), [state]);
}

/** Verifies calls in the order that they were made, across its mocks. Other calls may lie between them. */
export interface InOrder {
  verify<T extends object>(mock: T, mode?: VerificationMode): CallPicker<T, void>;
  verify<T extends object>(mock: T, mode: TimeoutMode): CallPicker<T, Promise<void>>;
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
  startAfresh();
  const states = statesOf('inOrder', mocks);
  const order: Order = { last: undefined };
  function verifyInOrder(mock: object, ...mode: unknown[]): unknown {
    startAfresh();
    const state = stateOf('verify', mock);
    if (!states.includes(state)) throw misuse('verify', 'one of the mocks that inOrder() was given', mock);
    return startVerifying(verifyInOrder, state, requireMode(mode), states, order);
  }
  function verifyNoLaterCalls(): void {
    refuseCalls(verifyNoLaterCalls, states, 'no later calls of', (call) => call.number > (order.last?.number ?? 0));
  }
  return { verify: verifyInOrder as InOrder['verify'], verifyNoMoreInteractions: verifyNoLaterCalls };
}

/**
 * Checks that these mocks had no calls at all.
 *
 * @example
 * verifyNoInteractions(mock<{ send(): void }>('mailer'));
 */
export function verifyNoInteractions(...mocks: object[]): void {
  refuseCalls(verifyNoInteractions, statesOf('verifyNoInteractions', mocks), 'no calls of', () => true);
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
  const states = statesOf('verifyNoMoreInteractions', mocks);
  refuseCalls(verifyNoMoreInteractions, states, 'no unverified calls of', (call) => !call.isVerified);
}

function historyOf(states: readonly MockState[]): Call[] {
  return states.flatMap((state) => state.calls).sort((a, b) => a.number - b.number);
}

function refuseCalls(
  caller: Caller,
  states: readonly MockState[],
  words: string,
  isUnwanted: (call: Call) => boolean,
): void {
  startAfresh();
  assertHistory(caller, states, new NoCalls(`${words} ${states.map(({ name }) => name).join(' or ')}`, isUnwanted));
}

function startVerifying(
  opener: Caller,
  state: MockState,
  mode: Mode,
  states: readonly MockState[],
  order?: Order,
): unknown {
  return pickCall(state, { words: `verify(${state.name})`, caller: opener }, (pattern, caller) => {
    const verification = new Verification(pattern, mode, order);
    return mode.timeout === undefined
      ? assertHistory(caller, states, verification)
      : awaitHistory(caller, states, verification, mode.timeout);
  });
}

function assertHistory(caller: Caller, states: readonly MockState[], matcher: Matcher<readonly Call[]>): void {
  createAssertThat((error) => {
    Error.captureStackTrace?.(error, caller);
    throw error;
  })(historyOf(states), matcher);
}

async function awaitHistory(
  caller: Caller,
  states: readonly MockState[],
  matcher: Matcher<readonly Call[]>,
  timeout: number,
): Promise<void> {
  const callSite = new Error();
  Error.captureStackTrace?.(callSite, caller);
  try {
    await eventually(() => historyOf(states), matcher, { timeout, interval: 5 });
  } catch (error) {
    if (error instanceof AssertionError) {
      error.stack = `${error.name}: ${error.message}${callSite.stack?.replace(/^Error.*/, '')}`;
    }
    throw error;
  }
}
