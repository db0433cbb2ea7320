import { getOrInsert } from '../../runtime/get-or-insert.js';

/** Remembers the result for each key. A variable may have thousands of references, and each of them asks about it. */
export function memoize<K extends object, V, A extends unknown[]>(
  compute: (key: K, ...args: A) => V,
): (key: K, ...args: A) => V {
  const results = new WeakMap<K, V>();
  return (key, ...args) => getOrInsert(results, key, () => compute(key, ...args));
}
