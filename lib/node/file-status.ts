import { accessSync, constants, type Stats, statSync } from 'node:fs';
import { printValue } from '../description/description.js';
import type { Matcher } from '../description/matcher.js';
import { satisfies } from '../matchers/core/satisfies.js';
import { refuseUnused } from '../protocol/extra-arguments.js';
import { FileMatcher, type FilePath, isAbsent } from './file-matcher.js';

/**
 * Matches the path of a regular file. Like all of these matchers it takes a string or a `file:` URL, and follows links.
 *
 * @example
 * assertThat('package.json', is(anExistingFile()));
 */
export function anExistingFile(): Matcher<FilePath> {
  refuseUnused('anExistingFile', arguments, 0);
  return status('an existing file', 'is not a file', (stats) => stats.isFile());
}

/**
 * Matches the path of a directory.
 *
 * @example
 * assertThat('lib', is(anExistingDirectory()));
 */
export function anExistingDirectory(): Matcher<FilePath> {
  refuseUnused('anExistingDirectory', arguments, 0);
  return status('an existing directory', 'is not a directory', (stats) => stats.isDirectory());
}

/**
 * Matches a path at which anything exists.
 *
 * @example
 * assertThat('no/such/path', not(anExistingFileOrDirectory()));
 */
export function anExistingFileOrDirectory(): Matcher<FilePath> {
  refuseUnused('anExistingFileOrDirectory', arguments, 0);
  return status('an existing file or directory', undefined, () => true);
}

/**
 * Matches a path that this process may read. On Windows, Node does not consult access control lists, so it can match a
 * file that they protect.
 *
 * @example
 * assertThat('package.json', is(aReadableFile()));
 */
export function aReadableFile(): Matcher<FilePath> {
  refuseUnused('aReadableFile', arguments, 0);
  return status('a readable file', 'cannot be read', (_, path) => isPermitted(path, constants.R_OK));
}

/**
 * Matches a path that exists and that this process may write to. On Windows, Node does not consult access control
 * lists, so it can match a file that they protect.
 *
 * @example
 * assertThat('package.json', is(aWritableFile()));
 */
export function aWritableFile(): Matcher<FilePath> {
  refuseUnused('aWritableFile', arguments, 0);
  return status('a writable file', 'cannot be written to', (_, path) => isPermitted(path, constants.W_OK));
}

interface Status {
  readonly path: string;
  readonly stats: Stats | undefined;
}

/** A missing file is a valid result. Any other error is not, and must not pass under `not`. */
function statusOf(path: string): Status {
  try {
    return { path, stats: statSync(path) };
  } catch (error) {
    if (isAbsent(error)) return { path, stats: undefined };
    throw error;
  }
}

function status(
  words: string,
  fault: string | undefined,
  test: (stats: Stats, path: string) => boolean,
): Matcher<FilePath> {
  const wanted = satisfies<Status>(
    words,
    ({ path, stats }) => stats !== undefined && test(stats, path),
    ({ path, stats }) => `${printValue(path)} ${stats ? fault : `${fault ? `${fault}: it ` : ''}does not exist`}`,
  );
  return new FileMatcher(statusOf, wanted, '');
}

function isPermitted(path: string, mode: number): boolean {
  try {
    accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}
