import { isAbsolute, relative } from 'node:path';
import { widthOf } from '../../print/columns.js';
import { escapeControls } from '../../print/escape.js';
import { sliceText } from '../../print/print-text.js';
import type { Position } from '../../runtime/stack.js';
import { paint } from './paint.js';
import { sourceAt } from './source.js';

const MAX_LINE_LENGTH = 160;
/** How many characters before the call are shown when a line is too long. */
const LEAD = 20;

/** The source line at a position, with `context` lines on each side; `undefined` if the source cannot be found. */
export function excerptAt(position: Position, context = 2): string | undefined {
  const source = sourceAt(position);
  if (!source) return undefined;
  const { file, line, column, lines } = source;
  const first = Math.max(1, line - context);
  const shown = lines.slice(first - 1, line + context);
  while (first + shown.length - 1 > line && shown.at(-1)?.trim() === '') shown.pop();
  const digits = String(first + shown.length - 1).length;
  const gutter = (number: number | ''): string => paint('faint', `${String(number).padStart(digits)} |`);
  const start = lines[line - 1].length > MAX_LINE_LENGTH ? Math.max(0, (column ?? 0) - 1 - LEAD) : 0;

  const rows = shown.flatMap((text, index) => {
    const number = first + index;
    if (number !== line) return `  ${gutter(number)}${paint('faint', ` ${printCode(text, 0)}`.trimEnd())}`;
    const row = `${paint('failure', '>')} ${gutter(number)} ${printCode(text, start)}`;
    if (column === undefined) return row;
    return [
      row,
      `  ${gutter('')} ${' '.repeat(widthOf(printCode(text.slice(0, column - 1), start)))}${paint('failure', '^')}`,
    ];
  });
  const isNamedAlready = column === undefined && file === position.file;
  const name = escapeControls(isAbsolute(file) ? relative('.', file) : file);
  return (isNamedAlready ? rows : [paint('faint', `${name}:${line}${column ? `:${column}` : ''}`), ...rows]).join('\n');
}

/** Tabs become spaces, so that the caret is aligned whatever the terminal's tab stops are. */
function printCode(text: string, start: number): string {
  const part = escapeControls(sliceText(text, start, start + MAX_LINE_LENGTH)).replaceAll('\t', '  ');
  return `${start > 0 ? '…' : ''}${part}${text.length > start + MAX_LINE_LENGTH ? '…' : ''}`;
}
