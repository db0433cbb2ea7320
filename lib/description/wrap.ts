import { widthOf } from '../print/columns.js';

const MAX_LINE_WIDTH = 120;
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
const TOKEN = /"(?:[^"\\]|\\.)*"|\B'[^']*'\B|<\/.*?\/\w*>|… \d+ more(?: …)?|\(\d+ more\)|[[\]{}()]|(?<=\S) (?=\S)/g;
/** A short comparison stays on the same line as its path, however long the path is. */
const SHORT_COMPARISON = /^: expected .{1,26}, was .{1,26}?(?: \(in .*)?$/;
const ROW_OF_A_DIFF = /^[ +-]*\d+ \| /;

/** The costs of bad breaks. A break also costs 1 for each bracket around it. */
const COST_BETWEEN_WORDS = 20;
const COST_OF_EARLY_BREAK = 40;

interface Break {
  readonly index: number;
  readonly isInBrackets: boolean;
  /** The higher the cost, the harder the result is to read. */
  readonly cost: number;
}

/** Wraps the lines that are too wide. A continuation line is indented further than both its first line and `margin`. */
export function wrapLines(text: string, margin: number): string {
  return text.replace(/^.{60,}$/gm, (line) =>
    widthOf(line) <= MAX_LINE_WIDTH || ROW_OF_A_DIFF.test(line) ? line : wrapLine(line, margin),
  );
}

function wrapLine(line: string, margin: number): string {
  const hang = Math.max(margin, line.search(/\S/)) + 2;
  let breaks = breaksIn(line).filter(({ index }) => index >= hang + MIN_GAIN);
  let [wrapped, start, indent] = ['', 0, 0];
  const widthTo = (end: number): number => indent + widthOf(line.slice(start, end));
  const costOf = ({ index, cost }: Break): number =>
    cost + (cost >= 0 && widthTo(index) < MIN_WIDTH ? COST_OF_EARLY_BREAK : 0);
  while (breaks.length > 0 && widthTo(line.length) > WRAPPED_WIDTH) {
    const tooFar = breaks.findIndex(({ index }) => widthTo(index) > WRAPPED_WIDTH);
    const fitting = tooFar < 0 ? breaks : breaks.slice(0, Math.max(1, tooFar));
    const chosen = fitting.reduce((best, each) => (costOf(each) <= costOf(best) ? each : best));
    indent = hang + (chosen.isInBrackets ? 2 : 0);
    wrapped += `${line.slice(start, chosen.index)}\n${' '.repeat(indent)}`;
    start = chosen.index + 1;
    breaks = breaks.slice(breaks.indexOf(chosen) + 1);
  }
  return wrapped + line.slice(start);
}

function breaksIn(line: string): Break[] {
  const breaks: Break[] = [];
  let depth = 0;
  for (const { 0: token, index } of line.matchAll(TOKEN)) {
    if (token.length > 1) continue;
    if (token !== ' ') depth = Math.max(0, depth + ('[{('.includes(token) ? 1 : -1));
    const cost = token === ' ' ? costAt(line, index, depth) : undefined;
    if (cost !== undefined) breaks.push({ index, cost, isInBrackets: depth > 0 });
  }
  return breaks;
}

/** The cost of breaking at a space, or `undefined` where that would separate things like a key and its value. */
function costAt(line: string, index: number, depth: number): number | undefined {
  const [before, after] = [line[index - 1], line[index + 1]];
  const pathEnd = line.lastIndexOf(': expected ', index);
  if (pathEnd >= 0 && SHORT_COMPARISON.test(line.slice(pathEnd))) {
    return line.startsWith('(in ', index + 1) ? 0 : undefined;
  }
  if (depth === 0 && line.startsWith(', was ', index - 1)) return -1;
  if (before === ',' || before === '.' || after === '(') return depth;
  if (depth === 0 && (before === ':' || after === '<' || after === '"')) return 0.5;
  return /[\w">]/.test(before) && /\w/.test(after) ? COST_BETWEEN_WORDS : undefined;
}
