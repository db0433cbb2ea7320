import { withoutRecording } from '../../runtime/activity.js';
import { type Caller, type CallSite, callSiteOf } from '../../runtime/call-site.js';
import type { Answer } from '../model/mock-state.js';
import { session } from '../model/session.js';
import { begin, finish, refuseUnfinishedStatement } from '../model/statements.js';
import { type AnyFunction, type Overloads, pickCall, type Picking, type PickingNew } from '../recording/call-picker.js';
import { namedTarget } from '../recording/targets.js';
import { addStub, ANSWERS } from './answers.js';

type PickingIfFits<F, Value> = [Value] extends [Overloads<F>['result']]
  ? Picking<F, void>
  : { readonly cannotReturn: Value; readonly returns: Overloads<F>['result'] };

/** The methods of a `T`, of which those that can return a `Value` can be called. */
type Stubbable<T, Value> = (T extends AnyFunction ? PickingIfFits<T, Value> : unknown) &
  (T extends abstract new (...args: never) => infer Made
    ? [Value] extends [Made]
      ? PickingNew<T, void>
      : unknown
    : unknown) & {
    readonly [K in keyof T as NonNullable<T[K]> extends AnyFunction ? K : never]-?: PickingIfFits<
      NonNullable<T[K]>,
      Value
    >;
  };

/** Answers for a call that has yet to be named. They are used in turn, and the last one repeats. */
export interface Stubber<Value> {
  doReturn<More>(value: More, ...more: More[]): Stubber<Value | More>;
  doThrow(error: unknown, ...more: unknown[]): Stubber<Value>;
  doAnswer<More>(answer: (...args: never[]) => More): Stubber<Value | More>;
  doNothing(): Stubber<Value>;
  doCallRealMethod(): Stubber<Value>;
  /** Names the mock. The call follows, and runs neither a real method nor an older stub. */
  when<T extends object>(mock: T): Stubbable<T, Value>;
}

/**
 * Stubs a call without making it. Use it for a spy, or for a call that is already stubbed to throw.
 *
 * @example
 * const queue = spy({ size: (): number => 0 });
 * doReturn(100).when(queue).size();
 * assertThat(queue.size(), is(100));
 */
export function doReturn<const Value>(value: Value, ...more: Value[]): Stubber<Writable<Value>> {
  return stubberFor(doReturn).doReturn(value, ...more) as Stubber<never>;
}

/**
 * Removes the `readonly` that a `const` type parameter adds. That parameter keeps literal types, which a union such as
 * `'on' | 'off'` needs.
 */
type Writable<T> = T extends readonly unknown[] | Record<string, unknown>
  ? { -readonly [K in keyof T]: Writable<T[K]> }
  : T;

/**
 * Makes a call throw these errors, or new instances of these classes.
 *
 * @example
 * const file = mock<{ close(): void }>();
 * doThrow(new Error('busy')).when(file).close();
 * assertThat(() => file.close(), throws().withMessage('busy'));
 */
export function doThrow(error: unknown, ...more: unknown[]): Stubber<never>;
export function doThrow(...errors: [unknown, ...unknown[]]): Stubber<never> {
  return stubberFor(doThrow).doThrow(...errors);
}

/**
 * Answers a call with a function of its arguments.
 *
 * @example
 * const text = mock<{ shout(words: string): string }>();
 * doAnswer((words: string) => words.toUpperCase()).when(text).shout(anyString());
 * assertThat(text.shout('hey'), is('HEY'));
 */
export function doAnswer<Value>(answer: (...args: never[]) => Value): Stubber<Value> {
  return stubberFor(doAnswer).doAnswer(answer);
}

/**
 * Makes a call do nothing, in place of a spy's real method.
 *
 * @example
 * const list = spy({ items: [1], clear(): void { this.items = []; } });
 * doNothing().when(list).clear();
 * list.clear();
 * assertThat(list.items, hasSize(1));
 */
export function doNothing(): Stubber<never> {
  return stubberFor(doNothing).doNothing();
}

/**
 * Makes a call run the method of the class, as `thenCallRealMethod` does.
 *
 * @example
 * class Greeter {
 *   name(): string { return 'nobody'; }
 *   greet(): string { return `Hello, ${this.name()}`; }
 * }
 * const greeter = mock(Greeter);
 * doCallRealMethod().when(greeter).greet();
 * when(greeter.name()).thenReturn('Jo');
 * assertThat(greeter.greet(), is('Hello, Jo'));
 */
export function doCallRealMethod(): Stubber<never> {
  return stubberFor(doCallRealMethod).doCallRealMethod();
}

function stubberFor(caller: Caller): Stubber<never> {
  const site = callSiteOf(caller, 1);
  return withoutRecording(() => openStubber(`${caller.name}(...)`, site));
}

function openStubber(words: string, site: CallSite): Stubber<never> {
  refuseUnfinishedStatement();

  const statement = begin(
    `${words} was not finished. Say which call it is for, as in ${words}.when(mock).save(item).`,
    site,
    // The arguments of the next chained call may use other mocks.
    'picked',
  );
  const answers: Answer[] = [];
  const adding =
    (verb: keyof typeof ANSWERS, name: string) =>
    (...values: unknown[]): Stubber<never> =>
      withoutRecording(() => {
        finish(statement);
        answers.push(...ANSWERS[verb](values, name));
        session.open.push(statement);
        return stubber;
      });
  const stubber: Stubber<never> = {
    doReturn: adding('return', 'doReturn'),
    doThrow: adding('throw', 'doThrow'),
    doAnswer: adding('answer', 'doAnswer'),
    doCallRealMethod: adding('callRealMethod', 'doCallRealMethod'),
    doNothing: () => stubber.doReturn(undefined) as Stubber<never>,
    when: function when(mock: object): unknown {
      return withoutRecording(() => {
        finish(statement);
        const target = namedTarget(`${words}.when`, mock, when);
        return pickCall(
          target,
          { words: `${words}.when(${target.name})`, site },
          (pattern) => void addStub(pattern, answers),
        );
      });
    } as Stubber<never>['when'],
  };
  return stubber;
}
