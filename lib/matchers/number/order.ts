import { hasMethod, isInstance, isObject, isPresent, ownValue, prototypesOf } from '../../values/classes.js';
import { isKind } from '../../values/kind.js';
import { printValue } from '../../print/print.js';
import { refusePromise } from '../../values/promises.js';

/** An object that orders itself: negative, zero or positive when it is less than, equal to or greater than the other. */
export interface Comparable {
  compareTo(other: never): number;
}

/** What has an order of its own. */
export type Ordered = number | bigint | string | Date | Comparable;

/** The values that a `T` can be ordered among. */
export type OrderedLike<T> = T extends number | bigint ? number | bigint : T extends string ? string : T;

export type Comparator<T> = (a: T, b: T) => number;

/** A way to order values, and the values that it applies to. */
export interface Order {
  readonly includes: (value: unknown) => boolean;
  readonly compare: Comparator<unknown>;
  /** Words that follow a comparison, when the order is not the natural one. */
  readonly suffix: string;
}

// Written for numbers; the operators order bigints, strings and dates as well.
const byOperators = (a: unknown, b: unknown): number =>
  (a as number) < (b as number) ? -1 : Number((a as number) > (b as number));

export function isNumeric(value: unknown): boolean {
  return typeof value === 'bigint' || (typeof value === 'number' && !Number.isNaN(value));
}

const NUMBERS: Order = { includes: isNumeric, compare: byOperators, suffix: '' };
const STRINGS: Order = { includes: (value) => typeof value === 'string', compare: byOperators, suffix: '' };
const DATES: Order = {
  includes: (value) => isKind(value, 'date') && !Number.isNaN(Number(value)),
  compare: byOperators,
  suffix: '',
};

/** The order that a value has among its like; `undefined` if it has none, as `NaN` and `null` do not. */
export function naturalOrderOf(value: unknown): Order | undefined {
  if (!isObject(value) || !hasMethod(value, 'compareTo')) {
    return [NUMBERS, STRINGS, DATES].find((order) => order.includes(value));
  }
  const owner = prototypesOf(value).findLast((prototype) => Object.hasOwn(prototype, 'compareTo'));
  const type = owner && ownValue(owner, 'constructor');
  return {
    includes: (other) => hasMethod(other, 'compareTo') && (typeof type !== 'function' || isInstance(other, type)),
    compare: (a, b) => checked((a as Comparable).compareTo(b as never), 'compareTo()'),
    suffix: '',
  };
}

export function orderBy(comparator: Comparator<never>): Order {
  return {
    includes: isPresent,
    compare: (a, b) => checked(comparator(a as never, b as never), 'A comparator'),
    suffix: ` when compared by ${printValue(comparator)}`,
  };
}

/** A boolean or `NaN` would be read as "equal" or "greater", and pass by mistake. */
function checked(result: unknown, source: string): number {
  if (isNumeric(result)) return Number(result);
  refusePromise(result, source, 'It must return a number at once.');
  throw new TypeError(
    `${source} must return a negative number, zero or a positive number, but returned ${printValue(result)}.`,
  );
}
