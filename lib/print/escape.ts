const SHORT_ESCAPES: Record<string, string | undefined> = {
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\\': '\\\\',
  '"': '\\"',
};

function escapeCharacter(character: string): string {
  const code = character.codePointAt(0) as number;
  const hex = code.toString(16).padStart(4, '0');
  return SHORT_ESCAPES[character] ?? (code > 0xffff ? `\\u{${hex}}` : `\\u${hex}`);
}

/** Escapes what could drive a terminal or reorder its text. Line breaks and tabs stay. */
export function escapeControls(text: string): string {
  return text.replace(/[^\n\t -~\xa0-\u2027\u202f-\u2065\u206a-\uffff]/g, escapeCharacter);
}

/** A pattern with Unicode classes. As a literal it would be checked on import, which takes up to half a millisecond. */
export function unicodePattern(source: string, flags = 'u'): RegExp {
  return new RegExp(source, flags);
}

const HIDDEN = '(?! )[\\p{C}\\p{Z}\\p{Default_Ignorable_Code_Point}\\u2800]';
const LETTER_WITH_ACCENTS = '\\P{M}?[\\p{M}\\u1160-\\u11ff]*';

/** Escapes whatever cannot be told from other text by eye: controls, invisible characters, odd spaces, loose accents. */
export function escapeHidden(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  const visible = text.replace(unicodePattern(HIDDEN, 'gu'), escapeCharacter);
  if (text === text.normalize()) return visible;
  // Escapes the letters that have another, composed spelling.
  return visible.replace(unicodePattern(LETTER_WITH_ACCENTS, 'gu'), (letter) =>
    letter === letter.normalize() ? letter : letter.replace(/[^ -~]/gu, escapeCharacter),
  );
}

export function quote(text: string): string {
  if (/^[ !#-[\]-~]*$/.test(text)) return `"${text}"`;
  return `"${escapeHidden(text.replace(/["\\]/g, escapeCharacter))}"`;
}

/** Another library's message without its colours, which would show as escapes. */
export function withoutColours(text: string): string {
  // eslint-disable-next-line no-control-regex
  return text.replace(/\u001b\[[\d;]*m/g, '');
}
