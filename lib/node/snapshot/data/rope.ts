/**
 * A long text that is kept in parts. The engine concatenates strings in this way too, but copies all of such a string
 * when any of it is read, and sorting nested collections would do that at every level.
 */
export type Rope = string | { readonly parts: readonly Rope[]; readonly length: number };

/** Copying a text up to this length costs less than keeping its parts. */
const MAX_FLAT_LENGTH = 500;

export function concat(parts: readonly Rope[]): Rope {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  return length > MAX_FLAT_LENGTH ? { parts, length } : (parts as string[]).join('');
}

/** The text, or at least its first `length` characters. */
export function flatten(rope: Rope, length = Infinity): string {
  if (typeof rope === 'string') return rope;
  let text = '';
  for (const open = [rope.parts.values()]; open.length > 0 && text.length < length;) {
    const { done, value: part } = open[open.length - 1].next();
    if (done) open.pop();
    else if (typeof part === 'string') text += part;
    else open.push(part.parts.values());
  }
  return text;
}
