import type { Similarity } from '../../description/deferred.js';
import { isApplied, isMatcher } from '../../description/matcher.js';
import { Comparison } from '../../equality/comparison.js';
import type { Comparer } from '../../equality/walk.js';
import { isObject } from '../../reflect/guards.js';
import { withoutRecording } from '../../runtime/activity.js';
import { FAR, type Scorable, type Scorer, SIMILARITY_TO } from './nearest.js';
import { similarityOfScalars } from './similar-scalars.js';
import { SimilarityByMismatch } from './similarity-by-mismatch.js';
import { shareOfEqualParts } from './tally.js';

/**
 * The one similarity score, for how near a value is to `expected`. That is a value, or a matcher that the value fails.
 *
 * @param sample Other values of the same kind. Their mismatches show what a matcher checks.
 */
export function similarityTo(
  expected: unknown,
  sample: readonly unknown[] = [],
  comparer: Comparer = new Comparison(),
): Scorer {
  if (!isMatcher(expected)) return (actual) => similarityOfValues(actual, expected, comparer);
  const shortCut = (expected as Partial<Scorable>)[SIMILARITY_TO]?.(sample);
  if (shortCut) return shortCut;
  let byMismatch: SimilarityByMismatch | undefined;
  return (actual) => withoutRecording(() => (byMismatch ??= new SimilarityByMismatch(expected, sample)).of(actual));
}

function similarityOfValues(actual: unknown, expected: unknown, comparer: Comparer): Similarity {
  const ofScalars = similarityOfScalars(actual, expected);
  if (ofScalars || !isObject(actual) || !isObject(expected) || isApplied(expected)) return ofScalars ?? FAR;
  return { score: shareOfEqualParts(actual, expected, comparer) };
}
