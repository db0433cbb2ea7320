export const UNPAIRED = -1;

/**
 * A maximum matching between wanted and offered items, which are known only by index. Each wanted item has a list of
 * candidates. Wanted items that share one list also share the work of searching it.
 */
export class BipartiteMatching {
  readonly partnerOfWanted: Int32Array;
  readonly partnerOfOffered: Int32Array;
  private readonly candidatesOf: (readonly number[])[];
  /** The offered items that a failed search reached. No later search can succeed through them. */
  private readonly deadEnds = new Set<number>();

  constructor(
    wantedCount: number,
    offeredCount: number,
    private readonly fits: (wanted: number, offered: number) => boolean,
  ) {
    this.partnerOfWanted = new Int32Array(wantedCount).fill(UNPAIRED);
    this.partnerOfOffered = new Int32Array(offeredCount).fill(UNPAIRED);
    this.candidatesOf = new Array<readonly number[]>(wantedCount);
  }

  /** Pairs the two if `offered` is free and fits. `wanted` must have no partner yet. */
  tryToPair(wanted: number, offered: number): boolean {
    const canPair = this.isFree(offered) && this.fits(wanted, offered);
    if (canPair) this.pair(wanted, offered);
    return canPair;
  }

  /** Gives each of `wanted` that has no partner the first free candidate that fits. */
  pairGreedily(wanted: readonly number[], candidates: readonly number[]): void {
    // Every candidate before this one is taken, so a list that is already in order costs one step per item.
    let firstFree = 0;
    for (const each of wanted) {
      this.candidatesOf[each] = candidates;
      if (this.partnerOfWanted[each] !== UNPAIRED) continue;
      while (firstFree < candidates.length && !this.isFree(candidates[firstFree])) firstFree++;
      for (let index = firstFree; index < candidates.length; index++) {
        if (this.tryToPair(each, candidates[index])) break;
      }
    }
  }

  /** Extends the greedy pairing to a maximum one. With `giveUp`, it stops as soon as one item cannot be paired. */
  complete(giveUp: boolean): boolean {
    let isComplete = true;
    let unreached = new Map<readonly number[], readonly number[]>();
    for (let wanted = 0; wanted < this.partnerOfWanted.length; wanted++) {
      if (this.partnerOfWanted[wanted] !== UNPAIRED) continue;
      if (this.augment(wanted, unreached)) unreached = new Map();
      else if (giveUp) return false;
      else isComplete = false;
    }
    return isComplete;
  }

  /**
   * Searches breadth first for an augmenting path: a chain of pairs that can be changed to free a candidate for
   * `start`.
   */
  private augment(start: number, unreached: Map<readonly number[], readonly number[]>): boolean {
    if (this.candidatesOf[start].length === 0) return false;
    const reachedFrom = new Map<number, number>();
    const queue = [start];
    for (const wanted of queue) {
      const candidates = this.candidatesOf[wanted];
      const left: number[] = [];
      for (const offered of unreached.get(candidates) ?? candidates) {
        if (reachedFrom.has(offered) || this.deadEnds.has(offered)) continue;
        // The greedy pass has tried `start` against all that are still free.
        if ((wanted === start && this.isFree(offered)) || !this.fits(wanted, offered)) {
          left.push(offered);
          continue;
        }
        reachedFrom.set(offered, wanted);
        if (this.isFree(offered)) return this.applyAugmentingPath(offered, reachedFrom);
        queue.push(this.partnerOfOffered[offered]);
      }
      unreached.set(candidates, left);
    }
    for (const offered of reachedFrom.keys()) this.deadEnds.add(offered);
    return false;
  }

  private applyAugmentingPath(free: number, reachedFrom: ReadonlyMap<number, number>): true {
    for (let offered = free; offered !== UNPAIRED;) {
      const wanted = reachedFrom.get(offered) as number;
      const previous = this.partnerOfWanted[wanted];
      this.pair(wanted, offered);
      offered = previous;
    }
    return true;
  }

  private isFree(offered: number): boolean {
    return this.partnerOfOffered[offered] === UNPAIRED;
  }

  private pair(wanted: number, offered: number): void {
    this.partnerOfWanted[wanted] = offered;
    this.partnerOfOffered[offered] = wanted;
  }
}
