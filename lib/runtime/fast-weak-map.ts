/** The part of a WeakMap that is used. */
export interface FastWeakMap<T> {
  get(owner: unknown): T | undefined;
  has(owner: unknown): boolean;
  set(owner: object, value: T | undefined): void;
}

/**
 * A WeakMap that stores each value in a private field of its key. The entries of a real WeakMap survive minor garbage
 * collections, and that would cost more than everything else a mock does.
 */
export function newFastWeakMap<T>(): FastWeakMap<T> {
  /** For keys that cannot get a private field, such as a window, or a sealed object in newer engines. */
  let others: WeakMap<object, T | undefined> | undefined;
  class ReturnsItsArgument {
    constructor(owner: object) {
      return owner;
    }
  }
  return class Holder extends ReturnsItsArgument {
    #value: T | undefined;

    static get(owner: unknown): T | undefined {
      if (owner === null || (typeof owner !== 'object' && typeof owner !== 'function')) return undefined;
      return #value in owner ? owner.#value : others?.get(owner);
    }

    static has(owner: unknown): boolean {
      return Holder.get(owner) !== undefined;
    }

    static set(owner: object, value: T | undefined): void {
      try {
        (#value in owner ? owner : new Holder(owner)).#value = value;
      } catch {
        (others ??= new WeakMap()).set(owner, value);
      }
    }
  };
}
