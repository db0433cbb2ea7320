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
