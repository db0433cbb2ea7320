import { counted } from '../../print/print-text.js';
import type { Description } from '../../protocol/description.js';
import type { Matcher } from '../../protocol/matcher.js';

// Shared with charmest/mock, so it reaches matchers only through their methods.

type Arguments = readonly unknown[];

/** Of more calls than this, only the first are graded. */
const MOST_CALLS = 20_000;

/** The index of the call that is most like the wanted one. Of several that have nothing right, none is. */
export function nearestCall(
  calls: readonly Arguments[],
  wanted: (call: Arguments) => readonly Matcher[],
): number | undefined {
  const scores = calls.slice(0, MOST_CALLS).map((call) => {
    const matchers = wanted(call);
    const agreement = matchers
      .slice(0, call.length)
      .reduce(
        (sum, matcher, index) =>
          sum + (matcher.matches(call[index]) ? 1 : ((matcher as Partial<Likening>).likenessOf?.(call[index]) ?? 0)),
        0,
      );
    return call.length === matchers.length ? agreement : agreement / (matchers.length + 1) / 2;
  });
  const best = scores.reduce((found, score, index) => (score > scores[found] ? index : found), 0);
  return scores[best] > 0 || calls.length === 1 ? best : undefined;
}

/** What `equalTo` offers for this. */
export interface Likening {
  /** From 0 for nothing in common to 1. */
  likenessOf(actual: unknown): number;
}

/** Appends how a call differs from the wanted one, by argument and path. */
export function describeCallDifferences(call: Arguments, matchers: readonly Matcher[], description: Description): void {
  if (call.length !== matchers.length) {
    description.appendText(`had ${counted(call.length, 'argument')} instead of ${matchers.length}`);
    return;
  }
  const wrong = [...call.keys()].filter((index) => !matchers[index].matches(call[index]));
  description.appendLines(wrong, (index) => {
    const wording = (path: string): string => `argument ${index + 1}${path && ` at ${path}`}`;
    description.appendMismatchOf(matchers[index], call[index], { step: '', wording });
  });
}
