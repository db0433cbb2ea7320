import { type Caller, errorAt } from '../values/stack.js';
import { type Sentence, session } from './session.js';

/** Enough to show where a sentence began, and what called that. Each further frame costs as much as a stub does. */
const FRAMES = 3;

/** Notes that a sentence was begun. Its error is made now, so that its stack shows where. */
export function begin(message: string, caller: Caller, stage: Sentence['stage'] = 'begun'): Sentence {
  const sentence: Sentence = { error: errorAt(caller, () => new TypeError(message), FRAMES), stage };
  session.open.add(sentence);
  return sentence;
}

export function finish(sentence: Sentence): void {
  session.open.delete(sentence);
}

/** Throws, once, for a sentence that was left at one of these stages. */
export function reportUnfinished(...stages: Sentence['stage'][]): void {
  if (session.open.size === 0) return;
  for (const sentence of session.open) {
    if (!stages.includes(sentence.stage)) continue;
    session.open.clear();
    throw sentence.error;
  }
}

/** Starts a new sentence's work. Only the arguments of an answer may stub and verify in their turn. */
export function startAfresh(): void {
  session.lastUse = undefined;
  reportUnfinished('begun', 'picked');
}

/**
 * Throws a `TypeError` if a `when` or a `verify` was left unfinished, or `afterWaiting` was not awaited. The next use of a mock does so too; this catches the
 * last one of a test.
 *
 * @example
 * afterEach(validateMockUsage);
 */
export function validateMockUsage(): void {
  session.lastUse = undefined;
  reportUnfinished('begun', 'picked', 'answering');
}
