/** Remembers the result for each key. A variable may have thousands of references, and each of them asks about it. */
export function memoize<K extends object, V, A extends unknown[]>(
  compute: (key: K, ...args: A) => V,
): (key: K, ...args: A) => V {
  const results = new WeakMap<K, V>();
  return (key, ...args) => {
    if (!results.has(key)) results.set(key, compute(key, ...args));
    return results.get(key)!;
  };
}
