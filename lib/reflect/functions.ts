import type { Class } from './classes/class-types.js';
import { ownValue, peek } from './properties.js';

export function sourceOf(code: unknown): string {
  return typeof code === 'function' ? Function.prototype.toString.call(code) : '';
}

export function isNative(code: unknown): boolean {
  return /\{\s*\[native code\]\s*\}\s*$/.test(sourceOf(code).slice(-40));
}

export function isAsync(code: unknown): boolean {
  try {
    // Reading it directly is faster than `peek`, and this runs for every new matcher.
    return (code as { [Symbol.toStringTag]?: unknown } | undefined)?.[Symbol.toStringTag] === 'AsyncFunction';
  } catch {
    return false;
  }
}

export function hasClassSyntax(code: unknown): boolean {
  // Every class has a prototype, and checking that is much faster than reading the source.
  return peek(code, 'prototype') !== undefined && /^class[\s{]/.test(sourceOf(code));
}

/**
 * Tells a class from a plain function. A constructor written with `function` is recognised by its capital letter or its
 * methods.
 */
export function isClass(value: unknown): value is Class {
  if (typeof value !== 'function' || value.prototype === undefined) return false;
  if (knownClasses.has(value)) return true;
  const isOne =
    hasClassSyntax(value) || /^[A-Z]/.test(nameOf(value)) || Reflect.ownKeys(value.prototype as object).length > 1;
  if (isOne) knownClasses.add(value);
  return isOne;
}

const knownClasses = /* @__PURE__ */ new WeakSet<object>();

/** The name of a function or class; empty when it has none. */
export function nameOf(code: unknown): string {
  const name = typeof code === 'function' ? ownValue(code, 'name') : undefined;
  return typeof name === 'string' ? name : '';
}
