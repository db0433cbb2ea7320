import { isApplied } from '../description/matcher.js';
import { type Comparison, resumeComparison } from '../equality/comparison.js';
import { UNPAIRED } from '../equality/pairing/bipartite-matching.js';
import { leftoversOf, pairByKeys } from '../equality/pairing/pairing.js';
import type { Partitioner } from '../equality/partition.js';
import { compareObjects } from '../equality/resolve-rule.js';
import { hasOptions, type Reason, type Walk, withoutOptions } from '../equality/walk.js';
import type { MapEntry } from '../reflect/entries.js';
import { isArray, isObject } from '../reflect/guards.js';
import { hasNoItems, isCollection, sizeOf } from '../reflect/items.js';
import { MapKey, Member, type Step } from '../reflect/paths/path.js';
import { privateNameOf } from '../reflect/private-keys.js';
import { textInBytes } from '../reflect/text-in-bytes.js';
import { hidesValues } from '../reflect/view/private-fields.js';
import { withoutRecording } from '../runtime/activity.js';
import { whileExplaining } from '../runtime/assertion-context.js';
import { settings } from '../runtime/settings.js';
import { briefSpanOf } from './brief-values.js';
import { type Difference, type Finding, isBetweenFunctions, type OwnedPath, type PendingPair } from './difference.js';
import {
  comparableData,
  compareAcrossClasses,
  compareAsPresented,
  compareInsides,
  differAsScalars,
} from './instances.js';
import { equalDataHint, ignoringHint, internalStateHint, privateFieldsHint } from './internal-state.js';
import { type ItemWalk, ListComparer, MAX_EDITS } from './list-differences.js';
import { nearPairs } from './near/near-pairs.js';
import { similarityTo } from './near/similarity.js';
import { withRenamedKeys } from './patterns/renamed-keys.js';
import type { Reordering } from './patterns/reordering.js';
import { mayBeWrapped, wrappingOf } from './patterns/wrapping.js';

export interface Differences {
  readonly all: readonly Difference[];
  /** Whether counting was given up, so that there may be more. */
  readonly isPartial: boolean;
  readonly hints: readonly string[];
}

const MAX_COUNTED = 500_000;
/** Once no more differences can be shown, aligning items only affects the count. */
const MAX_EDITS_UNLISTED = 20;

/** @param expected A value, which may contain matchers. Each matcher that fails is one difference. */
export function findDifferences(actual: unknown, expected: unknown): Differences {
  if (!isObject(expected) && !Object.is(actual, expected)) {
    return { all: [{ type: 'changed', path: undefined, actual, expected }], isPartial: false, hints: [] };
  }
  const search = new Search(resumeComparison(expected));
  return whileExplaining(() => withoutRecording(() => search.run(actual, expected)));
}

/**
 * The walk that lists differences, in order and without recursion. It looks only inside pairs that are known to differ.
 */
class Search implements Walk, ItemWalk {
  private readonly all: Difference[] = [];
  private readonly lists: ListComparer;
  private readonly hints = new Set<string>();
  private readonly nearKeys = new Map<unknown, Map<unknown, boolean>>();
  private isPartial = false;
  private isLoose = false;
  /** The current pair, and what has been found directly inside it. */
  private open: PendingPair = { type: 'inside', path: undefined };
  private found: Finding[] = [];

  constructor(private readonly comparison: Comparison) {
    this.lists = new ListComparer(comparison, this);
  }

  run(actual: unknown, expected: unknown): Differences {
    if (!Object.is(actual, expected)) this.differing(undefined, actual, expected);
    const waiting = this.found;
    const { all } = this;
    const inFunctions: Difference[] = [];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      if (all.length + inFunctions.length >= Math.max(MAX_COUNTED, settings.maxListedItems)) {
        this.isPartial = true;
        break;
      }
      if (next.type === 'inside') {
        const found = this.lookInside(next);
        for (let index = found.length - 1; index >= 0; index--) waiting.push(found[index]);
      } else {
        (isBetweenFunctions(next) ? inFunctions : all).push(next);
      }
    }
    // Functions often differ only because each instance has its own, so differences in data come first.
    for (const difference of inFunctions) all.push(difference);
    const hint =
      all.length > 0 && this.hints.size === 0 && (ignoringHint(all, this.isLoose) ?? privateFieldsHint(all[0]));
    if (hint) this.hints.add(hint);
    if (all.length > 0 && !this.isLoose && all.every(isIgnoredByEquivalence)) this.hints.add(EQUIVALENCE_HINT);
    return { all, isPartial: this.isPartial, hints: [...this.hints] };
  }

  get hasReported(): boolean {
    return this.found.length > 0;
  }

  equal(actual: unknown, expected: unknown): boolean {
    return this.comparison.equal(actual, expected);
  }

  part(step: Step | undefined, actual: unknown, expected: unknown): boolean {
    return this.comparison.equal(actual, expected) || this.differing(step, actual, expected);
  }

  items(actual: ArrayLike<unknown>, expected: ArrayLike<unknown>, partition?: Partitioner): boolean {
    return this.lists.compare(actual, expected, this.hasRoom ? MAX_EDITS : MAX_EDITS_UNLISTED, partition);
  }

  members(
    of: 'list' | 'set' | 'map',
    actual: readonly unknown[],
    expected: readonly unknown[],
    partition?: Partitioner,
    indexes?: readonly number[],
  ): boolean {
    const leftovers = leftoversOf(actual, expected, this.comparison, partition);
    const extra = leftovers.extra.map((index) => actual[index]);
    const missing = leftovers.missing.map((index) => expected[index]);
    if (of === 'map') return this.unpairedEntries(extra as MapEntry[], missing as MapEntry[], partition);
    return this.unpairedMembers(
      extra,
      missing,
      of === 'list' ? leftovers.extra.map((at) => indexes?.[at] ?? at) : undefined,
    );
  }

  missing(step: Step | undefined, expected: unknown, hasOtherKeys?: boolean): boolean {
    return this.add({ type: 'missing', path: this.pathTo(step), expected: withoutOptions(expected), hasOtherKeys });
  }

  unexpected(step: Step | undefined, actual: unknown): boolean {
    return this.add({ type: 'unexpected', path: this.pathTo(step), actual });
  }

  changed(actual: unknown, expected: unknown, reason?: Reason): boolean {
    return this.add({ type: 'changed', path: this.open.path, actual, expected, reason });
  }

  reordered(actual: unknown, expected: unknown, reordering: Reordering): boolean {
    const holder = { actual: this.open.actual, expected: withoutOptions(this.open.expected) };
    return this.add({ type: 'reordered', path: this.open.path, actual, expected, reordering, holder });
  }

  charge(): void {}

  /** Whether the next differences may still be shown, so that expensive analysis is worthwhile. */
  private get hasRoom(): boolean {
    return this.all.length < settings.maxListedItems;
  }

  private get foundOnlyMissingItems(): boolean {
    const isItem = ({ path }: Finding): boolean =>
      path === this.open.path || typeof path?.step === 'number' || path?.step instanceof MapKey;
    return this.hasReported && this.found.every((each) => each.type === 'missing' && isItem(each));
  }

  private lookInside(pair: PendingPair): Finding[] {
    this.open = pair;
    this.found = [];
    const wrapped = pair.expected;
    this.isLoose ||= hasOptions(wrapped);
    compareObjects(pair.actual as object, wrapped as object, this);
    const expected = withoutOptions(wrapped);
    if (isObject(pair.actual) && isObject(expected)) this.interpret(pair.actual, expected, wrapped as object);
    return withRenamedKeys(this.found, pair.path, this.areNearKeys, this.comparison);
  }

  /** Replaces the differences of two objects with a summary if there is one, or adds details if the rule gave none. */
  private interpret(actual: object, expected: object, wrapped: object): void {
    const whole = this.found.find(({ path, reason }) => reason && path === this.open.path);
    if (this.foundOnlyMissingItems && isCollection(actual) && hasNoItems(actual)) {
      // Counting may have stopped at its limit.
      const missingCount = this.isPartial && isCollection(expected) ? sizeOf(expected) : this.found.length;
      this.found = [{ type: 'changed', path: this.open.path, actual, expected, missingCount }];
      return;
    }
    const wrapping =
      this.hasRoom && mayBeWrapped(actual, expected, this.found, whole) && wrappingOf(actual, wrapped, this.comparison);
    if (wrapping) {
      this.found = [{ type: 'changed', path: this.open.path, actual, expected, wrapping }];
    } else if (whole?.reason === 'class') {
      if (wrapped === expected) compareAcrossClasses(actual, expected, this);
    } else if (whole?.reason === 'equals') {
      this.found = [];
      compareAsPresented(actual, expected, this);
      if (this.found.length > 0) return;
      this.found.push(whole);
      if (this.hasRoom && briefSpanOf(actual).text === briefSpanOf(expected).text) {
        compareInsides(actual, expected, this);
        if (this.found.length === 1) this.hints.add(equalDataHint(expected));
      }
    } else if (!whole && (differAsScalars(actual, expected) || areTextsInBytes(actual, expected))) {
      this.found = [];
      this.changed(actual, expected);
    } else if (!whole && this.hasRoom) {
      const hint = internalStateHint(actual, expected, this.found, this);
      if (hint) this.hints.add(hint);
    }
  }

  /** Cached, since every row of a table has the same keys. */
  private readonly areNearKeys = (found: unknown, wanted: unknown): boolean => {
    const known = this.nearKeys.get(wanted) ?? new Map<unknown, boolean>();
    if (!known.has(found)) this.nearKeys.set(wanted, known.set(found, similarityTo(wanted)(found).how !== undefined));
    return known.get(found) as boolean;
  };

  private differing(step: Step | undefined, actual: unknown, expected: unknown): boolean {
    const isData = isObject(actual) && isObject(expected) && !isApplied(expected);
    // Its differences are reported here, so they are not reported again for a cycle or a second reference.
    if (isData) this.comparison.treatAsEqual(actual, expected);
    const hasInside = isData || hasOptions(expected);
    return this.add({ type: hasInside ? 'inside' : 'changed', path: this.pathTo(step), actual, expected });
  }

  /** @param indexes The indexes of the extra items, if they are in a list. */
  private unpairedMembers(
    extra: readonly unknown[],
    missing: readonly unknown[],
    indexes?: readonly number[],
  ): boolean {
    const near = nearPairs(extra, missing, this.comparison);
    const taken = new Set(near.values());
    return (
      missing.every((member, index) => {
        const partner = near.get(index);
        if (partner === undefined) return this.missing(undefined, member);
        // Pairing by hash also leaves over a pair whose differences were already listed, so this compares it again.
        return this.part(indexes?.[partner] ?? new Member(extra[partner]), extra[partner], member);
      }) && extra.every((member, index) => taken.has(index) || this.unexpected(indexes?.[index], member))
    );
  }

  private unpairedEntries(extra: readonly MapEntry[], missing: readonly MapEntry[], partition?: Partitioner): boolean {
    const { partnerOfWanted, partnerOfOffered } = pairByKeys(extra, missing, this.comparison, partition);
    return (
      missing.every(([key, value], index) => {
        if (partnerOfWanted[index] === UNPAIRED) return this.missing(new MapKey(withoutOptions(key)), value);
        const [foundKey, foundValue] = extra[partnerOfWanted[index]];
        return this.part(new MapKey(foundKey), foundValue, value);
      }) &&
      extra.every(
        ([key, value], index) => partnerOfOffered[index] !== UNPAIRED || this.unexpected(new MapKey(key), value),
      )
    );
  }

  private pathTo(step: Step | undefined): OwnedPath | undefined {
    return step === undefined ? this.open.path : { step, parent: this.open.path, owner: this.open.actual };
  }

  /** For a private field that its class may be hiding, gives a difference that holds only the two instances. */
  private withoutHiddenValues(finding: Finding): Finding {
    const [actual, expected] = [this.open.actual, withoutOptions(this.open.expected)];
    const isHidden =
      finding.path !== this.open.path && !isBetweenFunctions(finding) && [actual, expected].some(hidesValues);
    return isHidden ? { type: 'changed', path: finding.path, actual, expected, reason: 'hidden' } : finding;
  }

  private add(given: Finding): boolean {
    const finding = privateNameOf(given.path?.step) ? this.withoutHiddenValues(given) : given;
    if (this.found.length <= Math.max(MAX_COUNTED, settings.maxListedItems)) return this.found.push(finding) > 0;
    this.isPartial = true;
    return false;
  }
}

const EQUIVALENCE_HINT = 'to ignore classes and keys that hold undefined, use equivalentTo().';

/** Whether `equivalentTo` would ignore this difference. */
function isIgnoredByEquivalence({ type, path, reason, actual, expected }: Difference): boolean {
  if (reason === 'class') return comparableData(actual as object, expected as object) !== undefined;
  return (
    (type === 'missing' || type === 'unexpected') &&
    typeof path?.step === 'string' &&
    actual === undefined &&
    expected === undefined
  );
}

function areTextsInBytes(actual: object, expected: object): boolean {
  return (
    !isArray(expected) &&
    textInBytes(expected) !== undefined &&
    textInBytes(actual) !== undefined &&
    textInBytes(actual) !== textInBytes(expected)
  );
}
