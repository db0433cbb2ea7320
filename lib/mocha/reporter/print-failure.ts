import { resolve } from 'node:path';
import Mocha from 'mocha';
import { spansOfMessage } from '../../description/error-spans.js';
import type { Span } from '../../description/spans.js';
import { escapeControls } from '../../print/escape.js';
import { type Frame, ownerOf, parseStack } from '../../runtime/stack.js';
import { colourSpans } from './colour-message.js';
import { excerptAt } from './excerpt.js';
import { paint } from './paint.js';

export interface Failure extends Error {
  readonly uncaught?: boolean;
  readonly actual?: string;
  readonly expected?: string;
  readonly showDiff?: boolean;
}

/** Mocha starts the first line at this column. */
const INDENT = '     ';

/** Prints a failure's message, diff and source line, and returns the frames to print after them. */
export function printFailure(
  error: Failure,
  { showsDiff, showsAllFrames }: { showsDiff: boolean; showsAllFrames: boolean },
): { text: string; frames: string[] } {
  const spans = spansOfMessage(error).map((span) => ({ ...span, text: escapeControls(span.text) }));
  const frames = parseStack(error);
  // One of several failures is followed by its own source line.
  const starts = [0, ...[...spans.keys()].filter((index) => spans[index].position)];
  const blocks = starts.map((start, index) => printPart(spans.slice(start, starts[index + 1])));
  // Under `--parallel` an error loses its name, but its stack still starts with it.
  const name = /^\w+(?=:)/.exec(String(error.stack))?.[0] ?? error.name;
  const heading = paint('failure', `${error.uncaught ? 'Uncaught ' : ''}${name}:`);

  // Mocha has switched to red for the whole message, so the colour is reset first.
  const opening = `${Mocha.reporters.Base.color('suite', '')}${heading}${error.message.startsWith('\n') ? '' : ' '}`;
  const text = (opening + blocks.join('')).replace(/\n(?!\n)/g, `\n${INDENT}`);
  const diff = showsDiff && error.showDiff ? diffOf(error) : '';
  const position = blocks.length === 1 ? frames.find((frame) => ownerOf(frame) === 'user') : undefined;
  // Mocha has made the path relative to the working folder.
  const excerpt = position && excerptAt({ ...position, file: resolve(position.file) });
  return {
    text: `${text}${diff}${excerpt ? `\n\n${excerpt.replace(/^/gm, INDENT)}` : ''}\n`,
    frames: frames.filter((frame) => showsAllFrames || !isInternal(frame)).map(({ text = '' }) => escapeControls(text)),
  };
}

/** A misuse error has frames inside the library. A frame with no file, such as that of `forEach`, says how a line was reached. */
function isInternal(frame: Frame): boolean {
  return frame.file !== '' && ['host', 'library'].includes(ownerOf(frame));
}

function printPart(spans: readonly Span[]): string {
  const position = spans.at(0)?.position;
  const excerpt = position && excerptAt(position, 0);
  return colourSpans(spans) + (excerpt ? `\n\n${excerpt.replace(/^/gm, '  ')}` : '');
}

function diffOf({ actual = '', expected = '' }: Failure): string {
  return `\n${Mocha.reporters.Base.generateDiff(escapeControls(actual), escapeControls(expected)).trimEnd()}`;
}
