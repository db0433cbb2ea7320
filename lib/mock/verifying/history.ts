import { AssertionError } from '../../assertions/assertion-error.js';
import { mustBeAwaited, whenAwaited } from '../../assertions/awaiting/must-be-awaited.js';
import { assertFrom, withHint } from '../../assertions/failure.js';
import { withoutRecording } from '../../runtime/activity.js';
import { enterAssertion, leaveAssertion, reviewerFor } from '../../runtime/assertion-context.js';
import { type Caller, callSiteOf } from '../../runtime/call-site.js';
import { Polling } from '../../runtime/polling.js';
import { awaitTracking } from '../../runtime/shared-state.js';
import { withStackOf } from '../../runtime/stack.js';
import { begin, finish } from '../model/statements.js';
import type { Mode } from './modes.js';
import type { Verification } from './verification.js';

// Waits for the calls of mocks, for `timeout` and `afterWaiting`.

const INTERVAL = 5;

/** One check during a wait. It runs in an assertion's scope, but builds no failure. */
function isDecidedEarly(verification: Verification, waitsItOut: boolean): boolean {
  const outer = enterAssertion();
  try {
    if (waitsItOut) return verification.canNeverMatch(verification.history());
    const verdict = verification.matches(verification.history());
    return reviewerFor(outer)?.review(verdict) ?? verdict;
  } finally {
    leaveAssertion(outer);
  }
}

export function awaitHistory(
  caller: Caller,
  verification: Verification,
  { timeout = 0, waitsItOut }: Mode,
): Promise<void> {
  const callSite = callSiteOf(caller);
  const polling = new Polling(timeout, INTERVAL);
  const isDecided = (): boolean => withoutRecording(() => isDecidedEarly(verification, waitsItOut === true));
  const wait = async (): Promise<void> => {
    try {
      while (!polling.isOver && !isDecided()) await polling.pause();
      if (!waitsItOut && !polling.isOver) return;
      const reason = `${waitsItOut ? (polling.isOver ? 'After' : 'Within') : 'Timed out after'} ${timeout} ms`;
      withoutRecording(() => assertFrom(caller, reason, verification.history(), verification));
    } catch (error) {
      if (!(error instanceof AssertionError)) throw error;
      throw withStackOf(callSite, withHint(error, polling.isOver ? await polling.hint() : undefined));
    } finally {
      polling.stop();
    }
  };
  const name = `A verification with ${waitsItOut ? 'afterWaiting' : 'timeout'}()`;
  const verdict = mustBeAwaited(name, callSite, wait());
  if (!waitsItOut || awaitTracking.hasPlugin) return verdict;
  // A wait for no calls that is not awaited would pass whatever happens, in any runner.
  const statement = begin(`${name} was not awaited. Write await in front of it.`, callSite, 'answering');
  return whenAwaited(verdict, () => withoutRecording(() => finish(statement)));
}
