import { escapeHidden } from '../../print/escape.js';
import { cutText, printText } from '../../print/print-text.js';
import { lastPassing } from '../last-passing.js';
import type { NearText } from './in-text.js';

const TOKEN =
  /(?:\\(?:[pPu]\{[^}]*\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|k<[^>]*>|[^])|\[(?:\\[^]|[^\]\\])*\]|[^])(?:(?:[*+?]|\{\d+,?\d*\})\??)?/g;
const MAX_ALTERNATIVES = 4;
const MIN_LITERALS = 4;

/** The alternatives of a pattern, each as its atoms with their quantifiers. A group is one atom. */
function alternativesOf(source: string): string[][] {
  const alternatives: string[][] = [[]];
  let [depth, atom] = [0, ''];
  for (const token of source.match(TOKEN) ?? []) {
    depth += Number(token[0] === '(') - Number(token[0] === ')');
    atom += token;
    if (depth > 0) continue;
    if (atom === '|') alternatives.push([]);
    else alternatives.at(-1)?.push(atom);
    atom = '';
  }
  return alternatives;
}

/**
 * How far a failing pattern got in a text. Searching for a prefix of the pattern is no slower than the failed search
 * was. With `isWhole`, the prefix must match at the start of the text.
 */
export function nearestToPattern(text: string, { source, flags }: RegExp, isWhole: boolean): NearText | undefined {
  const find = (part: string, withFlags = flags): RegExpExecArray | null => {
    try {
      return new RegExp(isWhole ? `(?<![^])(?:${part})` : part, withFlags).exec(text);
    } catch {
      // The prefix refers to a group that comes later.
      return null;
    }
  };
  const rangeOf = ({ index, 0: found }: RegExpExecArray): { start: number; end: number } => ({
    start: index,
    end: index + found.length,
  });

  const inAnyCase = !flags.includes('i') && find(isWhole ? `(?:${source})(?![^])` : source, `${flags}i`);
  if (inAnyCase) return { ...rangeOf(inAnyCase), how: 'differs in case', score: 0.95 };

  let best: NearText | undefined;
  for (const atoms of alternativesOf(source).slice(0, MAX_ALTERNATIVES)) {
    const count = lastPassing(atoms.length, (length) => find(atoms.slice(0, length).join('')) !== null);
    const [reached, rest] = [atoms.slice(0, count), atoms.slice(count).join('')];
    const found = find(reached.join('')) as RegExpExecArray;
    const literals = reached.filter((atom) => /^(\\\W|[^\\.^$])$/.test(atom)).length;
    // At the start of the text, any progress is useful. Elsewhere, a few letters or a character class can match by
    // chance.
    const isSignificant = isWhole ? found[0].length > 0 : literals >= MIN_LITERALS && 3 * count >= atoms.length;
    const score = count / atoms.length;
    if (!isSignificant || score <= (best?.score ?? 0)) continue;
    const next = rest ? `where it needs /${escapeHidden(cutText(rest, 60))}/` : 'where it needs the end';
    best = { ...rangeOf(found), how: `matches up to ${printText(found[0], 60, true)}, ${next}`, score };
  }
  return best;
}

const WINDOW = 256;
const MAX_FULL_TRIES = 5;

/**
 * Whether a pattern is found anywhere in a text, for a hint. A plain search takes quadratic time for patterns such as
 * `\w+ .* end`, so a long text is searched in overlapping windows. That can miss a long match, unless it is at the start.
 */
export function isFoundQuickly(pattern: RegExp, text: string): boolean {
  if (text.length <= 4 * WINDOW) return pattern.test(text);
  const sticky = new RegExp(pattern, `${pattern.flags}y`);
  if (sticky.test(text)) return true;
  let triesLeft = MAX_FULL_TRIES;
  for (let start = 0; start < text.length; start += WINDOW / 2) {
    const index = text.slice(start, start + WINDOW).search(pattern);
    // An anchor can match at the edge of a window, so a match is confirmed in the whole text. The last window always is.
    if (index < 0 || (triesLeft-- <= 0 && start + WINDOW < text.length)) continue;
    sticky.lastIndex = start + index;
    if (sticky.test(text)) return true;
  }
  return false;
}
