import { reading } from '../runtime/activity.js';
import type { Kind } from './classes/class-kind.js';
import { profileFor } from './classes/profile.js';
import { isObject } from './guards.js';
import { isThenable } from './promises.js';
import { fieldKeysOf } from './properties.js';

export function kindOf(value: object): Kind {
  try {
    if (Array.isArray(value)) return 'array';
    const prototype = Object.getPrototypeOf(value) as object | null;
    if (prototype === Object.prototype || prototype === null) return 'object';
    const { kind } = profileFor(prototype);
    return hasSlotsOf(kind, value) ? kind : 'opaque';
  } catch {
    return 'opaque';
  }
}

/**
 * Whether the object has the internal slots of its kind. A proxy, or an object made with `Object.create`, may lack
 * them.
 */
export function hasSlotsOf(kind: Kind, value: object): boolean {
  const read = value as Record<PropertyKey, unknown>;
  try {
    switch (kind) {
      case 'map':
      case 'set':
        return typeof read.size === 'number';
      case 'bytes':
        return typeof read.byteLength === 'number';
      case 'typed-array':
        return ArrayBuffer.isView(value);
      case 'date':
        return typeof Date.prototype.getTime.call(value) === 'number';
      case 'regexp':
        return typeof read.source === 'string';
      case 'boxed':
        return !isObject(value.valueOf());
      case 'error':
        // A DOMException has its message in a slot.
        void read.message;
        return true;
      case 'node':
        return typeof read.nodeType === 'number';
      case 'url':
        return typeof read.href === 'string';
      case 'headers':
      case 'form':
        return typeof reading(value, () => (value as Set<string>).has('a')) === 'boolean';
      default:
        return true;
    }
  } catch {
    return false;
  }
}

export function isKind(value: unknown, kind: Kind): boolean {
  return isObject(value) && kindOf(value) === kind;
}

export function isArrayMapOrSet(value: unknown): value is unknown[] | Map<unknown, unknown> | Set<unknown> {
  return isObject(value) && ['array', 'map', 'set'].includes(kindOf(value));
}

/** The kind of any value. It tells the types of primitives apart, and a promise from other objects. */
export function kindOfValue(value: unknown): string {
  return isThenable(value) ? 'promise' : value === null ? 'null' : isObject(value) ? kindOf(value) : typeof value;
}

export function bytesOf(value: ArrayBufferLike | ArrayBufferView): Uint8Array {
  // A transferred buffer has no bytes, and making a view of it throws.
  if (value.byteLength === 0) return new Uint8Array();
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value);
}

/** Whether a buffer or a typed array has lost its bytes, as by a transfer. Its length is then 0, but it is not empty. */
export function isDetached(value: object, kind: Kind = 'typed-array'): boolean {
  if ((kind !== 'typed-array' && kind !== 'bytes') || (value as ArrayBuffer).byteLength !== 0) return false;
  try {
    new Uint8Array(ArrayBuffer.isView(value) ? value.buffer : (value as ArrayBuffer));
    return false;
  } catch {
    return true;
  }
}

export function hasHoles(array: ArrayLike<unknown>): boolean {
  // For an array of numbers, the engine's own search returns at once.
  if (array.length > 16 && !Array.prototype.includes.call(array, undefined)) return false;
  for (let index = 0; index < array.length; index++) if (array[index] === undefined && !(index in array)) return true;
  return false;
}

/** The indexes at which an array has items. For a sparse array, this is much faster than a loop up to its length. */
export function indexesOf(array: ArrayLike<unknown>): number[] {
  return Object.keys(array).filter(isIndex).map(Number);
}

/** The keys of an array or a boxed string, apart from its indexes. */
export function namedKeysOf(list: object): (string | symbol)[] {
  const keys = fieldKeysOf(list);
  // Indexes are listed first.
  return keys.slice(keys.findLastIndex((key) => typeof key === 'string' && isIndex(key)) + 1);
}

export function isIndex(key: string): boolean {
  return /^(0|[1-9]\d*)$/.test(key);
}
