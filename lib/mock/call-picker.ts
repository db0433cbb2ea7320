import type { Expected } from 'charmest';
import { CallPattern } from './call-pattern.js';
import type { MockState } from './mock-state.js';
import { session } from './session.js';
import { begin, type Caller, finish } from './usage.js';

/** Parameters and result of each overload, up to four. TypeScript repeats the first to fill the list. */
export type Overloads<F> = F extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
}
  ? { parameters: [A1, A2, A3, A4]; result: R1 | R2 | R3 | R4 }
  : never;

type Loosened<Args, Result> = Args extends unknown[]
  ? (...args: { [K in keyof Args]: Expected<Args[K]> }) => Result
  : never;

/** A method of this type that takes a matcher for any argument. */
export type Picking<F, Result> = Loosened<Overloads<F>['parameters'][0], Result> &
  Loosened<Overloads<F>['parameters'][1], Result> &
  Loosened<Overloads<F>['parameters'][2], Result> &
  Loosened<Overloads<F>['parameters'][3], Result>;

export type AnyFunction = (...args: never) => unknown;

/** The methods of a `T`, or a `T` that is a function, to say which call is meant. */
export type CallPicker<T, Result> = (T extends AnyFunction ? Picking<T, Result> : unknown) & {
  readonly [K in keyof T as NonNullable<T[K]> extends AnyFunction ? K : never]-?: Picking<NonNullable<T[K]>, Result>;
};

/** Stands in for a mock for one call, and hands that call to `use` as a pattern. Until then the sentence is unfinished. */
export function pickCall(
  state: MockState,
  opening: { readonly words: string; readonly caller: Caller },
  use: (pattern: CallPattern, caller: Caller) => unknown,
): unknown {
  const sentence = begin(
    `${opening.words} was not finished. Call the method on it, as in ${opening.words}.save(item).`,
    opening.caller,
  );
  const finisher = (method: PropertyKey | undefined): Caller =>
    function finishSentence(...args: unknown[]): unknown {
      finish(sentence);
      session.lastCall = undefined;
      if (!state.canRecord(method)) {
        throw new TypeError(`${state.nameOf(method)} is not a method that can be stubbed or verified. Check its name.`);
      }
      return use(new CallPattern(state, method, args), finishSentence);
    };
  return new Proxy(finisher(undefined), {
    get(_, key) {
      // Awaiting or printing it picks nothing.
      if (key === 'then' || (typeof key === 'symbol' && !state.canRecord(key))) return undefined;
      sentence.stage = 'picked';
      return finisher(key);
    },
  });
}
