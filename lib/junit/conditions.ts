import { AssertionError } from '../assertions/assertion-error.js';
import { StringDescription } from '../description/string-description.js';
import { equalTo } from '../matchers/core/equal-to.js';
import { notNullValue, nullValue } from '../matchers/core/null-value.js';
import { JUnitCall } from './junit-call.js';

/**
 * Fails unless the condition is `true` itself, and not merely truthy.
 *
 * @example
 * assertTrue('the list is sorted', 1 < 2);
 */
export function assertTrue(condition: boolean): asserts condition;
export function assertTrue(message: string, condition: boolean): asserts condition;
export function assertTrue(...args: unknown[]): void {
  const call = new JUnitCall(assertTrue, 'condition', args, 1);
  call.assertThat(call.operands[0], equalTo(true));
}

/**
 * Fails unless the condition is `false` itself, and not merely falsy.
 *
 * @example
 * assertFalse(Number.isInteger(1.5));
 */
export function assertFalse(...args: [condition: boolean] | [message: string, condition: boolean]): void {
  const call = new JUnitCall(assertFalse, 'condition', args, 1);
  call.assertThat(call.operands[0], equalTo(false));
}

/**
 * Fails unless the value is `null` or `undefined`.
 *
 * @example
 * assertNull(/b/.exec('a'));
 */
export function assertNull(...args: [actual: unknown] | [message: string, actual: unknown]): void {
  const call = new JUnitCall(assertNull, 'actual', args, 1);
  call.assertThat(call.operands[0], nullValue());
}

/**
 * Fails if the value is `null` or `undefined`, and narrows its type.
 *
 * @example
 * const found = /a+/.exec('baa');
 * assertNotNull('a run of a', found);
 * assertEquals(1, found.index);
 */
export function assertNotNull<T>(actual: T): asserts actual is NonNullable<T>;
export function assertNotNull<T>(message: string, actual: T): asserts actual is NonNullable<T>;
export function assertNotNull(...args: unknown[]): void {
  const call = new JUnitCall(assertNotNull, 'actual', args, 1);
  call.assertThat(call.operands[0], notNullValue());
}

/**
 * Fails at once.
 *
 * @example
 * const port = new Map([['http', 80]]).get('http') ?? fail('no port for http');
 * assertEquals(80, port);
 */
export function fail(message = 'Failed'): never {
  const description = new StringDescription();
  if (typeof message === 'string') description.appendText(message);
  else description.appendValue(message);
  throw new AssertionError(description.toString(), { cause: message, stackStart: fail });
}
