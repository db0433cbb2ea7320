import type { Matcher } from '../description/matcher.js';
import { equalToObject } from '../matchers/core/equal-to.js';
import { not } from '../matchers/core/not.js';
import { sameInstance } from '../matchers/core/same-instance.js';
import { closeTo } from '../matchers/number/close-to.js';
import type { Expected } from '../protocol/matcher-types.js';
import { JUnitCall } from './junit-call.js';

/**
 * Fails unless `actual` is deeply equal to `expected`, or for numbers, within `delta` of it.
 *
 * @example
 * assertEquals('the total', 5, 2 + 3);
 * assertEquals(0.3, 0.1 + 0.2, 1e-9);
 */
export function assertEquals<T>(expected: NoInfer<Expected<T>>, actual: T): void;
export function assertEquals<T>(message: string, expected: NoInfer<Expected<T>>, actual: T): void;
export function assertEquals(expected: number, actual: number, delta: number): void;
export function assertEquals(message: string, expected: number, actual: number, delta: number): void;
export function assertEquals(...args: unknown[]): void {
  const call = new JUnitCall(assertEquals, 'expected, actual, [delta]', args, 2, 3);
  call.assertThat(call.operands[1], equalWithinDelta(call, call.operands[0]));
}

/**
 * Fails if `actual` is deeply equal to `unexpected`, or for numbers, within `delta` of it.
 *
 * @example
 * assertNotEquals({ id: 1 }, { id: 2 });
 */
export function assertNotEquals<T>(unexpected: NoInfer<Expected<T>>, actual: T): void;
export function assertNotEquals<T>(message: string, unexpected: NoInfer<Expected<T>>, actual: T): void;
export function assertNotEquals(unexpected: number, actual: number, delta: number): void;
export function assertNotEquals(message: string, unexpected: number, actual: number, delta: number): void;
export function assertNotEquals(...args: unknown[]): void {
  const call = new JUnitCall(assertNotEquals, 'unexpected, actual, [delta]', args, 2, 3);
  call.assertThat(call.operands[1], not(equalWithinDelta(call, call.operands[0])));
}

/**
 * Fails unless two arrays or typed arrays have equal items, or for numbers, items within `delta` of each other.
 *
 * @example
 * assertArrayEquals([1, 2], Uint8Array.of(1, 2));
 */
export function assertArrayEquals<T>(
  expected: ArrayLike<NoInfer<Expected<T>>>,
  actual: ArrayLike<T> | null | undefined,
): void;
export function assertArrayEquals<T>(
  message: string,
  expected: ArrayLike<NoInfer<Expected<T>>>,
  actual: ArrayLike<T> | null | undefined,
): void;
export function assertArrayEquals(expected: ArrayLike<number>, actual: ArrayLike<number>, delta: number): void;
export function assertArrayEquals(
  message: string,
  expected: ArrayLike<number>,
  actual: ArrayLike<number>,
  delta: number,
): void;
export function assertArrayEquals(...args: unknown[]): void {
  const call = new JUnitCall(assertArrayEquals, 'expected, actual, [delta]', args, 2, 3);
  const [expected, actual] = call.operands.slice(0, 2).map((list) => (isTypedArray(list) ? Array.from(list) : list));
  if (!Array.isArray(expected)) call.refuse('an array for expected', [expected]);
  const items = expected as unknown[];
  call.assertThat(
    actual,
    equalToObject(call.operands.length === 2 ? items : items.map((item) => equalWithinDelta(call, item))),
  );
}

/**
 * Fails unless both are the same object.
 *
 * @example
 * assertSame(Math, globalThis.Math);
 */
export function assertSame<T>(expected: T, actual: T): void;
export function assertSame<T>(message: string, expected: T, actual: T): void;
export function assertSame(...args: unknown[]): void {
  const call = new JUnitCall(assertSame, 'expected, actual', args, 2);
  call.assertThat(call.operands[1], sameInstance(call.operands[0]));
}

/**
 * Fails if both are the same object.
 *
 * @example
 * assertNotSame([], []);
 */
export function assertNotSame<T>(unexpected: T, actual: T): void;
export function assertNotSame<T>(message: string, unexpected: T, actual: T): void;
export function assertNotSame(...args: unknown[]): void {
  const call = new JUnitCall(assertNotSame, 'unexpected, actual', args, 2);
  call.assertThat(call.operands[1], not(sameInstance(call.operands[0])));
}

function isTypedArray(value: unknown): value is ArrayLike<unknown> {
  return ArrayBuffer.isView(value) && 'length' in value;
}

function equalWithinDelta(call: JUnitCall, expected: unknown): Matcher {
  if (call.operands.length === 2) return equalToObject(expected);
  const delta = call.operands[2];
  if (typeof expected !== 'number' || typeof delta !== 'number') {
    call.refuse('numbers to go with a delta', call.operands);
  }
  // As in JUnit, NaN is equal to itself whatever the delta.
  return Number.isNaN(expected) ? equalToObject(expected) : closeTo(expected, delta);
}
