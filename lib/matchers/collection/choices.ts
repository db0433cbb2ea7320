import { isApplied } from '../../description/matcher.js';
import { areEqual, Comparison } from '../../equality/comparison.js';
import { JudgingComparison } from '../../equality/judging-comparison.js';
import { bucketsByRequirements, indexesUpTo } from '../../equality/pairing/buckets.js';
import { guessAmong } from '../../equality/pairing/guesses.js';
import { FEW, HashIndex } from '../../equality/pairing/hash-index.js';
import { compareInSearch } from '../../equality/plain-fields.js';
import { anyAlternative, inContainer, type Result } from '../../protocol/applicability.js';
import { isPrimitive } from '../../reflect/guards.js';
import { arrayOf } from '../../reflect/items.js';
import { kindOfValue } from '../../reflect/kind.js';
import { AssertionCache } from '../../runtime/assertion-context.js';
import { getOrInsert } from '../../runtime/get-or-insert.js';

// A Set treats -0 as 0, but equality does not.
const canLookUp = (value: unknown): boolean => isPrimitive(value) && !Object.is(value, -0);

/** Hashing a list costs about as much as this many searches of it. */
const SEARCHES_BEFORE_HASHING = 3;

const searches = /* @__PURE__ */ new AssertionCache<Choices, Search>();

/** The values and matchers that a value may match. The primitives among them are kept in a Set. */
export class Choices {
  private readonly primitives: ReadonlySet<unknown>;
  private readonly others: readonly unknown[];
  /** The choices that are data, by their kind, and the matchers under `undefined`. */
  private byKind: Map<string | undefined, unknown[]> | undefined;

  constructor(private readonly choices: readonly unknown[]) {
    this.primitives = new Set(choices.filter(canLookUp));
    this.others = choices.filter((choice) => !canLookUp(choice));
  }

  include(value: unknown): boolean {
    // Under `everyItem`, one assertion checks many values. The index is not kept longer, since the choices may change.
    const { others } = this;
    const search = others.length > FEW ? searches.getOrInsert(this, () => new Search(others)) : new Search(others);
    return this.isListed(value) || search.some(value, areEqual);
  }

  /** Returns an `include` for the items of one collection, which share one index of the choices. */
  tester(): (value: unknown) => boolean {
    const comparison = new Comparison();
    const equal = (value: unknown, choice: unknown): boolean => comparison.equal(value, choice);
    const search = new Search(this.others);
    return (value) => this.isListed(value) || search.some(value, equal);
  }

  /** Whether the mismatch of a value that is not included is definite, as under `anyOf`. */
  judgeMismatch(value: unknown): Result {
    if (!this.byKind) {
      this.byKind = new Map();
      for (const choice of this.choices) {
        getOrInsert(this.byKind, isApplied(choice) ? undefined : kindOfValue(choice), () => []).push(choice);
      }
    }
    const ownKind = kindOfValue(value);
    if (isPrimitive(value) && this.byKind.has(ownKind)) return false;
    const comparison = new JudgingComparison();
    // All data of another kind fails in the same way, so its first choice stands for the rest.
    const groups = [...this.byKind].map(([kind, some]) => (kind && kind !== ownKind ? [some[0]] : some));
    const judgeGroup = (some: unknown[]): Result =>
      anyAlternative(some, (each) => comparison.judge(value, each), false);
    return anyAlternative(groups, judgeGroup, false);
  }

  judgeItem(item: unknown, index: number): Result {
    return inContainer(this.judgeMismatch(item), [index]);
  }

  /** The choices that none of `values` matches. */
  static unmetBy(values: readonly unknown[], choices: readonly unknown[]): unknown[] {
    const comparison = new Comparison();
    // Copied, so that a hole counts as undefined here as it does when items are read one by one.
    const items = [...values];
    const primitives = new Set(items.filter(canLookUp));
    const others = indexesUpTo(choices.length).filter((index) => !canLookUp(choices[index]));
    const met = new Set<number>();
    for (const bucket of bucketsByRequirements(items, choices, others)) {
      const candidates = bucket.actual.map((index) => items[index]);
      const guessesFor = bucket.expected.length > FEW ? guessAmong(candidates) : undefined;
      for (const index of bucket.expected) {
        const meets = (item: unknown): boolean => comparison.equal(item, choices[index]);
        if (guessesFor?.(choices[index]).some((at) => meets(candidates[at])) || candidates.some(meets)) met.add(index);
      }
    }
    return choices.filter((choice, index) => (canLookUp(choice) ? !primitives.has(choice) : !met.has(index)));
  }

  private isListed(value: unknown): boolean {
    return canLookUp(value) && this.primitives.has(value);
  }
}

/**
 * Whether the one list that a matcher was given was meant to be spread: the items have some of its own, and no list.
 * Otherwise `hasNoneOf(['a'])` would pass on `['a']`.
 */
export function isUnspread(expected: readonly unknown[], actual: Iterable<unknown>): boolean {
  const [only] = expected;
  if (expected.length !== 1 || !Array.isArray(only)) return false;
  const items = arrayOf(actual);
  return !items.some((item) => Array.isArray(item)) && items.some(new Choices(only).tester());
}

/** Searches the same choices for many values, and indexes them once that is worth its cost. */
class Search {
  private count = 0;
  private index: HashIndex | undefined;
  private guessesFor: ((value: unknown) => number[]) | undefined;

  constructor(private readonly choices: readonly unknown[]) {}

  some(value: unknown, equal: (value: unknown, choice: unknown) => boolean): boolean {
    const { choices } = this;
    if (choices.length <= FEW || ++this.count <= SEARCHES_BEFORE_HASHING) {
      return choices.some((choice) => compareInSearch(choices, value, choice, equal));
    }
    const groups = (this.index ??= new HashIndex(choices)).candidatesFor(value);
    if (groups.some(({ length }) => length > FEW)) groups.unshift((this.guessesFor ??= guessAmong(choices))(value));
    return groups.some((group) => group.some((index) => equal(value, choices[index])));
  }
}
