import Mocha from 'mocha';
import { escapeControls } from '../../print/escape.js';
import { colourMessage } from './colour-message.js';
import { excerptAt } from './excerpt.js';
import { paint } from './paint.js';
import { framesIn, usersPositionIn, withoutInternals } from './stack-frames.js';

export interface Failure extends Error {
  readonly uncaught?: boolean;
  readonly actual?: string;
  readonly expected?: string;
  readonly showDiff?: boolean;
}

/** Mocha starts the first line at this column. */
const INDENT = '     ';

/** How a report of several failures begins, and how it labels each of them. */
const SEVERAL = /^\d+ assertions? (?:failed|were left)/;
const LABEL = /^(\S.*):(\d+):\n/;

/** Prints a failure's message, diff and source line, and returns the frames to print after them. */
export function printFailure(
  error: Failure,
  { showsDiff, showsAllFrames }: { showsDiff: boolean; showsAllFrames: boolean },
): { text: string; frames: string[] } {
  const message = escapeControls(String(error.message));
  const frames = framesIn(String(error.stack), message);
  const outerFrames = withoutInternals(frames);
  const parts = SEVERAL.test(message) ? message.split(/\n\n(?=\S.*:\d+:\n)/) : [message];
  // Under `--parallel` an error loses its name, but its stack still starts with it.
  const name = /^\w+(?=:)/.exec(String(error.stack))?.[0] ?? error.name;
  const heading = paint('failure', `${error.uncaught ? 'Uncaught ' : ''}${name}:`);

  const blocks = parts.map(printPart);
  // Mocha has switched to red for the whole message, so the colour is reset first.
  blocks[0] = `${Mocha.reporters.Base.color('suite', '')}${heading}${message.startsWith('\n') ? '' : ' '}${blocks[0]}`;
  const text = blocks.join('\n\n').replace(/\n(?!\n)/g, `\n${INDENT}`);
  const diff = showsDiff && error.showDiff ? diffOf(error) : '';
  const position = parts.length === 1 ? usersPositionIn(outerFrames) : undefined;
  const excerpt = position && excerptAt(position);
  return {
    text: `${text}${diff}${excerpt ? `\n\n${excerpt.replace(/^/gm, INDENT)}` : ''}\n`,
    frames: (showsAllFrames ? frames : outerFrames).map(escapeControls),
  };
}

/** One of several failures is followed by its own source line. */
function printPart(part: string, index: number): string {
  const label = index > 0 ? LABEL.exec(part) : null;
  const excerpt = label && excerptAt({ file: label[1], line: Number(label[2]) }, 0);
  return colourMessage(part) + (excerpt ? `\n\n${excerpt.replace(/^/gm, '  ')}` : '');
}

function diffOf({ actual = '', expected = '' }: Failure): string {
  return `\n${Mocha.reporters.Base.generateDiff(escapeControls(actual), escapeControls(expected)).trimEnd()}`;
}
