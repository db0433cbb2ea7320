import { isApplied } from '../../description/matcher.js';
import { hasFieldPicker } from '../../reflect/classes/class-registry.js';
import { profileOf } from '../../reflect/classes/profile.js';
import type { MapEntry } from '../../reflect/entries.js';
import { isArray, isObject, isPrimitive, isReadable } from '../../reflect/guards.js';
import { kindOf } from '../../reflect/kind.js';
import { MapKey } from '../../reflect/paths/path.js';
import { privateNameOf } from '../../reflect/private-keys.js';
import { fieldKeysOf, type Fields } from '../../reflect/properties.js';
import { isPlainObject } from '../../reflect/prototypes.js';
import { allFieldsOf, pick } from '../../reflect/view/view.js';
import { readableViewOf, usesEquals } from '../../reflect/view/view-of.js';
import { withoutRecording } from '../../runtime/activity.js';
import { hashNumber, hashText, mix } from '../hash-mixing.js';
import { bucketsByRequirements } from '../pairing/buckets.js';
import { Hasher } from '../pairing/hasher.js';
import type { Bucket, Partitioner } from '../partition.js';
import { lookupTestFor } from '../rules/keyed.js';
import { withoutOptions } from '../walk.js';
import { readExpectedKey } from './compare-data.js';
import type { Scope } from './scope.js';

type List = readonly unknown[];

/** Most items differ near the top, so they are hashed deeper only while some share a bucket. */
const DEPTHS = [0, 3, 32];
/** A longer list may be sparse and too slow to iterate, so its items are not hashed. */
const MAX_LIST_LENGTH = 10_000_000;

const SCALAR_KINDS = ['date', 'boxed', 'url', 'regexp'];
const BYTE_KINDS = ['typed-array', 'bytes'];

/** Sorts loosely compared items into buckets, so that pairing them takes linear time. */
export function partitionerFor(scope: Scope): Partitioner {
  return (actual, expected) =>
    withoutRecording(() => {
      const wanted = expected.map(withoutOptions);
      const [matchers, values]: number[][] = [[], []];
      // An ignored item fits any partner, even if it is a matcher.
      wanted.forEach((item, index) => (!scope.isIgnored && isApplied(item) ? matchers : values).push(index));
      let buckets: Bucket[] = [];
      for (const depth of values.length > 0 ? DEPTHS : []) {
        buckets = bucketsAtDepth(actual, wanted, values, scope, depth);
        if (!buckets.some((bucket) => bucket.expected.length > 1 || bucket.actual.length > 1)) break;
      }
      return { buckets, overlapping: bucketsByRequirements(actual, wanted, matchers) };
    });
}

/** @param indexes The expected items to sort. */
function bucketsAtDepth(actual: List, expected: List, indexes: number[], scope: Scope, depth: number): Bucket[] {
  const schema = new HashSchema(scope);
  const seen = new Set<object>();
  for (const index of indexes) schema.learn(expected[index], seen, 0, depth);
  const byHash = new Map<number, PositionedItem[]>();
  const add = (side: keyof Bucket, item: unknown, index: number): void => {
    const positioned = { side, index, position: 0, tolerance: 0 };
    const hash = schema.hash(item, positioned) & 0x3fffffff;
    if (!byHash.get(hash)?.push(positioned)) byHash.set(hash, [positioned]);
  };
  for (let index = 0; index < actual.length; index++) add('actual', actual[index], index);
  for (const index of indexes) add('expected', expected[index], index);
  const buckets: Bucket[] = [];
  for (const items of byHash.values()) addBuckets(items, buckets);
  return buckets;
}

/** An item, a weighted sum of its inexact numbers, and how far the sum of an equivalent item can be from that. */
interface PositionedItem {
  readonly side: keyof Bucket;
  readonly index: number;
  position: number;
  tolerance: number;
}

/** Numbers that need only be close cannot be hashed. Instead, items are sorted by their sums and split at the gaps. */
function addBuckets(items: PositionedItem[], buckets: Bucket[]): void {
  const tolerance = items.reduce((most, item) => Math.max(most, item.tolerance), 0);
  if (tolerance > 0) items.sort((a, b) => a.position - b.position);
  items.forEach(({ side, index, position }, at) => {
    if (at === 0 || position - items[at - 1].position > tolerance) buckets.push({ actual: [], expected: [] });
    buckets[buckets.length - 1][side].push(index);
  });
}

/**
 * What the expected items require at one path. An item's hash includes only the paths where all expected items require
 * an exact value, so that equivalent items always have the same hash.
 */
class HashSchema {
  /** Whether this path is left out of the hash, because an item has a matcher here or the path is ignored. */
  private isExcluded: boolean;
  private records = 0;
  private others = 0;
  /** How many of the parent records have this key. */
  private uses = 0;
  private readonly keys = new Map<unknown, HashSchema>();
  private item: HashSchema | undefined;

  constructor(
    private readonly scope: Scope,
    private readonly salt = 1,
  ) {
    this.isExcluded = scope.isIgnored;
  }

  learn(expected: unknown, seen: Set<object>, depth: number, maxDepth: number): void {
    this.uses++;
    if (this.isExcluded || isPrimitive(expected)) return;
    // A part that items share does not tell them apart, and may refer back to all of them.
    this.isExcluded =
      !isObject(expected) || isApplied(expected) || depth > maxDepth || (depth > 0 && seen.has(expected));
    if (this.isExcluded) return;
    seen.add(expected as object);
    const contents = this.contentsOf(expected as object);
    const isAskedByKey = isPlainObject(expected);
    if (isAskedByKey) this.records++;
    else this.others++;
    // In a partial comparison, a plain record and an instance read the keys of the actual value in different ways.
    this.isExcluded = this.scope.looseness.isPartial && this.others > 0 && this.records > 0;
    // An `equals` method may accept a collection with other items.
    const isCollection = contents instanceof Map || (contents !== undefined && isListLike(contents));
    this.isExcluded ||= isCollection && profileOf(expected as object).equals !== undefined;
    if (!contents || this.isExcluded) return;
    if (isListLike(contents)) {
      this.item ??= new HashSchema(this.scope.afterSomeItem, mix(this.salt, 3));
      for (const item of contents) this.item.learn(item, seen, depth + 1, maxDepth);
      return;
    }
    for (const [key, value] of this.entriesOf(contents)) {
      let child = this.keys.get(key);
      if (!child) {
        const scope = this.scope.after(contents instanceof Map ? new MapKey(key) : (key as string));
        this.keys.set(key, (child = new HashSchema(scope, mix(this.salt, this.keys.size + 5))));
      }
      child.learn(value, seen, depth + 1, maxDepth);
    }
  }

  hash(value: unknown, positioned: PositionedItem): number {
    if (this.isExcluded) return 0;
    const { delta, isPartial } = this.scope.looseness;
    if (typeof value === 'number' && delta !== undefined && Number.isFinite(value)) {
      // A weight for each place, so that the points of a grid do not all have the same sums.
      const weight = 0.5 + (this.salt & 0xffff) / 0x20000;
      positioned.position += weight * value;
      positioned.tolerance += delta + 1e-9 * Math.abs(value) + Number.MIN_VALUE;
      return 1;
    }
    if (!isObject(value)) {
      return typeof value === 'string'
        ? hashText(value)
        : typeof value === 'number'
          ? hashNumber(value)
          : hashText(String(isPrimitive(value) ? value : ''));
    }
    let hash = 2;
    const add = (schema: HashSchema | undefined, part: unknown): void => {
      if (schema && !schema.isExcluded) hash = (hash + mix(schema.salt, schema.hash(part, positioned))) | 0;
    };
    if (isPartial && this.records > 0) {
      if (!isReadable(value)) return hash;
      for (const [key, child] of this.keys) {
        if (child.uses === this.records) {
          add(child, readExpectedKey(value, key as string, { isIgnored: this.scope.ignoresStep })?.value);
        }
      }
      return hash;
    }
    const contents = this.contentsOf(value);
    if (!contents) return this.isComparedExactly(value) ? (new Hasher(1).hash(value) ?? 0) : hash;
    if (isListLike(contents)) {
      for (const item of contents) add(this.item, item);
      return hash;
    }
    for (const [key, part] of this.entriesOf(contents)) {
      const child = this.keys.get(key);
      if (!isPartial || child?.uses === this.others) add(child, part);
    }
    return hash;
  }

  /** Whether it is a built-in that is compared exactly at this path, so that the hash of `equalTo` is valid for it. */
  private isComparedExactly(value: object): boolean {
    const { scope } = this;
    const kind = kindOf(value);
    const areBytesExact = scope.looseness.delta === undefined && !scope.afterSomeItem.isIgnored;
    return (
      (SCALAR_KINDS.includes(kind) || (areBytesExact && BYTE_KINDS.includes(kind))) && !hasFieldPicker(profileOf(value))
    );
  }

  private contentsOf(value: object): object | undefined {
    if (isArray(value)) return value.length > MAX_LIST_LENGTH ? undefined : value;
    const kind = kindOf(value);
    if (kind === 'error' && !usesEquals(value) && !hasFieldPicker(profileOf(value))) {
      return pick(value, ['message'], { isIgnored: this.scope.ignoresStep });
    }
    if (!['object', 'map', 'set'].includes(kind)) return undefined;
    const view = readableViewOf(value, { isIgnored: this.scope.ignoresStep });
    return view.record ?? view.items ?? (view.needsPrivateFields ? allFieldsOf(view) : undefined);
  }

  /** The entries that can be looked up by key, are not `undefined`, and are not ignored. */
  private entriesOf(contents: object): MapEntry[] {
    const { ignoresStep, looseness } = this.scope;
    if (contents instanceof Map) {
      const canLookUp = lookupTestFor(looseness);
      return [...(contents as Map<unknown, unknown>)].filter(([key, value]) => canLookUp(key) && value !== undefined);
    }
    const entries: MapEntry[] = [];
    for (const key of fieldKeysOf(contents).filter((each) => typeof each === 'string' || privateNameOf(each))) {
      const value = ignoresStep?.(key) ? undefined : (contents as Fields)[key];
      if (value !== undefined) entries.push([key, value]);
    }
    return entries;
  }
}

function isListLike(contents: object): contents is Iterable<unknown> {
  return Array.isArray(contents) || contents instanceof Set;
}
