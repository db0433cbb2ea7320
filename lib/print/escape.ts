const SHORT_ESCAPES: Record<string, string | undefined> = {
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

function escapeCharacter(character: string): string {
  const code = character.codePointAt(0) as number;
  const hex = code.toString(16).padStart(4, '0');
  return SHORT_ESCAPES[character] ?? (code > 0xffff ? `\\u{${hex}}` : `\\u${hex}`);
}

/** Escapes the characters that could control a terminal or reorder its text. Line breaks and tabs are kept. */
export function escapeControls(text: string): string {
  return text.replace(/[^\n\t -~\xa0-\u2027\u202f-\u2065\u206a-\uffff]/g, escapeCharacter);
}

/**
 * Builds a pattern with Unicode classes. A literal would be checked on import, which takes up to half a millisecond.
 */
export function unicodePattern(source: string, flags = 'u'): RegExp {
  return new RegExp(source, flags);
}

const HIDDEN = '(?! )[\\p{C}\\p{Z}\\p{Default_Ignorable_Code_Point}\\u2800]';
const LETTER_WITH_ACCENTS = '\\P{M}?[\\p{M}\\u1160-\\u11ff]*';

/**
 * Escapes the characters that a reader cannot see or tell apart: controls, invisible characters, unusual spaces and
 * combining accents.
 */
export function escapeHidden(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  const visible = text.replace(unicodePattern(HIDDEN, 'gu'), escapeCharacter);
  if (text === text.normalize()) return visible;
  // Escapes the letters that have another, composed spelling.
  return visible.replace(unicodePattern(LETTER_WITH_ACCENTS, 'gu'), (letter) =>
    letter === letter.normalize() ? letter : letter.replace(/[^ -~]/gu, escapeCharacter),
  );
}

/** Escapes a text that is shown with its quote marks as they are. Backslashes are doubled, to differ from escapes. */
export function escapeText(text: string): string {
  return escapeHidden(text.replaceAll('\\', '\\\\'));
}

/** A line has no quotes around it, so spaces at its end are escaped to make them visible. */
export function escapeLine(line: string): string {
  const kept = line.trimEnd();
  return escapeText(kept) + escapeText(line.slice(kept.length)).replaceAll(' ', '\\x20');
}

/** A quote mark that the text does not contain, if there is one. */
export function quoteMarkFor(text: string): string {
  return ['"', "'", '`'].find((mark) => !text.includes(mark)) ?? '"';
}

/** @param mark The double quote, or a mark that the text does not contain. */
export function quote(text: string, mark = '"'): string {
  if (/^[ !#-[\]-~]*$/.test(text)) return mark + text + mark;
  const escaped = escapeText(text);
  return mark + (mark === '"' ? escaped.replaceAll('"', '\\"') : escaped) + mark;
}

/** Removes the colour codes from another library's message, since they would be printed as escapes. */
export function withoutColours(text: string): string {
  // eslint-disable-next-line no-control-regex
  return text.replace(/\u001b\[[\d;]*m/g, '');
}
