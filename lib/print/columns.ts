import { unicodePattern } from './escape.js';

/**
 * Chinese, Japanese and Korean characters, full-width forms and emoji. A full Unicode table would make every bundle
 * larger.
 */
const WIDE =
  '[\\u1100-\\u115f\\u2e80-\\ua4cf\\ua960-\\ua97f\\uac00-\\ud7a3\\uf900-\\ufaff\\ufe10-\\ufe6f\\uff01-\\uff60\\uffe0-\\uffe6' +
  '\\u{1f200}-\\u{1f2ff}\\u{20000}-\\u{3ffff}]|(?!\\p{RI})\\p{Emoji_Presentation}';

/** Accents, and the skin tone of an emoji, are drawn on the character before them. */
const WITHOUT_WIDTH = '[\\p{Mn}\\p{Me}]|(?<=\\p{Emoji_Modifier_Base})\\p{Emoji_Modifier}';

export const MAX_LINE_WIDTH = 120;

/** The columns that an excerpt of a text may take. This leaves room for its label in a line of 120. */
export const MAX_EXCERPT_WIDTH = 90;

/** How many columns of a terminal a line takes. Its control characters must have been escaped. */
export function widthOf(line: string): number {
  if (/^[ -~]*$/.test(line)) return line.length;
  const drawn = line.replace(unicodePattern(WITHOUT_WIDTH, 'gu'), '');
  return [...drawn.replace(unicodePattern(WIDE, 'gu'), '  ')].length;
}
