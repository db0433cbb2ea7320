import { isObject } from '../../reflect/guards.js';
import { isKind } from '../../reflect/kind.js';
import { keyOf, type Step } from '../../reflect/paths/path.js';

// A refinement matches the name of a header in any letter case, since each client spells it in its own way.

/** The plain copies that were made of `Headers`. */
export const copiesOfHeaders = /* @__PURE__ */ new WeakSet<object>();

export function isHeaders(value: unknown): boolean {
  return isObject(value) && (isKind(value, 'headers') || copiesOfHeaders.has(value));
}

/** Node and most clients keep headers in an ordinary object under this key. */
export function leadsToHeaders(step: Step | undefined): boolean {
  return keyOf(step) === 'headers';
}
