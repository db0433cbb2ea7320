import { MAX_EXCERPT_WIDTH } from '../../print/columns.js';
import { counted, hasSeveralLines, printLine } from '../../print/print-text.js';
import { isNotedSecret } from '../../print/secrets.js';
import { isObject } from '../../reflect/guards.js';
import { settings } from '../../runtime/settings.js';
import { isUnchanged, spanOf } from '../description.js';
import type { Span } from '../spans.js';
import { type Line, linesUnder, textOfLine } from './lines.js';

// A text of several lines is easier to read as those lines than as one string with escapes.

/** More texts than this would not fit a screen, so they all stay on one line. */
const MAX_TEXTS = 3;

const CONTEXT_LINES = 2;

/** A text of several lines in a line of the mismatch: the text that was found, or an excerpt of it. */
interface Mention {
  readonly at: number;
  readonly text: string;
  readonly focus: number | undefined;
}

export function withTextsAsLines(lines: readonly Line[]): readonly Line[] {
  const mentions = lines.map(mentionsIn);
  if (!areFew(mentions)) return lines;
  const shownWhole = new Set<string>();
  let waiting: Mention | undefined;
  return lines.flatMap((line, index) => {
    const mention = mentions[index].at(0);
    const spans = mention ? withoutText(line, mention) : line.spans;
    waiting = mention ?? waiting;
    // The words that say what is wrong with the text come before it.
    const next = lines.at(index + 1);
    const goesOn = next && (textOfLine(next).startsWith('which ') || mentions[index + 1].at(0)?.focus !== undefined);
    if (!waiting || (goesOn && !textOfLine(next).endsWith(':'))) return { ...line, spans };
    const { text, focus } = waiting;
    waiting = undefined;
    if (shownWhole.has(text)) return { ...line, spans };
    const rows = text.split('\n');
    if (areAllShown(rows)) shownWhole.add(text);
    const printed = printRows(rows, focus === undefined ? [] : text.slice(0, focus).split('\n'));
    return [[...spans, { text: ':' }], ...printed].map((each) => ({ indent: line.indent, spans: each }));
  });
}

/** Leaves a text that will be shown whole as lines out of the object above it, such as the error whose message it is. */
export function withoutInnerTexts(lines: readonly Line[]): readonly Line[] {
  const mentions = lines.map(mentionsIn);
  if (mentions.flat().length === 0 || !areFew(mentions)) return lines;
  return lines.map((line, index) => {
    const below = mentions.slice(index + 1, index + 1 + linesUnder(lines, index).length).flat();
    const omittedTexts = below.map(({ text }) => text).filter(fitsWhole);
    if (omittedTexts.length === 0) return line;
    const spans = line.spans.map((span) => {
      const { role, printed } = span;
      if (role !== 'actual' || !isObject(printed?.value) || !isUnchanged(span)) return span;
      return { ...span, ...spanOf(printed.value, role, { ...printed.style, omittedTexts }) };
    });
    return { ...line, spans };
  });
}

export function hasTextOfLines(line: Line): boolean {
  return mentionsIn(line).length > 0;
}

function areFew(mentions: readonly Mention[][]): boolean {
  const count = mentions.flat().filter(({ focus }) => focus === undefined).length;
  return count <= MAX_TEXTS && mentions.every(({ length }) => length <= 1);
}

function areAllShown(rows: readonly string[]): boolean {
  return rows.length <= 2 * settings.maxListedItems;
}

function fitsWhole(text: string): boolean {
  const rows = text.split('\n');
  return areAllShown(rows) && rows.every(({ length }) => length <= MAX_EXCERPT_WIDTH);
}

function mentionsIn({ spans }: Line): Mention[] {
  return spans.flatMap(({ role, pair, printed }, at) => {
    const { value: text, focus } = printed ?? {};
    // An equality shows both of its texts in the same way.
    if (typeof text !== 'string' || role !== 'actual' || pair !== undefined || isNotedSecret(text)) return [];
    const isIntroduced = at > 0 && (focus !== undefined || spans[at - 1].text.endsWith('was '));
    return isIntroduced && hasSeveralLines(text) ? [{ at, text, focus }] : [];
  });
}

function withoutText({ spans }: Line, { at, text, focus }: Mention): readonly Span[] {
  if (focus !== undefined) return spans.toSpliced(at - 1, 2, { text: spans[at - 1].text.replace(/: $/, '') });
  return spans.with(at, { text: `a text of ${text.slice(0, -1).split('\n').length} lines` });
}

/** @param before The rows up to the place that matters, if there is one. */
function printRows(rows: readonly string[], before: readonly string[]): Span[][] {
  const marked = before.length - 1;
  const digits = String(rows.length).length;
  const printRow = (row: string, index: number): Span[] => {
    const isFinalBreak = index === rows.length - 1 && row === '';
    const text = isFinalBreak ? '(a final line break)' : printLine(row, index === marked ? before[marked].length : 0);
    const gutter = `${index === marked ? '>' : ' '} ${String(index + 1).padStart(digits)} |${text && ' '}`;
    return [
      { text: gutter, role: 'context', keepsLine: true },
      { text, role: 'actual' },
    ];
  };
  const printRange = (start: number, end: number): Span[][] =>
    rows.slice(start, end).map((row, at) => printRow(row, start + at));
  if (areAllShown(rows)) return printRange(0, rows.length);
  if (marked >= 0) return printRange(Math.max(0, marked - CONTEXT_LINES), marked + CONTEXT_LINES + 1);
  const most = settings.maxListedItems;
  // Matchers look at either end.
  const tail = Math.floor(0.3 * most);
  const gap = [{ text: `  … ${counted(rows.length - most, 'more line')}` }];
  return [...printRange(0, most - tail), gap, ...printRange(rows.length - tail, rows.length)];
}
