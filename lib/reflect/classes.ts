/** A class, abstract or not, whose instances are `T`. Its constructor may be private. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- no signature fits a private constructor
export type Class<T = unknown> = (abstract new (...args: never) => T) | (Function & { readonly prototype: T });

/** What `instanceOf` proves of a value: a primitive counts as an instance of its wrapper. */
export type InstanceOf<C> = C extends StringConstructor
  ? string
  : C extends NumberConstructor
    ? number
    : C extends BooleanConstructor
      ? boolean
      : C extends BigIntConstructor
        ? bigint
        : C extends SymbolConstructor
          ? symbol
          : C extends ObjectConstructor
            ? NonNullable<unknown>
            : C extends ArrayConstructor
              ? unknown[]
              : C extends { readonly prototype: infer T }
                ? unknown extends T
                  ? C extends abstract new (...args: never) => infer Made
                    ? Made
                    : unknown
                  : T
                : unknown;

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isPresent(value: unknown): boolean {
  return value !== null && value !== undefined;
}

export function isPrimitive(value: unknown): boolean {
  return typeof value !== 'function' && !isObject(value);
}

export function sourceOf(code: unknown): string {
  return typeof code === 'function' ? Function.prototype.toString.call(code) : '';
}

export function isNative(code: unknown): boolean {
  return /\{\s*\[native code\]\s*\}\s*$/.test(sourceOf(code).slice(-40));
}

export function hasClassSyntax(code: unknown): boolean {
  return /^class[\s{]/.test(sourceOf(code));
}

/** Tells a class from a plain function. A constructor written with `function` is known by its capital or its methods. */
export function isClass(value: unknown): value is Class {
  if (typeof value !== 'function' || value.prototype === undefined) return false;
  return hasClassSyntax(value) || /^[A-Z]/.test(nameOf(value)) || Reflect.ownKeys(value.prototype as object).length > 1;
}

/** On the getter that a spy puts in the place of a field: a function that gives what the field holds. */
export const STORED = /* @__PURE__ */ Symbol.for('charmest.stored');

/** An own property's value, read without running a getter, which gives `ofGetter`. */
export function ownValue(owner: object, key: PropertyKey, ofGetter?: unknown): unknown {
  const property = Object.getOwnPropertyDescriptor(owner, key);
  if (!property || 'value' in property) return property?.value;
  const stored = peek(property.get, STORED) as (() => unknown) | undefined;
  return stored ? stored() : ofGetter;
}

/** The name of a function or class; empty when it has none. */
export function nameOf(code: unknown): string {
  const name = typeof code === 'function' ? ownValue(code, 'name') : undefined;
  return typeof name === 'string' ? name : '';
}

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
 * The name of the language's or the web platform's class that has this prototype, from any realm; else `undefined`.
 * Node and jsdom write theirs in JavaScript, and mark them as Web IDL asks: with a read-only tag.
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
  return prototype === Object.prototype || prototype === null || builtInNameOf(prototype) === 'Object';
}

/** False for a revoked proxy, on which every operation throws. */
export function isReadable(value: object): boolean {
  try {
    Object.getPrototypeOf(value);
    return true;
  } catch {
    return false;
  }
}

export function isArray(value: unknown): value is readonly unknown[] {
  return isObject(value) && isReadable(value) && Array.isArray(value);
}

/** `instanceof`, where a primitive counts as its wrapper and another realm's built-in as ours. */
export function isInstance(value: unknown, type: Class): boolean {
  if (!isPresent(value)) return false;
  if (type === Object) return true;
  const object = Object(value) as object;
  if (!isReadable(object)) return false;
  if (object instanceof type) return true;
  const name = isNative(type) ? builtInNameOf(type.prototype as object) : undefined;
  return name !== undefined && prototypesOf(object).some((prototype) => builtInNameOf(prototype) === name);
}

/** Reads a property only to learn what kind of value this is, so a getter or proxy that throws just means "no". */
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

export function isEnumerable(owner: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(owner, key);
}

/** Own enumerable keys, symbols included. */
export function fieldKeysOf(value: object): (string | symbol)[] {
  const keys: (string | symbol)[] = Object.keys(value);
  const symbols = Object.getOwnPropertySymbols(value);
  return symbols.length === 0 ? keys : keys.concat(symbols.filter((symbol) => isEnumerable(value, symbol)));
}

/** Whether a key is part of what a class shows. `_name`, `name_`, `$name` and symbols are private by convention. */
export function isPublicKey(key: string | symbol): boolean {
  return typeof key === 'string' && !/^[_$]|_$/.test(key);
}

/** Whether two lists hold the very same values. */
export function areIdentical(one: readonly unknown[], other: readonly unknown[]): boolean {
  return one.length === other.length && one.every((item, index) => Object.is(item, other[index]));
}

/** As in `[object Date]`. A proxy that throws for every key that it does not have counts as plain. */
export function tagOf(value: object): string {
  try {
    return Object.prototype.toString.call(value);
  } catch {
    return '[object Object]';
  }
}
