import { isMatcher, type Matcher } from '../../description/matcher.js';
import { anything } from '../../matchers/core/anything.js';
import { describedAs } from '../../matchers/core/described-as.js';
import { equalToObject } from '../../matchers/core/equal-to.js';
import { instanceOf } from '../../matchers/core/instance-of.js';
import { satisfies } from '../../matchers/core/satisfies.js';
import { refuseUnused } from '../../protocol/extra-arguments.js';
import { ANY_VALUE, REST } from '../../protocol/marks.js';
import type { Expected, MatcherFor } from '../../protocol/matcher-types.js';
import { misuse } from '../../protocol/misuse.js';
import { withoutRecording } from '../../runtime/activity.js';
import { usageError } from '../../runtime/usage-error.js';
import { session } from './session.js';

/**
 * The type of the real argument. After `verify` or `doReturn` a parameter also accepts matchers, so the type is taken
 * from those.
 */
type Argument<T> = unknown extends T ? T : [MatchedType<T>] extends [never] ? T : MatchedType<T>;
type MatchedType<T> = T extends Matcher<infer Subject> ? Subject : never;

/** A matcher, typed as the value that it stands for. A call with a placeholder among its arguments is not recorded. */
function placeholder<T>(matcher: Matcher<never>, standsFor: 'one' | 'rest' = 'one'): T {
  const wrapped = equalToObject(matcher);
  if (standsFor === 'rest') Object.assign(wrapped, { [REST]: true });
  withoutRecording(() => session.placeholders.set(wrapped, standsFor));
  return wrapped as T;
}

export function isPlaceholder(argument: unknown): boolean {
  return session.placeholders.has(argument);
}

/**
 * Lets a matcher, or a predicate, stand for an argument.
 *
 * @example
 * const prices = mock<{ of(item: string): number }>();
 * when(prices.of(argThat(startsWith('tea')))).thenReturn(3);
 * assertThat(prices.of('teapot'), is(3));
 */
export function argThat<T>(matcher: NoInfer<MatcherFor<Argument<T>> | ((argument: Argument<T>) => boolean)>): T {
  refuseUnused('argThat', arguments);
  if (isMatcher(matcher)) return placeholder(matcher);
  if (typeof matcher !== 'function' || matcher.length === 0) {
    throw misuse('argThat', 'a matcher, or a predicate with a parameter', matcher, 'For a value use eq().');
  }
  return placeholder(satisfies(`an argument that passes ${matcher.name || 'the predicate'}`, matcher));
}

/**
 * An argument that is deeply equal to `value`, which may have matchers inside it. A plain value needs no `eq`.
 *
 * @example
 * const users = mock<{ add(user: { id: number; name: string }): boolean }>();
 * when(users.add(eq({ id: any(Number), name: 'jo' }))).thenReturn(true);
 * assertThat(users.add({ id: 7, name: 'jo' }), is(true));
 */
export function eq<T>(value: NoInfer<Expected<Argument<T>>>): T {
  refuseUnused('eq', arguments);
  return placeholder(equalToObject(value));
}

/**
 * Any one argument, `null` and `undefined` too.
 *
 * @example
 * const log = mock<(entry: object) => void>();
 * log({});
 * verify(log)(anyArg());
 */
export function anyArg<T>(): T {
  refuseUnused('anyArg', arguments, 0);
  return placeholder(anything('any argument'));
}

declare const remaining: unique symbol;

/** The type of `anyArgs()`, which tells `verify` that the other arguments may be left out. */
export interface AnyArgs {
  readonly [remaining]: true;
}

/**
 * Any remaining arguments, or none. It comes last.
 *
 * @example
 * const mailer = mock<{ send(to: string, subject: string): void }>();
 * mailer.send('jo@example.org', 'Welcome');
 * verify(mailer).send('jo@example.org', anyArgs());
 * verify(mailer, never()).send('al@example.org', anyArgs());
 */
export function anyArgs<T>(): NonNullable<T> & AnyArgs {
  refuseUnused('anyArgs', arguments, 0);
  // A pattern removes it from the end of its arguments, so it is called only if it is in the wrong position.
  const refuse = (): never => {
    throw usageError('anyArgs() can only be the last argument of a call. For one value use anyArg().');
  };
  return placeholder(satisfies('any arguments', refuse), 'rest');
}

/**
 * Any string.
 *
 * @example
 * const log = mock<(line: string) => void>();
 * log('started');
 * verify(log)(anyString());
 */
export function anyString(): string {
  refuseUnused('anyString', arguments, 0);
  return placeholder(describedAs('any string', instanceOf(String)));
}

/**
 * Any number.
 *
 * @example
 * const list = mock<{ get(index: number): string }>();
 * when(list.get(anyNumber())).thenReturn('item');
 * assertThat(list.get(99), is('item'));
 */
export function anyNumber(): number {
  refuseUnused('anyNumber', arguments, 0);
  return placeholder(describedAs('any number', instanceOf(Number)));
}

/**
 * `true` or `false`.
 *
 * @example
 * const light = mock<{ turn(on: boolean): void }>();
 * verify(light, never()).turn(anyBoolean());
 */
export function anyBoolean(): boolean {
  refuseUnused('anyBoolean', arguments, 0);
  return placeholder(describedAs('any boolean', instanceOf(Boolean)));
}

/** Captures the arguments that it stands for. */
export interface Captor<T> {
  /** Stands for any argument, in `verify` or in `when`. */
  capture(): T;
  /** The last argument that was captured. */
  getValue(): T;
  getAllValues(): T[];
}

/**
 * Makes a captor, which keeps its argument from each call whose arguments all matched.
 *
 * @example
 * const bus = mock<{ send(event: { type: string }): void }>();
 * const event = captor<{ type: string }>();
 * bus.send({ type: 'signed' });
 * verify(bus).send(event.capture());
 * assertThat(event.getValue().type, is('signed'));
 */
export function captor<T>(): Captor<T> {
  const kept = new Set<{ readonly value: T }>();
  const getAllValues = (): T[] => [...kept].map(({ value }) => value);
  return {
    capture() {
      refuseUnused('capture', arguments, 0);
      const matcher: Matcher<T> = {
        matches(value) {
          const entry = { value };
          session.captures?.push([
            matcher,
            () => {
              kept.add(entry);
              return () => void kept.delete(entry);
            },
          ]);
          return true;
        },
        describeTo: (description) => void description.appendText('a captured argument'),
        describeMismatch: (value, description) => void description.appendText('was ').appendValue(value),
      };
      return placeholder(Object.assign(matcher, { [ANY_VALUE]: true }));
    },
    getValue() {
      if (kept.size > 0) return getAllValues().at(-1) as T;
      throw new TypeError('The captor has no value yet. Pass its capture() to verify() or when() first.');
    },
    getAllValues,
  };
}

export function refuseUncalled(argument: unknown): void {
  if ([anyArg, anyArgs, anyString, anyNumber, anyBoolean].includes(argument as never)) {
    const { name } = argument as () => unknown;
    throw usageError(`${name} is a matcher factory that was not called. Write ${name}().`);
  }
}
