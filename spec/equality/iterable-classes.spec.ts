// A guess from the shape of an object may add a check, and never removes one.
import { expect } from 'chai';
import * as h from 'charmest';
import { differsByContent, equal, unequal } from '../support/equality.js';
import { failureOf, fails, passes, refuses } from '../support/expectations.js';
import { Box, Entity, Frozen, Registry, withSettings } from '../support/samples.js';

const { changes, equalTo, equivalentTo, mismatchOf, not } = h;
let serials = 0;
const isUnreadable = (make) => expect(failureOf(make(), equalTo(make())).message).to.include('compareBy()');

describe('an iterable class', () => {
  class Order {
    _lines = [{ sku: 'a' }];
    constructor(readonly _id) {}
    equals(other) {
      return this._id === other._id;
    }
    [Symbol.iterator]() {
      return this._lines.values();
    }
  }

  it('keeps the no of its equals where a field differs', () => {
    differsByContent(
      (n) => new Order(n),
      `
      Expected: <Order [{ sku: "a" }]>
           but: _id: expected <2>, was <1>`,
    );
    class Sheet extends Order {
      toJSON() {
        return { lines: this._lines };
      }
    }
    differsByContent((n) => new Sheet(n));
    unequal(Object.defineProperty(new Frozen({}), '_id', { value: 1 }), new Frozen({}));
  });

  it('is equivalent by its items, although its equals overlooks them', () => {
    const other = Object.assign(new Order(1), { _lines: [{ sku: 'b' }] });
    expect(mismatchOf(equivalentTo(new Order(1)), other)).to.equal('[0].sku: expected "a", was "b"');
    passes(other, equivalentTo(new Order(1)).ignoring('[0].sku'));
    passes(new Order(1), equivalentTo(new Order(2)).ignoring('_id'));
    const [up, down] = [
      [1, 2],
      [2, 1],
    ].map((_lines) => Object.assign(new Order(1), { _lines }));
    passes(up, equivalentTo(down));
  });

  it('with fields alone is compared by those, and is never iterated', () => {
    class Stock {
      _counts;
      constructor(count) {
        this._counts = new Map([['tea', count]]);
      }
      has() {}
      [Symbol.iterator]() {
        throw new Error('iterated');
      }
    }
    differsByContent(
      (n) => new Stock(n),
      `
      Expected: <Stock { _counts: Map { "tea" => 2 } }>
           but: _counts.get("tea"): expected <2>, was <1>`,
    );
    expect(
      mismatchOf(equalTo(Object.assign(new Stock(1), { _serial: 1 })), Object.assign(new Stock(1), { _serial: 2 })),
    ).to.include('if these fields are only the internal state of a Stock, say how to compare it with compareBy().');
  });

  it('whose only field is the Map that it acts as is seen as that Map, and is not iterated either', () => {
    class Index {
      _byKey;
      constructor(n) {
        this._byKey = new Map([['a', { n }]]);
      }
      has() {}
      get() {}
      [Symbol.iterator]() {
        throw new Error('iterated');
      }
    }
    differsByContent((n) => new Index(n));
    expect(mismatchOf(equalTo(new Index(2)), new Index(1))).to.equal('get("a").n: expected <2>, was <1>');
    passes([new Index(1), 0], equivalentTo([0, new Map([['a', { n: 1 }]])]).inAnyOrder());
    differsByContent((n) => Object.assign(new Index(1), { _name: n }));
    differsByContent((n) => Object.assign(new Index(1), { _byKey: Object.assign(new Map(), { n }) }));
  });

  it('with has() keeps its order, unless its iterator is that of a Set or a Map', () => {
    class Steps {
      #all;
      constructor(all) {
        this.#all = all;
      }
      has() {}
      [Symbol.iterator]() {
        return this.#all[Symbol.iterator]();
      }
    }
    class Routes extends Steps {
      get() {}
    }
    unequal(
      new Steps(['a', 'b']),
      new Steps(['b', 'a']),
      `
      Expected: <Steps { "b", "a" }>
           but: had the same 2 items in reverse order:
                [0] "a" stands in the place of "b"`,
    );
    equal(new Steps(new Set('ab')), new Steps(new Set('ba')));
    passes(new Steps(['a', 'b']), equivalentTo(new Steps(['b', 'a'])).inAnyOrder());
    const [ab, ba] = [Object.entries({ a: 1, b: 2 }), Object.entries({ b: 2, a: 1 })];
    unequal(new Routes(ab), new Routes(ba));
    equal(new Routes(new Map(ab)), new Routes(new Map(ba)));
    passes(new Routes(ab), equivalentTo(new Routes([...ab, ['c', 3]])).ignoring('get("c")'));
    class Stack extends Steps {
      push() {}
    }
    unequal(new Stack(new Set('ab')), new Stack(new Set('ba')));
  });

  it('is not drained, and equals only itself, if its iterator removes private items', () => {
    class Jobs {
      #jobs = [1, 2];
      count() {
        return this.#jobs.length;
      }
      *[Symbol.iterator]() {
        while (this.#jobs.length > 0) yield this.#jobs.shift();
      }
    }
    const [one, other] = [new Jobs(), new Jobs()];
    unequal(
      one,
      other,
      `
      Expected: <Jobs {…}>
           but: was <Jobs {…}>, a different instance
                hint: the state of a Jobs cannot be read, so it equals only itself. Say how to compare it with compareBy().`,
    );
    expect([one.count(), other.count()]).to.deep.equal([2, 2]);
  });

  it('gets no verdict from private items that never end', () => {
    class Count {
      #start = 0;
      *[Symbol.iterator]() {
        for (let number = this.#start; ; number++) yield number;
      }
    }
    withSettings({ maxLazyItems: 100 }, () =>
      expect(() => equalTo(new Count()).matches(new Count())).to.throw(RangeError, 'more than 100 items'),
    );
  });

  it('has its constructor run only when the same items come in another order', () => {
    let made = 0;
    class Bag extends Registry {
      constructor(entries) {
        super(entries);
        made++;
      }
      equals(other) {
        return [...this].every(([key, value]) => other.get(key) === value);
      }
    }
    const runsFor = (one, other) => {
      const bags = [one, other].map((fields) => new Bag(Object.entries(fields)));
      made = 0;
      if (!equalTo(bags[1]).matches(bags[0])) failureOf(bags[0], equalTo(bags[1]));
      return made;
    };
    expect([
      runsFor({ a: [1], b: [2] }, { a: [1], b: [2] }),
      runsFor({ a: [1], b: [2] }, { b: [3], a: [1] }),
      runsFor({ a: [1], b: [2] }, { b: [2], a: [1] }),
    ]).to.deep.equal([0, 0, 1]);
  });
});

describe('a full collection', () => {
  it('is compared by its entries, where its iterator gives only keys', () => {
    class Counts extends Registry {
      override [Symbol.iterator]() {
        return this.keys();
      }
    }
    differsByContent((n) => new Counts([['tea', n]]));
  });

  it('has the internal fields compared that its equals reads', () => {
    class Shelf extends Registry {
      _room = 0;
      equals(other) {
        return this._room === other._room && this.get('a') === other.get('a');
      }
    }
    differsByContent((n) => Object.assign(new Shelf([['a', {}]]), { _room: n }));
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

  it('is left to equals if it is private and equals reads it', () => {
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
  });
});

describe('a private field is unreadable', () => {
  class Account {
    name = 'jo';
    #pin = 1;
    #limits = new Map();
    protected pin() {
      return this.#pin;
    }
    protected get limitCount() {
      return this.#limits.size;
    }
  }

  it('if the getters read only sizes, keys or public fields', () => {
    isUnreadable(() => new Account());
    class Named extends Account {
      get initial() {
        return this.name[0];
      }
    }
    isUnreadable(() => new Named());
    class Open extends Account {
      get code() {
        return this.pin();
      }
    }
    equal(new Open(), new Open());
  });

  it('if toJSON hands this to a helper, reads only some fields, or throws', () => {
    const withJson = (toJSON) => {
      const Subject = new Function(
        'copy',
        `return class { name = "jo"; #a = 1; #b = 2; #both() { return [this.#a, this.#b]; } #one() { return this.#a; } toJSON() { ${toJSON} } }`,
      )((value) => ({ ...value }));
      return () => new Subject();
    };
    for (const body of [
      'return copy(this)',
      'return this.#a',
      'return this.#one()',
      'throw new Error(this.#a + this.#b)',
    ]) {
      isUnreadable(withJson(body));
    }
    const make = withJson('return this.#both()');
    equal(make(), make());
  });

  it('in a subclass of a built-in collection, whose items do not show it', () => {
    class Page extends Array {
      #total = 1;
    }
    class Cache extends Map {
      #limit = 1;
    }
    for (const Type of [Page, Cache]) isUnreadable(() => new Type());
  });
});

describe('a getter that makes a new function at each reading', () => {
  it('is skipped, on a class and on a literal', () => {
    class Loader extends Box {
      get load() {
        return () => this.content;
      }
    }
    const literal = (n) => ({
      n,
      get load() {
        return () => n;
      },
    });
    for (const make of [(n) => new Loader(n), literal]) {
      differsByContent(make);
      const value = make(1);
      passes(() => {}, not(changes(() => value)));
    }
    unequal(new Box(() => 1), new Box(() => 1));
  });

  it('shows no private field', () => {
    class Reader {
      #n = 1;
      get read() {
        return () => this.#n;
      }
    }
    isUnreadable(() => new Reader());
  });
});

describe('a subclass of a typed array', () => {
  it('has its fields compared', () => {
    class Samples extends Int16Array {}
    differsByContent((rate) => Object.assign(Samples.of(1), { rate }));
  });
});
