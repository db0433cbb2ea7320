import { type Fields, fieldKeysOf, type Key } from '../properties.js';
import { isPlainObject } from '../prototypes.js';

/** An array, a typed array, a Set or a Map. */
export type Items = readonly unknown[] | Uint8Array | Set<unknown> | Map<unknown, unknown>;

/** What can be seen of an object. Equality, equivalence, paths, printing and `changes` all start from it. */
export interface View {
  /**
   * Its fields, the values of its getters, and the keys that `toJSON` adds. If it has only fields, this is the object
   * itself.
   */
  readonly fields: object;
  /** The keys of `fields` that only repeat a getter or the items, as `_name` repeats `get name()`. */
  readonly repeated?: readonly Key[];
  readonly items?: Items;
  /** The path step for the items, if the object has other data besides them. */
  readonly itemsKey?: string;
  /** Whether its members or keys have an order that counts, although they are given as a Set or a Map. */
  readonly isOrdered?: boolean;
  /** The primitive value of a date, a RegExp, a URL or a boxed primitive, or the text of another built-in. */
  readonly scalar?: unknown;
  /** The text that a value object presents. It may leave something out, so `equals` decides. */
  readonly text?: string;
  /** The rest of what `toJSON` returns: its own version of some fields, or a value that is not a record. */
  readonly json?: unknown;
  /** Functions of which each instance has its own copy. They are compared by their source. */
  readonly methods?: object;
  /** The record to use when it is compared with a plain object. Built-ins, collections and value objects have none. */
  readonly record?: object;
  /** The `#private` fields that count besides all the rest. Only `withPrivateFields` adds them. */
  readonly privateFields?: readonly PrivateField[];
  /** Whether those take the place of state that would be unreadable. Otherwise only their data counts. */
  readonly needsPrivateFields?: boolean;
  /** Why some of its state cannot be seen. */
  readonly unreadable?: 'unreadable' | 'endless';
  /** What its iterator threw. */
  readonly failure?: { readonly error: unknown };
}

export interface PrivateField {
  readonly key: symbol;
  readonly value: unknown;
  /** The getters and other members that show a part of it. */
  readonly readers: readonly Key[];
  /** Whether it only stores items that the view has elsewhere. */
  readonly isStorage: boolean;
}

/** A view that is being built. */
export type ViewDraft = { -readonly [Part in keyof View]: View[Part] } & { fields: Fields };

export interface ViewOptions {
  /** Says which keys to leave out. Their getters must not run. */
  readonly isIgnored?: (key: Key) => boolean;
  /** Set for an object whose `equals` turned out not to be an equality method. */
  readonly withoutEquals?: boolean;
  /** Whether to read its getters, items and summary, if the caller has already decided that for a pair of objects. */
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
  // Assigning it would change the prototype.
  if (key === '__proto__') Object.defineProperty(record, key, { value, enumerable: true, configurable: true });
  else record[key] = value;
}

/** The fields of a view, without the repeated ones. */
export function distinctFieldsOf({ fields, repeated = [] }: View): object {
  if (repeated.length === 0) return fields;
  return pick(
    fields,
    fieldKeysOf(fields).filter((key) => !repeated.includes(key)),
  );
}

/** The distinct fields of a view, followed by its private ones. */
export function allFieldsOf(view: View): object {
  const { privateFields = [] } = view;
  const fields = distinctFieldsOf(view);
  return privateFields.length === 0
    ? fields
    : { ...fields, ...Object.fromEntries(privateFields.map(({ key, value }) => [key, value])) };
}

/** The part of the `toJSON` result that differs from the fields, or `undefined` if there is none. */
export function extraJsonOf({ json, fields }: View, isWanted: (key: Key) => boolean = () => true): unknown {
  if (!isPlainObject(json)) return json;
  const keys = fieldKeysOf(json).filter((key) => !Object.is(json[key], (fields as Fields)[key]) && isWanted(key));
  return keys.length > 0 ? pick(json, keys) : undefined;
}
