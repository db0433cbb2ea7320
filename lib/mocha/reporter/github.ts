import { isAbsolute, relative, resolve, sep } from 'node:path';
import { format } from 'node:util';
import Mocha from 'mocha';
import { errorsIn, type ErrorTree } from '../../assertions/error-tree.js';
import { joinSpans } from '../../description/spans.js';
import { escapeControls, withoutColours } from '../../print/escape.js';
import { cutText } from '../../print/print-text.js';
import type { Position } from '../../runtime/stack.js';
import { sourceAt } from './source.js';
import { usersFrameOf } from './stack-printer.js';

// GitHub's runner reads a line as a workflow command if it starts with `::` after any white space. It also reads the
// older form, `##[`, anywhere in a line. A carriage return ends a line too.

const MAX_MESSAGE_LENGTH = 10_000;

// eslint-disable-next-line no-control-regex -- Colour codes may come before the text of a line.
const COMMAND_START = /^((?:[^\S\r\n]|\x85|\x1b\[[\d;]*m)*)::/gm;

function escapeCommands(text: string): string {
  return text.replace(COMMAND_START, '$1\\::').replaceAll('##[', '##\\[');
}

/** Escapes workflow commands in all that Mocha's reporters print, until the function that it returns is called. */
export function escapeCommandsInReports(): () => void {
  const { Base } = Mocha.reporters;
  const { consoleLog } = Base;
  Base.consoleLog = (...parts: unknown[]): void => consoleLog('%s', escapeCommands(format(...parts)));
  return () => void (Base.consoleLog = consoleLog);
}

/** The workflow command that shows a failure beside its line in a pull request. */
export function annotationFor(test: Mocha.Runnable, tree: ErrorTree): string {
  const errors = errorsIn(tree);
  const failure = errors.find(({ isFromAssertion }) => isFromAssertion) ?? tree;
  const position = [failure, ...errors].map(positionOf).find(Boolean);
  const file = position?.file ?? test.file;
  const properties = {
    file: file && (isAbsolute(file) ? relative('.', file) : file).replaceAll(sep, '/'),
    line: position?.line,
    title: test.fullTitle(),
  };
  const list = Object.entries(properties).flatMap(([name, value]) =>
    value ? `${name}=${escapeData(String(value)).replace(/[:,]/g, encodeURIComponent)}` : [],
  );
  // The cause of an assertion's failure is already in its message.
  const messages = errors.filter((each) => !errors.some((outer) => isCauseOfFailure(each, outer))).map(messageOf);
  return `::error ${list.join(',')}::${escapeData(cutText(messages.join('\n\n'), MAX_MESSAGE_LENGTH))}`;
}

function positionOf(error: ErrorTree): Position | undefined {
  const found = error.message.find(({ position }) => position)?.position ?? usersFrameOf(error);
  const position = found && { ...found, file: resolve(found.file) };
  return position && (sourceAt(position) ?? position);
}

function isCauseOfFailure(error: ErrorTree, outer: ErrorTree): boolean {
  return outer.isFromAssertion && outer.name === 'AssertionError' && outer.inner.some(([, each]) => each === error);
}

function messageOf({ name, message }: ErrorTree): string {
  const text = withoutColours(joinSpans(message));
  const heading = name && `${name}:${text.startsWith('\n') ? '' : ' '}`;
  return heading + text;
}

function escapeData(text: string): string {
  return escapeControls(text.replaceAll('##[', '##\\[')).replace(/[%\r\n]/g, encodeURIComponent);
}
