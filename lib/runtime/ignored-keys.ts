import { assertionContext } from './assertion-context.js';

// A failure prints whole values, and the printer does not know paths. So it avoids running an ignored getter by its
// name.

/** Notes a key that the running assertion ignores somewhere. */
export function noteIgnoredKey(key: PropertyKey): void {
  const context = assertionContext();
  if (context) (context.ignoredKeys ??= new Set()).add(key);
}

/** Whether this may be a getter that the running assertion ignores. */
export function isIgnoredGetter(owner: unknown, key: PropertyKey): boolean {
  if (!assertionContext()?.ignoredKeys?.has(key) || !(key in Object(owner))) return false;
  return !('value' in (Object.getOwnPropertyDescriptor(owner, key) ?? {}));
}

/** The options for a view that runs no such getter. */
export function unlessIgnored(value: object): { isIgnored: (key: PropertyKey) => boolean } {
  return { isIgnored: (key) => isIgnoredGetter(value, key) };
}
