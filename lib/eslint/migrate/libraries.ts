// Which library a name belongs to.
import { GLOBAL, type Origin } from '../source/source-file.js';

export type Library = 'chai' | 'jest' | 'vitest' | 'node';

export interface Options {
  /** The library whose `expect` is global. */
  readonly globals?: Exclude<Library, 'node'>;
  /** The project's own modules that pass on a library's exports, by the end of their path. */
  readonly modules?: Readonly<Record<string, Exclude<Library, 'node'>>>;
}

/** A part of a library, such as `['assert', 'equal']` of Chai. */
export interface Api {
  readonly library: Library;
  readonly path: readonly string[];
}

const MODULES = new Map<string, Library>([
  ['chai', 'chai'],
  ['@jest/globals', 'jest'],
  ['expect', 'jest'],
  ['vitest', 'vitest'],
  ['assert', 'node'],
  ['assert/strict', 'node'],
]);

export function apiOf(origin: Origin | undefined, { globals, modules = {} }: Options): Api | undefined {
  if (!origin) return undefined;
  const { module, path } = origin;
  if (module === GLOBAL) {
    const isOffered = path[0] === 'expect' || (globals !== 'jest' && /^(assert|chai)$/.test(path[0]));
    if (!globals || !isOffered) return undefined;
    return path[0] === 'chai' ? { library: 'chai', path: path.slice(1) } : { library: globals, path };
  }
  const own = Object.keys(modules).find((end) => module === end || module.endsWith(`/${end}`));
  const library = MODULES.get(module) ?? (own === undefined ? undefined : modules[own]);
  if (module === 'expect' && path[0] !== 'expect') return { library: 'jest', path: ['expect', ...path] };
  return library && { library, path: module === 'assert/strict' ? ['strict', ...path] : path };
}
