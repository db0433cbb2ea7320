import { MAX_LINE_WIDTH, widthOf } from '../print/columns.js';
import { joinSpans, type Span } from './spans.js';

/** Wrapped lines are a little narrower, since a reporter may indent them. */
const WRAPPED_WIDTH = 114;
/** A line is not broken earlier than this just to keep a bracket whole. */
const MIN_WIDTH = 60;

/** A line is broken only if that moves the rest of it at least this far to the left. */
const MIN_GAIN = 12;

/**
 * Matches the parts that are never broken (quoted text, patterns, counts), and the brackets and spaces that decide
 * where to break.
 */
const TOKEN =
  /"(?:[^"\\]|\\.)*"|\B'[^']*'\B|`[^`]*`|<\/.*?\/\w*>|… \d+ more(?: …)?|\(\d+ more\)|[[\]{}()]|(?<=\S) (?=\S)/g;
/** If both sides of a comparison are this short, it stays on the same line as its path, however long the path is. */
const MAX_SHORT_SIDE = 26;

/** The costs of bad breaks. A break also costs 1 for each bracket around it. */
const COST_BETWEEN_WORDS = 20;
const COST_OF_EARLY_BREAK = 40;

interface Break {
  readonly index: number;
  readonly isInBrackets: boolean;
  /** The higher the cost, the harder the result is to read. */
  readonly cost: number;
}

/** A line of a message, with the span that each of its characters belongs to. */
interface Line {
  readonly text: string;
  readonly spans: readonly Span[];
}

/** Wraps the lines that are too wide. A continuation line is indented further than both its first line and `margin`. */
export function wrapLines(spans: readonly Span[], margin: number): readonly Span[] {
  const lines = joinSpans(spans).split('\n');
  if (!lines.some(isTooWide)) return spans;
  const owners = spans.flatMap((span) => new Array<Span>(span.text.length).fill(span));
  const indents = new Map<number, number>();
  let index = 0;
  for (const text of lines) {
    const line = isTooWide(text) ? { text, spans: owners.slice(index, index + text.length) } : undefined;
    if (line && !line.spans.some(({ keepsLine }) => keepsLine)) {
      for (const [at, indent] of chooseBreaks(line, margin)) indents.set(index + at, indent);
    }
    index += text.length + 1;
  }
  let end = 0;
  return spans.map((span) => {
    const start = end;
    end += span.text.length;
    const text = span.text.replace(/ /g, (space, at: number) => {
      const indent = indents.get(start + at);
      return indent === undefined ? space : `\n${' '.repeat(indent)}`;
    });
    return { ...span, text };
  });
}

function isTooWide(line: string): boolean {
  // No character takes more than two columns.
  return 2 * line.length > MAX_LINE_WIDTH && widthOf(line) > MAX_LINE_WIDTH;
}

/** The spaces at which to break a line, each with the indent of what follows it. */
function* chooseBreaks(line: Line, margin: number): Iterable<[index: number, indent: number]> {
  const { text } = line;
  const hang = Math.max(margin, text.search(/\S/)) + 2;
  let breaks = breaksIn(line).filter(({ index }) => index >= hang + MIN_GAIN);
  let [start, indent] = [0, 0];
  const widthTo = (end: number): number => indent + widthOf(text.slice(start, end));
  const costOf = ({ index, cost }: Break): number =>
    cost + (cost >= 0 && widthTo(index) < MIN_WIDTH ? COST_OF_EARLY_BREAK : 0);
  while (breaks.length > 0 && widthTo(text.length) > WRAPPED_WIDTH) {
    const tooFar = breaks.findIndex(({ index }) => widthTo(index) > WRAPPED_WIDTH);
    const fitting = tooFar < 0 ? breaks : breaks.slice(0, Math.max(1, tooFar));
    const chosen = fitting.reduce((best, each) => (costOf(each) <= costOf(best) ? each : best));
    indent = hang + (chosen.isInBrackets ? 2 : 0);
    yield [chosen.index, indent];
    start = chosen.index + 1;
    breaks = breaks.slice(breaks.indexOf(chosen) + 1);
  }
}

function breaksIn({ text, spans }: Line): Break[] {
  const roles = spans.map(({ role }) => role);
  const pathEnd = roles.lastIndexOf('path');
  const label = roles.indexOf('label');
  // Where what was expected ends, if what was found follows it on this line.
  const turn = roles.lastIndexOf('expected', Math.max(0, roles.lastIndexOf('actual'))) + 1;
  const sides = [
    turn - roles.indexOf('expected', pathEnd),
    (label < 0 ? text.length : label) - roles.indexOf('actual', turn),
  ];
  const isShort = pathEnd >= 0 && turn > pathEnd && sides.every((length) => length <= MAX_SHORT_SIDE);

  const breaks: Break[] = [];
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token.length > 1) continue;
    if (token !== ' ') depth = Math.max(0, depth + ('[{('.includes(token) ? 1 : -1));
    if (token !== ' ' || (isShort && index > pathEnd && index !== label)) continue;
    const cost = depth === 0 && turn > 0 && index === turn + 1 && text[turn] === ',' ? -1 : costAt(text, index, depth);
    if (cost !== undefined) breaks.push({ index, cost, isInBrackets: depth > 0 });
  }
  return breaks;
}

/** The cost of breaking at a space, or `undefined` where that would separate things like a key and its value. */
function costAt(line: string, index: number, depth: number): number | undefined {
  const [before, after] = [line[index - 1], line[index + 1]];
  if (before === ',' || before === '.' || after === '(') return depth;
  if (depth === 0 && (before === ':' || after === '<' || after === '"')) return 0.5;
  return /[\w">]/.test(before) && /\w/.test(after) ? COST_BETWEEN_WORDS : undefined;
}
