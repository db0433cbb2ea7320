import { printText, sliceText } from '../../print/print-text.js';
import { lastPassing } from '../last-passing.js';
import {
  cosmeticDifference,
  noisePattern,
  normalizeText,
  typosAllowedIn,
  typosBetween,
  typosInWords,
} from './spelling.js';

/** The range of a text that is most like the expected text. */
export interface NearText {
  readonly start: number;
  readonly end: number;
  /** Follows "and", as in "differs in case". */
  readonly how: string;
  /** From 0 to 1. */
  readonly score: number;
  /** Whether only the start of the expected text was found. */
  readonly isStart?: boolean;
}

const BLOCK = 512;
const MAX_HITS = 500;
/** The budget, in cells of the table of an edit distance. */
const MAX_WORK = 40_000_000;
const MIN_PART_LENGTH = 3;
const MIN_LENGTH_FOR_TYPOS = 5;
/** A shorter normalised text may match across other words by chance, so it must start and end at word boundaries. */
const MIN_LENGTH_WITHIN_WORDS = 10;

/** A long text reduced to its lower-case letters and digits, with a mapping back to indexes in the original. */
class NormalizedText {
  readonly letters: string;
  readonly #blockStarts: number[] = [];

  constructor(readonly text: string) {
    let letters = '';
    for (let start = 0; start < text.length; start += BLOCK) {
      this.#blockStarts.push(letters.length);
      letters += normalizeText(text.slice(start, start + BLOCK));
    }
    this.letters = letters;
  }

  placeOf(index: number): number {
    if (index < 0 || index >= this.letters.length) return index < 0 ? -1 : this.text.length;
    const block = lastPassing(this.#blockStarts.length - 1, (each) => this.#blockStarts[each] <= index);
    let offset = index - this.#blockStarts[block];
    for (const gap of this.text.slice(block * BLOCK, (block + 1) * BLOCK).matchAll(noisePattern())) {
      if (gap.index > offset) break;
      offset += gap[0].length;
    }
    return block * BLOCK + offset;
  }

  *hitsOf(part: string): Iterable<number> {
    let hit = -1;
    for (let count = 0; count < MAX_HITS && (hit = this.letters.indexOf(part, hit + 1)) >= 0; count++) yield hit;
  }

  /** The range of the original text that has these letters, and that range with the surrounding punctuation. */
  rangeOf(from: number, to: number): { start: number; end: number; padded: string; isWords: boolean } {
    const [before, start, last, after] = [from - 1, from, to - 1, to].map((index) => this.placeOf(index));
    const isWords = (before < 0 || start > before + 1) && (after === this.text.length || after > last + 1);
    return { start, end: last + 1, padded: this.text.slice(before + 1, after), isWords };
  }
}

/** Where `text` nearly contains `part`, or `undefined` if it does not. The time is linear in the length of the text. */
export function nearestInText(text: string, part: string, wanted = normalizeText(part)): NearText | undefined {
  if (wanted.length < MIN_PART_LENGTH) return undefined;
  const normalized = new NormalizedText(text);
  return withCosmeticDifference(normalized, wanted, part) ?? withTypos(normalized, wanted) ?? withSameStart(text, part);
}

function withCosmeticDifference(normalized: NormalizedText, wanted: string, part: string): NearText | undefined {
  let first: NearText | undefined;
  for (const hit of normalized.hitsOf(wanted)) {
    const { start, end, padded, isWords } = normalized.rangeOf(hit, hit + wanted.length);
    // The part is there unchanged, and is only in the wrong place.
    if (padded.includes(part)) continue;
    const how = cosmeticDifference(padded, part, true);
    if (how.endsWith('in case')) return { start, end, how, score: 0.95 };
    if (isWords || wanted.length >= MIN_LENGTH_WITHIN_WORDS) first ??= { start, end, how, score: 0.9 };
  }
  return first;
}

/**
 * If a text with n typos is cut into n + 1 pieces, one piece is intact. Fewer pieces are tried first, since they give
 * fewer false hits.
 */
function withTypos(normalized: NormalizedText, wanted: string): NearText | undefined {
  if (wanted.length < MIN_LENGTH_FOR_TYPOS) return undefined;
  let most = typosAllowedIn(wanted.length);
  let work = 0;
  let best: NearText | undefined;
  for (let pieces = 2; pieces <= most + 2 && wanted.length >= 2 * pieces; pieces++) {
    for (let piece = 0; piece < pieces; piece++) {
      const [from, to] = [piece, piece + 1].map((edge) => Math.round((edge * wanted.length) / pieces));
      for (const hit of normalized.hitsOf(wanted.slice(from, to))) {
        if (most === 0 || work > MAX_WORK) return best;
        work += (2 * most + 1) * (from ** 2 + (wanted.length - to) ** 2);
        const after = hit + to - from;
        const left = bestFit(wanted.slice(0, from), most, (length) =>
          normalized.letters.slice(hit > length ? hit - length : 0, hit),
        );
        const right = bestFit(wanted.slice(to), most - left.typos, (length) =>
          normalized.letters.slice(after, after + length),
        );
        const typos = left.typos + right.typos;
        if (typos === 0 || typos > most) continue;
        const { start, end, isWords } = normalized.rangeOf(hit - left.length, after + right.length);
        if (!isWords && wanted.length < MIN_LENGTH_WITHIN_WORDS) continue;
        best = { start, end, how: typosInWords(typos), score: 0.85 - typos / wanted.length };
        most = typos - 1;
      }
    }
  }
  return best;
}

/** How many of the neighbouring letters are most like `wanted`, and with how many typos. */
function bestFit(
  wanted: string,
  most: number,
  lettersOf: (length: number) => string,
): { typos: number; length: number } {
  let best = { typos: most + 1, length: 0 };
  // The same length first, then one more, one less, and so on.
  for (let turn = 0; turn <= 2 * most && best.typos > 0; turn++) {
    const length = wanted.length + (turn % 2 ? (turn + 1) / 2 : -turn / 2);
    const letters = lettersOf(length < 0 ? 0 : length);
    const typos = typosBetween(letters, wanted, most);
    if (typos < best.typos) best = { typos, length: letters.length };
  }
  return best;
}

/**
 * Finds a text that starts like the part and then continues differently, such as a message with another value in it.
 */
function withSameStart(text: string, part: string): NearText | undefined {
  const least = Math.max(12, Math.ceil(0.6 * part.length));
  if (least >= part.length || !text.includes(part.slice(0, least)) || text.includes(part)) return undefined;
  const length = lastPassing(part.length, (each) => text.includes(part.slice(0, each)));
  const start = text.indexOf(part.slice(0, length));
  return {
    start,
    end: start + length,
    how: `agrees up to ${printText(part.slice(0, length), 60, true)}`,
    score: 0.5,
    isStart: true,
  };
}

/** The range of the text that corresponds to the whole part. */
export function counterpartOf(part: string, text: string, { start, end, isStart }: NearText): string {
  if (isStart) return sliceText(text, start, start + part.length);
  // The range runs from letter to letter, but the part may have punctuation at its ends.
  const normalized = new NormalizedText(part);
  const signsAfter = part.length - 1 - normalized.placeOf(normalized.letters.length - 1);
  return sliceText(text, Math.max(0, start - normalized.placeOf(0)), end + signsAfter);
}
