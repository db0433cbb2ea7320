// Private fields where the host reads them. hidden-state.spec.ts has the rules for other hosts.
import { EventEmitter } from 'node:events';
import { inspect } from 'node:util';
import { expect } from 'chai';
import * as h from 'charmest';
import { mock, never, spy, verify, when } from 'charmest/mock';
import { differsByContent, equal, unequal, withoutReader } from '../support/equality.js';
import { failureOf, fails, judges, passes, refuses } from '../support/expectations.js';
import { Box, during, Safe, withSettings } from '../support/samples.js';

const { changes, equalTo, equivalentTo, not } = h;

class Money {
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
  add(cents) {
    this.#cents += cents;
  }
}

class Account {
  #id = 1;
  #balance;
  constructor(balance) {
    this.#balance = balance;
  }
  get id() {
    return this.#id;
  }
  set(balance) {
    this.#balance = balance;
  }
}

describe('an instance that shows none of its private fields', () => {
  it('is compared and printed by all of them', () =>
    differsByContent(
      (cents) => ({ total: new Money(cents) }),
      `
      Expected: <{ total: Money { #cents: 2 } }>
           but: total.#cents: expected <2>, was <1>
                hint: a Money is compared by all of its private fields. To change that, use compareBy().`,
    ));

  it('has its public fields printed instead, if it has any', () =>
    differsByContent(
      (cents) => Object.assign(new Money(cents), { unit: 'EUR' }),
      `
      Expected: <Money { unit: "EUR", … }>
           but: #cents: expected <2>, was <1>
                hint: a Money is compared by all of its private fields. To change that, use compareBy().`,
    ));

  it('may have a field of the same name as its parent', () => {
    class Pair extends Money {
      #cents;
      constructor(parent, own) {
        super(parent);
        this.#cents = own;
      }
    }
    judges(equalTo(new Pair(1, 2)), [new Pair(1, 2)], [new Pair(2, 1), new Pair(1, 1), new Pair(2, 2)]);
  });

  it('may extend a built-in, and be wrapped in a proxy by its constructor', () => {
    for (const Base of [Array, Map, Set, Error]) {
      class Named extends (Base as any) {
        #name;
        constructor(name) {
          super();
          this.#name = name;
        }
      }
      differsByContent((name) => new Named(name));
    }
    class Row extends Array {
      #names;
      constructor(names, ...items) {
        super();
        this.push(...items);
        this.#names = names;
        return new Proxy(Object.freeze(this) as Row, {});
      }
    }
    differsByContent((name) => new Row([name], 'a'));
    differsByContent((item) => new Row(['a'], item));
    expect(h.mismatchOf(h.nullValue(), [new Row(['a']), new Row(['a'], 1)])).to.equal(
      'was <[Row [#names: ["a"]], Row [1]]>',
    );
  });

  it('may get its fields on a proxy that its parent returns', () => {
    const Stamped = new Function(
      'return class extends class { constructor() { return new Proxy(this, {}); } } { #n; constructor(n) { super(); this.#n = n; } }',
    )();
    differsByContent((n) => new Stamped(n));
  });

  it('may have cycles, endless getters or an iterator that consumes it', () => {
    class Tangle {
      #numbers;
      #self = { tangle: this };
      constructor(...numbers) {
        this.#numbers = numbers;
      }
      get negated() {
        return new Tangle(-this.#numbers[0]);
      }
      *[Symbol.iterator]() {
        while (this.#numbers.length > 0) yield this.#numbers.shift();
      }
    }
    differsByContent((n) => new Tangle(n));
    judges(equivalentTo(new Tangle(1)).ignoring('**.id'), [new Tangle(1)], [new Tangle(2)]);
  });

  it('has the properties that are not enumerable compared too', () =>
    differsByContent((n) => Object.defineProperty(new Money(1), 'rate', { value: n })));

  it('is unequal to a mock, to an object without the fields, and to a record', () => {
    unequal(mock(Money), new Money(undefined));
    unequal(Object.create(Money.prototype), Object.create(Money.prototype));
    for (const record of [{}, { '#cents': 1 }, { cents: 1 }]) {
      failureOf(new Money(1), equivalentTo<unknown>(record));
      failureOf(record, equivalentTo<unknown>(new Money(1)));
    }
  });

  it('equals only itself if it also has state in a WeakMap', () => {
    const Mixed = new Function(
      'const state = new WeakMap(); return class { #n = 1; constructor(n) { state.set(this, n); } open() { return state.get(this); } }',
    )();
    unequal(new Mixed(1), new Mixed(2));
  });

  it('is still equal to its twin while it is spied on', () => {
    const money = new Money(1);
    spy(money);
    passes(money, equalTo(new Money(1)));
  });
});

describe('a getter does not show a private field', () => {
  const helper = function () {
    return this.label;
  };
  for (const body of [
    'return this.#items?.length ?? 0',
    'return [...this.#items].length',
    'return (this.#items ?? []).length',
    'const items = this.#items; return items.length',
    'return this[key]',
    'return helper.call(this)',
  ]) {
    const Cart = new Function(
      'helper',
      'key',
      `return class { label = 'a'; #items = []; add(item) { this.#items.push(item); return this; } get shown() { ${body}; } }`,
    )(helper, 'label');
    it(`by \`${body}\``, () => {
      differsByContent((item) => new Cart().add(item));
      withoutReader(() => unequal(new Cart().add(1), new Cart().add(2)))();
    });
  }

  it('unless it wraps a getter that does, or calls such a method by a symbol', () => {
    const READ = Symbol('read');
    class Ticket {
      #serial = Math.random();
      #code;
      constructor(code) {
        this.#code = code;
      }
      [READ]() {
        return this.#code;
      }
      get code() {
        return this[READ]();
      }
    }
    const { get } = Object.getOwnPropertyDescriptor(Ticket.prototype, 'code');
    Object.defineProperty(Ticket.prototype, 'code', {
      get() {
        return Reflect.apply(get, this, []);
      },
    });
    differsByContent((code) => new Ticket(code));
    withoutReader(() => differsByContent((code) => new Ticket(code)))();
  });
});

describe('beside getters', () => {
  it('a field that holds an argument counts', () =>
    differsByContent(
      (balance) => new Account(balance),
      `
      Expected: <Account { id: 1, … }>
           but: #balance: expected <2>, was <1>`,
    ));

  it('a cache and a serial number do not', () => {
    class Slug extends Box {
      #serial = Math.random();
      #cache = new Map();
      get isCached() {
        return this.#cache !== undefined;
      }
      use() {
        this.#cache.set(1, this.#serial);
        return this;
      }
    }
    equal(new Slug('a').use(), new Slug('a'));
  });

  class Clock {
    #now = () => 1;
  }
  for (const [name, [make, makeOther = make]] of Object.entries({
    'a callback': [() => () => {}],
    'a callback that only one has': [() => null, () => () => {}],
    'a list of callbacks': [() => [() => {}], () => []],
    'a record of methods': [() => ({ now: () => 1 })],
    'a callback among options': [() => ({ retries: 1, onError() {} }), () => ({ retries: 1 })],
    'an instance with a private callback': [() => new Clock()],
    'an instance with only methods': [() => new (class {})()],
    'an emitter': [() => new EventEmitter().on('a', () => {}), () => new EventEmitter()],
    'a promise': [() => Promise.resolve()],
    'a mock': [() => mock(Clock)],
  } as Record<string, (() => unknown)[]>)) {
    it(`${name} does not count`, () => {
      equal(new Account(make()), new Account(makeOther()));
      const account = new Account(make());
      passes(() => {}, not(changes(() => account)));
    });
  }

  it('the data beside a callback counts, and so does a value in the place of one', () => {
    differsByContent((retries) => new Account({ http: { retries, onError() {} } }));
    unequal(new Account('label'), new Account(() => 'label'));
    unequal(new Account(null), new Account(undefined));
    differsByContent((cents) => new Account([new Money(cents)]));
  });

  it('a field counts if the iterator gives a part of each item, but not if it only stores the items', () => {
    class Order {
      #lines;
      constructor(...lines) {
        this.#lines = lines;
      }
      *[Symbol.iterator]() {
        yield* this.#lines.map((line) => line.sku ?? line).sort();
      }
    }
    differsByContent((count) => new Order({ sku: 'tea', count }));
    equal(new Order('a', 'b'), new Order('b', 'a'));
  });

  it('the order in a field does not count if a getter gives all of its items', () => {
    class Tags {
      #all;
      constructor(...all) {
        this.#all = all;
      }
      get firstTwo() {
        return this.#all.toSorted().slice(0, 2);
      }
    }
    equal(new Tags('a', 'b'), new Tags('b', 'a'));
    differsByContent((n) => new Tags('a', 'b', `c${n}`));
    unequal(new Tags('a', 'b'), new Tags('a', 'b', 'c'));
  });

  it("a Map's keys count if the iterator gives only its values", () => {
    class Index {
      #byKey;
      constructor(key) {
        this.#byKey = new Map([[key, 'a']]);
      }
      [Symbol.iterator]() {
        return this.#byKey.values();
      }
    }
    differsByContent((key) => new Index(key));
  });

  it('a field counts if a getter returns it only in some cases', () => {
    class Note {
      #text;
      constructor(text) {
        this.#text = text;
      }
      get text() {
        return Date.now() < 0 ? this.#text : 'locked';
      }
    }
    differsByContent((text) => new Note(text));
  });
});

describe('a private field that getters show in part', () => {
  class Product {
    #props;
    #cents;
    constructor({ cents = 100, ...props } = {}) {
      this.#props = { _id: 1, tags: ['a', 'b'], cost: 5, ...props };
      this.#cents = cents;
    }
    get id() {
      return this.#props._id;
    }
    get tags() {
      return [...this.#props.tags];
    }
    get price() {
      return this.#cents / 100;
    }
  }
  const like = equivalentTo(new Product());

  it('has each difference listed once', () =>
    fails(
      new Product({ _id: 2, cost: 6, cents: 200 }),
      equalTo(new Product()),
      `
      Expected: <Product { id: 1, tags: ["a", "b"], price: 1 }>
           but: differed in 3 places:
                id: expected <1>, was <2>
                price: expected <1>, was <2>
                #props.cost: expected <5>, was <6>`,
    ));

  it('does not undo a refinement of those getters', () => {
    judges(like.ignoring('id'), [new Product({ _id: 2 })], [new Product({ _id: 2, cost: 6 })]);
    judges(like.ignoring('price'), [new Product({ cents: 200 })], [new Product({ cost: 6 })]);
    judges(like.inAnyOrder('tags'), [new Product({ tags: ['b', 'a'] })], [new Product({ cost: 6 })]);
    judges(like.withNumbersCloseTo(0.02), [new Product({ cents: 101 })], [new Product({ cost: 6 })]);
  });

  it('has paths of its own', () => {
    for (const path of ['#props', '#props.cost', '**.cost']) {
      judges(like.ignoring(path), [new Product({ cost: 6 })], [new Product({ _id: 2 })]);
    }
    expect(failureOf(new Product({ _id: 2 }), like.ignoring('**.cost')).message).not.to.include('hint');
  });
});

describe('equals comes before private fields', () => {
  class Length {
    #count;
    #unit;
    #label;
    constructor(count, unit, label = '') {
      [this.#count, this.#unit, this.#label] = [count, unit, label];
    }
    equals(other) {
      return this.#count * this.#unit === other.#count * other.#unit;
    }
  }

  it('under equalTo', () => judges(equalTo(new Length(1, 100)), [new Length(100, 1, 'a')], [new Length(1, 1)]));

  it('under equivalentTo, for the fields that it reads', () =>
    judges(equivalentTo(new Length(1, 100)), [new Length(100, 1)], [new Length(1, 1), new Length(1, 100, 'a')]));

  it('in any order too, whatever callbacks they hold', () => {
    const all = (label) => [1, 2].map((count) => new Length(count, 1, label));
    passes(all(String).reverse(), equivalentTo(all(null)).inAnyOrder());
  });

  it('and so does compareBy', () => {
    during(
      h.compareBy(Account, ({ id }) => ({ id })),
      () => equal(new Account(1), new Account(2)),
    );
  });
});

describe('private fields serve', () => {
  it('equivalence between classes', () => {
    for (const Type of [Money, Account]) {
      class Other extends (Type as typeof Money) {}
      judges(equivalentTo(new Type(1)), [new Other(1)], [new Other(2), new Safe(1)]);
    }
    passes(new Account(5), equivalentTo({ id: 1 }));
  });

  it('items in any order, and matchers inside', () => {
    for (const Type of [Money, Account]) {
      const all = (...values) => values.map((value) => new Type(value));
      const [right, wrong] = [all(3, { a: 2 }, 1), all(3, { a: 1 }, 1)];
      judges(equivalentTo(all(1, { a: 2 }, 3)).inAnyOrder(), [right], [wrong]);
      judges(h.containsInAnyOrder(...all(1, { a: h.greaterThan(1) }, h.any(Number))), [right], [wrong]);
    }
  });

  it('paths, which reach them only by name', () => {
    const order = { total: new Money(1), node: { '#text': 'a' } };
    passes(order, h.hasPropertyAtPath('total.#cents', 1));
    passes(order, equivalentTo({ total: new Money(2), node: {} }).ignoring('total.#cents', 'node.#text'));
    passes(new Safe({ password: 'a' }), not(h.hasPropertyAtPath('**.password')));
    fails(
      order.node,
      equalTo({ '#text': 'b' }),
      `
      Expected: <{ "#text": "b" }>
           but: ["#text"]: expected "b", was "a"`,
    );
  });

  it('changes', () => {
    const [money, account] = [new Money(1), new Account({ cents: 1 })];
    passes(() => {}, not(changes(() => [money, account])));
    passes(
      () => account.set({ cents: 2 }),
      changes(() => account),
    );
    fails(
      () => money.add(2),
      not(changes(() => money)),
      `
      Expected: not a function changing money
           but: changed it from <Money { #cents: 1 }> to <Money { #cents: 3 }>
                  #cents: expected <1>, was <3>`,
    );
    refuses(
      () => changes(() => new Safe(new WeakSet())).matches(() => {}),
      'changes() cannot read the state of <WeakSet> at #content. Supply the part that can be read, or name its fields with compareBy().',
    );
  });

  it('the arguments of a mock, as they are at each call', () => {
    const pay = mock<(sum: Money) => string>('pay');
    when(pay(new Money(2))).thenReturn('paid');
    const sum = new Money(1);
    const payTwice = () => [pay(sum), sum.add(1), pay(sum)].at(-1);
    passes(payTwice, h.returns('paid'));
    verify(pay, never())(new Money(3));
    const save = mock<(account: Account) => void>('save');
    save(new Account(5));
    expect(() => verify(save)(new Account(700))).to.throw('#balance: expected <700>, was <5>');
  });
});

describe('a failure keeps out', () => {
  it('a private field with the name of a secret, unless it is the difference', () => {
    class Login {
      #password;
      #pin = 1234;
      constructor(password) {
        this.#password = password;
      }
    }
    unequal(
      new Login('a'),
      new Login('b'),
      `
      Expected: <Login { #password: …, #pin: 1234 }>
           but: #password: expected "b", was "a"
                hint: a Login is compared by all of its private fields. To change that, use compareBy().`,
    );
    withSettings({ secretKeys: /^pin$/ }, () =>
      expect(h.mismatchOf(h.nullValue(), new Login('a'))).to.equal('was <Login { #password: "a", #pin: … }>'),
    );
  });

  for (const hook of ['toJSON', 'toString', inspect.custom]) {
    it(`the private values of a class with its own ${String(hook)}`, () => {
      class Key extends Account {
        [hook]() {
          return '***';
        }
      }
      class Sealed extends Money {
        [hook]() {
          return '***';
        }
      }
      const errors = [Key, Sealed].flatMap((Type) => {
        const [one, other] = [{ 4711: 'x' }, '8093'].map((value) => new Type(value));
        const change = () => (one instanceof Key ? one.set(8093) : one.add(8093));
        return [
          failureOf({ one }, equalTo({ one: other })),
          failureOf(one, equivalentTo(other)),
          failureOf([one, one], h.hasItem(other)),
          failureOf(change, not(changes(() => one))),
        ];
      });
      for (const error of errors) {
        expect(error.message).to.match(/#(balance|cents): differed, and is not shown because a \w+ may hide it/);
        expect(inspect({ ...error, message: error.message })).not.to.match(/4711|8093/);
      }
    });
  }

  it('those values, but not what the class prints', () => {
    class Price {
      #cents;
      constructor(cents) {
        this.#cents = cents;
      }
      toString() {
        return `${this.#cents / 100} EUR`;
      }
    }
    fails(
      { total: new Price(100) },
      equalTo({ total: new Price(250) }),
      `
      Expected: <{ total: Price 2.5 EUR }>
           but: total.#cents: differed: expected <Price 2.5 EUR>, was <Price 1 EUR>
                hint: a Price is compared by all of its private fields. To change that, use compareBy().`,
    );
  });
});

describe('with readPrivateFields off', () => {
  it(
    'only getters, items and toJSON are seen',
    withoutReader(() => {
      passes(new Account(1), equalTo(new Account(2)));
      unequal(
        new Money(1),
        new Money(1),
        `
        Expected: <Money {…}>
             but: was <Money {…}>, a different instance
                  hint: the state of a Money cannot be read, so it equals only itself. Say how to compare it with compareBy().`,
      );
    }),
  );

  it('is the only other choice', () =>
    refuses(
      () => h.configure({ readPrivateFields: 'no' as never }),
      'configure() needs true or false for readPrivateFields, but got "no".',
    ));
});
