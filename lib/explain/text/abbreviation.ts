import { widthOf } from '../../print/columns.js';
import { printText } from '../../print/print-text.js';
import { settings } from '../../print/settings.js';
import { assertionCache } from '../../runtime/assertion-context.js';
import { MAX_EXCERPT_WIDTH } from './excerpts.js';

// Once a long text's difference is shown, the rest of the failure need not show that text in full. Any matcher may
// already have printed it, so it is abbreviated in the finished message.

const ABBREVIATED_LENGTH = 50;
/** The printer gives a text all of `maxValueLength`, or one of these parts of it. */
const DIVISORS = [1, 2, 3, 4];

export function noteDiffed(...texts: string[]): void {
  for (const text of texts) assertionCache<true>(noteDiffed)?.set(text, true);
}

export function abbreviateDiffed(message: string): string {
  for (const text of assertionCache(noteDiffed)?.keys() ?? []) {
    for (const divisor of DIVISORS) {
      const printed = printText(text as string, settings.maxValueLength / divisor);
      if (widthOf(printed) <= MAX_EXCERPT_WIDTH) continue;
      message = message.split(printed).join(printText(text as string, ABBREVIATED_LENGTH));
    }
  }
  return message;
}
