import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { refuseUnused } from '../../protocol/extra-arguments.js';
import { misuse, requireFunction } from '../../protocol/misuse.js';
import { TypeSafeMatcher } from '../../protocol/type-safe-matcher.js';
import { markUnusable } from '../../protocol/unusable.js';
import { isThenable } from '../../reflect/promises.js';
import {
  type Comparator,
  naturalOrderOf,
  type Order,
  type Orderable,
  orderBy,
  type Ordered,
  type OrderedLike,
} from './order.js';

/**
 * Matches a value above `bound`. Like all ordering matchers, it takes numbers and bigints, strings, dates, or objects
 * with `compareTo`, `cmp`, `comparedTo`, a static `compare` or a numeric `valueOf`. Both values must be of the same
 * kind, and nothing is converted.
 *
 * @example
 * assertThat(2, greaterThan(1));
 * assertThat(new Date('2026-02-01'), greaterThan(new Date('2026-01-01')));
 */
export function greaterThan<T extends Ordered>(bound: T & Orderable<T>): Matcher<OrderedLike<T>> {
  refuseUnused('greaterThan', arguments);
  return naturally('greaterThan', bound);
}

/**
 * Matches a value at or above `bound`.
 *
 * @example
 * assertThat(1, greaterThanOrEqualTo(1));
 */
export function greaterThanOrEqualTo<T extends Ordered>(bound: T & Orderable<T>): Matcher<OrderedLike<T>> {
  refuseUnused('greaterThanOrEqualTo', arguments);
  return naturally('greaterThanOrEqualTo', bound);
}

/**
 * Matches a value below `bound`.
 *
 * @example
 * assertThat('apple', lessThan('pear'));
 */
export function lessThan<T extends Ordered>(bound: T & Orderable<T>): Matcher<OrderedLike<T>> {
  refuseUnused('lessThan', arguments);
  return naturally('lessThan', bound);
}

/**
 * Matches a value at or below `bound`.
 *
 * @example
 * assertThat(1n, lessThanOrEqualTo(2));
 */
export function lessThanOrEqualTo<T extends Ordered>(bound: T & Orderable<T>): Matcher<OrderedLike<T>> {
  refuseUnused('lessThanOrEqualTo', arguments);
  return naturally('lessThanOrEqualTo', bound);
}

/**
 * Matches a value that is neither above nor below `value`.
 *
 * @example
 * assertThat(-0, comparesEqualTo(0));
 */
export function comparesEqualTo<T extends Ordered>(value: T & Orderable<T>): Matcher<OrderedLike<T>> {
  refuseUnused('comparesEqualTo', arguments);
  return naturally('comparesEqualTo', value);
}

/**
 * Matches a value from `low` to `high`, both ends included.
 *
 * @example
 * assertThat(204, between(200, 299));
 */
export function between<T extends Ordered>(low: T & Orderable<T>, high: OrderedLike<T>): Matcher<OrderedLike<T>> {
  refuseUnused('between', arguments, 2);
  const order = requireOrdered('between', low);
  if (!order.includes(high) || order.compare(low, high) > 0) {
    throw misuse('between', 'an upper bound of the same type as its lower bound, and not below it', high);
  }
  return new IsBetween(order, low, high);
}

type Relation = keyof typeof RELATIONS;

/** The ordering matchers, for an order of your own. */
export type OrderingMatchers<T> = Record<Relation, (bound: T) => Matcher<T>>;

/**
 * Gives the ordering matchers for the order that `comparator` defines.
 *
 * @example
 * const byLength = comparedBy((a: string, b: string) => a.length - b.length);
 * assertThat('apple', byLength.greaterThan('pear'));
 */
export function comparedBy<T>(comparator: Comparator<T>): OrderingMatchers<T> {
  refuseUnused('comparedBy', arguments);
  const order = orderBy(requireFunction('comparedBy', 'a comparator', comparator));
  const factoryFor =
    (relation: string) =>
    (...args: unknown[]): Matcher => {
      refuseUnused(relation, args);
      return new IsOrdered(order, relation as Relation, args[0]);
    };
  const matchers = Object.fromEntries<unknown>(
    Object.keys(RELATIONS).map((relation) => [relation, factoryFor(relation)]),
  );
  return markUnusable(
    matchers,
    'comparedBy(...) is not a matcher until it is finished, as with .greaterThan(...).',
  ) as OrderingMatchers<T>;
}

/** The words for each relation, and the least and the greatest sign of a comparison that meets it. */
const RELATIONS = {
  greaterThan: { words: 'greater than', least: 1, greatest: 1 },
  greaterThanOrEqualTo: { words: 'equal to or greater than', least: 0, greatest: 1 },
  lessThan: { words: 'less than', least: -1, greatest: -1 },
  lessThanOrEqualTo: { words: 'less than or equal to', least: -1, greatest: 0 },
  comparesEqualTo: { words: 'equal to', least: 0, greatest: 0 },
};

function naturally(relation: Relation, bound: unknown): Matcher {
  return new IsOrdered(requireOrdered(relation, bound), relation, bound);
}

function requireOrdered(caller: string, bound: unknown): Order {
  const order = naturalOrderOf(bound);
  if (order) return order;
  throw misuse(
    caller,
    'a number, bigint, string, valid date or object with an order, as by compareTo()',
    bound,
    'For another order use comparedBy().',
  );
}

abstract class OrderMatcher extends TypeSafeMatcher<unknown> {
  constructor(
    name: string,
    protected readonly order: Order,
  ) {
    super((actual) => order.includes(actual) && !isThenable(actual), order.kind ? [name, order.kind] : undefined);
  }

  protected describeRelation(actual: unknown, bound: unknown, description: Description): void {
    const words = ['less than', 'equal to', 'greater than'][Math.sign(this.order.compare(actual, bound)) + 1];
    description.appendValue(actual).appendText(` was ${words} `).appendValue(bound).appendText(this.order.suffix);
  }
}

class IsOrdered extends OrderMatcher {
  constructor(
    order: Order,
    private readonly relation: Relation,
    private readonly bound: unknown,
  ) {
    super(relation, order);
  }

  protected matchesSafely(actual: unknown): boolean {
    const { least, greatest } = RELATIONS[this.relation];
    const sign = Math.sign(this.order.compare(actual, this.bound));
    return least <= sign && sign <= greatest;
  }

  describeTo(description: Description): void {
    description
      .appendText(`a value ${RELATIONS[this.relation].words} `)
      .appendValue(this.bound)
      .appendText(this.order.suffix);
  }

  protected override describeMismatchSafely(actual: unknown, description: Description): void {
    this.describeRelation(actual, this.bound, description);
  }
}

class IsBetween extends OrderMatcher {
  constructor(
    order: Order,
    private readonly low: unknown,
    private readonly high: unknown,
  ) {
    super('between', order);
  }

  protected matchesSafely(actual: unknown): boolean {
    return this.order.compare(actual, this.low) >= 0 && this.order.compare(actual, this.high) <= 0;
  }

  describeTo(description: Description): void {
    description.appendText('a value between ').appendValue(this.low).appendText(' and ').appendValue(this.high);
  }

  protected override describeMismatchSafely(actual: unknown, description: Description): void {
    this.describeRelation(actual, this.order.compare(actual, this.low) < 0 ? this.low : this.high, description);
  }
}
