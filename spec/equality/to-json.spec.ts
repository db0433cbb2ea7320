import { expect } from 'chai';
import * as h from 'charmest';
import { differsByContent, equal, unequal, withoutReader } from '../support/equality.js';
import { fails, failureOf, passes, refuses } from '../support/expectations.js';
import { Entity } from '../support/samples.js';

const { changes, equivalentTo, mismatchOf, not } = h;

let serials = 0;

describe('an object of functions beside a record', () => {
  const money = (amount, more = {}) => ({ get: () => amount, toJSON: () => ({ amount }), ...more });

  it('is compared by that record', () => {
    differsByContent(
      money,
      `
      Expected: <{ amount: 2 }>
           but: amount: expected <2>, was <1>`,
    );
    differsByContent((n) => new Intl.Collator('en', { numeric: n === 1 }));
    equal(money(1, { locale: undefined }), money(1));
  });

  it('still differs by its data, and by functions of another source', () => {
    differsByContent((n) => money(1, { locale: n }));
    unequal(money(1, { run: () => 1 }), money(1, { run: () => 2 }));
    const toJSON = () => ({});
    const make = () => ({ toJSON, run() {} });
    unequal(make(), make());
  });
});

describe('what toJSON leaves out', () => {
  class Login {
    name = 'jo';
    _serial = serials++;
    constructor(public password) {}
    equals(other) {
      return this.name === other.name;
    }
    toJSON() {
      return { name: this.name };
    }
  }

  it('counts between two instances if it is a field beside those shown', () => {
    fails(
      new Login('a'),
      equivalentTo(new Login('b')),
      `
      Expected: equivalent to <Login { name: "jo" }>
           but: password: expected "b", was "a"`,
    );
    failureOf([new Login('a')], h.hasDeepProperties([new (class extends Login {})('b')]));
    passes(new Login('a'), h.allOf(equivalentTo(new Login('a')), equivalentTo({ name: 'jo' })));
    passes(new Login('a'), equivalentTo(new Login('b')).ignoring('password'));
  });

  it('counts if equals may read it, by name or in a helper', () => {
    const haveOnePin = (one, other) => one._pin === other._pin;
    class Named extends Login {
      _pin = 0;
      override equals(other) {
        return this._pin === other._pin;
      }
    }
    class Helped extends Login {
      override equals(other) {
        return haveOnePin(this, other);
      }
    }
    for (const Type of [Named, Helped]) {
      const make = (_pin) => Object.assign(new Type('a'), { _pin, _serial: 0 });
      expect(mismatchOf(equivalentTo(make(2)), make(1))).to.equal('_pin: expected <2>, was <1>');
    }
  });

  it('counts if it is masked, or kept under an underscore as the shown fields are', () => {
    class Masked extends Login {
      override toJSON() {
        return { name: this.name, password: '***' };
      }
    }
    class Internal extends Entity {
      _city = 'Nantes';
      _pin = 0;
      toJSON() {
        return { id: this.id, city: this._city };
      }
    }
    failureOf(new Masked('a'), equivalentTo(new Masked('b')));
    differsByContent((n) => Object.assign(new Internal(1), { _pin: n }));
    passes(Object.assign(new Internal(1), { _city: 'Lyon' }), equivalentTo(new Internal(1)).ignoring('city'));
  });

  it("counts if it is a getter beside those shown, and an ORM's flags do not", () => {
    class Model {
      isNew = serials++;
      constructor(readonly values) {}
      get isSaved() {
        return serials++;
      }
      equals(other) {
        return this.values.email === other.values.email;
      }
    }
    class User extends Model {
      get email() {
        return this.values.email;
      }
      get password() {
        return this.values.password;
      }
      toJSON() {
        return { email: this.email };
      }
    }
    differsByContent(
      (n) => new User({ email: 'jo', password: n }),
      `
      Expected: <User { email: "jo" }>
           but: password: expected <2>, was <1>`,
    );
    differsByContent((n) => new User({ email: 'jo', salt: n }));
  });

  it(
    'is left to equals if it is private and equals reads it',
    withoutReader(() => {
      class Card {
        name = 'jo';
        #pin;
        constructor(pin) {
          this.#pin = pin;
        }
        equals(other) {
          return this.#pin === other.#pin;
        }
        toJSON() {
          return { name: this.name };
        }
      }
      passes(new Card(1), h.allOf(equivalentTo(new Card(1)), not(equivalentTo(new Card(2)))));
      refuses(
        () => changes(() => new Card(1)).matches(() => {}),
        'changes() cannot read the state of <Card { name: "jo" }>. Supply the part that can be read, or name its fields with compareBy().',
      );
    }),
  );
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
