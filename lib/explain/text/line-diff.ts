import { type Spans, withSeparator } from '../../description/spans.js';
import { commonPrefixLength, commonSuffixLength, counted } from '../../print/print-text.js';
import { settings } from '../../runtime/settings.js';
import { align, differingRegion, type Hunk } from '../alignment.js';
import { excerptsOf, isHardToCompare } from './excerpts.js';

const CONTEXT_LINES = 2;
const MAX_EDITS = 400;

/** A diff of the lines that differ, with some context and a heading that says where they are. */
export function lineDiffOf(actual: readonly string[], expected: readonly string[]): Spans {
  const isSame = (one: number, other: number): boolean => actual[one] === expected[other];
  const hunks = align(differingRegion(actual.length, expected.length, isSame), isSame, MAX_EDITS);
  const diff = new LineDiff(actual, expected);
  let shownTo = 0;
  let shownHunks = 0;
  for (const [index, hunk] of hunks.entries()) {
    if (index === settings.maxListedItems || diff.rows.length > 4 * settings.maxListedItems) break;
    const from = Math.max(shownTo, hunk.actualStart - CONTEXT_LINES);
    if (index > 0 && from > shownTo) diff.addGap();
    diff.addLines(' ', from, hunk.actualStart);
    diff.addHunk(hunk);
    shownTo = Math.min(
      hunk.actualEnd + CONTEXT_LINES,
      (hunks[index + 1] as Hunk | undefined)?.actualStart ?? actual.length - Number(actual.at(-1) === ''),
    );
    diff.addLines(' ', hunk.actualEnd, shownTo);
    shownHunks++;
  }
  if (shownHunks < hunks.length) diff.rows.push([`… ${counted(hunks.length - shownHunks, 'more place')}`]);
  const where = `${hunks.length > 1 ? `in ${hunks.length} places, first ` : ''}at line ${hunks[0].actualStart + 1}`;
  return [`${where} (- expected, + was):\n`, ...withSeparator(diff.rows, '\n')];
}

type Sign = ' ' | '-' | '+';

const ROLES = { ' ': 'context', '-': 'expected', '+': 'actual' } as const;

class LineDiff {
  readonly rows: Spans[] = [];
  private readonly digits: number;

  constructor(
    private readonly actual: readonly string[],
    private readonly expected: readonly string[],
  ) {
    this.digits = String(Math.max(actual.length, expected.length)).length;
  }

  addGap(): void {
    this.rows.push([`  ${'…'.padStart(this.digits)}`]);
  }

  /** @param partner For added lines, the index of the removed line that the first one is compared with. */
  addLines(sign: Sign, start: number, end: number, partner?: number): void {
    const lines = sign === '-' ? this.expected : this.actual;
    for (let index = start; index < end; index++) {
      const isFinalBreak = sign !== ' ' && index === lines.length - 1 && lines[index] === '';
      this.addRow(
        sign,
        index + 1,
        isFinalBreak ? '(a final line break)' : excerptsOf(lines[index], '').actual,
        sign === '-' ? index : partner === undefined ? undefined : partner + index - start,
      );
    }
  }

  /** A long changed line is printed directly under its old version, with a caret. */
  addHunk({ actualStart, actualEnd, expectedStart, expectedEnd }: Hunk): void {
    const actualLimit = Math.min(actualEnd, actualStart + settings.maxListedItems);
    const expectedLimit = Math.min(expectedEnd, expectedStart + settings.maxListedItems);
    const isOneForOne = actualEnd - actualStart === 1 && expectedEnd - expectedStart === 1;
    let [one, other] = [actualStart, expectedStart];
    for (let removed = other; removed < expectedLimit; removed++) {
      const candidates = this.actual.slice(one, actualLimit);
      const offset = partnerOf(this.expected[removed], candidates, isOneForOne ? 0 : 0.5);
      if (offset < 0) continue;
      this.addLines('-', other, removed);
      this.addLines('+', one, one + offset, partnerOfFirst(offset, other, removed));
      this.addChange(one + offset, removed);
      [one, other] = [one + offset + 1, removed + 1];
    }
    this.addLines('-', other, expectedLimit);
    if (expectedLimit < expectedEnd) this.rows.push([`- … ${counted(expectedEnd - expectedLimit, 'more line')}`]);
    this.addLines('+', one, actualLimit, partnerOfFirst(actualLimit - one, other, expectedLimit));
    if (actualLimit < actualEnd) this.rows.push([`+ … ${counted(actualEnd - actualLimit, 'more line')}`]);
  }

  private addChange(added: number, removed: number): void {
    const { actual, expected, column } = excerptsOf(this.actual[added], this.expected[removed]);
    this.addRow('-', removed + 1, expected, removed);
    this.addRow('+', added + 1, actual, removed);
    this.rows.push([`${this.gutter(' ', '')} ${' '.repeat(column)}`, { text: '^', role: 'caret' }]);
  }

  /** @param removed The index of the removed line that this row is, or is compared with. */
  private addRow(sign: Sign, number: number, text: string, removed?: number): void {
    const role = ROLES[sign];
    const gutter = { text: this.gutter(sign, number) + (text && ' '), role, keepsLine: true };
    this.rows.push([gutter, { text, role, pair: removed === undefined ? undefined : `line ${removed}` }]);
  }

  private gutter(sign: Sign, number: number | ''): string {
    return `${sign} ${String(number).padStart(this.digits)} |`;
  }
}

/** The first added lines are compared with the last removed ones, which are next to them. */
function partnerOfFirst(addedCount: number, removedStart: number, removedEnd: number): number | undefined {
  return removedEnd > removedStart ? Math.max(removedStart, removedEnd - addedCount) : undefined;
}

/** The index of the candidate that a long line was most likely changed to; -1 if there is none. */
function partnerOf(line: string, candidates: readonly string[], leastShare: number): number {
  const shares = candidates.map((each) => (each !== line && isHardToCompare(each, line) ? sharedEnds(each, line) : -1));
  const best = Math.max(...shares);
  return best >= leastShare ? shares.indexOf(best) : -1;
}

/** The share of the longer text that is in the common prefix and suffix, from 0 to 1. */
function sharedEnds(one: string, other: string): number {
  const start = commonPrefixLength(one, other);
  return (start + commonSuffixLength(one, other, start)) / Math.max(one.length, other.length);
}
