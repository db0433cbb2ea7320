// A snapshot is committed, and Git cannot check out a name that the colleague's system rejects or confuses.
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { quote } from '../../print/escape.js';
import { usageError } from '../../runtime/usage-error.js';
import { claim } from './claims.js';
import { canonicalPathOf, folded, listingOf } from './folders.js';
import type { Location } from './location.js';

// Saved when the module loads, because a test of code that writes files may stub it.
const { existsSync } = fs;

// eslint-disable-next-line no-control-regex
const FORBIDDEN = /[<>:"|?*\\\x00-\x1f]/;
/** With any extension too. */
const DEVICE = /^(?:CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(?:COM|LPT)[1-9¹²³])(?= *(?:\.|$))/i;

/** Checks the name of a new snapshot, and those of the folders that will be created for it. */
export function requirePortableName(location: Location): void {
  for (let path = canonicalPathOf(location.path); !existsSync(path) && dirname(path) !== path; path = dirname(path)) {
    const name = basename(path);
    const problem = whyWindowsRejects(name) ?? whyConfused(dirname(path), name, location);
    if (problem) throw usageError(`The snapshot ${location.name} was not recorded, because ${problem}. Rename it.`);
  }
}

function whyWindowsRejects(name: string): string | undefined {
  const [character, device] = [FORBIDDEN, DEVICE].map((pattern) => pattern.exec(name)?.[0]);
  if (character) return `Windows does not allow ${quote(character)} in a name`;
  if (device) return `Windows reserves the name ${quote(device)} for a device`;
  return /[. ]$/.test(name) ? `Windows drops the last character of ${quote(name)}` : undefined;
}

function whyConfused(folder: string, name: string, location: Location): string | undefined {
  const other = listingOf(folder).get(folded(name));
  const confusion = `Windows or macOS would take ${quote(name)} for`;
  if (other !== undefined && other !== name && existsSync(join(folder, other))) {
    return `${confusion} ${quote(other)} beside it`;
  }
  // The other name may be about to be written, by this assertion or by another worker.
  const earlier = claim(location, `name:${join(folder, folded(name))}`, name, true);
  return earlier && `${confusion} the name that this run has used at ${earlier.place}`;
}
