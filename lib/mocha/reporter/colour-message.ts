import { joinSpans, type Role, type Span } from '../../description/spans.js';
import { changedWords, type Range } from './changed-words.js';
import { paint, type Style } from './paint.js';

const STYLES: Record<Role, Style | undefined> = {
  expected: 'expected',
  actual: 'actual',
  hint: 'hint',
  context: 'faint',
  caret: 'failure',
  path: undefined,
  label: undefined,
};

/** Colours spans by their roles, and highlights the words in which the two sides of an equality differ. */
export function colourSpans(spans: readonly Span[]): string {
  const styles = spans.map(({ text, role }) => new Array<Style | undefined>(text.length).fill(role && STYLES[role]));
  const highlight = (index: number, ranges: readonly Range[], style: Style): void => {
    for (const { start, end } of ranges) {
      // White space that was added by wrapping a line is not a change.
      if (!/^\s*\n\s*$/.test(spans[index].text.slice(start, end))) styles[index].fill(style, start, end);
    }
  };
  const expectedAt = new Map<string, number>();
  spans.forEach(({ text, role, pair }, index) => {
    if (pair === undefined) return;
    if (role === 'expected') expectedAt.set(pair, index);
    const other = role === 'actual' ? expectedAt.get(pair) : undefined;
    if (other === undefined) return;
    const [wanted, found] = changedWords(spans[other].text, text);
    highlight(other, wanted, 'expectedChange');
    highlight(index, found, 'actualChange');
  });
  return painted(joinSpans(spans), styles.flat());
}

/** @param styles The style of each character. */
function painted(message: string, styles: readonly (Style | undefined)[]): string {
  let text = '';
  for (let start = 0, end = 1; end <= message.length; end++) {
    const style = styles[start];
    if (end < message.length && styles[end] === style) continue;
    text += style ? paint(style, message.slice(start, end)) : message.slice(start, end);
    start = end;
  }
  return text;
}
