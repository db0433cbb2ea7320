import type { Class, InstanceOf } from '../reflect/classes/class-types.js';
import { formatters } from '../runtime/shared-state.js';
import { register } from './register.js';

/**
 * Says how the instances of a class and of its subclasses print, at any depth. Returns a function that undoes it.
 *
 * @example
 * class Money {
 *   constructor(readonly cents: number) {}
 * }
 * const undo = formatAs(Money, (money) => `$${(money.cents / 100).toFixed(2)}`);
 * assertThat(descriptionOf(equalTo(new Money(250))), is('<$2.50>'));
 * undo();
 */
export function formatAs<C extends Class>(type: C, format: (value: InstanceOf<C>) => string): () => void {
  return register('formatAs', formatters, type, format);
}
