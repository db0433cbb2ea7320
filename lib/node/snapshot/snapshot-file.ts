import fs from 'node:fs';
import { TextDecoder } from 'node:util';
import { decode } from '../../reflect/decode.js';
import { AssertionCache } from '../../runtime/assertion-context.js';
import { usageError } from '../../runtime/usage-error.js';
import { codeOf, isAbsent } from '../file-matcher.js';
import type { Location } from './location.js';
import type { Snapshot } from './subject.js';

// Saved when the module loads, because a test of code that writes files may stub them.
const { readFileSync, statSync } = fs;

export const MAX_BYTES = 100_000_000;
const LIMIT = 'the limit of 100 MB';

/** The error for a file that cannot be used. Recording does not replace such a file, since it may hold someone's work. */
export function brokenError(name: string, problem: string): TypeError {
  return usageError(`The snapshot ${name} ${problem}\nFix the file, or delete it and run with UPDATE_SNAPSHOTS=1.`);
}

export function tooLargeError(): TypeError {
  return usageError(
    `matchesSnapshot() cannot store a value that takes more than ${LIMIT}. Store a part of it, or a hash.`,
  );
}

const snapshots = /* @__PURE__ */ new AssertionCache<string, Snapshot | undefined>();

/** Gives `undefined` if there is no such file. It is read once for each assertion. */
export function readSnapshot({ path, name }: Location): Snapshot | undefined {
  return snapshots.getOrInsert(path, () => read(path, name));
}

function read(path: string, name: string): Snapshot | undefined {
  let stats: fs.Stats;
  try {
    stats = statSync(path);
    // Reading a pipe or a device could wait for ever.
    if (stats.isFile() && stats.size <= MAX_BYTES) return { name, bytes: readFileSync(path) };
  } catch (error) {
    if (!isAbsent(error)) throw usageError(`The snapshot ${name} could not be read (${codeOf(error)}).`);
    requireRealFiles(name, 'read');
    return undefined;
  }
  const problem = stats.isFile() ? `has ${stats.size} bytes, which is over ${LIMIT}` : 'is not a file';
  throw usageError(`The snapshot ${name} ${problem}.`);
}

/**
 * mock-fs replaces the layer below Node's functions, so saving those does not get round it. It gives itself away by
 * lacking the program that is running.
 */
export function requireRealFiles(name: string, action: 'read' | 'written'): void {
  try {
    statSync(process.execPath);
  } catch (error) {
    if (!isAbsent(error)) return;
    throw usageError(
      `The snapshot ${name} cannot be ${action}, because the file system has been replaced, as by mock-fs. Restore it before this assertion, or put the assertion inside mock.bypass().`,
    );
  }
}

/** @param encoding What to assume if there is no byte-order mark. With none, a zero byte is refused. */
export function textOf({ name, bytes }: Snapshot, encoding?: string): string {
  const { text, problem } = decode(bytes, encoding, TextDecoder, 'Save it as UTF-8');
  if (text === undefined) throw brokenError(name, `${problem}.`);
  return text;
}

/** The number of the line at which a conflict starts that Git could not merge. */
export function lineOfConflict(text: string): number | undefined {
  const start = text.search(/^<{7}(?: |$)/m);
  if (start < 0 || !/^>{7}(?: |$)/m.test(text.slice(start))) return undefined;
  return text.slice(0, start).split('\n').length;
}

export function conflictError(name: string, line: number): TypeError {
  return brokenError(name, `has the markers of a merge conflict at line ${line}.`);
}
