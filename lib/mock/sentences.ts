import { type CallSite, withStackOf } from '../runtime/stack.js';
import { usageError } from '../runtime/usage-error.js';
import { type Sentence, session } from './session.js';

/** Records that a statement has started, with the error message to use if it is never finished. */
export function begin(message: string, site: CallSite, stage: Sentence['stage'] = 'begun'): Sentence {
  const sentence: Sentence = { message, site, stage };
  session.open.push(sentence);
  return sentence;
}

export function finish(sentence: Sentence): void {
  const index = session.open.lastIndexOf(sentence);
  if (index >= 0) session.open.splice(index, 1);
}

/** Throws once for a statement that was left at one of these stages. */
export function reportUnfinished(...stages: Sentence['stage'][]): void {
  if (session.open.length === 0) return;
  for (const sentence of session.open) {
    if (!stages.includes(sentence.stage)) continue;
    session.open.length = 0;
    throw withStackOf(sentence.site, usageError(sentence.message));
  }
}

/**
 * Checks that no statement is unfinished before a new one starts. Only the arguments of an answer may contain another
 * statement.
 */
export function startAfresh(): void {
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
