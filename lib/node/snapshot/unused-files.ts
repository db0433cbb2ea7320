import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { getOrInsert } from '../../runtime/get-or-insert.js';
import { canonicalPathOf } from './folders.js';
import { pathInside } from './location.js';

/** Git and the desktop keep these in any folder. */
const HOUSEKEEPING = ['.gitattributes', '.gitignore', '.gitkeep', '.DS_Store', 'Thumbs.db'];

/** The files in a folder and below it that are not among `used`, whichever links lead to them. */
export function unusedFilesIn(folder: string, used: Iterable<string>): string[] {
  const canonical = new Set(Array.from(used, (path) => canonicalPathOf(path)));
  return filesIn(folder, (name) => !HOUSEKEEPING.includes(name)).filter(
    (path) => !canonical.has(canonicalPathOf(path)),
  );
}

/**
 * A spec that was not run although it has snapshots in this folder. A runner does not know of the files that it was not
 * given, so this looks for those that are named like the specs and have a path into the folder in quotes.
 *
 * @param ran The files whose code has run.
 */
export function specLeftOut(
  folder: string,
  root: string,
  specs: readonly string[],
  ran: Iterable<string>,
): string | undefined {
  const endings = new Set(specs.map(endingOf));
  const known = new Set([...specs, ...ran].map((path) => canonicalPathOf(path)));
  const canonical = canonicalPathOf(folder);
  return filesIn(root, (name) => name !== 'node_modules' && !name.startsWith('.'), false).find((path) => {
    if (!endings.has(endingOf(path)) || known.has(canonicalPathOf(path))) return false;
    const source = readFileSync(path, 'utf8');
    const starts = [dirname(path), root].map((start) => canonicalPathOf(start));
    const leadsThere = ([text]: RegExpExecArray): boolean =>
      starts.some((start) => pathInside(canonical, resolve(start, text)) !== undefined);
    return source.includes('matchesSnapshot') && [...source.matchAll(/(?<=['"`])[^'"`$\n]+/g)].some(leadsThere);
  });
}

/** As in `.spec.ts`. */
function endingOf(path: string): string {
  return /(\.(spec|test))?\.[^.]*$/.exec(basename(path))?.[0] ?? '';
}

/** @param isThorough Whether to follow links to folders, and to throw if a folder cannot be read. */
function filesIn(root: string, isWanted: (name: string) => boolean, isThorough = true): string[] {
  const files: string[] = [];
  const folders = new Map([[canonicalPathOf(root), root]]);
  // The map grows while it is read.
  for (const folder of folders.values()) {
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true }).filter(({ name }) => isWanted(name))) {
        const path = join(folder, entry.name);
        const target = isThorough && entry.isSymbolicLink() ? statSync(path, { throwIfNoEntry: false }) : entry;
        if (target?.isDirectory()) getOrInsert(folders, canonicalPathOf(path), () => path);
        else if (isThorough || entry.isFile()) files.push(path);
      }
    } catch (error) {
      if (isThorough) throw error;
    }
  }
  return files.sort();
}
