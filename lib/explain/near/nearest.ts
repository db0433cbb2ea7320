import type { Similarity } from '../../protocol/deferred.js';
import { withoutRecording } from '../../runtime/activity.js';
import { assertionCache } from '../../runtime/assertion-scope.js';

// Shared with charmest/mock, so it has no class and no state of its own.

export type Scorer = (candidate: unknown) => Similarity;

export const FAR: Similarity = { score: 0 };

export const SIMILARITY_TO = /* @__PURE__ */ Symbol.for('charmest.similarity-to');

/** What `equalTo` offers: its scores without a record of each mismatch, which is quicker. charmest/mock gets them this way. */
export interface Sought {
  [SIMILARITY_TO](sample: readonly unknown[]): Scorer;
}

export interface NearMiss extends Similarity {
  readonly index: number;
}

/** What all the searches of one assertion may cost, in candidates. A hundred characters of text count as one more. */
const MOST_WORK = 250_000;
/** What a search may cost once that is spent. */
const LEAST_WORK = 2000;
/** A search that is made for each line of a failure looks at this many candidates. */
export const MOST_PARTNERS = 20_000;
/** When more than this many different values are as near as each other, none of them is a lead. */
const MOST_TIES = 2;

interface Terms {
  /** The least score that counts as near. */
  readonly least?: number;
  /** Whether the first of many objects that are as near will do, because some partner has to be chosen. */
  readonly allowsTies?: boolean;
}

/** The candidate that comes nearest, if any is near and stands out. */
export function nearestAmong(
  candidates: readonly unknown[],
  score: Scorer,
  { least = 0.5, allowsTies = false }: Terms = {},
): NearMiss | undefined {
  let best: NearMiss | undefined;
  let ties = new Set<unknown>();
  let work = Math.min(workSoFar(), MOST_WORK - LEAST_WORK);
  withoutRecording(() => {
    for (let index = 0; index < candidates.length && work < MOST_WORK; index++) {
      const candidate = candidates[index];
      work += 1 + (typeof candidate === 'string' ? candidate.length / 100 : 0);
      const similarity = score(candidate);
      if (similarity.score < (best?.score ?? least)) continue;
      if (similarity.score !== best?.score) [best, ties] = [{ ...similarity, index }, new Set()];
      if (ties.size <= MOST_TIES) ties.add(candidate);
    }
  });
  assertionCache<number>(nearestAmong)?.set('work', work);
  return best && (ties.size <= MOST_TIES || (best.how ? best.score >= 0.9 : allowsTies)) ? best : undefined;
}

function workSoFar(): number {
  return assertionCache<number>(nearestAmong)?.get('work') ?? 0;
}

/** Whether a search that is not needed for the first lines of a failure can be afforded. */
export function canAffordSearch(candidateCount: number): boolean {
  return workSoFar() + candidateCount < MOST_WORK / 2;
}
