import type { Similarity } from '../../description/deferred.js';
import { isObject } from '../../reflect/guards.js';
import { scalarTextOf, typeNameOf } from '../scalars.js';
import { cosmeticDifference, normalizeText, typosAllowedIn, typosBetween, typosInWords } from './spelling.js';

/** Longer texts are not checked for typos, since an edit distance takes quadratic time. */
const MAX_LENGTH_FOR_TYPOS = 200;

/** A search compares many texts with the same one. */
let last = { text: '', normalized: '' };

/** How similar a string, a number or another scalar is to the wanted one, or `undefined` if it is not similar. */
export function similarityOfScalars(actual: unknown, wanted: unknown): Similarity | undefined {
  if (typeof actual === 'string' && typeof wanted === 'string') return similarityOfTexts(actual, wanted);
  if (typeof actual === 'number' && typeof wanted === 'number') {
    return differByRoundingError(actual, wanted) ? { score: 0.9, how: 'differs by a rounding error' } : undefined;
  }
  const text = scalarTextOf(wanted);
  return text !== undefined && scalarTextOf(actual) === text && typeNameOf(actual) !== typeNameOf(wanted)
    ? { score: 0.95, how: `is ${typeNameOf(actual)}, not ${typeNameOf(wanted)}` }
    : undefined;
}

export function differByRoundingError(actual: unknown, wanted: unknown): boolean {
  if (typeof actual !== 'number' || typeof wanted !== 'number' || !Number.isFinite(wanted)) return false;
  return Math.abs(actual - wanted) <= 1e-9 * Math.abs(wanted) && !Number.isInteger(actual - wanted);
}

function similarityOfTexts(actual: string, wanted: string): Similarity | undefined {
  if (actual.length > 3 * wanted.length + 20) return undefined;
  if (last.text !== wanted) last = { text: wanted, normalized: normalizeText(wanted) };
  const { normalized } = last;
  if (normalized === '') return undefined;
  const letters = normalizeText(actual);
  if (letters === normalized) {
    const how = cosmeticDifference(actual, wanted);
    // In a number, punctuation changes the value: 1.5 is not 15.
    return /^\d+$/.test(normalized) && how.includes('punctuation') && normalized.length < 6
      ? undefined
      : { score: how.endsWith('in case') ? 0.95 : 0.9, how };
  }
  const most = normalized.length > MAX_LENGTH_FOR_TYPOS ? 0 : typosAllowedIn(normalized.length);
  const typos = most > 0 ? typosBetween(letters, normalized, most) : 1;
  if (typos <= most) return { score: 0.85 - typos / normalized.length, how: typosInWords(typos) };
  const [short, long] = letters.length < normalized.length ? [letters, normalized] : [normalized, letters];
  const isCut =
    short.length >= 5 && short.length >= 0.7 * long.length && (long.startsWith(short) || long.endsWith(short));
  return isCut ? { score: 0.5, how: `is ${long === letters ? 'longer' : 'shorter'}` } : undefined;
}

/** Whether two values differ only in their type, their case or the white space around them. */
export function differOnlyInForm(actual: unknown, expected: unknown): boolean {
  if (isObject(actual) || isObject(expected) || (typeof actual === typeof expected && typeof actual !== 'string')) {
    return false;
  }
  const [found, wanted] = [scalarTextOf(actual)?.trim(), scalarTextOf(expected)?.trim()];
  return found !== undefined && found.length === wanted?.length && found.toLowerCase() === wanted.toLowerCase();
}
