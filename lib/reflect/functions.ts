import type { Class } from './class-types.js';
import { ownValue } from './properties.js';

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

/** The name of a function or class; empty when it has none. */
export function nameOf(code: unknown): string {
  const name = typeof code === 'function' ? ownValue(code, 'name') : undefined;
  return typeof name === 'string' ? name : '';
}
