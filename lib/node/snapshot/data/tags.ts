import { isEntry } from '../../../reflect/items.js';
import { bytesOf, hasHoles, namedKeysOf } from '../../../reflect/kind.js';
import { type Fields, peek } from '../../../reflect/properties.js';
import { pick } from '../../../reflect/view/view.js';
import { Ignored, ignoredMarker, List, newError, Value } from './stored-values.js';

// Format 1, which docs/snapshots.md describes. Users' files depend on it, so a tag may be added but never changed.

/** The one key that marks a tag. */
export const TAG = '$charmest';

/** A value that JSON has no form for. `value` and the values of `fields` may need tags themselves. */
export interface Tagged {
  readonly name: string;
  readonly value?: unknown;
  readonly fields?: Fields;
}

type TypedArrayClass = new (items: never) => ArrayBufferView & ArrayLike<unknown>;

export const TYPED_ARRAYS: Record<string, TypedArrayClass> = {
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
};

/** The tag for a stored value; `undefined` if JSON can hold the value itself. */
export function tagFor(value: unknown): Tagged | undefined {
  if (value === undefined) return { name: 'undefined' };
  if (typeof value === 'bigint') return { name: 'bigint', value: String(value) };
  if (typeof value === 'number') {
    if (Object.is(value, -0)) return { name: 'number', value: '-0' };
    return Number.isFinite(value) ? undefined : { name: 'number', value: String(value) };
  }
  if (typeof value !== 'object' || value === null) return undefined;
  const fields = value as Fields;
  if (Object.getPrototypeOf(value) === Object.prototype) {
    return Object.hasOwn(value, TAG) ? { name: 'Object', fields } : undefined;
  }
  if (Array.isArray(value)) {
    if (hasHoles(value)) return { name: 'SparseArray', value: value.length, fields };
    return value instanceof List
      ? { name: 'Array', value: [...value], fields: pick(value, namedKeysOf(value)) }
      : undefined;
  }
  if (value instanceof Ignored) return { name: 'ignored' };
  if (value instanceof Value) return { name: 'Value', value: value.valueOf(), fields: pick(value, namedKeysOf(value)) };
  if (value instanceof Error) return { name: 'Error', fields: pick(value, Object.getOwnPropertyNames(value)) };
  if (value instanceof Date) {
    return { name: 'Date', value: Number.isNaN(value.getTime()) ? null : value.toISOString(), fields };
  }
  if (value instanceof URL) return { name: 'URL', value: value.href, fields };
  if (value instanceof RegExp) {
    return {
      name: 'RegExp',
      value: String(value),
      fields: value.lastIndex === 0 ? fields : { ...fields, lastIndex: value.lastIndex },
    };
  }
  if (value instanceof Map) return { name: 'Map', value: [...value], fields };
  if (value instanceof Set) return { name: 'Set', value: [...value], fields };
  const name = String(peek(value, Symbol.toStringTag));
  const isBytes = name === 'Uint8Array' || !Object.hasOwn(TYPED_ARRAYS, name);
  return {
    name,
    value: isBytes ? Buffer.from(bytesOf(value as DataView)).toString('base64') : Array.from(value as Uint8Array),
  };
}

/** What a reader returns for a `value` that its tag cannot have. */
export const INVALID = /* @__PURE__ */ Symbol('invalid');

/** Makes the stored value for a tag, before its fields are added. */
type Reader = (value: unknown) => unknown;

const withoutValue =
  (make: () => unknown): Reader =>
  (value) =>
    value === undefined ? make() : INVALID;

/** Accepts only the exact text that would be written for the result, so that nothing is misread. */
function fromText(parse: (text: string) => unknown): Reader {
  return (text) => {
    try {
      const made = typeof text === 'string' ? parse(text) : INVALID;
      return made !== INVALID && tagFor(made)?.value === text ? made : INVALID;
    } catch {
      return INVALID;
    }
  };
}

const decodeBytes = (text: string): Uint8Array<ArrayBuffer> => new Uint8Array(Buffer.from(text, 'base64'));

const READERS: Record<string, Reader> = {
  undefined: withoutValue(() => undefined),
  ignored: withoutValue(ignoredMarker),
  Object: withoutValue(() => ({})),
  Error: withoutValue(newError),
  number: fromText(Number),
  bigint: fromText(BigInt),
  Value: fromText((text) => new Value(text)),
  Date: (value) => (value === null ? new Date(NaN) : fromText((text) => new Date(text))(value)),
  URL: fromText((text) => new URL(text)),
  RegExp: fromText((text) => new RegExp(text.slice(1, text.lastIndexOf('/')), text.slice(text.lastIndexOf('/') + 1))),
  Uint8Array: fromText(decodeBytes),
  ArrayBuffer: fromText((text) => decodeBytes(text).buffer),
  DataView: fromText((text) => new DataView(decodeBytes(text).buffer)),
  Array: (items) => (Array.isArray(items) ? items : INVALID),
  SparseArray: (length) =>
    typeof length === 'number' && length >>> 0 === length ? new Array<unknown>(length) : INVALID,
  Set: (members) => (Array.isArray(members) ? withoutRepeats(new Set(members), members) : INVALID),
  Map: (entries) =>
    Array.isArray(entries) && entries.every(isEntry) ? withoutRepeats(new Map(entries), entries) : INVALID,
};

function withoutRepeats(collection: { size: number }, listed: readonly unknown[]): unknown {
  return collection.size === listed.length ? collection : INVALID;
}

function readTypedArray(Type: TypedArrayClass, items: unknown): unknown {
  const type = Type.name.startsWith('Big') ? 'bigint' : 'number';
  if (!Array.isArray(items) || items.some((item) => typeof item !== type)) return INVALID;
  const made = new Type(items as never);
  return items.every((item, index) => Object.is(item, made[index])) ? made : INVALID;
}

/** `undefined` for a name that is not a tag. */
export function readerFor(name: unknown): Reader | undefined {
  if (typeof name !== 'string') return undefined;
  if (Object.hasOwn(READERS, name)) return READERS[name];
  return Object.hasOwn(TYPED_ARRAYS, name) ? (items): unknown => readTypedArray(TYPED_ARRAYS[name], items) : undefined;
}

/** The tags that may have `fields`. */
export const WITH_FIELDS = ['Object', 'Error', 'Array', 'SparseArray', 'Set', 'Map', 'Date', 'URL', 'RegExp', 'Value'];
