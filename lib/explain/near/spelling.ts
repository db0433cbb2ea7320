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

/** Normalises a text by removing case, spacing, punctuation and escapes. */
export function normalizeText(text: string): string {
  return text.replace(noisePattern(), '').toLowerCase();
}

/** Describes how two texts with the same normalised form differ. With `isPart`, `found` may have more at its ends. */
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

/** How many typos a normalised text of this length can have and still count as a near miss. */
export function typosAllowedIn(length: number): number {
  return length < 4 ? 0 : length < 9 ? 1 : Math.min(Math.max(2, Math.floor(length / 6)), 6);
}

/**
 * The edit distance, where swapping two neighbours counts as one edit. A distance above `most` is returned as
 * `most + 1`.
 */
export function typosBetween(one: string, other: string, most: number): number {
  const distance = leven(one, other, { maxDistance: 2 * most + 1 });
  const withSwap = distance > 1 && distance <= 2 * most ? withoutOuterSwap(one, other) : undefined;
  return Math.min(distance, most + 1, withSwap ? 1 + typosBetween(...withSwap, most - 1) : Infinity);
}

/** If the first or the last difference is a swap of two neighbours, returns the rest of both texts. */
function withoutOuterSwap(one: string, other: string): [string, string] | undefined {
  const reversed = (text: string): string => text.split('').reverse().join('');
  for (const [a, b] of [[one, other], [one, other].map(reversed)]) {
    const index = commonPrefixLength(a, b);
    const isSwap = index + 1 < Math.min(a.length, b.length) && a[index] === b[index + 1] && a[index + 1] === b[index];
    if (isSwap) return [a.slice(index + 2), b.slice(index + 2)];
  }
  return undefined;
}

export function typosInWords(count: number): string {
  return `differs by ${counted(count, 'character')}`;
}
