import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { factory } from '../../protocol/unusable.js';
import { nameOf } from '../../reflect/functions.js';
import { arrayOf } from '../../reflect/items.js';
import { type Comparator, naturalOrderOf, orderBy, type Ordered } from '../number/order.js';
import { type Collection, CollectionMatcher } from './collection-matcher.js';
import { ItemKeys, type KeyName } from './item-keys.js';

/**
 * Matches a collection in ascending order, in which equal items may follow each other. It takes a comparator (a function
 * of two parameters), a function that picks a key (one parameter), a property name, or nothing for the items' own order.
 *
 * @example
 * const people = [{ age: 12 }, { age: 28 }];
 * assertThat(people, sortedBy((person) => person.age));
 * assertThat(people, sortedBy('age'));
 * assertThat([3, 2, 1], sortedBy((a, b) => b - a));
 */
export const sortedBy = /* @__PURE__ */ factory(
  'sortedBy',
  <T>(by?: ((item: T, other: T) => Ordered) | KeyName<T>): Matcher<Collection<T>> => {
    if (typeof by !== 'function' || by.length < 2) return new IsSorted(new ItemKeys('sortedBy', by));
    const words = ` by ${nameOf(by) || 'a comparator'}`;
    return new IsSorted(new ItemKeys('sortedBy', undefined), words, orderBy(by as Comparator<never>).compare);
  },
  1,
  'For another order pass a comparator, as in (a, b) => b.age - a.age.',
);

type Fault = { readonly index: number; readonly isUnordered: boolean };

class IsSorted extends CollectionMatcher {
  constructor(
    private readonly keys: ItemKeys,
    private readonly words = keys.words,
    private readonly comparator?: Comparator<unknown>,
  ) {
    super('sortedBy');
  }

  protected check(actual: Iterable<unknown>): boolean {
    return this.faultsIn(this.keys.of(arrayOf(actual))).length === 0;
  }

  describeTo(description: Description): void {
    description.appendText(`a collection sorted${this.words}`);
  }

  protected override describeMismatchSafely(actual: Iterable<unknown>, description: Description): void {
    const items = arrayOf(actual);
    const keys = this.keys.of(items);
    const describeItem = (index: number): unknown => this.keys.describe(items[index], keys[index], description);
    description.appendLines(this.faultsIn(keys), ({ index, isUnordered }) =>
      description.appendAt(index, () => {
        describeItem(index);
        if (isUnordered && !naturalOrderOf(keys[index])) return void description.appendText(' has no order');
        description.appendText(isUnordered ? ' cannot be compared with ' : ' came after ');
        describeItem(index - 1);
      }),
    );
  }

  private faultsIn(keys: readonly unknown[]): Fault[] {
    const faults: Fault[] = [];
    keys.forEach((key, index) => {
      const order = this.comparator ? undefined : naturalOrderOf(key);
      const compare = this.comparator ?? order?.compare;
      if (!compare) {
        faults.push({ index, isUnordered: true });
      } else if (index > 0 && order && !order.includes(keys[index - 1])) {
        // An item that has no order at all is reported separately.
        if (naturalOrderOf(keys[index - 1])) faults.push({ index, isUnordered: true });
      } else if (index > 0 && compare(keys[index - 1], key) > 0) {
        faults.push({ index, isUnordered: false });
      }
    });
    return faults;
  }
}
