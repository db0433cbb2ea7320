import fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

// Saved when the module loads, because a test of code that writes files may stub them.
const { readdirSync, readlinkSync } = fs;
const realpathSync = fs.realpathSync.native;

/** The limit of Linux. */
const MAX_LINKS = 40;

/**
 * The canonical path of a file, after following links. The file, its folders and the targets of links need not exist.
 */
export function canonicalPathOf(path: string, linksLeft = MAX_LINKS): string {
  try {
    return realpathSync(path);
  } catch {
    if (dirname(path) === path) return path;
    const folder = canonicalPathOf(dirname(path), linksLeft);
    const target = linksLeft > 0 ? targetOf(path) : undefined;
    return target === undefined
      ? join(folder, basename(path))
      : canonicalPathOf(resolve(folder, target), linksLeft - 1);
  }
}

function targetOf(link: string): string | undefined {
  try {
    return readlinkSync(link);
  } catch {
    return undefined;
  }
}

/** Makes names alike if Windows or macOS would take them for one: by letter case, or by how an accent is encoded. */
export function folded(name: string): string {
  return name.normalize('NFD').toUpperCase().toLowerCase();
}

/** The names in a folder, by their folded form. */
export type Listing = ReadonlyMap<string, string>;

/** A larger folder is listed only once, or recording all of its files would take quadratic time. */
const MAX_RELISTED = 200;

const listings = /* @__PURE__ */ new Map<string, Listing>();

/** It is empty if the folder cannot be listed. For a large one, it may lack what was added during the run. */
export function listingOf(folder: string): Listing {
  try {
    const listing = listings.get(folder) ?? new Map(readdirSync(folder).map((name) => [folded(name), name]));
    if (listing.size > MAX_RELISTED) listings.set(folder, listing);
    return listing;
  } catch {
    return new Map();
  }
}
