import { isApplied } from '../../protocol/matcher.js';
import { refuseUnusable } from '../../protocol/unusable.js';
import type { MapEntry } from '../../reflect/entries.js';
import { isArray, isObject } from '../../reflect/guards.js';
import { MapKey, Member, type Step } from '../../reflect/path.js';
import { areEqual } from '../comparison.js';
import { partitionByHash } from '../pairing/buckets.js';
import { HashIndex } from '../pairing/hash-index.js';
import { ExpectedWithOptions, type Reason, type Walk } from '../walk.js';
import { compareData } from './compare-data.js';
import { partitionerFor } from './fingerprint.js';
import type { Scope } from './scope.js';

/** `expected` on the terms that hold in `scope`. Matchers and exact primitives need none. */
export function loosely(expected: unknown, scope: Scope): unknown {
  if (scope.isIgnored || (typeof expected === 'number' && scope.looseness.delta !== undefined)) {
    return new Loose(expected, scope);
  }
  if (!isObject(expected) || isApplied(expected)) return expected;
  const known = scope.standIns;
  let loose = known.get(expected);
  if (!loose) known.set(expected, (loose = new Loose(expected, scope)));
  return loose;
}

class Loose extends ExpectedWithOptions {
  constructor(
    value: unknown,
    private readonly scope: Scope,
  ) {
    super(value);
  }

  compare(actual: unknown, walk: Walk): boolean {
    const { value: expected, scope } = this;
    if (scope.isIgnored || Object.is(actual, expected)) return true;
    if (typeof expected === 'number') {
      const isClose = typeof actual === 'number' && Math.abs(actual - expected) <= (scope.looseness.delta as number);
      return isClose || walk.changed(actual, expected);
    }
    if (isObject(actual)) return compareData(actual, expected as object, new LooseWalk(walk, scope), scope.looseness);
    refuseUnusable(expected);
    return walk.changed(actual, expected);
  }
}

/** An item whose place, and so whose terms, are known only once it has a partner. */
class LooseItem extends ExpectedWithOptions {
  constructor(
    value: unknown,
    private readonly scopeFor: (actual: unknown) => Scope,
  ) {
    super(value);
  }

  compare(actual: unknown, walk: Walk): boolean {
    return walk.part(undefined, actual, loosely(this.value, this.scopeFor(actual)));
  }
}

/** Stands between a rule and the walk that it reports to. It drops what is overlooked, and hands the terms on. */
class LooseWalk implements Walk {
  constructor(
    private readonly walk: Walk,
    private readonly scope: Scope,
  ) {}

  part(step: Step | undefined, actual: unknown, expected: unknown): boolean {
    this.walk.charge(1);
    const scope = this.after(step);
    return scope.isIgnored || this.walk.part(step, actual, loosely(expected, scope));
  }

  items(actual: ArrayLike<unknown>, expected: ArrayLike<unknown>): boolean {
    const { scope } = this;
    if (scope.afterAnyOther.isIgnored) return true;
    // The order of bytes is never incidental.
    if (scope.isUnordered && isArray(actual) && isArray(expected)) {
      return this.members('list', Array.from(actual), Array.from(expected));
    }
    const withoutIgnoredEnd = (list: ArrayLike<unknown>): ArrayLike<unknown> => {
      let { length } = list;
      while (length > 0 && scope.after(length - 1).isIgnored) length--;
      return length === list.length ? list : Array.from(list).slice(0, length);
    };
    const wanted = Array.from(withoutIgnoredEnd(expected), (item, index) => loosely(item, scope.after(index)));
    return this.walk.items(withoutIgnoredEnd(actual), wanted, partitionerFor(scope.afterSomeItem));
  }

  members(of: 'list' | 'set' | 'map', actual: readonly unknown[], expected: readonly unknown[]): boolean {
    const { scope } = this;
    if (scope.afterAnyOther.isIgnored) return true;
    if (of === 'map') return this.entries(actual as MapEntry[], expected as MapEntry[]);
    const indexes = scope.namesItems && of === 'list' ? new Map(actual.map((item, index) => [item, index])) : undefined;
    const scopeFor = (item: unknown): Scope => scope.after(indexes?.get(item) ?? new Member(item));
    const wanted = expected.map((item) =>
      scope.namesItems ? new LooseItem(item, scopeFor) : loosely(item, scope.afterAnyOther),
    );
    return this.walk.members(of, actual, wanted, partitionerFor(scope.afterSomeItem));
  }

  missing(step: Step | undefined, expected: unknown): boolean {
    if (expected === undefined || this.after(step).isIgnored) return true;
    // An absent key is one that holds undefined, which a matcher may be content with.
    if (isApplied(expected) && areEqual(undefined, expected)) return true;
    return this.walk.missing(step, expected, this.scope.looseness.isPartial);
  }

  unexpected(step: Step | undefined, actual: unknown): boolean {
    const isOverlooked = actual === undefined || (this.scope.looseness.isPartial && typeof step !== 'number');
    return isOverlooked || this.after(step).isIgnored || this.walk.unexpected(step, actual);
  }

  changed(actual: unknown, expected: unknown, reason?: Reason): boolean {
    return this.walk.changed(actual, expected, reason);
  }

  charge(steps: number): void {
    this.walk.charge(steps);
  }

  private after(step: Step | undefined): Scope {
    return step === undefined ? this.scope : this.scope.after(step);
  }

  /** Keys are compared exactly, and only their values loosely. */
  private entries(actual: readonly MapEntry[], expected: readonly MapEntry[]): boolean {
    const scopeOf = ([key]: MapEntry): Scope => this.scope.after(new MapKey(key));
    const wanted = expected
      .filter((entry) => !scopeOf(entry).isIgnored)
      .map((entry): MapEntry => [entry[0], loosely(entry[1], scopeOf(entry))]);
    const keys = new HashIndex(wanted.map(([key]) => key));
    const isAsked = ([key]: MapEntry): boolean =>
      !this.scope.looseness.isPartial || keys.some(key, (other) => areEqual(key, other));
    const found = actual.filter((entry) => isAsked(entry) && !scopeOf(entry).isIgnored);
    const keysOf = (entries: readonly unknown[]): unknown[] => (entries as MapEntry[]).map(([key]) => key);
    return this.walk.members('map', found, wanted, (some, others) => partitionByHash(keysOf(some), keysOf(others)));
  }
}
