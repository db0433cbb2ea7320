/** The little of a WeakMap that is needed. */
export interface FastWeakMap<T> {
  get(owner: unknown): T | undefined;
  has(owner: unknown): boolean;
  set(owner: object, value: T | undefined): void;
}

/**
 * A WeakMap that keeps each value in a private field of its key. A real one keeps its short-lived entries from being collected
 * young, which for a mock costs more than all that it does.
 */
export function newFastWeakMap<T>(): FastWeakMap<T> {
  /** For the owners that take no field, as a window does not, nor in newer engines a sealed object. */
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
