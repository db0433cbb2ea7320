import { printValue } from '../../description/description.js';
import { isObject, isPresent, isReadable } from '../../reflect/guards.js';
import { isKind } from '../../reflect/kind.js';
import { refusePromise } from '../../reflect/promises.js';
import { hasMethod, ownValue } from '../../reflect/properties.js';
import { builtInNameOf, prototypesOf } from '../../reflect/prototypes.js';
import { ORDERING_METHODS } from '../../reflect/view/presentation.js';
import { withoutRecording } from '../../runtime/activity.js';
import { usageError } from '../../runtime/usage-error.js';

/** An object that orders itself: negative, zero or positive when it is less than, equal to or greater than the other. */
export interface Comparable {
  compareTo(other: never): number;
}

/**
 * The types that may have a natural order. A static `compare` is not visible in the type of an instance, so any class
 * is allowed. Only the types that certainly have no order are rejected.
 */
export type Ordered = number | bigint | string | object;

export type Orderable<T> = T extends Comparable | { cmp(other: never): unknown } | { comparedTo(other: never): unknown }
  ? T
  : T extends Unordered
    ? T extends { valueOf(): number }
      ? T
      : never
    : T;

type Unordered =
  | Record<string, unknown>
  | readonly unknown[]
  | ReadonlySet<unknown>
  | ReadonlyMap<unknown, unknown>
  | PromiseLike<unknown>
  | RegExp
  | ((...args: never) => unknown);

/** The values that a `T` can be compared with. */
export type OrderedLike<T> = T extends number | bigint ? number | bigint : T extends string ? string : T;

export type Comparator<T> = (a: T, b: T) => number;

/** A way to order values, and the values that it applies to. */
export interface Order {
  readonly includes: (value: unknown) => boolean;
  readonly compare: Comparator<unknown>;
  /** Words that follow a comparison, when the order is not the natural one. */
  readonly suffix: string;
  /** The values that it includes, in words. */
  readonly kind?: string;
}

// Written for numbers; the operators order bigints, strings and dates as well.
const byOperators = (a: unknown, b: unknown): number =>
  (a as number) < (b as number) ? -1 : Number((a as number) > (b as number));

export function isNumeric(value: unknown): boolean {
  return typeof value === 'bigint' || (typeof value === 'number' && !Number.isNaN(value));
}

export function isValidDate(value: unknown): boolean {
  return isKind(value, 'date') && !Number.isNaN(Date.prototype.getTime.call(value));
}

const NUMBERS: Order = { includes: isNumeric, compare: byOperators, suffix: '', kind: 'a number' };
const STRINGS: Order = {
  includes: (value) => typeof value === 'string',
  compare: byOperators,
  suffix: '',
  kind: 'a string',
};
const DATES: Order = { includes: isValidDate, compare: byOperators, suffix: '', kind: 'a valid Date' };

/** The natural order of a value, or `undefined` if it has none, like `NaN` and `null`. */
export function naturalOrderOf(value: unknown): Order | undefined {
  if (!isObject(value)) return typeof value === 'string' ? STRINGS : isNumeric(value) ? NUMBERS : undefined;
  if (!isReadable(value)) return undefined;
  const method = ORDERING_METHODS.find((name) => hasMethod(value, name));
  const order = method
    ? byMethod(value, method)
    : isKind(value, 'date')
      ? DATES
      : (byStaticCompare(value) ?? byValueOf(value));
  return order?.includes(value) ? order : undefined;
}

/**
 * Tests whether another value has this method from the same class as `value`, which is the first ancestor to declare
 * it.
 */
function sharingMethodWith(value: object, name: string): (other: unknown) => boolean {
  const owner = prototypesOf(value).findLast((each) => Object.hasOwn(each, name) && builtInNameOf(each) !== 'Object');
  return (other) => isObject(other) && hasMethod(other, name) && (!owner || descendsFrom(other, owner));
}

function descendsFrom(value: unknown, prototype: object): boolean {
  return isObject(value) && isReadable(value) && Object.prototype.isPrototypeOf.call(prototype, value);
}

function byMethod(value: object, name: string): Order {
  const isLike = sharingMethodWith(value, name);
  const call = (a: unknown, b: unknown): unknown =>
    withoutRecording(() => (a as Record<string, (other: unknown) => unknown>)[name](b));
  // A decimal that is NaN gives NaN or null, even when it is compared with itself.
  const isInvalid = (other: unknown): boolean =>
    name !== 'compareTo' && [null, NaN].includes(call(other, other) as never);
  return {
    includes: (other) => isLike(other) && !isInvalid(other),
    compare: (a, b) => checked(call(a, b), `${name}()`),
    suffix: '',
  };
}

function byStaticCompare(value: object): Order | undefined {
  const typeWith = (prototype: object): unknown => ownValue(prototype, 'constructor');
  const owner = prototypesOf(value).find(
    (each) => typeof ownValue(Object(typeWith(each)) as object, 'compare') === 'function',
  );
  if (!owner) return undefined;
  const type = typeWith(owner) as { compare(a: unknown, b: unknown): unknown };
  return {
    includes: (other) => descendsFrom(other, owner),
    compare: (a, b) =>
      checked(
        withoutRecording(() => type.compare(a, b)),
        'A static compare()',
      ),
    suffix: '',
  };
}

function byValueOf(value: object): Order {
  const isLike = sharingMethodWith(value, 'valueOf');
  const numberIn = (other: unknown): unknown => {
    try {
      return withoutRecording(() => (other as object).valueOf());
    } catch {
      // Some throw on purpose, so that they are not compared by accident.
      return undefined;
    }
  };
  return {
    includes: (other) => isLike(other) && isNumeric(numberIn(other)),
    compare: (a, b) => byOperators(numberIn(a), numberIn(b)),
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
  refusePromise(result, source, 'It must return a number synchronously.');
  throw usageError(
    `${source} must return a negative number, zero or a positive number, but returned ${printValue(result)}.`,
  );
}
