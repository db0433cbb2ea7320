import { misuse } from '../protocol/misuse.js';
import { register } from '../protocol/register.js';
import type { Class, InstanceOf } from '../reflect/classes/class-types.js';
import { fieldPickers } from '../runtime/shared-state.js';

/**
 * Says which fields make two instances of a class, or of its subclasses, equal. It applies at any depth, and
 * differences are reported under those names. Returns a function that undoes it.
 *
 * @example
 * class Account {
 *   constructor(
 *     readonly id: string,
 *     readonly loadedAt: number,
 *   ) {}
 * }
 * const undo = compareBy(Account, (account) => ({ id: account.id }));
 * assertThat(new Account('a-1', 1), equalTo(new Account('a-1', 2)));
 * undo();
 */
export function compareBy<C extends Class>(type: C, pick: (value: InstanceOf<C>) => object): () => void {
  if (([Object, Array] as Class[]).includes(type)) {
    throw misuse(
      'compareBy',
      'a class more specific than Object or Array',
      type,
      'For plain data use hasProperties().',
    );
  }
  return register('compareBy', fieldPickers, type, pick);
}
