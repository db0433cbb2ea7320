import type { Expected } from '../../protocol/matcher-types.js';
import { withoutRecording } from '../../runtime/activity.js';
import type { Caller, CallSite } from '../../runtime/call-site.js';
import { usageError } from '../../runtime/usage-error.js';
import type { AnyArgs } from '../model/argument-matchers.js';
import type { CallPattern } from '../model/call-pattern.js';
import { session } from '../model/session.js';
import { begin, finish } from '../model/statements.js';
import type { Target } from '../model/target.js';
import { undoArgumentSteps } from './steps.js';

/** Parameters and result of each overload, up to four. TypeScript repeats the first to fill the list. */
export type Overloads<F> = F extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
}
  ? { parameters: [A1, A2, A3, A4]; result: R1 | R2 | R3 | R4 }
  : never;

type WithMatcherArguments<Args, Result> = Args extends unknown[]
  ? (...args: { [K in keyof Args]: Expected<Args[K]> }) => Result
  : never;

/** Each prefix of a list of required parameters that leaves out at least one. */
type Prefixes<Args> = Args extends [infer First, ...infer Others] ? [] | [Expected<First>, ...Prefixes<Others>] : [];

/**
 * A call that ends in `anyArgs()`. `Last` is inferred rather than fixed, or `anyArg()` would take on that type and stand
 * for all the rest. Any other call gets the usual parameters, so that an error names the argument that is wrong.
 */
type WithAnyArgs<Args extends unknown[], Result> = <Last>(
  ...args: [Last] extends [AnyArgs] ? [...Prefixes<Args>, Last] : { [K in keyof Args]: Expected<Args[K]> }
) => Result;

/** A method of this type that takes a matcher for any argument. */
export type Picking<F, Result> = WithMatcherArguments<Overloads<F>['parameters'][0], Result> &
  WithMatcherArguments<Overloads<F>['parameters'][1], Result> &
  WithMatcherArguments<Overloads<F>['parameters'][2], Result> &
  WithAnyArgs<Overloads<F>['parameters'][number], Result> &
  WithMatcherArguments<Overloads<F>['parameters'][3], Result>;

export type AnyFunction = (...args: never) => unknown;
export type AnyConstructor = abstract new (...args: never) => unknown;

/** A constructor of this type that takes a matcher for any argument. */
export type PickingNew<C, Result> = C extends abstract new (...args: infer Args) => unknown
  ? new (
      ...args: { [K in keyof Args]: Expected<Args[K]> } | [...Prefixes<Args>, AnyArgs]
    ) => Result extends object ? Result : object
  : unknown;

type PickingAny<F, Result> = (F extends AnyFunction ? Picking<F, Result> : unknown) & PickingNew<F, Result>;

/** The methods of a `T`, or `T` itself if it is a function or a class. Calling one says which call is meant. */
export type CallPicker<T, Result> = PickingAny<T, Result> & {
  readonly [K in keyof T as NonNullable<T[K]> extends AnyFunction | AnyConstructor ? K : never]-?: PickingAny<
    NonNullable<T[K]>,
    Result
  >;
};

/** Returns a proxy that takes one call and passes it to `use` as a pattern. The statement is unfinished until then. */
export function pickCall(
  target: Target,
  opening: { readonly words: string; readonly site: CallSite },
  use: (pattern: CallPattern, caller: Caller) => unknown,
): unknown {
  const statement = begin(
    `${opening.words} was not finished. Call the method on it, as in ${opening.words}.save(item).`,
    opening.site,
  );
  const finisher = (member: PropertyKey | undefined): Caller =>
    function finishStatement(...args: unknown[]): unknown {
      const how = new.target ? 'new' : 'call';
      return withoutRecording(() => {
        finish(statement);
        session.lastStep = undefined;
        undoArgumentSteps(args, finishStatement);
        const pattern = target.patternFor(member, how, args);
        if (!pattern.mock.model.canRecord(pattern.key, how)) {
          throw usageError(`${pattern.callee} is not a method that can be stubbed or verified. Check its name.`);
        }
        return use(pattern, finishStatement);
      });
    };
  // The arguments of a call of the mock itself are evaluated before the proxy sees anything.
  const { store, model } = target.mock;
  if (store.options.deep) statement.stage = 'picked';
  return new Proxy(finisher(undefined), {
    get(callable, key) {
      // `new` reads this. Awaiting or printing the proxy must not pick a method either.
      if (key === 'prototype') return (callable as { prototype?: unknown }).prototype;
      if (key === 'then' || (typeof key === 'symbol' && !withoutRecording(() => model.canRecord(key, 'call')))) {
        return undefined;
      }
      statement.stage = 'picked';
      return finisher(key);
    },
  });
}
