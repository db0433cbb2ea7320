import { MAX_EXCERPT_WIDTH } from './columns.js';
import { escapeLine, quote, quoteMarkFor } from './escape.js';

/** `1 place`, `2 places`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function withArticle(noun: string): string {
  return `${/^(?!U[A-Z]|U[is]|u[ns]i|use)[AEIOUaeiou]/.test(noun) ? 'an' : 'a'} ${noun}`;
}

/** An index, moved back if it would split a surrogate pair. */
export function wholeIndex(text: string, index: number): number {
  return (text.codePointAt(index - 1) ?? 0) > 0xffff ? index - 1 : index;
}

export function sliceText(text: string, start: number, end: number = text.length): string {
  return text.slice(wholeIndex(text, start), wholeIndex(text, end));
}

/** Cuts plain text to about `limit` characters, and counts the rest. */
export function cutText(text: string, limit: number): string {
  if (text.length <= limit) return text;
  const kept = sliceText(text, 0, limit);
  return `${kept}… ${counted(text.length - kept.length, 'more character')}`;
}

/**
 * Quotes a string. A long one keeps both of its ends, since matchers look at either.
 *
 * @param keepsQuotes Whether to choose another quote mark, so that those inside need no escapes.
 */
export function printText(text: string, limit: number, keepsQuotes = false): string {
  const markFor = (shown: string): string => (keepsQuotes ? quoteMarkFor(shown) : '"');
  if (text.length <= limit) {
    const whole = quote(text, markFor(text));
    if (whole.length <= 2 * limit + 2) return whole;
  }
  // Escapes make a text up to six times as long.
  const sample = text.slice(0, limit);
  const kept = Math.floor(0.8 * sample.length * Math.min(1, (2 * limit) / quote(sample).length));
  const head = sliceText(text, 0, Math.ceil(kept * 0.7));
  const tail = sliceText(text, text.length - Math.floor(kept * 0.3));
  const mark = markFor(head + tail);
  return `${quote(head, mark)}… ${text.length - head.length - tail.length} more …${quote(tail, mark)}`;
}

const CONTEXT_BEFORE = 30;
const CONTEXT_AFTER = 40;

/** Prints the text around an index, and says how many characters were left out on each side. */
export function printExcerpt(text: string, index: number): string {
  return excerptAround(text, index, (part) => quote(part, quoteMarkFor(part)));
}

function excerptAround(text: string, index: number, print: (part: string) => string): string {
  const start = Math.max(0, index - CONTEXT_BEFORE);
  const end = Math.min(text.length, index + CONTEXT_AFTER);
  const before = start > 0 ? `(${start} more)…` : '';
  const after = end < text.length ? `…(${text.length - end} more)` : '';
  return before + print(sliceText(text, start, end)) + after;
}

export function commonPrefixLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** @param from The length of the common prefix, which the suffix must not overlap. */
export function commonSuffixLength(a: string, b: string, from: number): number {
  const most = Math.min(a.length, b.length) - from;
  let length = 0;
  while (length < most && a.at(-1 - length) === b.at(-1 - length)) length++;
  return length;
}

/** Prints one line of a text without quotes. Of a long line, it prints only the part around an index. */
export function printLine(line: string, index: number): string {
  if (line.length <= MAX_EXCERPT_WIDTH) return escapeLine(line);
  return excerptAround(line, Math.max(index, CONTEXT_BEFORE), escapeLine);
}

/** A final line break does not start another line. */
export function hasSeveralLines(text: string): boolean {
  return text.slice(0, -1).includes('\n');
}
