import { type Comparison, resumeComparison } from '../equality/comparison.js';
import { leftoversOf } from '../equality/pairing/pairing.js';
import { compareObjects } from '../equality/rulebook.js';
import type { Reason, Walk } from '../equality/walk.js';
import { settings } from '../print/settings.js';
import { isApplied } from '../protocol/matcher.js';
import { isObject } from '../values/classes.js';
import { MapKey, Member, type Path, type Step } from '../values/path.js';
import { align, type Hunk } from './alignment.js';
import { compareAsPresented, compareInsides, differAsScalars, hintAtWorkings } from './instances.js';
import { likeness, nearPairs } from './likeness.js';
import { printCompared } from './print-compared.js';

export interface Difference {
  /** `inside` is a pair of objects that has yet to be opened, and never comes out of `findDifferences`. */
  readonly type: 'changed' | 'missing' | 'unexpected' | 'inside';
  readonly path: Path | undefined;
  readonly actual?: unknown;
  readonly expected?: unknown;
  readonly reason?: Reason;
}

export interface Differences {
  /** The first ones, as many as get listed. */
  readonly listed: readonly Difference[];
  readonly count: number;
  /** Whether counting was given up, so that there may be more. */
  readonly isPartial: boolean;
  readonly hints: readonly string[];
}

const MOST_COUNTED = 10_000;
const MOST_EDITS = 400;
/** Once the list is full, lining items up only serves the count. */
const MOST_EDITS_UNLISTED = 20;
const LOOK_AHEAD = 10;

export function findDifferences(actual: unknown, expected: unknown): Differences {
  return new Search(resumeComparison(expected)).run(actual, expected);
}

/** The walk that lists differences, in order and without recursion. It opens only pairs that it knows to differ. */
class Search implements Walk {
  private readonly listed: Difference[] = [];
  private readonly hints = new Set<string>();
  private count = 0;
  private isPartial = false;
  /** The place of the pair that is open, and what has been found directly in it. */
  private path: Path | undefined;
  private found: Difference[] = [];

  constructor(private readonly comparison: Comparison) {}

  run(actual: unknown, expected: unknown): Differences {
    if (!Object.is(actual, expected)) this.differing(undefined, actual, expected);
    const waiting = this.found;
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      if (this.count >= Math.max(MOST_COUNTED, settings.maxListedItems)) {
        this.isPartial = true;
        break;
      }
      if (next.type === 'inside') {
        this.path = next.path;
        this.open(next.actual as object, next.expected as object);
        for (const each of this.found.reverse()) waiting.push(each);
      } else if (this.count++ < settings.maxListedItems) {
        this.listed.push(next);
      }
    }
    return { listed: this.listed, count: this.count, isPartial: this.isPartial, hints: [...this.hints] };
  }

  part(step: Step | undefined, actual: unknown, expected: unknown): boolean {
    return this.comparison.equal(actual, expected) || this.differing(step, actual, expected);
  }

  items(actual: ArrayLike<unknown>, expected: ArrayLike<unknown>): boolean {
    const equalStart = this.comparison.equalStarts?.get(actual, expected) ?? 0;
    const isSame = (one: number, other: number): boolean =>
      (one === other && one < equalStart) || this.comparison.equal(actual[one], expected[other]);
    const maxEdits = this.count < settings.maxListedItems ? MOST_EDITS : MOST_EDITS_UNLISTED;
    const { hunks, whole } = align(actual.length, expected.length, isSame, maxEdits);
    const inPlace = actual.length === expected.length && hunks.length > 1 && isSimplerInPlace(whole, hunks, isSame);
    return (inPlace ? [whole] : hunks).every((hunk) => this.stretch(actual, expected, hunk));
  }

  members(of: 'set' | 'map', actual: readonly unknown[], expected: readonly unknown[]): boolean {
    const leftovers = leftoversOf(actual, expected, this.comparison);
    const extra = leftovers.extra.map((index) => actual[index]);
    const missing = leftovers.missing.map((index) => expected[index]);
    return of === 'set'
      ? this.unpairedMembers(extra, missing)
      : this.unpairedEntries(extra as Entry[], missing as Entry[]);
  }

  missing(step: Step | undefined, expected: unknown): boolean {
    return this.add({ type: 'missing', path: this.pathTo(step), expected });
  }

  unexpected(step: Step | undefined, actual: unknown): boolean {
    return this.add({ type: 'unexpected', path: this.pathTo(step), actual });
  }

  changed(actual: unknown, expected: unknown, reason?: Reason): boolean {
    return this.add({ type: 'changed', path: this.path, actual, expected, reason });
  }

  charge(): void {}

  private open(actual: object, expected: object): void {
    this.found = [];
    compareObjects(actual, expected, this);
    const whole = this.found.find(({ path, reason }) => reason && path === this.path);
    if (whole?.reason === 'equals') {
      this.found = [];
      compareAsPresented(actual, expected, this);
      if (this.found.length > 0) return;
      this.found.push(whole);
      if (printCompared(actual) === printCompared(expected)) compareInsides(actual, expected, this);
    } else if (!whole && differAsScalars(actual, expected)) {
      this.found = [];
      this.changed(actual, expected);
    } else if (!whole && this.count < settings.maxListedItems) {
      const hint = hintAtWorkings(
        actual,
        expected,
        this.found.map(({ path }) => path?.step),
      );
      if (hint) this.hints.add(hint);
    }
  }

  private differing(step: Step | undefined, actual: unknown, expected: unknown): boolean {
    const hasInside = isObject(actual) && isObject(expected) && !isApplied(expected);
    // Its differences are reported here, so a cycle or a second reference that leads to it has nothing to add.
    if (hasInside) this.comparison.assume(actual, expected);
    return this.add({ type: hasInside ? 'inside' : 'changed', path: this.pathTo(step), actual, expected });
  }

  /** Pairs the items of a stretch in order. Of a surplus on one side, it passes over those that are least alike. */
  private stretch(actual: ArrayLike<unknown>, expected: ArrayLike<unknown>, hunk: Hunk): boolean {
    let { actualStart: one, expectedStart: other } = hunk;
    let goOn = true;
    while (goOn && (one < hunk.actualEnd || other < hunk.expectedEnd)) {
      const surplus = hunk.actualEnd - one - (hunk.expectedEnd - other);
      const isLeftOver =
        one === hunk.actualEnd ||
        other === hunk.expectedEnd ||
        this.hasBetterPartner(actual, one, expected, other, surplus);
      if (!isLeftOver) goOn = this.part(one, actual[one++], expected[other++]);
      else goOn = surplus > 0 ? this.unexpected(one, actual[one++]) : this.missing(other, expected[other++]);
    }
    return goOn;
  }

  private hasBetterPartner(
    actual: ArrayLike<unknown>,
    one: number,
    expected: ArrayLike<unknown>,
    other: number,
    surplus: number,
  ): boolean {
    const score = (skip: number): number => {
      const pair = [actual[surplus > 0 ? one + skip : one], expected[surplus > 0 ? other : other + skip]] as const;
      return this.comparison.equal(...pair) ? 1 : likeness(...pair, this.comparison);
    };
    const here = surplus === 0 ? 1 : score(0);
    for (let skip = 1; here < 1 && skip <= Math.min(Math.abs(surplus), LOOK_AHEAD); skip++) {
      if (score(skip) > here) return true;
    }
    return false;
  }

  private unpairedMembers(extra: readonly unknown[], missing: readonly unknown[]): boolean {
    const near = nearPairs(extra, missing, this.comparison);
    const taken = new Set(near.values());
    return (
      missing.every((member, index) => {
        const partner = extra[near.get(index) ?? -1];
        return partner ? this.differing(new Member(partner), partner, member) : this.missing(undefined, member);
      }) && extra.every((member, index) => taken.has(index) || this.unexpected(undefined, member))
    );
  }

  private unpairedEntries(extra: readonly Entry[], missing: readonly Entry[]): boolean {
    const left = new Set(extra);
    return (
      missing.every(([key, value], index) => {
        const isWorthSearching = isObject(key) && index < settings.maxListedItems;
        const partner = isWorthSearching && [...left].find(([other]) => this.comparison.equal(other, key));
        if (!partner) return this.missing(new MapKey(key), value);
        left.delete(partner);
        return this.part(new MapKey(partner[0]), partner[1], value);
      }) && [...left].every(([key, value]) => this.unexpected(new MapKey(key), value))
    );
  }

  private pathTo(step: Step | undefined): Path | undefined {
    return step === undefined ? this.path : { step, parent: this.path };
  }

  private add(difference: Difference): boolean {
    if (this.found.length <= Math.max(MOST_COUNTED, settings.maxListedItems)) return this.found.push(difference) > 0;
    this.isPartial = true;
    return false;
  }
}

type Entry = readonly [key: unknown, value: unknown];

/** Whether comparing index by index takes no more differences than the lined-up stretches do. */
function isSimplerInPlace(
  whole: Hunk,
  hunks: readonly Hunk[],
  isSame: (one: number, other: number) => boolean,
): boolean {
  let allowance = 0;
  for (const hunk of hunks) {
    allowance += Math.max(hunk.actualEnd - hunk.actualStart, hunk.expectedEnd - hunk.expectedStart);
  }
  for (let index = whole.actualStart; index < whole.actualEnd && allowance >= 0; index++) {
    if (!isSame(index, index)) allowance--;
  }
  return allowance >= 0;
}
