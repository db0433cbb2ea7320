import { StringDescription } from 'charmest';
import { type Sentence, session } from './session.js';

export type Caller = (...args: never) => unknown;

export function misuse(caller: string, need: string, given: unknown, remedy = ''): TypeError {
  const shown = new StringDescription().appendValue(given).toString();
  return new TypeError(`${caller}() needs ${need}, but got ${shown}.${remedy && ` ${remedy}`}`);
}

/** Notes that a sentence was begun. Its error is made now, so that its stack shows where. */
export function begin(message: string, caller: Caller): Sentence {
  const error = new TypeError(message);
  Error.captureStackTrace?.(error, caller);
  // Reading the stack turns it into text. Until then it holds on to the objects in its frames.
  error.stack = String(error.stack);
  const sentence: Sentence = { error, stage: 'begun' };
  session.open.add(sentence);
  return sentence;
}

export function finish(sentence: Sentence): void {
  session.open.delete(sentence);
}

/** Throws, once, for a sentence that was left at one of these stages. */
export function reportUnfinished(...stages: Sentence['stage'][]): void {
  for (const sentence of session.open) {
    if (!stages.includes(sentence.stage)) continue;
    session.open.clear();
    throw sentence.error;
  }
}

/** Starts a new sentence's work. Only the arguments of an answer may stub and verify in their turn. */
export function startAfresh(): void {
  session.lastCall = undefined;
  reportUnfinished('begun', 'picked');
}

/**
 * Throws a `TypeError` if a `when` or a `verify` was left unfinished. The next use of a mock does so too; this catches the
 * last one of a test.
 *
 * @example
 * afterEach(validateMockUsage);
 */
export function validateMockUsage(): void {
  session.lastCall = undefined;
  reportUnfinished('begun', 'picked', 'answering');
}
