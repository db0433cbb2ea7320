import { type Fields, fieldKeysOf, type Key } from '../properties.js';
import { isPlainObject } from '../prototypes.js';

/** An array, a typed array, a Set or a Map. */
export type Items = readonly unknown[] | Uint8Array | Set<unknown> | Map<unknown, unknown>;

/** What can be seen of an object. Equality, equivalence, paths, printing and `changes` all start from it. */
export interface View {
  /** Its fields, what its getters give, and what `toJSON` adds to those. Where fields are all there is, the object itself. */
  readonly fields: object;
  /** The keys of `fields` that only say again what a getter or the items say, as `_name` does beside `get name()`. */
  readonly repeated?: readonly Key[];
  readonly items?: Items;
  /** The step that leads to the items, where they are just one of the things that it shows. */
  readonly itemsKey?: string;
  /** Whether its members or keys have an order that counts, although they are given as a Set or a Map. */
  readonly isOrdered?: boolean;
  /** The primitive that a date, a pattern, a URL or a box stands for. */
  readonly scalar?: unknown;
  /** The text that a value object presents. It may leave something out, so `equals` decides. */
  readonly text?: string;
  /** What `toJSON` gives besides: its own form of some fields, or something that is no record. */
  readonly json?: unknown;
  /** Functions that each twin has its own copy of, and that are therefore known by their source. */
  readonly methods?: object;
  /** What stands for it beside a plain record. Built-ins, collections and value objects have none. */
  readonly record?: object;
  /** Why some of its state cannot be seen. */
  readonly unreadable?: 'unreadable' | 'endless';
  /** What its iterator threw. */
  readonly failure?: { readonly error: unknown };
}

/** A view that is being built. */
export type Draft = { -readonly [Part in keyof View]: View[Part] } & { fields: Fields };

export interface ViewOptions {
  /** Picks the keys that are to be left out, and whose getters must not run. */
  readonly isIgnored?: (key: Key) => boolean;
  /** For an object whose `equals` has proved to be no equality method. */
  readonly withoutEquals?: boolean;
  /** Whether to read its getters, items and summary, for a caller that has worked that out for a pair. */
  readonly readsGetters?: boolean;
}

/** Copies the properties that are not ignored. */
export function pick(owner: object, keys: readonly Key[], options?: ViewOptions, into: Fields = {}): Fields {
  for (const key of keys) {
    if (!options?.isIgnored?.(key)) setField(into, key, (owner as Fields)[key]);
  }
  return into;
}

export function setField(record: Fields, key: Key, value: unknown): void {
  // To assign it would change the prototype.
  if (key === '__proto__') Object.defineProperty(record, key, { value, enumerable: true, configurable: true });
  else record[key] = value;
}

/** The fields of a view that say something new. */
export function distinctFieldsOf({ fields, repeated = [] }: View): object {
  if (repeated.length === 0) return fields;
  return pick(
    fields,
    fieldKeysOf(fields).filter((key) => !repeated.includes(key)),
  );
}

/** What `toJSON` gives that the fields do not already say; `undefined` if there is nothing. */
export function otherFormsIn({ json, fields }: View, isWanted: (key: Key) => boolean = () => true): unknown {
  if (!isPlainObject(json)) return json;
  const keys = fieldKeysOf(json).filter((key) => !Object.is(json[key], (fields as Fields)[key]) && isWanted(key));
  return keys.length > 0 ? pick(json, keys) : undefined;
}
