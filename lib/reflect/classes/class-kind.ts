import { hasMethod, ownValue } from '../properties.js';
import { builtInNameOf } from '../prototypes.js';

/** How an object holds its contents. Equality and printing each have one definition for every kind. */
export type Kind =
  | 'array'
  | 'typed-array'
  | 'bytes'
  | 'map'
  | 'set'
  | 'date'
  | 'regexp'
  | 'boxed'
  | 'error'
  | 'node'
  | 'url'
  | 'headers'
  | 'form'
  | 'iterator'
  | 'opaque'
  | 'object';

const KINDS_OF_BUILT_INS: Record<string, Kind | undefined> = {
  ArrayBuffer: 'bytes',
  SharedArrayBuffer: 'bytes',
  DataView: 'bytes',
  Map: 'map',
  Set: 'set',
  Date: 'date',
  RegExp: 'regexp',
  String: 'boxed',
  Number: 'boxed',
  Boolean: 'boxed',
  BigInt: 'boxed',
  Symbol: 'boxed',
  Error: 'error',
  DOMException: 'error',
  Node: 'node',
  URL: 'url',
  Headers: 'headers',
  URLSearchParams: 'form',
  FormData: 'form',
  // The content of these cannot be read without waiting for it or consuming it.
  Promise: 'opaque',
  WeakMap: 'opaque',
  WeakSet: 'opaque',
  WeakRef: 'opaque',
  Blob: 'opaque',
  CryptoKey: 'opaque',
  ReadableStream: 'opaque',
  WritableStream: 'opaque',
  TransformStream: 'opaque',
};

/** The kind that a prototype chain implies. An object may still lack the internal slots of that kind. */
export function kindImpliedBy(prototypes: readonly object[]): Kind {
  if (isNativeIterator(prototypes[0])) return 'iterator';
  for (const prototype of prototypes) {
    const name = builtInNameOf(prototype) ?? '';
    if (name === 'TypedArray') return 'typed-array';
    if (Object.hasOwn(KINDS_OF_BUILT_INS, name)) return KINDS_OF_BUILT_INS[name] as Kind;
    if (['nodeType', 'childNodes', 'cloneNode'].every((key) => Object.hasOwn(prototype, key))) return 'node';
  }
  return 'object';
}

/** A generator, or an iterator that a built-in made: it can be read once, and has no fields of interest. */
export function isNativeIterator(value: object): boolean {
  let tag: unknown;
  try {
    // Reading it directly is faster than `peek`, and this runs for every object under test.
    tag = (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag];
  } catch {
    return false;
  }
  return (
    typeof tag === 'string' &&
    /^(Generator|Iterator|Iterator Helper|.+ Iterator)$/.test(tag) &&
    hasMethod(value, 'next')
  );
}

/**
 * Infers from its methods how an iterable class holds its items. A list may have `has` and `get` too, for its indexes.
 */
export function itemShapeOf(prototype: object): 'list' | 'set' | 'map' | undefined {
  const has = (key: PropertyKey): boolean => hasMethod(prototype, key);
  if (!has(Symbol.iterator) || has('next')) return undefined;
  if (!has('has') || has('indexOf') || has('push')) return 'list';
  return has('add') || !has('get') ? 'set' : 'map';
}

/** Whether this is the Date of fake timers: a subclass with its own `now` that adds nothing to its instances. */
export function isFakeDate(prototype: object): boolean {
  const type = ownValue(prototype, 'constructor');
  return typeof type === 'function' && Object.hasOwn(type, 'now') && Reflect.ownKeys(prototype).length === 1;
}
