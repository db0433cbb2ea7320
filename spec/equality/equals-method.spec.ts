import { expect } from 'chai';
import { equalTo, greaterThan, not } from 'charmest';
import { asymmetric } from 'charmest/adapters';
import sinon from 'sinon';
import { differsByContent, equal, unequal } from '../support/equality.js';
import { fails, failureOf, passes } from '../support/expectations.js';
import { Amount, Box, Entity, Frozen, Registry, Row, throwing } from '../support/samples.js';

const classFrom = (source: string) => new Function(`${source}; return Subject;`)();

describe('when equals() says yes', () => {
  it('rows with one id still differ by their data', () =>
    differsByContent(
      (n) => new Row(7, `name ${n}`),
      `
      Expected: <Row { id: 7, name: "name 2" }>
           but: name: expected "name 2", was "name 1"`,
    ));

  it('rows are known by _id too, and a nested part by a toJSON of its own', () => {
    class Doc extends Entity {
      toJSON() {
        return { _id: this.id, name: this.name };
      }
    }
    differsByContent((n) => new Doc(7, n));
    differsByContent((n) => Object.defineProperty(new Entity(7), 'toJSON', { value: () => ({ zip: n }) }));
  });

  it('sibling classes with the same fields differ', () => {
    unequal(
      new (class Cat extends Entity {})(1),
      new (class Dog extends Entity {})(1),
      `
      Expected: <Dog { id: 1, name: undefined }>
           but: was <Cat { id: 1, name: undefined }>
                hint: to ignore classes and keys that hold undefined, use equivalentTo().`,
    );
    equal(Object.assign(new (class extends Entity {})(1), { more: 1 }), new (class extends Entity {})(1));
  });

  it('it decides otherwise', () => {
    class Length extends Entity {
      toJSON() {
        return { unit: this.name };
      }
    }
    equal(new Entity(1, 'a'), new Entity(1, 'b'));
    equal(new Row(1, 'a'), new Entity(1, 'b'));
    equal(new Length(1, 'm'), new Length(1, 'cm'));
    equal(new Amount('1.5'), new Amount('1.50'));
  });
});

describe('when equals() says no', () => {
  it('a collection of equal objects is equal all the same', () =>
    differsByContent(
      (n) => new Frozen({ n }),
      `
      Expected: <Frozen [{ n: 2 }]>
           but: [0].n: expected <2>, was <1>`,
    ));

  it('the no stands for identical items, hidden state and another class', () => {
    class Strict extends Frozen {
      override equals() {
        return false;
      }
    }
    class Sealed extends Frozen {
      #seal = 1;
    }
    unequal(new Strict(1), new Strict(1));
    unequal(
      new Sealed({}),
      new Sealed({}),
      `
      Expected: <Sealed [{}]>
           but: was <Sealed [{}]>, which equals() rejected`,
    );
    unequal(new (class extends Frozen {})({}), new Frozen({}));
  });

  it('all else that the collection shows has to agree', () => {
    const tagged = (fields) => Object.assign(new Frozen({}), fields);
    differsByContent((n) => tagged({ _hash: n }));
    differsByContent(
      (n) => tagged({ version: n }),
      `
      Expected: <Frozen [{}]>
           but: version: expected <2>, was <1>`,
    );
    differsByContent((n) => tagged({ _currency: `currency ${n}` }));
    class Paged extends Frozen {
      get page() {
        return (this as any)._page;
      }
    }
    differsByContent((n) => Object.assign(new Paged({}), { _page: n }));
  });

  it('the order of a map counts unless its class overlooks it', () => {
    class Plain extends Registry {
      equals(other) {
        return [...this].every(([key, value]) => other.get(key) === value);
      }
    }
    class Ordered extends Registry {
      equals(other) {
        return [...this].flat().every((part, index) => [...other].flat()[index] === part);
      }
    }
    const entries = (keys: string) => [...keys].map((key) => [key, { key }]);
    equal(new Plain(entries('ab')), new Plain(entries('ba')));
    equal(new Ordered(entries('ab')), new Ordered(entries('ab')));
    unequal(new Ordered(entries('ab')), new Ordered(entries('ba')));
  });

  it('the differences are those of what the two present', () => {
    unequal(
      new Row(1, 'a'),
      new Row(2, 'a'),
      `
      Expected: <Row { id: 2, name: "a" }>
           but: id: expected <2>, was <1>`,
    );
    unequal(
      { total: new Amount('19.9') },
      { total: new Amount('19.99') },
      `
      Expected: <{ total: Amount 19.99 }>
           but: total: expected <Amount 19.99>, was <Amount 19.9>`,
    );
  });

  it('two that print alike are told apart by their fields', () => {
    class Labelled extends Entity {
      override toString() {
        return 'label';
      }
    }
    unequal(
      new Labelled(1),
      new Labelled(2),
      `
      Expected: <Labelled label>
           but: differed in 2 places:
                was <Labelled label>, which equals() rejected
                id: expected <2>, was <1>`,
    );
  });
});

describe('an equals() that is no equality method', () => {
  it('is passed over if it returns an object', () => {
    class Column {
      constructor(readonly name) {}
      equals(value) {
        return { value, then: throwing(new Error('ran')) };
      }
    }
    differsByContent((n) => new Column(n));
    unequal(new Column(1), new (class extends Column {})(1));
  });

  it('is never called if it returns its builder', () => {
    class Query {
      conditions = [];
      equals(value) {
        this.conditions.push(value);
        return this;
      }
    }
    const query = new Query();
    equal(query, new Query());
    expect(query.conditions).to.deep.equal([]);
  });
});

describe('hidden state', () => {
  const TABLE = 'const state = new WeakMap();';

  it('in a WeakMap is compared by its getters', () => {
    const Subject = classFrom(
      `${TABLE} class Subject { kind = 1; constructor(n) { state.set(this, n); } get n() { return state.get(this); } }`,
    );
    differsByContent(
      (n) => new Subject(n),
      `
      Expected: <Subject { kind: 1, n: 2 }>
           but: n: expected <2>, was <1>`,
    );
  });

  it('in a WeakMap that nothing shows is identity, but a cache is no state', () => {
    const open = 'open() { return state.get(this); }';
    const Subject = classFrom(`${TABLE} class Subject { kind = 1; constructor() { state.set(this, 1); } ${open} }`);
    const Cached = classFrom(
      `${TABLE} class Subject { constructor() { this.kind = 1; } fill() { state.set(this, 1); } ${open} }`,
    );
    const Bare = classFrom(`${TABLE} class Subject { ${open} }`);
    const Old = classFrom(`${TABLE} function Subject() { this.kind = 1; state.set(this, 1); state.get(this); }`);
    for (const Type of [Subject, Bare, Old]) unequal(new Type(), new Type());
    equal(new Cached(), new Cached());
  });

  it('that is not enumerable is compared by its getters, or else as it is', () => {
    const conceal = (object, n) => Object.defineProperty(object, '_n', { value: n });
    class Shown {
      kind = 1;
      get n() {
        return (this as any)._n;
      }
    }
    class Bare {}
    differsByContent((n) => conceal(new Shown(), n));
    differsByContent((n) => conceal(new Bare(), n));
    equal(
      conceal(new Bare(), () => 1),
      new Bare(),
    );
  });

  it('is shown by a toJSON that reads it, and by no other', () => {
    const subject = (members: string) => classFrom(`class Subject { #n; constructor(n) { this.#n = n; } ${members} }`);
    const Direct = subject('toJSON() { return { n: this.#n }; }');
    differsByContent(
      (n) => new Direct(n),
      `
      Expected: <Subject { n: 2 }>
           but: n: expected <2>, was <1>`,
    );
    for (const body of ['this.toString()', '`${this}`', 'String(this)']) {
      const Indirect = subject(`toString() { return "n" + this.#n; } toJSON() { return ${body}; }`);
      differsByContent((n) => new Indirect(n));
    }
    const Secret = subject('toJSON() { return "[see this.#n]"; }');
    unequal(
      new Secret(1),
      new Secret(1),
      `
      Expected: <Subject [see this.#n]>
           but: was <Subject [see this.#n]>, a different instance
                hint: the state of a Subject cannot be read, so it equals only itself. Say how to compare it with compareBy().`,
    );
  });

  it('is compared by toJSON where a getter shows only a part', () => {
    const Subject = classFrom(
      'class Subject { #all; constructor(n) { this.#all = [n]; } get size() { return 1; } toJSON() { return { size: this.#all }; } }',
    );
    differsByContent(
      (n) => new Subject(n),
      `
      Expected: <Subject { size: 1, toJSON: { size: [2] } }>
           but: toJSON.size[0]: expected <2>, was <1>`,
    );
  });

  it('that nothing shows leaves the public fields listed', () => {
    const Subject = classFrom('class Subject { #cache; constructor(title) { this.title = title; } }');
    unequal(
      new Subject('a'),
      new Subject('b'),
      `
      Expected: <Subject { title: "b", … }>
           but: differed in 2 places:
                title: expected "b", was "a"
                was <Subject { title: "a", … }>, a different instance
                hint: the state of a Subject cannot be read, so it equals only itself. Say how to compare it with compareBy().`,
    );
  });

  it('is out of reach through a proxy', () => unequal(new Proxy(new Box(1), {}), new Proxy(new Box(2), {})));

  it('is not sought in getters that never end, where there are fields', () => {
    class Vector {
      constructor(readonly x) {
        Object.defineProperty(this, 'cache', { value: 0 });
      }
      get negated() {
        return new Vector(-this.x);
      }
    }
    differsByContent((n) => new Vector(n));
  });
});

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

describe('equality of', () => {
  it('an Array subclass is by items and fields', () => {
    class Page extends Array {}
    differsByContent(
      (total) => Object.assign(Page.from(['a']), { total }),
      `
      Expected: <Page [total: 2, "a"]>
           but: total: expected <2>, was <1>`,
    );
  });

  it('a DOM node is told by its shape', () => {
    class Node {
      #listeners = [];
      constructor(readonly nodeValue) {}
      get nodeType() {
        return 3;
      }
      get childNodes() {
        return [];
      }
      cloneNode() {}
    }
    differsByContent((n) => new Node(`text ${n}`));
  });

  it("a fake timer's date is as for a real one, unlike that of any other subclass", () => {
    const real = new Date(5);
    const clock = sinon.useFakeTimers(5);
    const [now, later] = [new Date(), new Date(6)];
    clock.restore();
    equal(now, real);
    unequal(
      later,
      real,
      `
      Expected: <Date("1970-01-01T00:00:00.005Z")>
           but: was <Date("1970-01-01T00:00:00.006Z")>, 1 millisecond later`,
    );
    unequal(new (class extends Date {})(5), real);
  });

  it('a proxy or an heir of a built-in ends in a verdict', () => {
    const values = [
      new Date(1),
      new Map(),
      new Set(),
      /a/,
      Uint8Array.of(1),
      Buffer.of(1),
      new ArrayBuffer(1),
      Object(1),
    ];
    for (const value of [...values, new URL('http://h'), new URLSearchParams('a'), new DOMException('a')]) {
      for (const other of [new Proxy(value, {}), Object.create(Object.getPrototypeOf(value))]) {
        for (const pair of [
          [other, value],
          [value, other],
          [new Set([other, {}]), new Set([value, {}])],
        ]) {
          if (!equalTo(pair[1]).matches(pair[0])) {
            expect(failureOf(pair[0], equalTo(pair[1])).message).to.include('but: ');
          }
        }
      }
    }
    unequal(
      new Proxy(new Date(1), {}),
      new Date(1),
      `
      Expected: <Date("1970-01-01T00:00:00.001Z")>
           but: was <Date>, a different instance
                hint: the state of a Date cannot be read, so it equals only itself. Say how to compare it with compareBy().`,
    );
  });

  it("a value and another library's matcher is that matcher's verdict", () => {
    for (const positive of [sinon.match((n) => n > 0, 'positive'), asymmetric(greaterThan(0))]) {
      passes(new Set([{ n: 1 }, {}]), equalTo(new Set([{}, { n: positive }])));
      failureOf({ n: 1 }, not(equalTo({ n: positive })));
    }
    fails(
      [0, 0],
      equalTo([sinon.match.string, { asymmetricMatch: () => false }]),
      `
      Expected: <[typeOf("string"), an asymmetric matcher]>
           but: differed in 2 places:
                [0]: expected <typeOf("string")>, was <0>
                [1]: expected <an asymmetric matcher>, was <0>`,
    );
    const test = () => true;
    unequal({ test, message: 'a' }, { test, message: 'b' });
  });

  it('instances follows a method that is stubbed between assertions', () => {
    class Tag {
      constructor(readonly n) {}
    }
    unequal(new Tag(1), new Tag(2));
    Object.assign(Tag.prototype, { equals: () => true });
    equal(new Tag(1), new Tag(2));
    delete (Tag.prototype as any).equals;
    unequal(new Tag(1), new Tag(2));
  });

  it('value objects with no equals() is told in their own text, or with a hint if that is the same', () => {
    class Day {
      constructor(
        readonly _day,
        readonly _input?,
      ) {}
      toString() {
        return `day ${this._day}`;
      }
      toJSON() {
        return `2026-03-0${this._day}`;
      }
    }
    differsByContent(
      (n) => new Day(n),
      `
      Expected: <Day 2026-03-02>
           but: was <Day 2026-03-01>`,
    );
    unequal(
      new Day(1, 'a'),
      new Day(1, 'b'),
      `
      Expected: <Day 2026-03-01>
           but: _input: expected "b", was "a"
                hint: if these fields are only the internal state of a Day, say how to compare it with compareBy().`,
    );
  });

  it('instances that differ only in inner objects or callbacks gets a hint', () => {
    class Cell {
      _value = 1;
      constructor(readonly watchers) {}
      get value() {
        return this._value;
      }
    }
    class Button {
      onClick = () => {};
    }
    unequal(
      new Cell([1]),
      new Cell([]),
      `
      Expected: <Cell { watchers: [], _value: 1 }>
           but: watchers[0]: unexpected <1>
                hint: if these fields are only the internal state of a Cell, say how to compare it with compareBy().`,
    );
    unequal(
      new Cell(1),
      new Cell(2),
      `
      Expected: <Cell { watchers: 2, _value: 1 }>
           but: watchers: expected <2>, was <1>`,
    );
    expect(failureOf(new Button(), equalTo(new Button())).message).to.include('compareBy()');
  });
});
