import type { Matcher } from '../../description/matcher.js';
import type { Expected, KeyOf, Leaf, MatcherFor, ValueAt } from '../../protocol/matcher-types.js';

type Whole = Leaf | boolean;

/** A `T` that may lack any key, and have a matcher for any part, at any depth. */
export type DeepPart<T> = unknown extends T ? unknown : MatcherFor<T> | PartsOf<T> | undefined;

type PartsOf<T> = T extends Whole
  ? Expected<T>
  : T extends ReadonlyMap<infer K, infer V>
    ? ReadonlyMap<K, DeepPart<V>>
    : T extends ReadonlySet<infer Item>
      ? ReadonlySet<DeepPart<Item>>
      : T extends readonly (infer Item)[]
        ? readonly DeepPart<Item>[]
        : T | { readonly [K in keyof T]?: DeepPart<T[K]> };

type ItemOf<T> = T extends readonly (infer Item)[] ? Item : never;

/**
 * The type that `V` must have to be a partial `T`, when `V` was inferred without knowing `T`. The compiler reports an
 * extra key only in a literal, so each key is checked here. A key that `T` lacks must have the type `ExtraKey`.
 */
export type Allowed<V, T, ExtraKey> = unknown extends T
  ? unknown
  : V extends Matcher<never> | Whole | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
    ? DeepPart<T> | ([NonNullable<T>] extends [V] ? V : never)
    : V extends readonly unknown[]
      ? [ItemOf<T>] extends [never]
        ? DeepPart<T>
        : { readonly [I in keyof V]: Allowed<V[I], ItemOf<T>, ExtraKey> }
      : V extends Readonly<Record<string, unknown>>
        ? [Exclude<T, Whole>] extends [never]
          ? T
          : [KeyOf<NonNullable<T>>] extends [never]
            ? unknown
            : { readonly [K in keyof V]: K extends KeyOf<T> ? Allowed<V[K], ValueAt<T, K>, ExtraKey> : ExtraKey }
        : DeepPart<T> | ([Exclude<T, Whole>] extends [never] ? never : V);

declare const written: unique symbol;

interface Written<V> {
  readonly [written]?: { readonly value: V };
}

/**
 * A matcher of `T` that compares loosely with a `V`. Each method returns a new matcher. A refinement hides the
 * assertion's type from the factory, so the last refinement is what checks `V` against the type of the value under
 * test.
 */
export type LooseMatcher<T, V = unknown, ExtraKey = unknown> = Matcher<T> & Written<V> & Refinements<V, ExtraKey>;

interface Refinements<V, ExtraKey> {
  /**
   * The values at these paths may differ, or be missing on either side. `*` is one index or key, and `**` is any depth.
   */
  ignoring<T>(
    this: Written<NoInfer<Allowed<V, T, ExtraKey>>>,
    ...paths: readonly string[]
  ): LooseMatcher<T, V, ExtraKey>;
  /** The lists at these paths may be in any order. With no path, every list may. */
  inAnyOrder<T>(
    this: Written<NoInfer<Allowed<V, T, ExtraKey>>>,
    ...paths: readonly string[]
  ): LooseMatcher<T, V, ExtraKey>;
  /** Numbers agree when they are within `delta` of each other. */
  withNumbersCloseTo<T>(this: Written<NoInfer<Allowed<V, T, ExtraKey>>>, delta: number): LooseMatcher<T, V, ExtraKey>;
}

/** The argument of a loose matcher. The last member only lets `V` be inferred. */
export type GivenPart<T, V> = NoInfer<DeepPart<T> | T> | ([T] extends [never] ? V : never);
