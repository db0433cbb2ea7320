// Once a long text's difference is shown, the rest of the failure need not show that text in full.
import { assertionContext } from '../runtime/assertion-context.js';
import { MAX_EXCERPT_WIDTH, widthOf } from './columns.js';
import { printText } from './print-text.js';

const ABBREVIATED_LENGTH = 50;

let abbreviated: ReadonlySet<string> | undefined;

export function noteDiffed(...texts: string[]): void {
  const context = assertionContext();
  if (context) for (const text of texts) (context.diffedTexts ??= new Set()).add(text);
}

/** Runs `print` so that it abbreviates the texts whose difference is shown, wherever they are inside a value. */
export function abbreviatingDiffed(print: () => string): string {
  const outer = abbreviated;
  abbreviated = assertionContext()?.diffedTexts;
  try {
    return print();
  } finally {
    abbreviated = outer;
  }
}

export function printString(text: string, limit: number, keepsQuotes?: boolean): string {
  const printed = printText(text, limit, keepsQuotes);
  const isAbbreviated = abbreviated?.has(text) && widthOf(printed) > MAX_EXCERPT_WIDTH;
  return isAbbreviated ? printText(text, ABBREVIATED_LENGTH, keepsQuotes) : printed;
}
