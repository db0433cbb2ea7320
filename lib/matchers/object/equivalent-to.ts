import { appendSpans, type Description, printValue } from '../../description/description.js';
import { isApplied } from '../../description/matcher.js';
import { areEqual } from '../../equality/comparison.js';
import { JudgingComparison } from '../../equality/judging-comparison.js';
import { loosely } from '../../equality/loose/equivalence.js';
import type { PathPattern } from '../../equality/loose/path-pattern.js';
import { follow } from '../../equality/loose/places.js';
import {
  describeRefinements,
  EVERYWHERE,
  UNREFINED,
  withDelta,
  withIgnored,
  withUnordered,
} from '../../equality/loose/refinements.js';
import { looseRequirementsOf } from '../../equality/loose/requirements.js';
import { type Looseness, Scope } from '../../equality/loose/scope.js';
import { describeDifferences } from '../../explain/describe-differences.js';
import { appendKeysOf, markKeysOnly } from '../../explain/keys-only.js';
import { propertyNamesOf } from '../../explain/near/describe-nearest.js';
import { nearestAmong } from '../../explain/near/nearest.js';
import { similarityTo } from '../../explain/near/similarity.js';
import { briefSpanOf } from '../../explain/brief-values.js';
import { JUDGE, type Judging, notApplicable, type Result } from '../../protocol/applicability.js';
import { BaseMatcher } from '../../protocol/base-matcher.js';
import { refuseExtra } from '../../protocol/extra-arguments.js';
import { misuse, requireSome } from '../../protocol/misuse.js';
import { type Requirement, REQUIREMENTS, type WithRequirements } from '../../protocol/requirements.js';
import { refuseUnusable } from '../../protocol/unusable.js';
import { isObject } from '../../reflect/guards.js';
import { isCollection } from '../../reflect/items.js';
import { fieldKeysOf } from '../../reflect/properties.js';
import { isPlainObject } from '../../reflect/prototypes.js';
import { AssertionCache } from '../../runtime/assertion-context.js';
import { isIgnoredGetter, noteIgnoredKey } from '../../runtime/ignored-keys.js';
import type { GivenPart, LooseMatcher } from './loose-types.js';

/**
 * Matches a value that holds the same data as `expected`. At any depth, it ignores classes, `equals` methods and keys
 * that hold `undefined`. Chain `.ignoring()`, `.inAnyOrder()` and `.withNumbersCloseTo()` to ignore more.
 *
 * @example
 * const saved = { id: 81, tags: ['b', 'a'], total: 0.1 + 0.2 };
 * assertThat(saved, equivalentTo({ tags: ['a', 'b'], total: 0.3 }).ignoring('id').inAnyOrder('tags').withNumbersCloseTo(1e-9));
 */
export function equivalentTo<const V, T = unknown>(expected: GivenPart<T, V>): LooseMatcher<T, V> {
  refuseExtra('equivalentTo', arguments, 1, 'For options chain .ignoring() and the like.');
  return new IsEquivalent(expected, UNREFINED);
}

/**
 * Like `equivalentTo`, but also ignores extra keys of the actual value at any depth, and reads inherited getters. Lists
 * must still have the same length.
 *
 * @example
 * const order = { id: 81, customer: { name: 'jo', city: 'Nantes' }, lines: [{ sku: 'a', count: 2 }] };
 * assertThat(order, hasDeepProperties({ customer: { city: 'Nantes' }, lines: [{ count: greaterThan(0) }] }));
 */
export function hasDeepProperties<const V, T = unknown>(part: GivenPart<T, V>): LooseMatcher<T, V, never> {
  const caller = 'hasDeepProperties';
  refuseExtra(caller, arguments, 1, 'Put all of the properties in one object.');
  if (!isObject(part) || isApplied(part)) {
    throw misuse(caller, 'an object or a list of properties', part, 'For one value use equalTo().');
  }
  const matcher = new IsEquivalent(part, { ...UNREFINED, isPartial: true });
  if (isPlainObject(part)) requireSome(caller, 'property', fieldKeysOf(part));
  return matcher;
}

const expectedWithOptions = /* @__PURE__ */ new AssertionCache<IsEquivalent, unknown>();

class IsEquivalent extends BaseMatcher implements WithRequirements {
  declare readonly [REQUIREMENTS]: WithRequirements[typeof REQUIREMENTS];
  declare readonly [JUDGE]: Judging[typeof JUDGE];

  constructor(
    private readonly expected: unknown,
    private readonly looseness: Looseness,
  ) {
    super();
    refuseUnusable(expected);
    this[REQUIREMENTS] = this.requirements;
    this[JUDGE] = this.judge;
  }

  private requirements(): Requirement[] {
    return looseRequirementsOf(this.expected, Scope.rootOf(this.looseness));
  }

  /** Built once for each assertion, so that the items of a list share its scopes and nothing is kept afterwards. */
  private get withOptions(): unknown {
    return expectedWithOptions.getOrInsert(this, () => {
      for (const { selectors } of this.looseness.ignored) {
        const last = selectors.findLast(({ type }) => type !== '**');
        if (last?.type === 'key') noteIgnoredKey(last.key);
      }
      return loosely(this.expected, Scope.rootOf(this.looseness));
    });
  }

  ignoring(...paths: readonly string[]): IsEquivalent {
    return new IsEquivalent(this.expected, withIgnored(this.looseness, paths));
  }

  inAnyOrder(...paths: readonly string[]): IsEquivalent {
    return new IsEquivalent(this.expected, withUnordered(this.looseness, paths));
  }

  withNumbersCloseTo(delta: number): IsEquivalent {
    return new IsEquivalent(this.expected, withDelta(this.looseness, delta, arguments));
  }

  private judge(actual: unknown): Result {
    const { isPartial } = this.looseness;
    if (isPartial && !isObject(actual)) {
      return notApplicable(actual, this, ['hasDeepProperties', 'an object']);
    }
    return new JudgingComparison(isPartial).judge(actual, this.withOptions);
  }

  matches(actual: unknown): boolean {
    return areEqual(actual, this.withOptions);
  }

  describeTo(description: Description): void {
    const words = this.looseness.isPartial ? 'a value with the properties' : 'equivalent to';
    describeRefinements(this.looseness, appendSpans(description, `${words} `, briefSpanOf(this.expected, 'expected')));
  }

  override describeMismatch(actual: unknown, description: Description): void {
    if (this.looseness.isPartial) markKeysOnly(actual, description);
    describeDifferences(actual, this.withOptions, description);
    const { ignored, unordered } = this.looseness;
    for (const pattern of ignored) this.hintIfUnused('ignoring', pattern, actual, () => true, description);
    for (const pattern of unordered) this.hintIfUnused('inAnyOrder', pattern, actual, isCollection, description);
  }

  override describeMatch(actual: unknown, description: Description): void {
    if (this.looseness.isPartial) appendKeysOf(actual, markKeysOnly(actual, description).appendText('had them, in '));
    else super.describeMatch(actual, description);
  }

  private hintIfUnused(
    caller: string,
    pattern: PathPattern,
    actual: unknown,
    isUsable: (value: unknown) => boolean,
    description: Description,
  ): void {
    if (pattern === EVERYWHERE || description.isFull) return;
    const outcomes = [];
    for (const side of [actual, this.expected]) {
      const outcome = follow(side, pattern.selectors, isIgnoredGetter);
      if (outcome.reached.some(({ value }) => isUsable(value))) return;
      outcomes.push(outcome);
    }
    const hint = `the path ${printValue(pattern.source)} given to ${caller}() matches`;
    if (outcomes.some(({ reached }) => reached.length > 0)) return void description.appendHint(`${hint} no list.`);
    const deadEnds = outcomes.flatMap((outcome) => outcome.deadEnds.slice(0, MAX_DEAD_ENDS));
    const keys = [...new Set(deadEnds.flatMap(({ value }) => propertyNamesOf(value)))];
    const selector = deadEnds.at(-1)?.selector;
    const near = selector?.type === 'key' ? nearestAmong(keys, similarityTo(selector.key)) : undefined;
    description.appendHint(
      `${hint} nothing in either value.${near ? ` The nearest key is ${printValue(keys[near.index])}.` : ''}`,
    );
  }
}

const MAX_DEAD_ENDS = 1000;
