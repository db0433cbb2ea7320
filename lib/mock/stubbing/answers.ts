import { misuse } from '../../protocol/misuse.js';
import { withoutRecording } from '../../runtime/activity.js';
import { usageError } from '../../runtime/usage-error.js';
import type { CallPattern } from '../model/call-pattern.js';
import type { Answer } from '../model/mock-state.js';
import { session } from '../model/session.js';
import { type Stub, stubsOf } from '../model/stubs.js';

/** A placeholder for the real method, until it is known which call is stubbed. */
const REAL: Answer = () => undefined;

/** Each way to answer, as a function from the user's arguments to a list of answers, one for each call. */
export const ANSWERS = {
  return: (values: unknown[]): Answer[] => atLeastOne(values).map((value) => () => value),
  throw: (errors: unknown[], caller: string): Answer[] =>
    requireErrors(caller, errors).map((error) => () => {
      throw toError(error);
    }),
  answer: (answers: unknown[], caller: string): Answer[] =>
    atLeastOne(answers).map((answer) => {
      if (typeof answer !== 'function') throw misuse(caller, 'a function', answer);
      return answer as Answer;
    }),
  resolve: (values: unknown[]): Answer[] =>
    atLeastOne(values).map((value) => () => withoutRecording(() => noted(Promise.resolve(value), value))),
  // Made at each call, so that a stub which is never used leaves no rejection unhandled.
  reject: (errors: unknown[], caller: string): Answer[] =>
    requireErrors(caller, errors).map((error) => () => withoutRecording(() => noted(Promise.reject(toError(error))))),
  callRealMethod: (): Answer[] => [REAL],
};

function noted(promise: Promise<unknown>, value?: unknown): Promise<unknown> {
  if (promise !== value) session.promised.set(promise, { value });
  return promise;
}

function atLeastOne(values: unknown[]): unknown[] {
  return values.length > 0 ? values : [undefined];
}

function requireErrors(caller: string, errors: unknown[]): unknown[] {
  if (errors.length === 0) throw usageError(`${caller}() needs an error, or the class of one.`);
  return errors;
}

function toError(error: unknown): Error {
  const isErrorClass = typeof error === 'function' && (error === Error || error.prototype instanceof Error);
  return isErrorClass ? new (error as new () => Error)() : (error as Error);
}

export function answersFor(pattern: CallPattern, answers: readonly Answer[]): Answer[] {
  return answers.map((answer) => {
    const resolved = answer === REAL ? pattern.mock.model.realOf(pattern) : answer;
    if (resolved) return resolved;
    throw usageError(
      `${pattern.callee} has no real method to call. Mock its class with mock(Class), or spy on an object.`,
    );
  });
}

export function addStub(pattern: CallPattern, answers: readonly Answer[]): Stub {
  const stub = { pattern, answers: answersFor(pattern, answers), number: ++session.stubCount, used: 0 };
  for (const store of pattern.target.stores) stubsOf(store).push(stub);
  return stub;
}
