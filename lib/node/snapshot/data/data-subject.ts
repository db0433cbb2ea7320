import { type Description, printValue } from '../../../description/description.js';
import type { Matcher } from '../../../description/matcher.js';
import { loosely } from '../../../equality/loose/equivalence.js';
import { type Looseness, Scope } from '../../../equality/loose/scope.js';
import { findDifferences } from '../../../explain/differences.js';
import { needsTextDiff } from '../../../explain/text/text-difference.js';
import { equivalentTo } from '../../../matchers/object/equivalent-to.js';
import { isObject } from '../../../reflect/guards.js';
import { hasNoItems, isCollection } from '../../../reflect/items.js';
import { kindOf } from '../../../reflect/kind.js';
import type { Snapshot, Subject } from '../subject.js';
import { readJson } from './read-json.js';
import { Value } from './stored-values.js';
import { type Stored, toStored } from './to-stored.js';
import { writeJson } from './write-json.js';

/** A snapshot is read anew for each assertion, and parsed once. */
const parsed = /* @__PURE__ */ new WeakMap<Snapshot, unknown>();

function storedIn(snapshot: Snapshot): unknown {
  if (!parsed.has(snapshot)) parsed.set(snapshot, readJson(snapshot));
  return parsed.get(snapshot);
}

/**
 * A value that is compared with a `.json` file. It is converted as if to store it, and then compared by `equivalentTo`.
 */
export class DataSubject implements Subject {
  readonly value: unknown;
  private readonly stored: Stored;
  private latest: { snapshot: Snapshot; matcher: Matcher } | undefined;

  constructor(
    actual: unknown,
    private readonly looseness: Looseness,
  ) {
    this.stored = toStored(actual, looseness);
    this.value = this.stored.copy;
  }

  matches(snapshot: Snapshot): boolean {
    const { copy, olderCopy } = this.stored;
    const matcher = this.matcherFor(snapshot);
    return matcher.matches(copy) || (olderCopy !== undefined && matcher.matches(olderCopy()));
  }

  isNewerThan(snapshot: Snapshot): boolean {
    return this.stored.olderCopy !== undefined && !this.matcherFor(snapshot).matches(this.value);
  }

  describeMismatch(snapshot: Snapshot, description: Description): void {
    const stored = storedIn(snapshot);
    description.appendMismatchOf(this.matcherFor(snapshot), this.formNearestTo(stored));
    if (differAsWholes(this.value, stored)) description.appendText('\nthe snapshot holds ').appendValue(stored);
  }

  toBytes(): Buffer {
    return Buffer.from(writeJson(this.value));
  }

  unmatchedRefinements(): string[] {
    return this.stored.unmatched().map(({ source }) => `the ignored path ${printValue(source)}`);
  }

  /** The parts that an older file lacks are not why a value fails it. */
  private formNearestTo(stored: unknown): unknown {
    const [newer, older] = [this.value, this.stored.olderCopy?.()];
    if (older === undefined) return newer;
    const expected = loosely(stored, Scope.rootOf(this.looseness));
    return findDifferences(older, expected).all.length < findDifferences(newer, expected).all.length ? older : newer;
  }

  /** Kept, so that explaining reuses what the matcher has prepared for its verdict. */
  private matcherFor(snapshot: Snapshot): Matcher {
    if (this.latest?.snapshot === snapshot) return this.latest.matcher;
    const { ignored, unordered, delta } = this.looseness;
    let matcher = equivalentTo<unknown, unknown>(storedIn(snapshot));
    for (const { source } of ignored) matcher = matcher.ignoring(source);
    for (const { source } of unordered) matcher = matcher.inAnyOrder(source);
    if (delta !== undefined) matcher = matcher.withNumbersCloseTo(delta);
    this.latest = { snapshot, matcher };
    return matcher;
  }
}

/**
 * Whether the mismatch shows only the actual value. The description shows only the file's name, so the stored value
 * must be added.
 */
function differAsWholes(actual: unknown, stored: unknown): boolean {
  if (typeof actual === 'string' && typeof stored === 'string') return !needsTextDiff(actual, stored);
  if (!isObject(actual) || !isObject(stored) || kindOf(actual) !== kindOf(stored)) return true;
  if (actual instanceof Value) return actual.valueOf() !== (stored as typeof actual).valueOf();
  if (kindOf(actual) === 'object' || kindOf(actual) === 'error') return false;
  return !isCollection(actual) || hasNoItems(actual);
}
