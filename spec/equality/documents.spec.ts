// Which fields of an instance count beside the record that its toJSON returns, and when its getters are followed.
import { expect } from 'chai';
import * as h from 'charmest';
import { callsOf, mock } from 'charmest/mock';
import { differsByContent, equal, unequal } from '../support/equality.js';
import { failureOf, passes } from '../support/expectations.js';

/** A document as most ORMs make it: getters over one store, and other fields for the ORM itself. */
class Stored {
  declare data;
  constructor(data, internal = {}) {
    Object.assign(this, { data }, internal);
  }
  get name() {
    return this.data.name;
  }
  equals(other) {
    return this.data.key === other.data.key;
  }
  toJSON() {
    return { key: this.data.key, name: this.data.name };
  }
}

describe('a row with a store', () => {
  it('is compared by its data, although its key is not named id', () =>
    differsByContent((n) => new Stored({ key: 1, name: `name ${n}` })));

  it('is not compared by the public flags of its ORM', () =>
    equal(new Stored({ key: 1, name: 'jo' }, { isNew: true }), new Stored({ key: 1, name: 'jo' }, { isNew: false })));

  it('is left to its equals if no getter shows its record', () => {
    class Handle {
      constructor(readonly data) {}
      equals(other) {
        return this.data.key === other.data.key;
      }
      toJSON() {
        return { ...this.data };
      }
    }
    equal(new Handle({ key: 1, name: 'jo' }), new Handle({ key: 1, name: 'al' }));
  });
});

describe('a getter that makes a new object each time', () => {
  /** Its getter leads through `levels` new objects, and then to its number. */
  class Chain {
    #levels;
    #number;
    constructor(levels, number) {
      [this.#levels, this.#number] = [levels, number];
    }
    get next() {
      return this.#levels === 0 ? this.#number : new Chain(this.#levels - 1, this.#number);
    }
  }

  it('is followed for 50 levels', () => {
    differsByContent((number) => new Chain(50, number));
    unequal(new Chain(51, 1), new Chain(51, 1));
  });

  it('is not followed into a stored object, even a cyclic one', () => {
    class Holder {
      #ring;
      constructor(name) {
        this.#ring = { name };
        this.#ring.self = this.#ring;
      }
      get parts() {
        return [this.#ring];
      }
    }
    differsByContent((name) => new Holder(name));
  });
});

describe('a copy of an argument', () => {
  it('keeps a getter that is not enumerable as a getter, without running it', () => {
    let reads = 0;
    const order = Object.defineProperty({ id: 1 }, 'total', { get: () => ++reads });
    const store: any = mock({ copyArguments: true });
    store.save(order);
    expect(reads).to.equal(0);
    const [[copy]] = callsOf(store.save) as any;
    expect(copy).not.to.equal(order);
    expect(copy.total).to.equal(1);
  });
});

describe('an ignored toJSON', () => {
  class Account {
    #balance;
    constructor(
      readonly owner,
      balance,
    ) {
      this.#balance = balance;
    }
    toJSON() {
      return this.#balance;
    }
  }

  it('leaves out the state that only it exposes', () => {
    failureOf(new Account('jo', 1), h.equivalentTo(new Account('jo', 2)));
    passes(new Account('jo', 1), h.equivalentTo(new Account('jo', 2)).ignoring('toJSON'));
  });
});

describe('a collection with a toJSON that lists other items', () => {
  class Cart {
    #items;
    #coupon;
    constructor(items, coupon) {
      [this.#items, this.#coupon] = [items, coupon];
    }
    [Symbol.iterator]() {
      return this.#items.values();
    }
    toJSON() {
      return [...this.#items, this.#coupon];
    }
  }

  it('is compared by that list too', () => differsByContent((coupon) => new Cart([1], coupon)));
});
