import { expect } from 'chai';
import * as h from 'charmest';
import { differsByContent, equal, unequal, withoutReader } from '../support/equality.js';
import { fails, failureOf, passes } from '../support/expectations.js';
import { Frozen, Registry, withSettings } from '../support/samples.js';

const { equalTo, equivalentTo, hasPropertyAtPath, mismatchOf } = h;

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
           but: was <Steps { "a", "b" }>, in reverse order`,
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

  it(
    'is not drained, and equals only itself, if its iterator removes private items',
    withoutReader(() => {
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
    }),
  );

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

describe('a class that wraps a Set or a Map', () => {
  class Tags {
    constructor(readonly all: Set<string>) {}
    has(tag) {
      return this.all.has(tag);
    }
    [Symbol.iterator]() {
      return this.all.values();
    }
  }

  it('is explained as that collection', () => {
    fails(
      new Tags(new Set(['a'])),
      equalTo(new Tags(new Set(['b']))),
      `
      Expected: <Tags { all: Set { "b" } }>
           but: differed in 2 places:
                missing "b"
                unexpected "a"
                hint: if these fields are only the internal state of a Tags, say how to compare it with compareBy().`,
    );
    passes(new Tags(new Set(['a'])), equivalentTo(new Set(['a'])));
  });
});

describe('a list with private items and other getters', () => {
  class Page {
    #items;
    #number;
    constructor(items, number = 1) {
      this.#items = items;
      this.#number = number;
    }
    get number() {
      return this.#number;
    }
    [Symbol.iterator]() {
      return this.#items.values();
    }
  }

  it('has its items under the key items', () => {
    fails(
      new Page([1, 2], 2),
      equalTo(new Page([1, 3])),
      `
      Expected: <Page { number: 1, items: [1, 3] }>
           but: differed in 2 places:
                items[1]: expected <3>, was <2>
                number: expected <1>, was <2>`,
    );
    passes(new Page([1, 2]), hasPropertyAtPath('items[1]', 2));
    passes(new Page([1, 2]), equivalentTo(new Page([1, 3])).ignoring('items[1]'));
  });

  it('has them directly if its only getter is the length', () => {
    class List {
      #items;
      constructor(items) {
        this.#items = items;
      }
      get length() {
        return this.#items.length;
      }
      [Symbol.iterator]() {
        return this.#items.values();
      }
    }
    fails(
      new List([1]),
      equalTo(new List([1, 2])),
      `
      Expected: <List [1, 2]>
           but: [1]: missing <2>`,
    );
  });
});

describe('what acts as a Map or a Set', () => {
  it('is compared by its entries and its public fields', () => {
    differsByContent(
      (n) => new Registry([['a', { n }]]),
      `
      Expected: <Registry { "a" => { n: 2 } }>
           but: get("a").n: expected <2>, was <1>`,
    );
    equal(new Registry(Object.entries({ a: 1, b: 2 })), new Registry(Object.entries({ b: 2, a: 1 })));
    differsByContent((n) => Object.assign(new Registry([]), { name: n }));
    unequal(new Registry([]), new Map());
  });

  it('loses no entry whose key repeats', () =>
    differsByContent(
      (n) =>
        new Registry([
          ['a', n],
          ['a', 0],
        ]),
    ));

  it('is compared by its members', () => {
    class Tags extends Registry {
      add() {}
      override entries() {
        return this._entries.map((tag) => [tag, tag]).values();
      }
    }
    equal(new Tags([1, 2]), new Tags([2, 1]));
    differsByContent(
      (n) => new Tags([n]),
      `
      Expected: <Tags { 2 }>
           but: differed in 2 places:
                missing <2>
                unexpected <1>`,
    );
  });
});

describe('a collection of a user', () => {
  class Bag {
    constructor(
      items,
      readonly label = '',
    ) {
      this._items = new Set(items);
    }
    add() {}
    has() {}
    get size() {
      return this._items.size;
    }
    equals(other) {
      return this.size === other.size && [...this].every((item) => other._items.has(item));
    }
    [Symbol.iterator]() {
      return this._items.values();
    }
  }

  it('that acts as a Set is equal by its members, unless equals refused the very same ones', () => {
    equal(new Bag([{ id: 1 }, { id: 2 }]), new Bag([{ id: 2 }, { id: 1 }]));
    unequal(new Bag([{ id: 1 }], 'a'), new Bag([{ id: 1 }], 'b'));
    class Never extends Bag {
      equals() {
        return false;
      }
    }
    unequal(new Never([1, 2]), new Never([1, 2]));
    unequal(new Never([1]), new Never([1, 2]));
  });

  it('whose class cannot be asked is taken to have an order', () => {
    class Sealed extends Bag {
      constructor(items, key) {
        if (!key) throw new Error('Use a factory');
        super(items);
      }
    }
    equal(new Sealed([{ id: 1 }, { id: 2 }], 1), new Sealed([{ id: 1 }, { id: 2 }], 1));
    unequal(new Sealed([{ id: 1 }, { id: 2 }], 1), new Sealed([{ id: 2 }, { id: 1 }], 1));
  });

  it('that cannot be read is unequal, and an error of its own is thrown on', () => {
    class Table {
      #entries = [['a', 1]];
      has() {}
      get() {}
      *[Symbol.iterator]() {
        if (this.isBroken) throw new RangeError('broken');
        yield* this.#entries;
      }
    }
    expect(failureOf(new Proxy(new Table(), {}), h.equalTo(new Table())).message).to.include('cannot be read');
    expect(() => h.equalTo(new Table()).matches(Object.assign(new Table(), { isBroken: true }))).to.throw(RangeError);
    class Broken extends Bag {
      equals() {
        return false;
      }
      *[Symbol.iterator]() {
        yield* null;
      }
    }
    unequal(new Broken([]), new Broken([]));
  });
});
