import type { Similarity } from '../../description/deferred.js';
import { withoutRecording } from '../../runtime/activity.js';
import { assertionContext } from '../../runtime/assertion-context.js';

export type Scorer = (candidate: unknown) => Similarity;

export const FAR: Similarity = { score: 0 };

export const SIMILARITY_TO = /* @__PURE__ */ Symbol.for('charmest.similarity-to');

/** A short cut for speed: `equalTo` scores values without recording each mismatch. */
export interface Scorable {
  [SIMILARITY_TO](sample: readonly unknown[]): Scorer;
}

export interface NearMiss extends Similarity {
  readonly index: number;
  /** Whether another value is just as near. */
  readonly isTied?: boolean;
}

/** The budget for all searches of one assertion, in candidates. Every hundred characters of text count as one more. */
const MAX_WORK = 250_000;
/** The budget of a single search after that is spent. */
const MIN_WORK = 2000;
/** A search that is made for each line of a failure looks at this many candidates. */
export const MAX_PARTNERS = 20_000;
/** If more than this many different values tie, none of them is reported. */
const MAX_TIES = 2;

interface SearchOptions {
  /** The lowest score that counts as near. */
  readonly least?: number;
  /** Whether to take the first of many tied objects, because some partner must be chosen. */
  readonly allowsTies?: boolean;
}

/** The nearest candidate, if it is near enough and few others tie with it. */
export function nearestAmong(
  candidates: readonly unknown[],
  score: Scorer,
  { least = 0.5, allowsTies = false }: SearchOptions = {},
): NearMiss | undefined {
  let best: NearMiss | undefined;
  let ties = new Set<unknown>();
  let work = Math.min(workSoFar(), MAX_WORK - MIN_WORK);
  withoutRecording(() => {
    for (let index = 0; index < candidates.length && work < MAX_WORK; index++) {
      const candidate = candidates[index];
      work += 1 + (typeof candidate === 'string' ? candidate.length / 100 : 0);
      const similarity = score(candidate);
      if (similarity.score < (best?.score ?? least)) continue;
      if (similarity.score !== best?.score) [best, ties] = [{ ...similarity, index }, new Set()];
      if (ties.size <= MAX_TIES) ties.add(candidate);
    }
  });
  const context = assertionContext();
  if (context) context.searchWork = work;
  const isClear = best && (ties.size <= MAX_TIES || (best.how ? best.score >= 0.9 : allowsTies));
  return best && isClear ? { ...best, isTied: ties.size > 1 } : undefined;
}

function workSoFar(): number {
  return assertionContext()?.searchWork ?? 0;
}

/** Whether there is budget left for an optional search. */
export function canAffordSearch(candidateCount: number): boolean {
  return workSoFar() + candidateCount < MAX_WORK / 2;
}
