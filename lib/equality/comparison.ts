import { printBare } from '../description/description.js';
import { foreignMatcherHolds, isForeignMatcher } from '../description/foreign-matcher.js';
import { isMatcher, type Matcher } from '../description/matcher.js';
import { refuseUnusable } from '../protocol/unusable.js';
import { holds, toVerdict } from '../protocol/verdict.js';
import { isObject } from '../reflect/guards.js';
import { actingAs, LIBRARY } from '../runtime/activity.js';
import { AssertionCache } from '../runtime/assertion-context.js';
import { activity } from '../runtime/shared-state.js';
import { foreignContext } from './foreign-context.js';
import { PairMap } from './pair-map.js';
import { canPairAll } from './pairing/pairing.js';
import type { Partitioner } from './partition.js';
import { compareObjects } from './resolve-rule.js';
import { hasOptions, type Walk, withoutOptions } from './walk.js';

/** Data this deep may be cyclic, so each pair is recorded before it is compared. Ordinary data never pays that cost. */
const CYCLE_CHECK_DEPTH = 24;
/** Pairs deeper than this are queued, so that the call stack does not overflow. */
const MAX_RECURSION_DEPTH = 96;
/** The result for a pair that took more steps than this is cached, which keeps shared references linear. */
const CACHE_THRESHOLD = 64;

/**
 * `assumed` means equal unless the current comparison fails: the pair is still being compared, or depends on one that
 * is.
 */
type PairState = 'equal' | 'unequal' | 'assumed';

interface Postponed {
  readonly actual: object;
  readonly expected: object;
  readonly within: Postponed | undefined;
}

/** A shared empty list, used until the first assumption. Most comparisons never make one. */
const NONE: never[] = [];

const equalStartsByExpected = /* @__PURE__ */ new AssertionCache<unknown, PairMap<number>>();

/** Whether two values are deeply equal, with any matchers inside `expected` applied. */
export function areEqual(actual: unknown, expected: unknown): boolean {
  if (typeof expected === 'string' || typeof expected === 'number') return Object.is(actual, expected);
  const comparison = new Comparison();
  if (comparison.equal(actual, expected)) return true;
  if (comparison.equalStarts) equalStartsByExpected.set(expected, comparison.equalStarts);
  return false;
}

/**
 * A comparison for explaining a verdict. Within one assertion, it skips the items that the verdict already found equal.
 */
export function resumeComparison(expected: unknown): Comparison {
  return new Comparison(equalStartsByExpected.get(expected));
}

/**
 * The walk that gives a verdict and stops at the first difference. Its cached results are reused by later calls of
 * `equal`.
 */
export class Comparison implements Walk {
  readonly hasReported = false;
  private depth = 0;
  private steps = 0;
  private guesses = 0;
  private pairStates: PairMap<PairState> | undefined;
  /** The pairs that are `assumed`, oldest first. They are withdrawn when a comparison fails. */
  private assumptions: (readonly [object, object])[] = NONE;
  private postponed: Postponed[] = NONE;
  private resumed: Postponed | undefined;
  /** Matchers inside the expected value run as the actor that started the comparison. */
  protected readonly actor = activity.actor;

  /** @param equalStarts For long lists that differ, how many leading items are equal. Those are not compared again. */
  constructor(public equalStarts?: PairMap<number>) {}

  equal(actual: unknown, expected: unknown): boolean {
    if (typeof expected === 'string' || typeof expected === 'number') return Object.is(actual, expected);
    const { actor } = activity;
    activity.actor = LIBRARY;
    try {
      return this.decide(actual, expected);
    } finally {
      activity.actor = actor;
    }
  }

  private decide(actual: unknown, expected: unknown): boolean {
    const assumedBefore = this.assumptions.length;
    const postponedBefore = this.postponed.length;
    const resumedBefore = this.resumed;
    let last: Postponed | undefined = (this.resumed = undefined);
    let isEqual = this.part(undefined, actual, expected);
    while (isEqual && this.postponed.length > postponedBefore) {
      this.resumed = last = this.postponed.pop() as Postponed;
      isEqual = this.descend(last.actual, last.expected);
    }
    if (!isEqual) {
      while (this.postponed.length > postponedBefore) this.postponed.pop();
      while (this.assumptions.length > assumedBefore) this.withdraw(...(this.assumptions.pop() as [object, object]));
      for (; last; last = last.within) this.note(last.actual, last.expected, 'unequal');
    }
    this.resumed = resumedBefore;
    return isEqual;
  }

  /** Treats a pair as equal from now on. */
  treatAsEqual(actual: object, expected: object): void {
    this.note(actual, expected, 'assumed');
  }

  private assume(actual: object, expected: object): void {
    this.note(actual, expected, 'assumed');
    if (this.assumptions === NONE) [this.assumptions, this.postponed] = [[], []];
    this.assumptions.push([actual, expected]);
  }

  /** Kept this small so that the engine inlines it: most parts are equal primitives. */
  part(_step: unknown, actual: unknown, expected: unknown): boolean {
    this.steps++;
    return Object.is(actual, expected) || this.examine(actual, expected);
  }

  items(actual: ArrayLike<unknown>, expected: ArrayLike<unknown>): boolean {
    if (actual.length !== expected.length) return false;
    const { guesses } = this;
    let index = this.equalStarts?.get(actual, expected) ?? 0;
    if (expected.length > CACHE_THRESHOLD && typeof expected[index] === 'number') {
      index = endOfEqualNumbers(actual, expected, index);
      this.steps += index;
    }
    for (; index < expected.length; index++) {
      if (this.part(index, actual[index], expected[index])) continue;
      if (index > CACHE_THRESHOLD && this.guesses === guesses) {
        (this.equalStarts ??= new PairMap()).set(actual, expected, index);
      }
      return false;
    }
    return true;
  }

  members(_of: unknown, actual: readonly unknown[], expected: readonly unknown[], partition?: Partitioner): boolean {
    return canPairAll(actual, expected, this, partition, (one, other) => this.part(undefined, one, other));
  }

  missing(): boolean {
    return false;
  }

  unexpected(): boolean {
    return false;
  }

  changed(): boolean {
    return false;
  }

  charge(steps: number): void {
    this.steps += steps;
  }

  protected examine(actual: unknown, expected: unknown): boolean {
    if (isMatcher(expected)) return this.apply(expected, actual);
    if (isObject(expected) && isForeignMatcher(expected)) {
      const context = foreignContext(areEqual, printBare);
      return toVerdict(foreignMatcherHolds(expected, actual, context), "Another library's matcher");
    }
    if (!isObject(expected) || !isObject(actual)) {
      if (hasOptions(expected)) return expected.compare(actual, this);
      if (typeof expected === 'function' || isObject(expected)) refuseUnusable(expected);
      return false;
    }

    const state = this.pairStates?.get(actual, expected);
    if (state !== undefined) {
      if (state === 'assumed') this.guesses++;
      return state !== 'unequal';
    }
    if (this.depth >= CYCLE_CHECK_DEPTH) {
      this.assume(actual, expected);
      if (this.depth >= MAX_RECURSION_DEPTH) {
        this.guesses++;
        this.postponed.push({ actual, expected, within: this.resumed });
        return true;
      }
    }
    return this.descend(actual, expected);
  }

  private apply(matcher: Matcher, actual: unknown): boolean {
    return actingAs(this.actor, () => holds(matcher, actual));
  }

  private descend(actual: object, expected: object): boolean {
    const { steps, guesses } = this;
    this.depth++;
    const isEqual = compareObjects(actual, expected, this);
    this.depth--;
    if (!isEqual) refuseUnusable(withoutOptions(expected));
    // An explanation compares again at every level on the way to a difference, so deep unequal pairs are cached too.
    if (this.steps - steps > CACHE_THRESHOLD || (!isEqual && this.depth >= CYCLE_CHECK_DEPTH)) {
      if (isEqual && this.guesses > guesses) this.assume(actual, expected);
      else this.note(actual, expected, isEqual ? 'equal' : 'unequal');
    }
    return isEqual;
  }

  private note(actual: object, expected: object, state: PairState | undefined): void {
    (this.pairStates ??= new PairMap()).set(actual, expected, state);
  }

  private withdraw(actual: object, expected: object): void {
    if (this.pairStates?.get(actual, expected) === 'assumed') this.note(actual, expected, undefined);
  }
}

/** A separate loop that sees only arrays of numbers, so the engine does not box them. It is about three times as fast. */
function endOfEqualNumbers(actual: ArrayLike<unknown>, expected: ArrayLike<unknown>, start: number): number {
  let index = start;
  for (const { length } = expected; index < length; index++) {
    const item = expected[index];
    if (item !== actual[index] || (item === 0 && !Object.is(item, actual[index]))) break;
  }
  return index;
}
