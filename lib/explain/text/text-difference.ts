import { escapeHidden, quote, unicodePattern } from '../../print/escape.js';
import { commonPrefixLength, counted, cutText, printExcerpt } from '../../print/print-text.js';
import { settings } from '../../print/settings.js';
import type { Description } from '../../protocol/description.js';
import { align, differingStretch, type Hunk } from '../alignment.js';

/** Strings up to this long, on one line, are simply shown whole. */
const SHORT = 70;
const CONTEXT_LINES = 2;
const MOST_EDITS = 400;

/** Whether the difference between two strings takes more to find than a glance at both. */
export function needsPointingOut(actual: string, expected: string): boolean {
  return (
    Math.min(actual.length, expected.length) > 0 &&
    (isMultiline(actual, expected) || Math.max(actual.length, expected.length) > SHORT)
  );
}

function isMultiline(actual: string, expected: string): boolean {
  return actual.includes('\n') && expected.includes('\n');
}

export function describeTextDifference(actual: string, expected: string, description: Description): void {
  if (isMultiline(actual, expected)) {
    describeLineDiff(actual.split('\n'), expected.split('\n'), description);
    return;
  }
  const spot = commonPrefixLength(actual, expected);
  description.appendText(
    `was a string that differs at index ${spot}:\n` +
      `expected ${printExcerpt(expected, spot)}\n` +
      `     was ${printExcerpt(actual, spot)}`,
  );
}

const PUNCTUATION = '[\\p{P}\\p{Sm}\\p{Sk}\\p{Lm}]';
const CHARACTER_GROUPS = ['[ -~]', '\\p{sc=Cyrillic}', '\\p{sc=Greek}', PUNCTUATION];

/** Names the first differing characters if they can look alike though both print, as Latin and Cyrillic `a` do. */
export function lookAlikeHint(actual: string, expected: string): string | undefined {
  let spot = commonPrefixLength(actual, expected);
  if ((actual.codePointAt(spot - 1) ?? 0) > 0xffff) spot--;
  const [was, wanted] = [actual, expected].map((text) => [...text.slice(spot, spot + 2)][0] ?? '');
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
  return `at index ${spot}, ${name(was)} is not ${name(wanted)}.`;
}

function describeLineDiff(actual: string[], expected: string[], description: Description): void {
  const isSame = (one: number, other: number): boolean => actual[one] === expected[other];
  const hunks = align(differingStretch(actual.length, expected.length, isSame), isSame, MOST_EDITS);
  const width = String(Math.max(actual.length, expected.length)).length;
  const rows: string[] = [];
  const addRow = (mark: string, lines: string[], index: number, counterpart?: string): void => {
    const text =
      mark !== ' ' && index === lines.length - 1 && lines[index] === ''
        ? '(a final line break)'
        : printLine(lines[index], counterpart);
    rows.push(`${mark} ${String(index + 1).padStart(width)} | ${text}`.trimEnd());
  };
  const addChanged = (mark: string, lines: string[], start: number, end: number, counterparts: string[]): void => {
    const shown = Math.min(end - start, settings.maxListedItems);
    for (let offset = 0; offset < shown; offset++) addRow(mark, lines, start + offset, counterparts[offset]);
    if (start + shown < end) rows.push(`${mark} … ${counted(end - start - shown, 'more line')}`);
  };

  let shownTo = 0;
  let shownHunks = 0;
  for (const [index, { actualStart, actualEnd, expectedStart, expectedEnd }] of hunks.entries()) {
    if (index === settings.maxListedItems || rows.length > 4 * settings.maxListedItems) break;
    const from = Math.max(shownTo, actualStart - CONTEXT_LINES);
    if (index > 0 && from > shownTo) rows.push(`  ${'…'.padStart(width)}`);
    for (let line = from; line < actualStart; line++) addRow(' ', actual, line);
    addChanged('-', expected, expectedStart, expectedEnd, actual.slice(actualStart, actualEnd));
    addChanged('+', actual, actualStart, actualEnd, expected.slice(expectedStart, expectedEnd));
    shownTo = Math.min(
      actualEnd + CONTEXT_LINES,
      (hunks[index + 1] as Hunk | undefined)?.actualStart ?? actual.length - Number(actual.at(-1) === ''),
    );
    for (let line = actualEnd; line < shownTo; line++) addRow(' ', actual, line);
    shownHunks++;
  }
  if (shownHunks < hunks.length) rows.push(`… ${counted(hunks.length - shownHunks, 'more place')}`);
  const where = `${hunks.length > 1 ? `in ${hunks.length} places, first ` : ''}at line ${hunks[0].actualStart + 1}`;
  description.appendText(`was a text that differs ${where} (- expected, + was):\n${rows.join('\n')}`);
}

/** A line without quotes, so spaces at its end are escaped to be seen. A long one is cut around its change. */
function printLine(line: string, counterpart: string | undefined): string {
  const show = (text: string): string => escapeHidden(text.replaceAll('\\', '\\\\'));
  const showWhole = (text: string): string => show(text).replace(/ +$/, (spaces) => '\\x20'.repeat(spaces.length));
  if (line.length <= 100) return showWhole(line);
  return counterpart === undefined
    ? show(cutText(line, SHORT))
    : printExcerpt(line, commonPrefixLength(line, counterpart), show);
}
