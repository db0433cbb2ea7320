import { changedWords, type Range } from './changed-words.js';
import { paint, type Style } from './paint.js';

// A message reaches the reporter as plain text, so its parts are found by their wording. Quoted text is skipped whole.
// A part that is not recognised gets no colour, and no character is ever changed.

const QUOTED = /"(?:[^"\\\n]|\\.)*"/.source;
/** A text, which may be cut in its middle or at its ends. */
const TEXT = `(?:\\(\\d+ more\\)…)?${QUOTED}(?:… \\d+ more …${QUOTED})?(?:…\\(\\d+ more\\))?`;
/** A value in angle brackets, which may have been wrapped. A Map has arrows inside. */
const BRACKETED = `<(?:${QUOTED}|=>|<[^<>"\\n]*>|[^<>"])+>`;
const VALUE = `${TEXT}|${BRACKETED}|(?:null|undefined)\\b`;

const BEFORE_EXPECTED = 'expected|missing|no item was|no item matches:';
const BEFORE_ACTUAL = 'was|but:?|unexpected|threw|returned|not matched:|(?:rejected|fulfilled) with';

const PARTS = new RegExp(
  [
    `^ *Expected: (?<expectation>[^]*?)(?=\\n +but: )`,
    `(?<=^ *)(?<diff>[-+] +\\d+ \\|.*(?:\\n *[-+] +\\d+ \\|.*)*)`,
    `(?<=^ *)(?<context>\\d+ \\|.*)`,
    `(?<=^[ |]*)(?<caret>\\^)$`,
    `(?<=^(?<margin> *))(?<hint>hint: .*(?:\\n\\k<margin> +.*)*)`,
    `\\b(?:${BEFORE_EXPECTED})\\s+(?<expected>${VALUE})`,
    `(?<=: )expected (?<wanted>(?:${QUOTED}|[^"\\n])+?)(?=,\\s+(?:was|but) )`,
    `\\b(?:${BEFORE_ACTUAL})\\s+(?<actual>${VALUE})`,
    QUOTED,
  ].join('|'),
  'dgm',
);

/** The style of each character of a message. */
class Colouring {
  private readonly styles: (Style | undefined)[];

  constructor(readonly message: string) {
    this.styles = new Array<Style | undefined>(message.length);
  }

  mark(style: Style, { start, end }: Range): void {
    this.styles.fill(style, start, end);
  }

  markChanges(expected: Range, actual: Range): void {
    const sides = [expected, actual];
    const [wanted, found] = sides.map(({ start, end }) => this.message.slice(start, end));
    changedWords(wanted, found).forEach((ranges, side) => {
      const offset = sides[side].start;
      for (const { start, end } of ranges) {
        // White space that was added by wrapping a line is not a change.
        if (/^\s*\n\s*$/.test(this.message.slice(offset + start, offset + end))) continue;
        this.mark(side === 0 ? 'expectedChange' : 'actualChange', { start: offset + start, end: offset + end });
      }
    });
  }

  toString(): string {
    let text = '';
    for (let start = 0, end = 1; end <= this.message.length; end++) {
      const style = this.styles[start];
      if (end < this.message.length && this.styles[end] === style) continue;
      text += style ? paint(style, this.message.slice(start, end)) : this.message.slice(start, end);
      start = end;
    }
    return text;
  }
}

/** Colours what was expected and what was found, and highlights the words in which the two differ. */
export function colourMessage(message: string): string {
  const colouring = new Colouring(message);
  /** The value that the next actual one is to be compared with. */
  let expected: Range | undefined;
  for (const match of message.matchAll(PARTS)) {
    const found = Object.entries(match.indices?.groups ?? {}).find(([name, range]) => range && name !== 'margin');
    if (!found) continue;
    const [part, [start, end]] = found;
    const range = { start, end };
    if (part === 'diff') {
      colourRows(colouring, range);
    } else if (part === 'actual') {
      colouring.mark('actual', range);
      if (expected && /^(?:but: )?was\s/.test(match[0]) && followsOn(message, expected, match.index)) {
        colouring.markChanges(expected, range);
      }
    } else {
      colouring.mark(({ context: 'faint', caret: 'failure', hint: 'hint' } as const)[part] ?? 'expected', range);
    }
    expected = part === 'expected' ? range : part === 'expectation' ? soleValueIn(message, range) : undefined;
  }
  return colouring.toString();
}

/** Whether `was` comes directly after the expected value, so that both describe the same place. */
function followsOn(message: string, expected: Range, index: number): boolean {
  return /^(?:,?\s+|\)?\n +but: )$/.test(message.slice(expected.end, index));
}

/** The expected value, if the expectation is only an equality. */
function soleValueIn(message: string, { start, end }: Range): Range | undefined {
  const value = new RegExp(`^(?:is |sameInstance\\()*(${VALUE})\\)?$`, 'd').exec(message.slice(start, end))
    ?.indices?.[1];
  return value && { start: start + value[0], end: start + value[1] };
}

/** Colours adjacent rows of a line diff. The last removed rows are compared with the first added ones. */
function colourRows(colouring: Colouring, { start, end }: Range): void {
  let [removed, added]: Range[][] = [[], []];
  const compare = (): void => {
    const count = Math.min(removed.length, added.length);
    for (let index = 0; index < count; index++) {
      colouring.markChanges(removed[removed.length - count + index], added[index]);
    }
    [removed, added] = [[], []];
  };
  for (const { 0: row, 1: sign, 2: text, index } of colouring.message
    .slice(start, end)
    .matchAll(/([-+]) +\d+ \| ?(.*)/g)) {
    const rowEnd = start + index + row.length;
    if (sign === '-' && added.length > 0) compare();
    colouring.mark(sign === '-' ? 'expected' : 'actual', { start: start + index, end: rowEnd });
    (sign === '-' ? removed : added).push({ start: rowEnd - text.length, end: rowEnd });
  }
  compare();
}
