import { builtInNameOf, hasMethod, isObject, peek, prototypesOf } from './classes.js';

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
  // Their getters tell a little, but their content cannot be read without waiting for it or using it up.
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

export function kindOf(value: object): Kind {
  try {
    if (Array.isArray(value)) return 'array';
    if (Object.getPrototypeOf(value) === Object.prototype) return 'object';
    if (isNativeIterator(value)) return 'iterator';
    for (const prototype of prototypesOf(value)) {
      const kind = KINDS_OF_BUILT_INS[builtInNameOf(prototype) ?? ''];
      if (kind) return isGenuine(value, kind) ? kind : 'opaque';
    }
    return ArrayBuffer.isView(value) ? 'typed-array' : 'object';
  } catch {
    return 'opaque';
  }
}

/** Whether the object has the inner slots that its prototype promises. Reading a missing slot throws. */
function isGenuine(value: object, kind: Kind): boolean {
  switch (kind) {
    case 'map':
    case 'set':
      return typeof (value as Set<unknown>).size === 'number';
    case 'bytes':
      return typeof (value as ArrayBuffer).byteLength === 'number';
    case 'date':
      return typeof Date.prototype.getTime.call(value) === 'number';
    case 'regexp':
      return typeof (value as RegExp).source === 'string';
    case 'boxed':
      return !isObject(value.valueOf());
    default:
      return true;
  }
}

export function isKind(value: unknown, kind: Kind): boolean {
  return isObject(value) && kindOf(value) === kind;
}

/** A generator, or an iterator that a built-in made: it can be read once, and has no fields of interest. */
export function isNativeIterator(value: object): boolean {
  const tag = peek(value, Symbol.toStringTag);
  return (
    typeof tag === 'string' &&
    /^(Generator|Iterator|Iterator Helper|.+ Iterator)$/.test(tag) &&
    hasMethod(value, 'next')
  );
}

export function bytesOf(value: ArrayBufferLike | ArrayBufferView): Uint8Array {
  // A buffer that was transferred has no bytes, and refuses a view.
  if (value.byteLength === 0) return new Uint8Array();
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value);
}

export function hasHoles(array: ArrayLike<unknown>): boolean {
  for (let index = 0; index < array.length; index++) if (array[index] === undefined && !(index in array)) return true;
  return false;
}

/** The indexes that an array has items at, which for a sparse one is far cheaper than counting to its length. */
export function indexesOf(array: ArrayLike<unknown>): number[] {
  return Object.keys(array)
    .filter((key) => /^(0|[1-9]\d*)$/.test(key))
    .map(Number);
}
