import { diffArrays } from 'diff';
import { commonPrefixLength, commonSuffixLength, wholeIndex } from '../../print/print-text.js';

/** A range of a text. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/**
 * Matches an escape, a hash, a number, a word, a run of spaces or any other character. Chinese and Japanese are split
 * into characters.
 */
const WORD = /\\(?:u\{\w+\}|u\w{4}|x\w\w|.)|\w{21,}|\d+|(?:(?![\u2e80-\u9fff])[\p{L}\p{M}])+|\s+|[^]/gu;
const MAX_EDITS = 100;
/** A longer word, such as a hash, is marked only where it differs. */
const MAX_WORD_LENGTH = 20;
/** Texts that have less than this in common are unrelated, and marking nearly all of them would not help. */
const MIN_SHARED = 0.3;

/** For each of two texts, the ranges of the words that the other does not have. */
export function changedWords(one: string, other: string): [Range[], Range[]] {
  const changes = diffArrays(one.match(WORD) ?? [], other.match(WORD) ?? [], { maxEditLength: MAX_EDITS }) ?? [];
  const ranges: [Range[], Range[]] = [[], []];
  let [inOne, inOther] = [0, 0];
  for (const { value, added, removed } of changes) {
    const { length } = value.join('');
    if (removed) addTo(ranges[0], one, inOne, inOne + length);
    if (added) addTo(ranges[1], other, inOther, inOther + length);
    if (!added) inOne += length;
    if (!removed) inOther += length;
  }
  if (ranges[0].length === ranges[1].length) {
    ranges[0].forEach((range, index) => {
      [ranges[0][index], ranges[1][index]] = narrowed(one, range, other, ranges[1][index]);
    });
  }
  const changed = ranges.flat().reduce((sum, { start, end }) => sum + end - start, 0);
  const isOneWord = ranges.every((some) => some.length <= 1) && changed <= 2 * MAX_WORD_LENGTH;
  return isOneWord || changed <= (1 - MIN_SHARED) * (one.length + other.length) ? ranges : [[], []];
}

/** Merges two changes that have only a space between them. */
function addTo(ranges: Range[], text: string, start: number, end: number): void {
  const last = ranges.at(-1);
  if (last && text.slice(last.end, start) === ' ') ranges[ranges.length - 1] = { start: last.start, end };
  else ranges.push({ start, end });
}

function narrowed(one: string, inOne: Range, other: string, inOther: Range): [Range, Range] {
  const [a, b] = [one.slice(inOne.start, inOne.end), other.slice(inOther.start, inOther.end)];
  if (Math.min(a.length, b.length) <= MAX_WORD_LENGTH || /\s/.test(a + b)) return [inOne, inOther];
  const before = wholeIndex(a, commonPrefixLength(a, b));
  let after = commonSuffixLength(a, b, before);
  if (wholeIndex(a, a.length - after) < a.length - after) after--;
  return [inOne, inOther].map(({ start, end }) => ({ start: start + before, end: end - after })) as [Range, Range];
}
