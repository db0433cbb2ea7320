import { widthOf } from '../../print/columns.js';
import { printText } from '../../print/print-text.js';
import { settings } from '../../print/settings.js';
import { assertionContext } from '../../runtime/assertion-context.js';
import { MAX_EXCERPT_WIDTH } from './excerpts.js';

// Once a long text's difference is shown, the rest of the failure need not show that text in full. Any matcher may
// already have printed it, so it is abbreviated in the finished message.

const ABBREVIATED_LENGTH = 50;
/** The printer gives a text all of `maxValueLength`, or one of these parts of it. */
const DIVISORS = [1, 2, 3, 4];

export function noteDiffed(...texts: string[]): void {
  const context = assertionContext();
  if (context) for (const text of texts) (context.diffedTexts ??= new Set()).add(text);
}

export function abbreviateDiffed(message: string): string {
  for (const text of assertionContext()?.diffedTexts ?? []) {
    for (const divisor of DIVISORS) {
      const printed = printText(text, settings.maxValueLength / divisor);
      if (widthOf(printed) <= MAX_EXCERPT_WIDTH) continue;
      message = message.split(printed).join(printText(text, ABBREVIATED_LENGTH));
    }
  }
  return message;
}
