import { Description } from '../../description/description.js';
import { requireKey } from '../../protocol/misuse.js';
import { nameOf } from '../../reflect/functions.js';
import { refusePromise } from '../../reflect/promises.js';
import { peek } from '../../reflect/properties.js';

/** The name of a property of the items. */
export type KeyName<T> = NoInfer<unknown extends T ? PropertyKey : keyof T>;

/** What the items of a collection are compared by: themselves, a property, or the result of a function. */
export class ItemKeys {
  /** As in " by name". */
  readonly words: string;

  constructor(
    private readonly caller: string,
    private readonly by: unknown,
  ) {
    const name = typeof by === 'function' ? nameOf(by) || 'a key' : by;
    this.words = by === undefined ? '' : ` by ${String(requireKey(caller, name))}`;
  }

  of(items: readonly unknown[]): unknown[] {
    const { by, caller } = this;
    return Array.from(items, (item) => {
      if (by === undefined) return item;
      const key: unknown =
        typeof by === 'function' ? (by as (item: unknown) => unknown)(item) : peek(item, by as PropertyKey);
      if (key !== item) {
        refusePromise(key, `The function given to ${caller}()`, 'It must return the key synchronously.');
      }
      return key;
    });
  }

  describe(item: unknown, key: unknown, description: Description): Description {
    description.appendValue(item);
    return Object.is(key, item) ? description : description.appendText(' (key ').appendValue(key).appendText(')');
  }
}
