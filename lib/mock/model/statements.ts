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
    throw withStackOf(statement.site, usageError(statement.message));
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
 * of a mock throws it too, so this is for the last statement of a test.
 *
 * @example
 * afterEach(validateMockUsage);
 */
export function validateMockUsage(): void {
  session.lastStep = undefined;
  reportUnfinished('begun', 'picked', 'answering');
}
