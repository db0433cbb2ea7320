import { addStub, ANSWERS } from './answers.js';
import { CallPattern } from './call-pattern.js';
import type { Stub } from './mock-state.js';
import { session } from './session.js';
import { begin, type Caller, finish, misuse, startAfresh } from './usage.js';

/** One value or more. Where `undefined` will do, none is needed. */
export type Values<T> = undefined extends T ? T[] : [T, ...T[]];

/** What a promise among `R` comes to; `never` if `R` is no promise. */
type Resolved<R> = unknown extends R ? unknown : R extends PromiseLike<infer T> ? T : never;

type Rejections<R> = [Resolved<R>] extends [never] ? ([R] extends [PromiseLike<unknown>] ? Errors : [never]) : Errors;
type Errors = [error: unknown, ...more: unknown[]];

/** Says what a stubbed call does. Answers come in turn, and the last one repeats. */
export interface Stubbing<R> {
  thenReturn(...values: Values<R>): Stubbing<R>;
  /** Takes errors, or classes of them. */
  thenThrow(...errors: Errors): Stubbing<R>;
  /** The function gets the call's arguments. To use them, declare their types. */
  thenAnswer(answer: (...args: never[]) => R): Stubbing<R>;
  thenResolve(...values: Values<Resolved<R>>): Stubbing<R>;
  thenReject(...errors: Rejections<R>): Stubbing<R>;
}

/** `Stubbing`, in the words of given, when and then. */
export interface BddStubbing<R> {
  willReturn(...values: Values<R>): BddStubbing<R>;
  willThrow(...errors: Errors): BddStubbing<R>;
  willAnswer(answer: (...args: never[]) => R): BddStubbing<R>;
  willResolve(...values: Values<Resolved<R>>): BddStubbing<R>;
  willReject(...errors: Rejections<R>): BddStubbing<R>;
}

/**
 * Stubs the call that is written inside it, which does not count as an interaction. Of several stubs that match a call,
 * the newest wins.
 *
 * @example
 * const list = mock<{ get(index: number): string }>();
 * when(list.get(0)).thenReturn('first', 'again').thenThrow(new RangeError('gone'));
 * assertThat([list.get(0), list.get(0)], contains('first', 'again'));
 */
export function when<R>(call: R): Stubbing<R> {
  return stubLastCall(when, 'then', call) as Stubbing<R>;
}

/**
 * `when`, for tests that keep that word for the action: `given(call).willReturn(value)`.
 *
 * @example
 * const users = mock<{ nameOf(id: number): Promise<string> }>();
 * given(users.nameOf(7)).willResolve('jo');
 * assertThat(await users.nameOf(7), is('jo'));
 */
export function given<R>(call: R): BddStubbing<R> {
  return stubLastCall(given, 'will', call) as BddStubbing<R>;
}

function stubLastCall(caller: Caller, prefix: string, result: unknown): object {
  const { lastCall } = session;
  const called = lastCall && Object.is(lastCall.result, result) ? lastCall.claim() : undefined;
  startAfresh();
  if (!called) {
    throw misuse(
      caller.name,
      'a call of a mock',
      result,
      `Write the call inside it, without await: ${caller.name}(repository.find(1)).`,
    );
  }
  // An older stub may have answered with a rejection, which nobody is going to wait for.
  if (result instanceof Promise) result.catch(() => undefined);

  const pattern = new CallPattern(called.state, called.method, called.args);
  const sentence = begin(
    `${caller.name}(${called.state.nameOf(called.method)}(...)) was not finished. Say what the call does, as with .${prefix}Return(value).`,
    caller,
  );
  let stub: Stub | undefined;
  const stubbing = {};
  for (const [verb, toAnswers] of Object.entries(ANSWERS)) {
    const name = prefix + verb[0].toUpperCase() + verb.slice(1);
    const add = (...values: unknown[]): object => {
      finish(sentence);
      const answers = toAnswers(values, name);
      if (stub) stub.answers.push(...answers);
      else stub = addStub(pattern, answers);
      return stubbing;
    };
    // Picked before its arguments are worked out, which may use other mocks.
    Object.defineProperty(stubbing, name, { get: () => ((sentence.stage = 'answering'), add) });
  }
  return stubbing;
}
