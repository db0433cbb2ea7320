import type { CallPattern } from './call-pattern.js';
import { session } from './session.js';
import { begin, finish, misuse, reportUnfinished } from './usage.js';

export interface Call {
  readonly state: MockState;
  /** `undefined` for a call of the mock itself. */
  readonly method: PropertyKey | undefined;
  readonly args: readonly unknown[];
  /** Its place among the calls of all mocks. */
  readonly number: number;
  isVerified: boolean;
}

export type Answer = (this: unknown, ...args: unknown[]) => unknown;

/** The answers to the calls that match a pattern, in turn. The last one repeats. */
export interface Stub {
  readonly pattern: CallPattern;
  readonly answers: Answer[];
  used: number;
}

export function stateOf(caller: string, candidate: unknown): MockState {
  const state = session.states.get(candidate as object);
  if (state) return state;
  throw misuse(
    caller,
    'a mock or a spy',
    candidate,
    'Pass the mock itself, and not one of its methods or a call of one.',
  );
}

export function isAsync(code: unknown): boolean {
  return typeof code === 'function' && Object.prototype.toString.call(code) === '[object AsyncFunction]';
}

/** All that one mock or spy knows: its stubs, and the calls that it has had. */
export class MockState {
  calls: Call[] = [];
  stubs: Stub[] = [];
  /** Set for a spy: puts the real methods back. */
  restore: (() => void) | undefined;

  /** @param canRecord Whether a call of this method, or with `undefined` of the mock itself, would come here. */
  constructor(
    readonly name: string,
    readonly canRecord: (method: PropertyKey | undefined) => boolean,
  ) {}

  nameOf(method: PropertyKey | undefined): string {
    if (method === undefined) return this.name;
    return typeof method === 'symbol' ? `${this.name}[${method.description}]` : `${this.name}.${method}`;
  }

  /** Records a call and answers it, in a way that `when` can take back. */
  receive(
    method: PropertyKey | undefined,
    receiver: unknown,
    args: unknown[],
    fallback: Answer,
    isAsyncMethod = false,
  ): unknown {
    reportUnfinished('begun');
    const called = { state: this, method, args };
    if (args.some((argument) => session.placeholders.has(argument as object))) {
      const sentence = begin(
        `${this.nameOf(method)}() was called with an argument matcher outside when() or verify(). Pass it real values.`,
        this.receive,
      );
      offerToWhen(undefined, () => (finish(sentence), called));
      return undefined;
    }

    const call: Call = { ...called, number: ++session.callCount, isVerified: false };
    this.calls.push(call);
    const outer = session.undoSteps;
    const undoSteps = (session.undoSteps = [(): void => this.forget(call)]);
    try {
      const answer = this.takeAnswer(call, undoSteps);
      // An async method neither throws nor returns a bare value, and so neither does its stub.
      const result =
        answer && isAsyncMethod
          ? asPromise(() => answer.apply(receiver, args))
          : (answer ?? fallback).apply(receiver, args);
      offerToWhen(result, () => (undoSteps.reverse().forEach((undo) => undo()), called));
      return result;
    } catch (error) {
      session.lastCall = undefined;
      throw error;
    } finally {
      session.undoSteps = outer;
      if (outer) for (const undo of undoSteps) outer.push(undo);
    }
  }

  forget(call: Call): void {
    const index = this.calls.lastIndexOf(call);
    if (index >= 0) this.calls.splice(index, 1);
  }

  private takeAnswer(call: Call, undoSteps: (() => void)[]): Answer | undefined {
    for (let index = this.stubs.length - 1; index >= 0; index--) {
      const stub = this.stubs[index];
      const capture = stub.pattern.match(call);
      if (!capture) continue;
      undoSteps.push(...capture(), () => void stub.used--);
      // Not Math.min, which a test may be spying on.
      const answer = stub.answers[stub.used++] ?? stub.answers[stub.answers.length - 1];
      const args = stub.pattern.argumentsOf(call) as unknown[];
      return function () {
        return answer.apply(this, args);
      };
    }
    return undefined;
  }
}

function asPromise(work: () => unknown): Promise<unknown> {
  try {
    return Promise.resolve(work());
  } catch (error) {
    return Promise.reject(error as Error);
  }
}

function offerToWhen(result: unknown, claim: NonNullable<typeof session.lastCall>['claim']): void {
  if (!session.lastCall) void Promise.resolve().then(() => (session.lastCall = undefined));
  session.lastCall = { result, claim };
}
