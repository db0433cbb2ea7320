import { appendSpans, type Description } from '../../description/description.js';
import type { Span } from '../../description/spans.js';
import { hasSeveralLines, printText, sliceText } from '../../print/print-text.js';
import { isNotedSecret } from '../../print/secrets.js';
import { settings } from '../../runtime/settings.js';
import { isHardToCompare } from '../text/excerpts.js';
import { lookAlikeHint, showNearMissDiff } from '../text/text-difference.js';
import { counterpartOf, type NearText } from './in-text.js';

const MAX_LINE_LENGTH = 160;

/** Whether a text is so short that the reader sees all of it at once. */
export function isReadAtAGlance(text: string): boolean {
  return text.length <= 60 && !hasSeveralLines(text);
}

/** `on line 3`, or in a text of one line, `at index 12`. */
function placeInWords(text: string, index: number): string {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < index; at = text.indexOf('\n', at + 1)) line++;
  return text.includes('\n') ? `on line ${line}` : `at index ${index}`;
}

/** The lines that contain a range. If they are long, it has only the range and a little context. */
function excerptAt(text: string, start: number, end: number): Span {
  const from = start === 0 ? 0 : text.lastIndexOf('\n', start - 1) + 1;
  const to = (text.indexOf('\n', end) + 1 || text.length + 1) - 1;
  const [left, right] =
    to - from <= MAX_LINE_LENGTH ? [from, to] : [Math.max(from, start - 30), Math.min(to, end + 40)];
  const part = printText(sliceText(text, left, right), 2 * MAX_LINE_LENGTH, true);
  return {
    text: `${left > from ? `(${left - from} more)…` : ''}${part}${right < to ? `…(${to - right} more)` : ''}`,
    role: 'actual',
    printed: { value: text, style: {}, focus: start },
  };
}

/** Whether the value that was printed above shows this text well enough that it needs no excerpt. */
function isShownWhole(text: string): boolean {
  return text.length <= Math.min(MAX_LINE_LENGTH, settings.maxValueLength) && !hasSeveralLines(text);
}

/**
 * Appends where a text, which has just been printed, is nearest to what was expected.
 *
 * @param part The expected text, if there is one.
 * @param fold Removes from a text the differences that do not count.
 */
export function describeNearText(
  text: string,
  near: NearText | undefined,
  description: Description,
  part = '',
  fold = (each: string): string => each,
): void {
  if (!near || isNotedSecret(text)) return;
  const { start, end, how } = near;
  const [found, wanted] = [fold(counterpartOf(part, text, near)), fold(part)];
  if (isReadAtAGlance(text)) {
    const hint = lookAlikeHint(found, wanted, start);
    return void (hint && description.appendHint(hint));
  }
  const words = `\nthe nearest is ${placeInWords(text, start)}, and ${how}`;
  if (!isShownWhole(text)) appendSpans(description, `${words}: `, excerptAt(text, start, end));
  else if (part === '' || near.isStart || isHardToCompare(found, wanted)) description.appendText(words);
  else description.appendText(`${words}: `).appendValue(found);
  showNearMissDiff(found, wanted, description);
}

/** For `not`: appends where a text, which has just been printed, has what it must not have. */
export function describeFoundText(text: string, start: number, end: number, description: Description): void {
  if (isReadAtAGlance(text) || isNotedSecret(text)) return;
  const words = `\nwhich has it ${placeInWords(text, start)}`;
  if (isShownWhole(text)) description.appendText(words);
  else appendSpans(description, `${words}: `, excerptAt(text, start, end));
}
