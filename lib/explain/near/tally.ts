import { compareObjects, resolveRule } from '../../equality/resolve-rule.js';
import { compareFields } from '../../equality/rules/fields.js';
import { type Comparer, hasOptions, type Walk } from '../../equality/walk.js';
import { isSecretKey } from '../../print/secrets.js';
import { profileOf } from '../../reflect/classes/profile.js';
import { keyOf } from '../../reflect/paths/path.js';
import { viewOf } from '../../reflect/view/view-of.js';
import { differOnlyInForm } from './similar-scalars.js';

/** Counts the parts of a value that are right, and those that are not. */
export class Tally {
  private agreeing = 0;
  protected all = 0;

  /** The share that is right, from 0 to 1. */
  get score(): number {
    return this.agreeing / Math.max(1, this.all);
  }

  /** @param share How much of the part is right, from 0 to 1. */
  add(name: unknown, share: number): void {
    // Rows that share only a status are less alike than rows that share only an id.
    const weight = share > 0 && typeof name === 'string' && /^(_?id|uuid|key|sku|name)$/.test(name) ? 3 : 1;
    this.agreeing += share * weight;
    this.all += weight;
  }

  /** Adds parts that have no name. */
  addMany(right: number, wrong: number): void {
    this.agreeing += right;
    this.all += right + wrong;
  }
}

/** How much of a part is right, given that it is unequal. */
export function shareOfUnequal(actual: unknown, expected: unknown): number {
  return differOnlyInForm(actual, expected) ? 0.75 : 0;
}

/** The search for a near pair is optional, so it compares at most this many parts of a value. */
const MAX_PARTS = 50;

/** The walk that tallies the direct parts of two values. */
class PartTally extends Tally implements Walk {
  readonly hasReported = false;
  private hasOnlySecrets = true;

  constructor(private readonly comparer: Comparer) {
    super();
  }

  /** Values that hold only secrets print alike, so they count as near and their differences are listed. */
  override get score(): number {
    return Math.max(super.score, this.hasOnlySecrets && this.all > 0 ? 0.5 : 0);
  }

  equal(actual: unknown, expected: unknown): boolean {
    return this.comparer.equal(actual, expected);
  }

  part(step: unknown, actual: unknown, expected: unknown): boolean {
    this.hasOnlySecrets &&= isSecretKey(keyOf(step));
    this.add(step, this.comparer.equal(actual, expected) ? 1 : shareOfUnequal(actual, expected));
    return this.all < MAX_PARTS;
  }

  items(actual: ArrayLike<unknown>, expected: ArrayLike<unknown>): boolean {
    const shared = Math.min(actual.length, expected.length);
    for (let index = 0; index < shared; index++) if (!this.part(index, actual[index], expected[index])) return false;
    return this.addWrong(Math.abs(actual.length - expected.length));
  }

  members(_of: unknown, actual: readonly unknown[], expected: readonly unknown[]): boolean {
    return this.addWrong(Math.max(actual.length, expected.length));
  }

  missing(): boolean {
    return this.addWrong(1);
  }

  unexpected(): boolean {
    return this.addWrong(1);
  }

  changed(): boolean {
    return this.addWrong(1);
  }

  charge(): void {}

  private addWrong(count: number): boolean {
    this.hasOnlySecrets &&= count === 0;
    this.addMany(0, count);
    return this.all < MAX_PARTS;
  }
}

/** The share of their direct parts on which two objects agree. */
export function shareOfEqualParts(actual: object, expected: object, comparer: Comparer): number {
  const tally = new PartTally(comparer);
  if (!compareAsData(actual, expected, tally)) compareObjects(actual, expected, tally);
  return tally.score;
}

/** Compares two records by their data if their classes differ, or if their `equals` would give no detail. */
function compareAsData(actual: object, expected: object, walk: Walk): boolean {
  if (hasOptions(expected)) return false;
  const family = resolveRule(expected).family;
  if (resolveRule(actual).family === family && (typeof family === 'string' || !profileOf(expected).equals)) {
    return false;
  }
  const wanted = viewOf(expected).record;
  const found = wanted && viewOf(actual).record;
  if (found) compareFields(found, wanted, walk);
  return found !== undefined;
}
