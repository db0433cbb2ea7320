import { joinSpans, type Span } from '../spans.js';

/** A line of a mismatch that has been laid out. */
export interface Line {
  readonly indent: number;
  readonly spans: readonly Span[];
}

/** @param margin The column where the first line starts. */
export function splitLines(spans: readonly Span[], margin: number): Line[] {
  const lines = [{ indent: margin, spans: [] as Span[] }];
  for (const span of spans) {
    const pieces = span.text.split('\n');
    pieces.forEach((piece, index) => {
      if (index > 0) lines.push({ indent: 0, spans: [] });
      const line = lines[lines.length - 1];
      const text = lines.length > 1 && line.spans.length === 0 ? piece.replace(/^ +/, '') : piece;
      line.indent += piece.length - text.length;
      if (text !== '') line.spans.push(text === span.text ? span : { ...span, text, printed: undefined });
    });
  }
  return lines;
}

export function joinLines(lines: readonly Line[]): Span[] {
  return lines.flatMap(({ indent, spans }, index) =>
    index > 0 ? [{ text: `\n${' '.repeat(indent)}` }, ...spans] : spans,
  );
}

export function textOfLine({ spans }: Line): string {
  return joinSpans(spans);
}

/** The index of the line that the one at `index` is indented under, or -1. */
export function parentOf(lines: readonly Line[], index: number): number {
  let parent = index - 1;
  while (parent >= 0 && lines[parent].indent >= lines[index].indent) parent--;
  return parent;
}

/** The lines that are indented under the one at `index`. */
export function linesUnder(lines: readonly Line[], index: number): Line[] {
  let end = index + 1;
  while (end < lines.length && lines[end].indent > lines[index].indent) end++;
  return lines.slice(index + 1, end);
}
