import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { quote } from '../../print/escape.js';
import { misuse } from '../../protocol/misuse.js';
import { withoutRecording } from '../../runtime/activity.js';
import { type Caller, type CallSite, callSiteOf } from '../../runtime/call-site.js';
import { framesOf, withStackOf } from '../../runtime/stack.js';
import { isUsageError, usageError } from '../../runtime/usage-error.js';
import { pathOf } from '../file-matcher.js';

/** Where a snapshot is, and where it was asked for. */
export interface Location {
  readonly path: string;
  /** For messages. */
  readonly name: string;
  readonly holdsData: boolean;
  readonly site: CallSite;
  /** The files on the stack of that call, innermost first. */
  readonly callers: readonly string[];
}

const FRAMES = 10;

/**
 * Code from Node's command line or prompt has no file. As with `require`, paths then start from the working directory.
 */
const TYPED_IN = /^(\[eval\]|\[stdin\]|REPL\d*)$/;

export function locate(given: unknown, caller: Caller): Location {
  const callers = framesOf(callSiteOf(caller, FRAMES)).flatMap(({ file }) =>
    isAbsolute(file) || TYPED_IN.test(file) ? resolve(file) : [],
  );
  // `import.meta.resolve` gives a URL as a string.
  const path = pathOf(typeof given === 'string' ? (pathOfUrl(given) ?? fromCaller(given, callers)) : given);
  if (path === undefined || /[\\/]$/.test(typeof given === 'string' ? given : path)) {
    throw misuse('matchesSnapshot', 'the path or file: URL of a file', given);
  }
  return { path, name: nameOfPath(path), holdsData: /\.json$/i.test(path), site: callSiteOf(caller, FRAMES), callers };
}

/** A path in quotes, from the working directory if it is inside that. */
export function nameOfPath(path: string): string {
  return quote((pathInside(process.cwd(), path) ?? path).replaceAll(sep, '/'));
}

/** The way from a folder to a path, or `undefined` if the path is outside it. */
export function pathInside(folder: string, path: string): string | undefined {
  const steps = relative(folder, path) || '.';
  return steps.split(sep)[0] === '..' || isAbsolute(steps) ? undefined : steps;
}

/** Runs work on a snapshot without recording calls on spies. The stack of a misuse error starts at the user's line. */
export function atSiteOf<T>({ site }: Location, work: () => T): T {
  try {
    return withoutRecording(work);
  } catch (error) {
    throw isUsageError(error) ? withStackOf(site, error as Error) : error;
  }
}

function fromCaller(path: string, callers: readonly string[]): string {
  if (path === '' || isAbsolute(path)) return path;
  if (callers.length > 0) return resolve(dirname(callers[0]), path);
  throw usageError(
    `matchesSnapshot() cannot tell which file has called it, so ${quote(path)} has nowhere to start from. Give an absolute path or a file: URL.`,
  );
}

function pathOfUrl(text: string): string | undefined {
  try {
    return text.startsWith('file:') ? fileURLToPath(text) : undefined;
  } catch {
    return undefined;
  }
}
