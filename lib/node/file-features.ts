import { realpathSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import type { Matcher } from '../description/matcher.js';
import { refuseUnused } from '../protocol/extra-arguments.js';
import { FileMatcher, type FilePath, FileProblem, valueOrMatcher } from './file-matcher.js';

/**
 * Matches a regular file by its size in bytes.
 *
 * @example
 * assertThat('package.json', aFileWithSize(greaterThan(0)));
 */
export function aFileWithSize(size: number | Matcher<number>): Matcher<FilePath> {
  refuseUnused('aFileWithSize', arguments);
  return new FileMatcher(sizeOfFile, valueOrMatcher('aFileWithSize', 'number', size), 'A file with size ', 'size');
}

/**
 * Matches a path by its last part. The file need not exist.
 *
 * @example
 * assertThat('reports/june.pdf', aFileNamed(endsWith('.pdf')));
 */
export function aFileNamed(name: string | Matcher<string>): Matcher<FilePath> {
  refuseUnused('aFileNamed', arguments);
  return new FileMatcher(basename, valueOrMatcher('aFileNamed', 'string', name), 'A file with name ', 'name');
}

/**
 * Matches a path once it is resolved against the working directory. The file need not exist.
 *
 * @example
 * assertThat('june.pdf', aFileWithAbsolutePath(startsWith(process.cwd())));
 */
export function aFileWithAbsolutePath(path: string | Matcher<string>): Matcher<FilePath> {
  refuseUnused('aFileWithAbsolutePath', arguments);
  const wanted = valueOrMatcher('aFileWithAbsolutePath', 'string', path);
  return new FileMatcher((absolute) => absolute, wanted, 'A file with absolute path ', 'path');
}

/**
 * Matches the path of an existing file once all links in it are followed.
 *
 * @example
 * assertThat('lib/../package.json', aFileWithCanonicalPath(endsWith('package.json')));
 */
export function aFileWithCanonicalPath(path: string | Matcher<string>): Matcher<FilePath> {
  refuseUnused('aFileWithCanonicalPath', arguments);
  const wanted = valueOrMatcher('aFileWithCanonicalPath', 'string', path);
  return new FileMatcher((given) => realpathSync.native(given), wanted, 'A file with canonical path ', 'path');
}

export function sizeOfFile(path: string): number {
  const stats = statSync(path);
  if (!stats.isFile()) throw new FileProblem('is not a file');
  return stats.size;
}
