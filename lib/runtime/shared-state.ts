/**
 * State that every loaded copy of the package sees, so that a `compareBy` made through `require` holds under `import`.
 * A change to the shape of any such state needs a new suffix.
 */
export function sharedState<T>(name: string, create: () => T): T {
  const key = Symbol.for(`charmest.${name}.1`);
  const host = globalThis as Record<symbol, unknown>;
  if (!(key in host)) Object.defineProperty(host, key, { value: create() });
  return host[key] as T;
}
