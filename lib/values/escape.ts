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

/** Escapes whatever cannot be told from other text by eye: controls, invisible characters, odd spaces, loose accents. */
export function escapeHidden(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  const visible = text.replace(/(?! )[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}\u2800]/gu, escapeCharacter);
  if (text === text.normalize()) return visible;
  // Each letter with its accents: escape the ones that have another, composed spelling.
  return visible.replace(/\P{M}?[\p{M}\u1160-\u11ff]*/gu, (letter) =>
    letter === letter.normalize() ? letter : letter.replace(/[^ -~]/gu, escapeCharacter),
  );
}

export function quote(text: string): string {
  return `"${escapeHidden(text.replace(/["\\]/g, escapeCharacter))}"`;
}
