import { misuse } from '../../protocol/misuse.js';
import { withoutRecording } from '../../runtime/activity.js';
import { type CallSite, callSiteOf } from '../../runtime/call-site.js';
import type { CallPattern } from '../model/call-pattern.js';
import type { Access, Answer } from '../model/mock-state.js';
import { session, type Statement } from '../model/session.js';
import { begin, finish, refuseUnfinishedStatement } from '../model/statements.js';
import { type Stub, stubsOf } from '../model/stubs.js';
import { patternOf } from '../model/target.js';
import { undoStubbedStep } from '../recording/steps.js';
import { addStub, ANSWERS, answersFor } from './answers.js';

/** One value or more. If `undefined` is allowed, none is needed. */
export type Values<T> = undefined extends T ? T[] : [T, ...T[]];

/** The result type of a promise in `R`, or `never` if `R` is not a promise. */
type Resolved<R> = unknown extends R ? unknown : R extends PromiseLike<infer T> ? T : never;

type Rejections<R> = [Resolved<R>] extends [never] ? ([R] extends [PromiseLike<unknown>] ? Errors : [never]) : Errors;
type Errors = [error: unknown, ...more: unknown[]];

/** Says what a stubbed call does. The answers are used in turn, and the last one repeats. */
export interface Stubbing<R> {
  thenReturn(...values: Values<R>): Stubbing<R>;
  /** Takes errors, or classes of them. */
  thenThrow(...errors: Errors): Stubbing<R>;
  /** The function gets the call's arguments. To use them, declare their types. */
  thenAnswer(answer: (...args: never[]) => R): Stubbing<R>;
  thenResolve(...values: Values<Resolved<R>>): Stubbing<R>;
  thenReject(...errors: Rejections<R>): Stubbing<R>;
  /** Runs the method or the getter of the class, or of the object that is spied on. */
  thenCallRealMethod(): Stubbing<R>;
}

/** `Stubbing`, in the words of given, when and then. */
export interface BddStubbing<R> {
  willReturn(...values: Values<R>): BddStubbing<R>;
  willThrow(...errors: Errors): BddStubbing<R>;
  willAnswer(answer: (...args: never[]) => R): BddStubbing<R>;
  willResolve(...values: Values<Resolved<R>>): BddStubbing<R>;
  willReject(...errors: Rejections<R>): BddStubbing<R>;
  willCallRealMethod(): BddStubbing<R>;
}

/**
 * Stubs the call or the property that is written inside it, which does not count as an interaction. Of several stubs that
 * match a call, the newest wins.
 *
 * @example
 * const list = mock<{ get(index: number): string }>();
 * when(list.get(0)).thenReturn('first', 'again').thenThrow(new RangeError('gone'));
 * assertThat([list.get(0), list.get(0)], contains('first', 'again'));
 */
export function when<R>(call: R): Stubbing<R> {
  const site = callSiteOf(when, 1);
  return withoutRecording(() => stubLastStep('when', site, call)) as Stubbing<R>;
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
  const site = callSiteOf(given, 1);
  return withoutRecording(() => stubLastStep('given', site, call)) as BddStubbing<R>;
}

function stubLastStep(caller: 'when' | 'given', site: CallSite, result: unknown): object {
  const step = session.lastStep && Object.is(session.lastStep.result, result) ? session.lastStep : undefined;
  if (step) undoStubbedStep(step, caller === 'when' ? when : given);
  refuseUnfinishedStatement();
  if (!step || !canBeStubbed(step.access)) {
    const remedy = `Write the call inside it, without await: ${caller}(repository.find(1)).`;
    throw misuse(caller, 'a call of a mock', result, remedy);
  }
  // An older stub may have answered with a rejection, which nobody is going to wait for.
  if (result instanceof Promise && !session.states.has(result)) result.catch(() => undefined);
  const pattern = patternOf(step.access, step.previous);
  const isProperty = pattern.how === 'read';
  const statement = begin(
    `${caller}(${pattern.callee}${isProperty ? '' : '(...)'}) was not finished. ` +
      `Say what ${isProperty ? 'it gives' : 'the call does'}, as with .${caller === 'when' ? 'then' : 'will'}Return(value).`,
    site,
  );
  return new OpenStubbing(pattern, statement);
}

/** A member that has been called or stubbed as a method cannot be stubbed as a property. The user forgot its `()`. */
function canBeStubbed({ mock, key, how }: Access): boolean {
  if (how !== 'read') return true;
  const isCall = (each: Pick<Access, 'mock' | 'key' | 'how'>): boolean =>
    each.mock === mock && each.key === key && each.how === 'call';
  return (
    mock.model.canStubProperty(key as PropertyKey) &&
    !mock.store.calls.some(isCall) &&
    !stubsOf(mock.store).some(({ pattern }) => isCall(pattern))
  );
}

class OpenStubbing {
  private stub: Stub | undefined;

  constructor(
    private readonly pattern: CallPattern,
    private readonly statement: Statement,
  ) {}

  static {
    for (const [verb, toAnswers] of Object.entries(ANSWERS)) {
      for (const name of ['then', 'will'].map((prefix) => prefix + verb[0].toUpperCase() + verb.slice(1))) {
        Object.defineProperty(this.prototype, name, {
          // The getter runs before the arguments are evaluated, and those may use other mocks.
          get(this: OpenStubbing) {
            this.statement.stage = 'answering';
            return (...values: unknown[]) => withoutRecording(() => this.add(() => toAnswers(values, name)));
          },
        });
      }
    }
  }

  private add(answers: () => Answer[]): this {
    finish(this.statement);
    if (this.stub) this.stub.answers.push(...answersFor(this.pattern, answers()));
    else this.stub = addStub(this.pattern, answers());
    return this;
  }
}
