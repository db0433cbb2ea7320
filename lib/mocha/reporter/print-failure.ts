import Mocha from 'mocha';
import { type ErrorTree, type Holder, isGroup } from '../../assertions/error-tree.js';
import { printBare } from '../../description/description.js';
import { joinSpans, type Span } from '../../description/spans.js';
import { escapeControls, escapeLine, withoutColours } from '../../print/escape.js';
import { counted } from '../../print/print-text.js';
import { colourSpans } from './colour-message.js';
import { excerptAt } from './excerpt.js';
import { paint } from './paint.js';
import { StackPrinter } from './stack-printer.js';

export interface PrintOptions {
  readonly showsDiff: boolean;
  readonly showsAllFrames: boolean;
}

/** Mocha starts the first line at this column. */
const INDENT = '     ';

/** Where an error stands in a failure. */
interface Slot {
  readonly heading: string;
  /** The lines of source to show on each side of its own. */
  readonly context: number;
  /** For a cause: the error that it led to, which may have said all that there is to say. */
  readonly effect?: ErrorTree;
}

/** Prints a failure for Mocha's list: its message, its diff, its source line, and then the errors inside it. */
export function printFailure(tree: ErrorTree, isUncaught: boolean, options: PrintOptions): string {
  const stacks = new StackPrinter(options.showsAllFrames);

  const print = (error: ErrorTree, { heading, context, effect }: Slot): string => {
    const isQuoted = effect !== undefined && isQuotedIn(effect, error);
    const spans = isQuoted
      ? []
      : error.message.map((span) => ({
          ...span,
          text: escapeControls(error.isFromAssertion ? span.text : withoutColours(span.text)),
        }));
    const name = paint(
      'failure',
      `${heading}${escapeControls(error.name)}${error.name && spans.length > 0 ? ':' : ''}`,
    );
    const gap = error.name && /^[^\n]/.test(joinSpans(spans)) ? ' ' : '';
    const diff = options.showsDiff && error.diff && !isQuoted ? printDiff(error.diff) : '';
    const stack = stacks.print(error, context, effect !== undefined);
    const own = isQuoted ? [stack && `${name}\n${stack}`] : [name + gap + printMessage(spans) + diff, stack];
    const inner = error.inner.map(([holder, each], index) =>
      holder === 'cause'
        ? print(each, { heading: 'Caused by: ', context: 1, effect: error })
        : indent(print(each, { heading: headingFor(holder, index, error), context: 0 }), '  '),
    );
    const more = error.more > 0 ? `  … ${counted(error.more, 'more error')}` : '';
    return [...own, ...inner, more].filter(Boolean).join('\n\n');
  };

  const text = print(tree, { heading: isUncaught ? 'Uncaught ' : '', context: 2 });
  // Mocha has switched to red for the whole message, so the colour is reset first.
  return Mocha.reporters.Base.color('suite', '') + indent(text, INDENT).slice(INDENT.length);
}

function headingFor(holder: Holder, index: number, outer: ErrorTree): string {
  if (holder === 'suppressed') return 'Thrown first: ';
  if (holder === 'error') return isGroup(outer) ? 'Thrown afterwards: ' : 'Inner error: ';
  const causes = outer.inner.filter(([each]) => each === 'cause').length;
  return `Error ${index - causes + 1} of ${outer.inner.length - causes + outer.more}: `;
}

function isQuotedIn(outer: ErrorTree, cause: ErrorTree): boolean {
  const [text, message] = [outer, cause].map((each) => joinSpans(each.message));
  const forms = [[message], [printBare(message, { keepsQuotes: true })], message.split('\n').map(escapeLine)];
  return cause.name !== '' && forms.some((pieces) => pieces.every((piece) => text.includes(piece)));
}

/** One of several failures is followed by its own source line. */
function printMessage(spans: readonly Span[]): string {
  const starts = [0, ...[...spans.keys()].filter((index) => spans[index].position)];
  const blocks = starts.map((start, index) => {
    const part = spans.slice(start, starts[index + 1]);
    const position = part.at(0)?.position;
    const excerpt = position && excerptAt(position, 0);
    return colourSpans(part) + (excerpt ? `\n\n${indent(excerpt, '  ')}` : '');
  });
  return blocks.join('');
}

function printDiff({ actual, expected }: NonNullable<ErrorTree['diff']>): string {
  const diff = Mocha.reporters.Base.generateDiff(escapeControls(actual), escapeControls(expected));
  // Mocha has indented it for its own list.
  return `\n${diff.trimEnd().replace(/^ {5}/gm, '')}`;
}

function indent(text: string, margin: string): string {
  return text.replace(/^(?=.)/gm, margin);
}
