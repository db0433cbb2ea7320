import { appendSpans, type Description, printValue } from '../../description/description.js';
import type { Spans } from '../../description/spans.js';
import { noteDiffed } from '../../print/abbreviation.js';
import { escapeHidden, quote, quoteMarkFor, unicodePattern } from '../../print/escape.js';
import { isNotedSecret } from '../../print/secrets.js';
import { excerptsOf, firstDifference, isHardToCompare } from './excerpts.js';
import { lineDiffOf } from './line-diff.js';

/** Whether the difference between two strings is hard to find by eye. */
export function needsTextDiff(actual: string, expected: string): boolean {
  return isHardToCompare(actual, expected) || isMultiline(actual, expected);
}

function isMultiline(actual: string, expected: string): boolean {
  return actual.includes('\n') && expected.includes('\n');
}

/** @param kind The noun for a text of one line. */
export function describeTextDifference(
  actual: string,
  expected: string,
  description: Description,
  kind?: string,
): void {
  if (!isMultiline(actual, expected)) return describeStacked(actual, expected, description, kind);
  noteDiffed(actual, expected);
  describeAs('text', lineDiffOf(actual.split('\n'), expected.split('\n')), description);
}

/** Separate from the line diff, so that a bundler can drop that. */
export function describeStacked(actual: string, expected: string, description: Description, kind = 'string'): void {
  const stack = stackTexts(actual, expected, description.isLocated ? 2 : 0);
  describeAs(kind, [`at index ${firstDifference(actual, expected)}:\n`, ...stack], description);
}

function describeAs(noun: string, difference: Spans, description: Description): void {
  // An empty step continues the path, which leaves out the usual "expected …" words.
  if (description.isLocated) {
    description.appendAt({ step: '' }, () => appendSpans(description, 'differs ', ...difference));
  } else {
    appendSpans(description, `was a ${noun} that differs `, ...difference);
  }
}

/** What a line of 120 columns leaves for a text, after the margin and the word `expected`. */
const STACKED_WIDTH = 101;

/** One text over the other, and a caret under their first difference. */
function stackTexts(actual: string, expected: string, indent: number): Spans {
  noteDiffed(actual, expected);
  const mark = quoteMarkFor(actual + expected);
  const excerpts = excerptsOf(actual, expected, mark, STACKED_WIDTH - indent);
  const pair = printValue(expected);
  return [
    'expected ',
    { text: excerpts.expected, role: 'expected', pair, keepsLine: true },
    '\nwas      ',
    { text: excerpts.actual, role: 'actual', pair, keepsLine: true },
    `\n         ${' '.repeat(excerpts.column)}`,
    { text: '^', role: 'caret' },
  ];
}

/** After a near miss, prints both texts with a caret if their difference is hard to see. */
export function showNearMissDiff(actual: unknown, expected: unknown, description: Description): void {
  if (typeof actual !== 'string' || typeof expected !== 'string' || isNotedSecret(actual)) return;
  if (actual === expected || !isHardToCompare(actual, expected)) return;
  description.appendIndented(() => appendSpans(description, ...stackTexts(actual, expected, 2)));
}

const PUNCTUATION = '[\\p{P}\\p{Sm}\\p{Sk}\\p{Lm}]';
const CHARACTER_GROUPS = ['[ -~]', '\\p{sc=Cyrillic}', '\\p{sc=Greek}', PUNCTUATION];

/** Names the first differing characters if both are visible but look alike, as Latin and Cyrillic `a` do. */
export function lookAlikeHint(actual: string, expected: string, offset = 0): string | undefined {
  const position = firstDifference(actual, expected);
  const [was, wanted] = [actual, expected].map((text) => [...text.slice(position, position + 2)][0] ?? '');
  if (
    !was ||
    !wanted ||
    /^[ -~]+$/.test(was + wanted) ||
    [was, wanted].some((character) => escapeHidden(character) !== character)
  ) {
    return undefined;
  }
  const groupOf = (character: string): string | undefined =>
    CHARACTER_GROUPS.find((group) => unicodePattern(group).test(character));
  const groups = [groupOf(was), groupOf(wanted)];
  const areConfusable = !groups.includes(undefined) && (groups[0] !== groups[1] || groups[0] === PUNCTUATION);
  if (!areConfusable && was.normalize('NFKC') !== wanted.normalize('NFKC')) return undefined;
  const name = (character: string): string =>
    `${quote(character)} (U+${(character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0')})`;
  return `at index ${offset + position}, ${name(was)} is not ${name(wanted)}.`;
}
