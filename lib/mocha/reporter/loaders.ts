import { createRequire } from 'node:module';
import { extname, resolve } from 'node:path';

// A loader compiles TypeScript in memory, so only the running process can map a frame back to the source.

const LOADER_FLAG = /(?:^|\s)--(?:(?:experimental-)?loader|import)\b/;

/**
 * ts-node's loader for ES modules runs in another thread, and leaves source maps off in this one. They must be enabled
 * before the specs are loaded. Parallel workers inherit the flags of this process.
 */
export function followMapsOfLoaders(): void {
  const flags = [...process.execArgv, process.env.NODE_OPTIONS ?? ''].join(' ');
  if (process.sourceMapsEnabled || !LOADER_FLAG.test(flags)) return;
  process.setSourceMapsEnabled(true);
  process.execArgv.push('--enable-source-maps');
}

/** Whether frames in this file have the line numbers of a loader's output, which would select the wrong source line. */
export function hasUnmappedFrames(file: string): boolean {
  if (!/\.[cm]?tsx?$/.test(file) || isStrippedByNode(file)) return false;
  const formatter = Reflect.get(Error, 'prepareStackTrace') as { name: string } | undefined;
  const isMappedByPackage = formatter !== undefined && formatter.name !== 'ErrorPrepareStackTrace';
  return process.sourceMapsEnabled === false && !isMappedByPackage;
}

/** Node keeps each position when it strips types by itself, which it does unless a loader has claimed the extension. */
function isStrippedByNode(file: string): boolean {
  if (!Reflect.get(process.features, 'typescript')) return false;
  const { extensions } = createRequire(resolve(file));
  return !extensions[extname(file)] && !extensions['.ts'];
}
