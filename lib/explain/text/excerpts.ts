import { MAX_EXCERPT_WIDTH, widthOf } from '../../print/columns.js';
import { escapeLine, escapeText, unicodePattern } from '../../print/escape.js';
import { commonPrefixLength, sliceText, wholeIndex } from '../../print/print-text.js';
import { lastPassing } from '../last-passing.js';

const COLUMNS_BEFORE = 30;
/** About what `…(1234 more)` takes. */
const COLUMNS_OF_A_COUNT = 12;

/**
 * Whether two lines are too long to compare by eye: both are fairly long, or one is long and the other is not empty.
 */
export function isHardToCompare(one: string, other: string): boolean {
  const shorter = Math.min(printedLengthOf(one), printedLengthOf(other));
  return shorter >= 24 || (shorter > 0 && Math.max(one.length, other.length) > 70);
}

/** Escaped quotes make a short text longer, and harder to read. */
function printedLengthOf(text: string): number {
  return text.length > 70 ? text.length : text.replaceAll('"', '\\"').length;
}

/** Two texts around their first difference. */
export interface Excerpts {
  readonly actual: string;
  readonly expected: string;
  /** The column of the difference in the actual excerpt. */
  readonly column: number;
}

/**
 * @param delimiter A quote mark, or nothing for the lines of a diff.
 * @param width The texts are shown whole if they fit this many columns.
 */
export function excerptsOf(actual: string, expected: string, delimiter = '', width = MAX_EXCERPT_WIDTH): Excerpts {
  const texts = [actual, expected];
  const position = startOfCharacter(texts, commonPrefixLength(actual, expected));
  const print = (text: string, from: number, to: number): string =>
    (delimiter || /[^ ]/.test(text.slice(to)) ? escapeText : escapeLine)(sliceText(text, from, to));
  const fits = (text: string, from: number, to: number, columns: number): boolean =>
    to - from <= columns && widthOf(print(text, from, to)) <= columns;

  const isWhole = texts.every((text) => fits(text, 0, text.length, width - 2 * delimiter.length));
  const start =
    isWhole || fits(actual, 0, position, COLUMNS_BEFORE + COLUMNS_OF_A_COUNT)
      ? 0
      : startOfCharacter(
          texts,
          position - lastPassing(COLUMNS_BEFORE, (n) => fits(actual, position - n, position, COLUMNS_BEFORE)),
        );
  const headOf = (text: string): string =>
    (start > 0 ? `(${start} more)…` : '') + delimiter + print(text, start, position);
  const column = widthOf(headOf(actual));

  const room = MAX_EXCERPT_WIDTH - column - delimiter.length;
  const leftOut = texts.map((text) => {
    if (isWhole || fits(text, position, text.length, room)) return 0;
    const most = Math.min(text.length - position, room);
    return (
      text.length - position - lastPassing(most, (n) => fits(text, position, position + n, room - COLUMNS_OF_A_COUNT))
    );
  });
  // If the two excerpts were cut at different words, they would seem to differ there too.
  const most = Math.max(...leftOut);
  const endAlike = texts.every((text) => text.length - most > position) && actual.endsWith(expected.slice(-most - 1));
  const [found, wanted] = texts.map((text, index) => {
    const end = wholeIndex(text, text.length - (endAlike ? most : leftOut[index]));
    return (
      headOf(text) + print(text, position, end) + delimiter + (end < text.length ? `…(${text.length - end} more)` : '')
    );
  });
  return { actual: found, expected: wanted, column };
}

/** The index of the first difference, which is never that of the second half of a surrogate pair. */
export function firstDifference(actual: string, expected: string): number {
  return wholeIndexIn([actual, expected], commonPrefixLength(actual, expected));
}

function wholeIndexIn(texts: readonly string[], index: number): number {
  return Math.min(...texts.map((text) => wholeIndex(text, index)));
}

const MAX_ACCENTS = 8;

/** Moves back from an accent to its letter, since the two are drawn, and escaped, together. */
function startOfCharacter(texts: readonly string[], index: number): number {
  const accent = unicodePattern('^[\\p{M}\\p{Emoji_Modifier}\\u1160-\\u11ff]');
  let start = wholeIndexIn(texts, index);
  while (start > Math.max(0, index - MAX_ACCENTS) && texts.some((text) => accent.test(text.slice(start, start + 2)))) {
    start = wholeIndexIn(texts, start - 1);
  }
  return start;
}
