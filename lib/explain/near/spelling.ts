import leven from 'leven';
import { commonPrefixLength, counted } from '../../print/print-text.js';

// HTML entities, backslash and percent escapes, and the codes that colour a log.
// eslint-disable-next-line no-control-regex -- the escape character starts a colour code
const ESCAPE = /&#?\w{1,8};|\\(?:u[\da-f]{4}|[nrt])|%[\da-f]{2}|\x1b\[[\d;]*m/i;
let noise: RegExp | undefined;

/** Finds all that is neither a letter nor a digit. */
export function noisePattern(): RegExp {
  return (noise ??= new RegExp(`${ESCAPE.source}|[^\\da-z\\xc0-\\u1fff\\u2070-\\ufefe]`, 'gi'));
}

/** A text without what is easily got wrong in it: case, spacing, punctuation and escapes. */
export function skeletonOf(text: string): string {
  return text.replace(noisePattern(), '').toLowerCase();
}

/** How two texts with one skeleton differ. With `isPart`, `found` may have more at its ends. */
export function cosmeticDifference(found: string, wanted: string, isPart = false): string {
  const agree = (normalize: (text: string) => string): boolean =>
    isPart ? normalize(found).includes(normalize(wanted)) : normalize(found) === normalize(wanted);
  const unspaced = (text: string): string => text.replace(/\s+/g, '');
  const isEscaped = (text: string): boolean => ESCAPE.test(text) || text.includes('\\');
  if (agree((text) => text.toLowerCase())) return 'differs in case';
  if (agree(unspaced)) return 'differs in spacing';
  if (agree((text) => unspaced(text).toLowerCase())) return 'differs in case and spacing';
  if (isEscaped(found) || isEscaped(wanted)) return 'differs in escaping';
  return agree((text) => text.replace(noisePattern(), ''))
    ? 'differs in punctuation'
    : 'differs in case and punctuation';
}

/** How many slips of the finger a skeleton of this length can have, and still be the one that was meant. */
export function typosAllowedIn(length: number): number {
  return length < 4 ? 0 : length < 12 ? 1 : length < 36 ? Math.floor(length / 6) : 6;
}

/** The edit distance, in which two neighbours that changed places are one slip. More than `most` comes as `most + 1`. */
export function typosBetween(one: string, other: string, most: number): number {
  const distance = leven(one, other, { maxDistance: most + 2 });
  const spot = distance === 2 && one.length === other.length ? commonPrefixLength(one, other) : -1;
  const isSwap = spot >= 0 && one[spot] === other[spot + 1] && one[spot + 1] === other[spot];
  return isSwap ? 1 : distance > most ? most + 1 : distance;
}

export function typosInWords(count: number): string {
  return `differs by ${counted(count, 'character')}`;
}
