import { isApplied } from '../../description/matcher.js';
import { refuseUnusable } from '../../protocol/unusable.js';
import type { MapEntry } from '../../reflect/entries.js';
import { isArray, isObject } from '../../reflect/guards.js';
import { MapKey, Member, type Step } from '../../reflect/paths/path.js';
import { areEqual } from '../comparison.js';
import { UNPAIRED } from '../pairing/bipartite-matching.js';
import { indexesUpTo } from '../pairing/buckets.js';
import { leftoversOf, pairByKeys } from '../pairing/pairing.js';
import type { Partitioner } from '../partition.js';
import { ExpectedWithOptions, type Reason, type Walk } from '../walk.js';
import { compareData } from './compare-data.js';
import { isHeaders } from './headers.js';
import { partitionerFor } from './partitioner.js';
import type { Looseness, Scope } from './scope.js';

type List = readonly unknown[];

/** Wraps `expected` with the options that apply in `scope`. Matchers and exact primitives need no wrapper. */
export function loosely(expected: unknown, scope: Scope): unknown {
  if (scope.isIgnored || (typeof expected === 'number' && scope.looseness.delta !== undefined)) {
    return new Loose(expected, scope);
  }
  if (!isObject(expected) || isApplied(expected)) return expected;
  const known = scope.wrappers;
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
    if (isObject(actual)) {
      const inner = scope.isRefined && isHeaders(actual) ? scope.forHeaders : scope;
      return compareData(actual, expected as object, new LooseWalk(walk, inner), scope.looseness.isPartial);
    }
    refuseUnusable(expected);
    return walk.changed(actual, expected);
  }
}

/** An expected item whose path, and therefore whose options, are known only once it is paired with an actual item. */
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

/**
 * Sits between a rule and the walk that it reports to. It drops the differences that are ignored, and passes the
 * options down.
 */
class LooseWalk implements Walk {
  readonly isIgnored: Walk['isIgnored'];
  readonly looseness: Looseness;
  readonly isRefined: boolean;

  constructor(
    private readonly walk: Walk,
    private readonly scope: Scope,
  ) {
    this.isIgnored = scope.ignoresStep;
    this.looseness = scope.looseness;
    this.isRefined = scope.isRefined;
  }

  get hasReported(): boolean {
    return this.walk.hasReported;
  }

  equal(actual: unknown, expected: unknown): boolean {
    return this.walk.equal(actual, loosely(expected, this.scope));
  }

  part(step: Step | undefined, actual: unknown, expected: unknown): boolean {
    this.walk.charge(1);
    const scope = this.after(step);
    return scope.isIgnored || this.walk.part(step, actual, loosely(expected, scope));
  }

  items(actual: ArrayLike<unknown>, expected: ArrayLike<unknown>): boolean {
    const { scope } = this;
    if (scope.afterAnyOther.isIgnored) return true;
    // The order of bytes always matters.
    if (scope.isUnordered && isArray(actual) && isArray(expected)) {
      return this.members('list', [...actual], [...expected]);
    }
    if (!scope.afterSomeItem.isIgnored) {
      const wanted = indexesUpTo(expected.length).map((index) => loosely(expected[index], scope.after(index)));
      return this.walk.items(actual, wanted, partitionerFor(scope.afterSomeItem));
    }
    // An ignored item would match any other, so the lists are compared index by index, without aligning them.
    return indexesUpTo(Math.max(actual.length, expected.length)).every((index) => {
      if (scope.after(index).isIgnored) return true;
      if (index >= actual.length) return this.walk.missing(index, expected[index]);
      return index < expected.length
        ? this.part(index, actual[index], expected[index])
        : this.walk.unexpected(index, actual[index]);
    });
  }

  members(of: 'list' | 'set' | 'map', actual: List, expected: List): boolean {
    const { scope } = this;
    if (scope.afterAnyOther.isIgnored) return true;
    if (of === 'map') return this.entries(actual as MapEntry[], expected as MapEntry[]);
    if (of === 'list' && scope.namesItems) return this.itemsWithOwnScopes(actual, expected);
    const wanted = expected.map((item) =>
      scope.namesItems
        ? new LooseItem(item, (found) => scope.after(new Member(found)))
        : loosely(item, scope.afterAnyOther),
    );
    return this.walk.members(of, actual, wanted, partitionerFor(scope.afterSomeItem));
  }

  missing(step: Step | undefined, expected: unknown): boolean {
    if (expected === undefined || this.after(step).isIgnored) return true;
    // A missing key counts as `undefined`, which a matcher may accept.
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

  /**
   * Pairs indexes rather than items, because a path names one index of the actual list, and one item may be at several.
   */
  private itemsWithOwnScopes(actual: List, expected: List): boolean {
    const { scope, walk } = this;
    // If only one list has an ignored index, the item there needs no partner.
    const [found, wanted] = [
      [actual, expected],
      [expected, actual],
    ].map(([list, other]) =>
      indexesUpTo(list.length).filter((index) => index < other.length || !scope.after(index).isIgnored),
    );
    const partition = partitionerFor(scope.afterSomeItem);
    const { extra, missing } = leftoversOf(
      found,
      wanted,
      { equal: (one: number, other: number) => walk.equal(actual[one], loosely(expected[other], scope.after(one))) },
      () =>
        partition(
          found.map((index) => actual[index]),
          wanted.map((index) => expected[index]),
        ),
    );
    const indexes = extra.map((at) => found[at]);
    const leftovers = indexes.map((index) => actual[index]);
    const firstIndexes = new Map(indexes.map((index) => [actual[index], index] as const).reverse());
    const scopeFor = (item: unknown): Scope => scope.after(firstIndexes.get(item) ?? -1);
    const sought = missing.map((at) => new LooseItem(expected[wanted[at]], scopeFor));
    return walk.members('list', leftovers, sought, partition, indexes);
  }

  private entries(actual: readonly MapEntry[], expected: readonly MapEntry[]): boolean {
    const { scope, walk } = this;
    const scopeOf = (key: unknown): Scope => scope.after(new MapKey(key));
    // A path is matched against the actual key, because that is what a failure prints. An equivalent expected key may
    // print differently.
    const named = actual.filter(([key]) => isObject(key) && scopeOf(key) !== scope.afterAnyOther);
    let found = actual.filter(([key]) => !scopeOf(key).isIgnored);
    let wanted = expected.flatMap(([key, value]): MapEntry[] => {
      const sought = loosely(key, scope.insideKeys);
      const valueScope = scopeOf(named.find(([other]) => walk.equal(other, sought))?.[0] ?? key);
      return valueScope.isIgnored ? [] : [[sought, loosely(value, valueScope)]];
    });
    const keysOf = (entries: List): unknown[] => (entries as MapEntry[]).map(([key]) => key);
    const partition: Partitioner = (some, others) => partitionerFor(scope.insideKeys)(keysOf(some), keysOf(others));
    if (scope.looseness.isPartial) {
      const { extra, missing } = leftoversOf(found, wanted, walk, partition);
      const others = extra.map((index) => found[index]);
      wanted = missing.map((index) => wanted[index]);
      // Of the other entries, only those with a wanted key are a part of the difference.
      const { partnerOfOffered } = pairByKeys(others, wanted, walk, partition);
      found = others.filter((_, index) => partnerOfOffered[index] !== UNPAIRED);
    }
    return walk.members('map', found, wanted, partition);
  }
}
