import type { Class } from './classes/class-types.js';
import { isNative, nameOf } from './functions.js';
import { isObject, isPresent, isReadable } from './guards.js';
import { ownValue } from './properties.js';

/** The prototype chain of a value, nearest first. */
export function prototypesOf(value: object): object[] {
  const chain: object[] = [];
  for (let next: unknown = Object.getPrototypeOf(value); next; next = Object.getPrototypeOf(next)) chain.push(next);
  return chain;
}

export function classNameOf(value: object): string {
  return classNameIn(prototypesOf(value));
}

export function classNameIn(prototypes: readonly object[]): string {
  for (const prototype of prototypes) {
    const constructor = ownValue(prototype, 'constructor');
    if (typeof constructor === 'function') return nameOf(constructor) || 'anonymous class';
  }
  return 'Object';
}

/**
 * The name of the built-in or web platform class that has this prototype, in any realm, or else `undefined`. Node and
 * jsdom implement theirs in JavaScript, and mark them with a read-only tag, as Web IDL requires.
 */
export function builtInNameOf(prototype: object): string | undefined {
  const constructor = ownValue(prototype, 'constructor');
  const tag = Object.getOwnPropertyDescriptor(prototype, Symbol.toStringTag);
  if (tag?.writable === false && tag.configurable && typeof tag.value === 'string') return tag.value;
  return isNative(constructor) && ownValue(constructor as object, 'prototype') === prototype
    ? nameOf(constructor)
    : undefined;
}

/** Whether the value is an object literal, of any realm, or has no prototype. */
export function isPlainObject(value: unknown): value is Record<PropertyKey, unknown> {
  if (!isObject(value) || !isReadable(value)) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === Object.prototype || prototype === null) return true;
  return isReadable(prototype) && Object.getPrototypeOf(prototype) === null && builtInNameOf(prototype) === 'Object';
}

/**
 * Like `instanceof`, but a primitive is an instance of its wrapper class, and built-ins from other realms count too.
 */
export function isInstance(value: unknown, type: Class): boolean {
  if (!isPresent(value)) return false;
  if (type === Object) return true;
  const object = Object(value) as object;
  if (!isReadable(object)) return false;
  if (object instanceof type) return true;
  const name = isNative(type) ? builtInNameOf(type.prototype as object) : undefined;
  return name !== undefined && prototypesOf(object).some((prototype) => builtInNameOf(prototype) === name);
}

export function haveOnePrototype(one: object, other: object): boolean {
  return isReadable(one) && isReadable(other) && Object.getPrototypeOf(one) === Object.getPrototypeOf(other);
}
