import type { Matcher } from '../description/matcher.js';

/** A matcher that could match a `T`. For a union, one for any of its members will do. */
export type MatcherFor<T> = Matcher<T> | MatcherForEach<T> | MatcherForUntyped<T>;

// Tells a collection matcher that the items of an `any` or an `unknown` may be anything too. For a type parameter, the
// compiler infers from this branch as well, and `Readonly<T>` keeps that from widening a `T` to `T | T[]`.
type MatcherForUntyped<T> = unknown extends T ? Matcher<T[] & Readonly<T>> : never;

type MatcherForEach<T> = T extends null | undefined ? never : Matcher<T>;

/** A value of type `T`, or a matcher for it, or such a value with matchers in place of any of its parts. */
export type Expected<T> = MatcherFor<T> | T | WithMatchers<T>;

// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- classes and functions alike have no parts
export type Leaf = string | number | bigint | symbol | null | undefined | Function | Date | RegExp | ArrayBufferView;

/**
 * The same as `Expected`, but cheaper. The compiler rebuilds a union each time, but caches the result of a conditional
 * type, even if both branches are the same.
 */
export type Wanted<T> = unknown extends T ? Expected<T> : Expected<T>;

// Records are tested first, so that they skip the other tests.
type WithMatchers<T> = T extends NoRecord ? OthersWithMatchers<T> : PartsWithMatchers<T>;

type NoRecord = Leaf | boolean | readonly unknown[] | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>;

// Both booleans are always accepted, because the compiler still types `let done = false` as `false` after a callback
// has set it.
type OthersWithMatchers<T> = T extends boolean
  ? boolean
  : T extends Leaf
    ? PlainForm<T>
    : T extends ReadonlyMap<infer K, infer V>
      ? ReadonlyMap<Expected<K>, Expected<V>>
      : T extends ReadonlySet<infer Member>
        ? ReadonlySet<Expected<Member>>
        : T extends readonly (infer Item)[]
          ? // Mapping over an array would never end for a type that holds itself, as that of JSON does.
            Item[] extends T
            ? readonly Expected<Item>[]
            : PartsWithMatchers<T>
          : never;

/** The keys of any member of a union. */
export type KeyOf<T> = T extends unknown ? keyof T : never;

export type ValueAt<T, K> = T extends unknown ? (K extends keyof T ? T[K] : never) : never;

type PartsWithMatchers<T> = { readonly [K in keyof T]: Wanted<T[K]> };

/** As `===` does, this accepts the literal for a string enum, and a plain string or number for a branded one. */
type PlainForm<T> = T extends object
  ? T extends string
    ? string
    : T extends number
      ? number
      : never
  : T extends `${infer Text}`
    ? Text
    : never;

/*
 * Factories have the type parameters `<const V, T = SubjectOf<V>>`. Inside an assertion `T` comes from the value under
 * test, and the argument is checked against that, so an error points at the part that clashes. A matcher that is stored
 * has no such context, and then takes its type from its argument, `V`.
 */

/**
 * The argument of such a factory. As with `===`, a wider or overlapping type is accepted, and so are null and
 * undefined. Pass any other alternative as `Also`: in a union with a `NoInfer`, it would make the compiler reject an
 * object literal's fields.
 */
export type Given<T, V, Also = never> = [V, 0] extends [unknown, 1]
  ? // Never taken. Only here is `V` inferred from a union as a whole, rather than from one of its members.
    NonNullable<V>
  : Offered<T, Also> | null | undefined | ([NonNullable<T>] extends [V] ? NonNullable<V> : IfOverlapping<V, T>);

/**
 * An expected value that no type is inferred from. An editor offers no strings from inside a `NoInfer`, so for a string
 * the type is repeated, through an `infer`, which hides it from inference too.
 */
export type Offered<T, Also = never> =
  NoInfer<Expected<T> | Also> | (NonNullable<T> extends string ? Uninferable<Expected<T>> : never);

type Uninferable<T> = [T] extends [infer Same] ? Same : never;

/** `V` if some value could have both types, although neither type includes the other. */
type IfOverlapping<V, T> = [V] extends [Expected<T>]
  ? never
  : true extends Overlaps<NonNullable<V>, NonNullable<T>, []>
    ? NonNullable<V>
    : never;

/** Includes `true` if a member of `V` overlaps a member of `T`. It looks three levels deep, so recursive types end. */
type Overlaps<V, T, Depth extends unknown[]> = T extends unknown
  ? V extends Leaf | boolean
    ? V extends T | PlainForm<T>
      ? true
      : T extends V
        ? true
        : false
    : Depth['length'] extends 3
      ? false
      : V extends readonly unknown[]
        ? T extends readonly (infer Item)[]
          ? Item[] extends T
            ? AllTrue<{ [I in keyof V]: PartOverlaps<V[I], Item, Depth> }[number]>
            : false
          : false
        : [keyof V, keyof T] extends [keyof T, keyof V]
          ? AllTrue<{ [K in keyof V]-?: PartOverlaps<V[K], T[K & keyof T], Depth> }[keyof V]>
          : false
  : never;

type PartOverlaps<V, T, Depth extends unknown[]> = [V, T] extends [T, V]
  ? true
  : true extends Overlaps<NonNullable<V>, NonNullable<T>, [...Depth, 0]>
    ? true
    : false;

type AllTrue<Results> = [Results] extends [true] ? true : false;

declare const uninferred: unique symbol;

/** The `T` of a factory that is not inside an assertion. */
export interface Uninferred {
  readonly [uninferred]: true;
}

/**
 * The argument of the first overload of the commonest factories, `<const T = Uninferred>`. It handles the usual case,
 * an expected value that fits its assertion, at a third of the compile cost of `Given`. All other cases fall through to
 * `Given`. A string is repeated outside of the `NoInfer`, for the reason given at `Offered`.
 */
export type Fitting<T> = Uninferred extends T
  ? T extends Uninferred
    ? never
    : NoInfer<Expected<T>>
  : NonNullable<T> extends string
    ? NoInfer<T> | NoInfer<Expected<T>>
    : NoInfer<Expected<T>>;

/** The argument of such a factory that takes matchers only. */
export type GivenMatcher<T, V> = NoInfer<MatcherFor<T>> | ([T] extends [never] ? Matcher<V> : never);

/** The type of the actual values that an expected value or a matcher applies to. */
export type SubjectOf<V> =
  V extends Matcher<infer T>
    ? T
    : V extends string
      ? string
      : V extends number
        ? number
        : V extends bigint
          ? bigint
          : V extends boolean
            ? boolean
            : V extends Leaf
              ? V
              : V extends readonly (infer Item)[]
                ? readonly ([Item] extends [never] ? unknown : SubjectOf<Item>)[]
                : V extends Readonly<Record<string, unknown>>
                  ? { -readonly [K in keyof V]: SubjectOf<V[K]> }
                  : V;

declare const proves: unique symbol;

/** Marks a matcher whose match proves a type, which `assertThat` then narrows the value to. */
export interface Proves<Narrowed> {
  readonly [proves]?: { readonly type: Narrowed };
}

export type ProvenBy<M> = M extends Proves<infer Narrowed> ? Narrowed : unknown;

/**
 * The matcher argument of an assertion on a `T`. The last member only lets `Subject` and `Narrowed` be inferred, and is
 * then `never`, which keeps it out of the compiler's messages.
 */
export type Asserted<T, Subject, Narrowed> =
  | NoInfer<MatcherFor<T> | MatcherForItems<T, Subject>>
  | ([Subject, Narrowed] extends [typeof proves, typeof proves] ? Matcher<Subject> & Proves<Narrowed> : never);

/**
 * `Asserted` for the usual case, a matcher of the value's own type, at half the cost to the compiler. The first branch is
 * never taken, and only lets `Narrowed` be inferred.
 */
export type Plain<T, Narrowed> = typeof proves extends Narrowed & 0 ? Proves<Narrowed> : NoInfer<Applicable<T>>;

type Applicable<T> = unknown extends T ? MatcherFor<T> : MatcherFor<T>;

// A stored `hasItem(1)` fits a `(number | null)[]`, though neither's type includes the other's.
type MatcherForItems<T, Subject> =
  Subject extends Iterable<infer Wanted>
    ? T extends Iterable<infer Item> & object
      ? [Wanted, Iterable<Wanted> & object] extends [Item, Subject]
        ? Matcher<Iterable<Item>>
        : never
      : never
    : never;
