import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { usageError } from '../../runtime/usage-error.js';
import { codeOf } from '../file-matcher.js';
import { canonicalPathOf, type Listing, listingOf } from './folders.js';
import type { Location } from './location.js';
import { isRunning } from './processes.js';

// Saved when the module loads, because a test of code that writes files may stub them.
const { chmodSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } = fs;

/** The number is that of the writing process. 0.3.0 left it out. */
const TEMPORARY = /^\.[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}(?:\.(\d+))?\.tmp$/;
/** No write takes this many milliseconds, so a process of that number is another one by now. */
const MAX_WRITING_TIME = 60_000;

/**
 * Writes a temporary file and renames it, so that a reader sees either the old content or the new, and never a part.
 */
export function writeSnapshot({ path, name }: Location, bytes: Buffer): void {
  const target = canonicalPathOf(path);
  const folder = dirname(target);
  const temporary = join(folder, `.${randomUUID()}.${process.pid}.tmp`);
  try {
    mkdirSync(folder, { recursive: true });
    try {
      writeFileSync(temporary, bytes, { flag: 'wx', flush: true });
      const old = statSync(target, { throwIfNoEntry: false });
      if (old) chmodSync(temporary, old.mode);
      renameSync(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
    }
    // The file's time is used, because the clock may be fake.
    removeLeftovers(folder, statSync(target).mtimeMs);
  } catch (error) {
    throw usageError(`The snapshot ${name} could not be written (${codeOf(error)}).`);
  }
}

const searched = /* @__PURE__ */ new WeakSet<Listing>();

/** Removes the temporary files of runs that were killed. */
function removeLeftovers(folder: string, now: number): void {
  const listing = listingOf(folder);
  if (searched.has(listing)) return;
  searched.add(listing);
  for (const name of listing.values()) {
    const [isTemporary, writer] = TEMPORARY.exec(name) ?? [];
    const path = join(folder, name);
    try {
      if (!isTemporary) continue;
      if ((writer && !isRunning(Number(writer))) || now - statSync(path).mtimeMs > MAX_WRITING_TIME) rmSync(path);
    } catch {
      // Another worker has renamed or removed it.
    }
  }
}
