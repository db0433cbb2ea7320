import { textOfMatcher } from '../description/description.js';
import { describeForeignMatcher, isForeignMatcher } from '../description/foreign-matcher.js';
import { comparedOutlineOf } from '../print/compared-outline.js';
import { escapeControls } from '../print/escape.js';
import { printBare, type PrintOptions } from '../print/print.js';
import { cutText } from '../print/print-text.js';
import { settings } from '../print/settings.js';

/** An expected value may also contain another library's matcher, which prints as its own description. */
function textOf(value: object): string | undefined {
  const ofOurs = textOfMatcher(value);
  if (ofOurs !== undefined || !isForeignMatcher(value)) return ofOurs;
  const words = describeForeignMatcher(value, (sample) => printBare(sample, { textOf }));
  return escapeControls(cutText(words, settings.maxValueLength - 1));
}

/** Prints values as equality sees them. */
export const AS_COMPARED: PrintOptions = { textOf, outlineOf: comparedOutlineOf };
