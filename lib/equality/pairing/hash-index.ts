import { isApplied, isMatcher } from '../../description/matcher.js';
import { type Finder, type Requirement, REQUIREMENTS, type WithRequirements } from '../../protocol/requirements.js';
import { isPrimitive } from '../../reflect/guards.js';
import { type Fields, isEnumerable } from '../../reflect/properties.js';
import { replayable } from '../../reflect/replay.js';
import { withoutRecording } from '../../runtime/activity.js';
import { getOrInsert } from '../../runtime/get-or-insert.js';
import { mix } from '../hash-mixing.js';
import type { Bucket } from '../partition.js';
import { isComparedByFields, resolveRule } from '../resolve-rule.js';
import { FIELDS } from '../rules/fields.js';
import { ARRAY } from '../rules/lists.js';
import { Hasher } from './hasher.js';

/** With this many values or fewer, comparing them all costs less than hashing them. */
export const FEW = 16;
export const INDEX_DEPTH = 8;
/** How many parts of one expected value are looked at, which also ends the search in a cyclic value. */
const MAX_PARTS = 64;

interface KeyStep {
  readonly key: string | number;
  readonly isInView: boolean;
}

/** One step of the path of a requirement. */
type PathStep = KeyStep | Finder;

/** The expected values that have requirements at the same paths. */
interface Shape {
  readonly paths: readonly (readonly PathStep[])[];
  readonly all: number[];
  readonly byHash: Map<number, number[]>;
}

/**
 * Finds the expected values that an actual value could equal or match, without comparing it with each. A plain value is
 * indexed by its hash. A matcher, or a value that contains one, is indexed by the hashes of the parts that it requires.
 * The values must not change while the index is in use.
 */
export class HashIndex {
  private readonly hasher = new Hasher(INDEX_DEPTH);
  private readonly shapes = new Map<string, Shape>();

  /** Indexes the expected values at `indexes`, or all of them. */
  constructor(expected: readonly unknown[], indexes: Iterable<number> = expected.keys()) {
    withoutRecording(() => {
      for (const index of indexes) this.add(expected[index], index);
    });
  }

  /** The indexes of the expected values that `actual` may fit. They come in groups, which are reused between calls. */
  candidatesFor(actual: unknown): (readonly number[])[] {
    const groups = [];
    for (const { paths, all, byHash } of this.shapes.values()) {
      const hash = withoutRecording(() => this.hashAt(actual, paths));
      const group = hash === undefined ? all : byHash.get(hash);
      if (group) groups.push(group);
    }
    return groups;
  }

  /** Each expected value is in one bucket, together with the actual values that may fit it. Those can be in several. */
  bucketsFor(actual: readonly unknown[]): Bucket[] {
    return [...this.shapes.values()].flatMap(({ paths, byHash }) => {
      const buckets = new Map<number, Bucket>();
      for (const [hash, expected] of byHash) buckets.set(hash, { actual: [], expected });
      for (let index = 0; index < actual.length; index++) {
        const hash = withoutRecording(() => this.hashAt(actual[index], paths));
        if (hash !== undefined) buckets.get(hash)?.actual.push(index);
        else for (const bucket of buckets.values()) bucket.actual.push(index);
      }
      return [...buckets.values()];
    });
  }

  private add(expected: unknown, index: number): void {
    const paths: PathStep[][] = [];
    let hash = 0;
    const parts = [{ path: [] as PathStep[], expected }];
    // The list grows while it is read.
    for (const { path, expected: part } of parts) {
      const partHash = this.hasher.hash(part);
      if (partHash !== undefined) {
        paths.push(path);
        hash = mix(hash, partHash);
        continue;
      }
      for (const requirement of requirementsOf(part).slice(0, MAX_PARTS - parts.length)) {
        const steps = stepsOf(requirement);
        // A getter may return a new function each time, which equality skips.
        if (!steps || isPlainFunction(requirement.expected)) continue;
        parts.push({ path: [...path, ...steps], expected: requirement.expected });
      }
    }
    const name = paths.length === 1 && paths[0].length === 0 ? '' : JSON.stringify(paths);
    const shape = getOrInsert(this.shapes, name, () => ({ paths, all: [], byHash: new Map() }));
    shape.all.push(index);
    getOrInsert(shape.byHash, hash, () => []).push(index);
  }

  /** `undefined` if the hash is unknown, so that the value may fit any expected value of this shape. */
  private hashAt(actual: unknown, paths: Shape['paths']): number | undefined {
    let hash = 0;
    try {
      for (const path of paths) {
        let part = actual;
        for (const step of path) {
          const found = partsAt(part, step);
          if (!found || found.length > 1) return undefined;
          [part] = found;
        }
        const partHash = this.hasher.hash(part);
        if (partHash === undefined) return undefined;
        hash = mix(hash, partHash);
      }
    } catch {
      // The matcher may never read this getter. If it does, the error reaches the user then.
      return undefined;
    }
    return hash;
  }
}

/** A symbol cannot be a part of the name of a shape. */
function stepsOf({ path, finder, isInView = false }: Requirement): PathStep[] | undefined {
  if (finder) return [finder];
  return path.some((key) => typeof key === 'symbol')
    ? undefined
    : path.map((key) => ({ key: key as string, isInView }));
}

function partsAt(owner: unknown, step: PathStep): readonly unknown[] | undefined {
  // A matcher is equal to itself, whatever it requires.
  if (isApplied(owner)) return undefined;
  if ('find' in step) return step.find(replayable(owner));
  return isComparedAsRead(owner, step) ? [(owner as Fields | null | undefined)?.[step.key]] : undefined;
}

function isPlainFunction(value: unknown): boolean {
  return typeof value === 'function' && !isMatcher(value);
}

/** The requirements of a matcher, or of a plain record or array that contains a matcher. */
function requirementsOf(expected: unknown): readonly Requirement[] {
  if (isApplied(expected)) return (expected as Partial<WithRequirements>)[REQUIREMENTS]?.() ?? [];
  const { rule } = resolveRule(expected as object);
  const keys = rule === FIELDS || rule === ARRAY ? Object.keys(expected as object).slice(0, MAX_PARTS) : [];
  return keys.map((key) => ({ path: [key], expected: (expected as Fields)[key] }));
}

/** Whether a comparison would see the same part as `owner[key]` gives. */
function isComparedAsRead(owner: unknown, { key, isInView }: KeyStep): boolean {
  if (isPrimitive(owner)) return true;
  const hasKey = key in (owner as object);
  if (hasKey && !isInView) return true;
  return isComparedByFields(owner as object) && (!hasKey || isEnumerable(owner as object, key));
}
