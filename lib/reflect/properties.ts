import { withoutRecording } from '../runtime/activity.js';

export type Key = string | symbol;
export type Fields = Record<PropertyKey, unknown>;

/** A spy replaces a field with a getter. Under this key, that getter has a function that returns the field's value. */
export const STORED = /* @__PURE__ */ Symbol.for('charmest.stored');

/** Reads an own property without running a getter. For a getter, it returns `ofGetter`. */
export function ownValue(owner: object, key: PropertyKey, ofGetter?: unknown): unknown {
  const property = Object.getOwnPropertyDescriptor(owner, key);
  if (!property || 'value' in property) return property?.value;
  const stored = peek(property.get, STORED) as (() => unknown) | undefined;
  return stored ? stored() : ofGetter;
}

/** Reads a property to find out what kind of value this is. If a getter or a proxy throws, it gives `undefined`. */
export function peek(value: unknown, key: PropertyKey): unknown {
  try {
    return (value as Record<PropertyKey, unknown> | null | undefined)?.[key];
  } catch {
    return undefined;
  }
}

export function hasMethod(value: unknown, key: PropertyKey): boolean {
  return typeof peek(value, key) === 'function';
}

/** Whether each enumerable property is a function. It runs no getter. */
export function hasOnlyFunctions(owner: object): boolean {
  return Object.keys(owner).every((key) => typeof ownValue(owner, key) === 'function');
}

export function isEnumerable(owner: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(owner, key);
}

/** Own enumerable keys, symbols included. */
export function fieldKeysOf(value: object): Key[] {
  const keys: Key[] = Object.keys(value);
  const symbols = Object.getOwnPropertySymbols(value);
  return symbols.length === 0 ? keys : keys.concat(symbols.filter((symbol) => isEnumerable(value, symbol)));
}

export function gettersOf(prototype: object): string[] {
  return Object.getOwnPropertyNames(prototype).filter((name) => Object.getOwnPropertyDescriptor(prototype, name)?.get);
}

/** Whether `value` came from a getter that returns a new function each time. Such a getter exposes no state. */
export function isNewFunction(owner: object, key: PropertyKey, value: unknown): boolean {
  if (typeof value !== 'function') return false;
  const again = peek(owner, key);
  return typeof again === 'function' && again !== value;
}

/** Whether a key is public. `_name`, `name_`, `$name` and symbols are private by convention. */
export function isPublicKey(key: Key): boolean {
  return typeof key === 'string' && !/^[_$]|_$/.test(key);
}

/** `name` for `_name`, `$name` and `name_`. */
export function publicNameOf(key: Key): Key {
  return typeof key === 'symbol' || isPublicKey(key) ? key : key.replace(/^[_$]+|_$/g, '');
}

/** As in `[object Date]`. A proxy that throws for every key that it does not have counts as plain. */
export function tagOf(value: object): string {
  try {
    return Object.prototype.toString.call(value);
  } catch {
    return '[object Object]';
  }
}

/** What `toJSON` gives; `undefined` if there is none, or it throws. */
export function jsonOf(value: object): unknown {
  try {
    return withoutRecording(() => (value as { toJSON?(): unknown }).toJSON?.());
  } catch {
    return undefined;
  }
}
