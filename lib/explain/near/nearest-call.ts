import type { Similarity } from '../../description/deferred.js';
import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { counted } from '../../print/print-text.js';
import { matchesAnyValue } from '../../protocol/marks.js';
import { nearestAmong, type Scorer } from './nearest.js';
import { similarityTo } from './similarity.js';

type Arguments = readonly unknown[];

/**
 * The index of the call that is most like the wanted one. If there are several calls and none is similar, there is no
 * result.
 */
export function nearestCall(
  calls: readonly Arguments[],
  wanted: (call: Arguments) => readonly Matcher[],
): number | undefined {
  if (calls.length === 1) return 0;
  const scorers: Scorer[] = [];
  const scorerAt = (matcher: Matcher, index: number): Scorer =>
    (scorers[index] ??= similarityTo(
      matcher,
      calls.flatMap((call) => call.slice(index, index + 1)),
    ));
  const similarity = (call: Arguments): Similarity => similarityOfCall(call, wanted(call), scorerAt);
  return nearestAmong(calls, similarity as Scorer, { least: Number.MIN_VALUE, allowsTies: true })?.index;
}

/** How near the arguments of a call are to the matchers for them. */
export function similarityOfCall(
  call: Arguments,
  matchers: readonly Matcher[],
  scorerAt: (matcher: Matcher, index: number) => Scorer = (matcher) => similarityTo(matcher),
): Similarity {
  const scoreAt = (matcher: Matcher, index: number): number =>
    matcher.matches(call[index]) ? 1 : scorerAt(matcher, index)(call[index]).score;
  const sum = matchers.slice(0, call.length).reduce((total, matcher, index) => total + scoreAt(matcher, index), 0);
  const score = sum / Math.max(1, matchers.length);
  return { score: call.length === matchers.length ? score : score / (matchers.length + 1) / 2 };
}

/** Appends how a call differs from the wanted one, by argument and path. */
export function describeCallDifferences(call: Arguments, matchers: readonly Matcher[], description: Description): void {
  if (call.length !== matchers.length) {
    description.appendText(`had ${counted(call.length, 'argument')} instead of ${matchers.length}`);
    if (call.length > 0) describeArguments(call, matchers, description.appendText(': '));
    return;
  }
  const wrong = [...call.keys()].filter((index) => !matchers[index].matches(call[index]));
  description.appendLines(wrong, (index) => {
    const wording = (path: string): string => `argument ${index + 1}${path && ` at ${path}`}`;
    description.appendMismatchOf(matchers[index], call[index], { step: '', wording });
  });
}

/**
 * Appends the arguments of a call in brackets. One that any value would match is left out, unless they all are, since
 * nothing else would then tell the calls apart.
 */
export function describeArguments(call: Arguments, matchers: readonly Matcher[], description: Description): void {
  const isFree = [...call.keys()].map((index) => matchesAnyValue(matchers[index]));
  const showsAll = isFree.every(Boolean);
  description.appendEach('(', ', ', ')', [...call.keys()], (index) =>
    isFree[index] && !showsAll ? description.appendText('…') : description.appendValue(call[index]),
  );
}
