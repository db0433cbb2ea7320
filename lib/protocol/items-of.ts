import { isCollection, itemsIn } from '../reflect/items.js';
import { misuse } from './misuse.js';

/**
 * The items of any iterable, for a matcher to loop over. A one-shot iterator is replayed from its start, and an endless
 * one ends in a `RangeError`.
 *
 * @example
 * const letters = new Set(['a', 'b']).values();
 * assertThat([...itemsOf(letters)], equalTo([...itemsOf(letters)]));
 */
export function itemsOf<T>(collection: Iterable<T>): Iterable<T> {
  if (!isCollection(collection)) throw misuse('itemsOf', 'an iterable that is not a string', collection);
  return itemsIn(collection);
}
