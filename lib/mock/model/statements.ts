import { peek } from '../../reflect/properties.js';
import type { CallSite } from '../../runtime/call-site.js';
import { withStackOf } from '../../runtime/stack.js';
import { usageError } from '../../runtime/usage-error.js';
import { session, type Statement } from './session.js';

/** Records that a statement has started, with the error message to use if it is never finished. */
export function begin(message: string, site: CallSite, stage: Statement['stage'] = 'begun'): Statement {
  const statement: Statement = { message, site, stage };
  session.open.push(statement);
  return statement;
}

/** Only the first is reported, and without `validateMockUsage` they would pile up. */
const MAX_MISSES = 10;

/** Records a call of a strict mock that matched no stub. Its stage says when it is reported. */
export function noteMiss(miss: Statement & { failure(): Error }): Statement {
  if (session.open.filter(({ failure, stage }) => failure && stage === miss.stage).length < MAX_MISSES) {
    session.open.push(miss);
  }
  return miss;
}

/** Forgets those calls, and gives the failure of the first, unless an error that has been `reported` quotes it. */
export function takeMiss(reported?: unknown): Error | undefined {
  const misses = session.open.filter(({ failure }) => failure);
  misses.forEach(finish);
  const error = misses[0]?.failure?.();
  const message = peek(reported, 'message');
  return error && typeof message === 'string' && message.includes(error.message) ? undefined : error;
}

export function finish(statement: Statement): void {
  const index = session.open.lastIndexOf(statement);
  if (index >= 0) session.open.splice(index, 1);
}

/** Throws once for a statement that was left at one of these stages. */
export function reportUnfinished(...stages: Statement['stage'][]): void {
  if (session.open.length === 0) return;
  for (const statement of session.open) {
    if (!stages.includes(statement.stage)) continue;
    session.open.length = 0;
    throw statement.failure?.() ?? withStackOf(statement.site, usageError(statement.message));
  }
}

/**
 * Checks that no statement is unfinished before a new one starts. Only the arguments of an answer may contain another
 * statement.
 */
export function refuseUnfinishedStatement(): void {
  session.lastStep = undefined;
  reportUnfinished('begun', 'picked');
}

/**
 * Throws a `TypeError` if a `when` or a `verify` was left unfinished, or `afterWaiting` was not awaited. The next use
 * of a mock throws it too, so this is for the last statement of a test. It also throws the failure of a strict mock
 * again, in case the code under test has caught it.
 *
 * @example
 * afterEach(validateMockUsage);
 */
export function validateMockUsage(): void;
export function validateMockUsage(this: unknown): void {
  session.lastStep = undefined;
  // As a hook of Mocha it need not repeat the test's own failure, which would stop the other tests of the suite.
  const miss = takeMiss(peek(peek(this, 'currentTest'), 'err'));
  if (miss) {
    session.open.length = 0;
    throw miss;
  }
  reportUnfinished('begun', 'picked', 'answering');
}
