import { expect } from 'chai';
import * as h from 'charmest';
import { JSDOM } from 'jsdom';
import { withoutReader } from '../../support/equality.js';
import { failureOf, fails, judges, passes, refuses, thrownBy } from '../../support/expectations.js';
import { Person, range, ring, Safe, throwing } from '../../support/samples.js';

const { allOf, assertThat, changes, not } = h;
const nothing = () => {};

class Counter {
  #count = 0;
  get count() {
    return this.#count;
  }
  add() {
    this.#count++;
  }
}

describe('changes', () => {
  it('takes from, to and by, as values or matchers', () => {
    const list = [];
    const add = () => list.push(list.length);
    passes(
      add,
      changes(() => list.length)
        .from(0)
        .to(h.lessThan(2))
        .by(1),
    );
    passes(
      add,
      changes(() => list)
        .from(h.allOf(h.sameInstance(list), h.hasSize(1)))
        .to([0, 1]),
    );
    passes(add, changes(() => BigInt(list.length)).by(h.greaterThan(0n)));
    passes(add, changes(() => new Date(-list.length)).by(-1));
    let total = 0.2;
    passes(() => (total += 0.1), changes(() => total).by(0.1));
    fails(
      nothing,
      changes(() => list.length)
        .from(1)
        .to(5),
      `
        Expected: a function changing list.length from <1> to <5>
             but: left it at <4>`,
    );
    fails(
      add,
      changes(() => list.length).by(2),
      `
      Expected: a function changing list.length by <2>
           but: changed it from <4> to <5>, by <1>`,
    );
    fails(
      add,
      changes(() => list)
        .from([0, 1, 2, 3, 5])
        .to(h.hasItem(9)),
      `
        Expected: a function changing list from <[0, 1, 2, 3, 5]> to a collection containing <9>
             but: changed it from <[0, 1, 2, 3, 4]> to <[0, 1, 2, 3, 4, 5]>
                    before: [4]: expected <5>, was <4>
                    after: mismatches were: [was <0>, was <1>, was <2>, was <3>, was <4>, was <5>]`,
    );
    fails(
      add,
      changes(() => list.length + 1).to(1),
      `
      Expected: a function changing the value to <1>
           but: changed it from <7> to <8>`,
    );
  });

  it('under not() reports the differences by path', () => {
    const cart = { owner: new Person('jo', 1), lines: range(30).map((id) => ({ id, count: 1 })) };
    passes(nothing, not(changes(() => cart)));
    fails(
      () => (cart.lines[20].count++, cart.owner.age++),
      not(changes(() => cart)),
      `
      Expected: not a function changing cart
           but: changed it from <{ owner: Person { name: "jo", age: 1 },
                    lines: [{ id: 0, … }, { id: 1, … }, … 28 more] }> to
                  <{ owner: Person { name: "jo", age: 2 }, lines: [{ id: 0, … }, { id: 1, … }, … 28 more] }>
                  owner.age: expected <1>, was <2>
                  lines[20].count: expected <1>, was <2> (in the item with id 20)`,
    );
    fails(
      () => cart.owner.age++,
      not(changes(() => cart.owner.age)),
      `
      Expected: not a function changing cart.owner.age
           but: changed it from <2> to <3>`,
    );
    const log = range(9).map((line) => `line ${line}`);
    fails(
      () => (log[8] = 'last'),
      not(changes(() => log.join('\n'))),
      `
      Expected: not a function changing the value
           but: changed it from "line 0\\nline 1\\nline 2\\nline 3\\nline 4\\nline 5\\nline 6\\nline 7\\nline 8" to
                  "line 0\\nline 1\\nline 2\\nline 3\\nline 4\\nline 5\\nline 6\\nline 7\\nlast"
                  was a text that differs at line 9 (- expected, + was):
                    7 | line 6
                    8 | line 7
                  - 9 | line 8
                  + 9 | last`,
    );
  });

  it('sees a change in place in whatever shows its state @slow', () => {
    class Entity {
      name = 'a';
      equals() {
        return true;
      }
    }
    class Amount {
      #cents = 1;
      equals(other) {
        return this.#cents === other.#cents;
      }
      toJSON() {
        return `${this.#cents}`;
      }
      double() {
        this.#cents *= 2;
      }
    }
    class Queue {
      #items = [];
      limit = 1;
      push(item) {
        this.#items.push(item);
      }
      [Symbol.iterator]() {
        let index = 0;
        return { next: () => ({ done: index === this.#items.length, value: this.#items[index++] }) };
      }
    }
    class Ranking extends Array {}
    class Ordered {
      constructor(items) {
        this._items = [...items];
      }
      has() {}
      equals(other) {
        return `${this._items}` === `${other._items}`;
      }
      [Symbol.iterator]() {
        return this._items.values();
      }
    }
    const input = () => new JSDOM('<p><input></p>').window.document.body;
    const cases = [
      [[[1]], (each) => each[0].pop(), '[0]: was empty, expected 1 item: <[1]>'],
      [[1, 2], (each) => delete each[0], '[0]: missing <1>'],
      [[], (each) => (each.length = 2), 'length: expected <0>, was <2>'],
      [Object.assign([], { total: 1 }), (each) => each.total++, 'total: expected <1>, was <2>'],
      [Ranking.of(1, 2), (each) => each.reverse(), 'in reverse order'],
      [new Ordered([1, 2]), (each) => each._items.reverse(), 'in reverse order'],
      [new Map([['a', [1]]]), (each) => each.get('a').push(2), 'get("a")[1]: unexpected <2>'],
      [new Set([{ id: 1 }]), (each) => [...each][0].id++, '.id: expected <1>, was <2>'],
      [new URL('file:///a'), (each) => each.searchParams.set('b', '1'), 'to <URL("file:///a?b=1")>'],
      [new Headers(), (each) => each.set('a', '1'), 'a: unexpected "1"'],
      [new Date(0), (each) => each.setTime(1), '00.001Z'],
      [/a/g, (each) => each.test('a'), 'lastIndex: expected <0>, was <1>'],
      [Uint8Array.of(1), (each) => each.fill(2), '[0]: expected <1>, was <2>'],
      [new Error('a'), (each) => (each.message = 'b'), 'message: expected "a", was "b"'],
      [[Object(1)], (each) => (each[0] = Object(2)), 'was <Number(2)>'],
      [new Counter(), (each) => each.add(), 'to <Counter { count: 1 }>'],
      [new Entity(), (each) => (each.name = 'b'), 'name: expected "a", was "b"'],
      [new Amount(), (each) => each.double(), 'from <Amount 1> to <Amount 2>'],
      [new Queue(), (each) => each.push(1), '[0]: unexpected <1>'],
      [new Queue(), (each) => each.limit++, 'limit: expected <1>, was <2>'],
      [input(), (each) => (each.querySelector('input').value = 'a'), '.value: expected "", was "a"'],
      [ring('a'), (each) => (each.extra = 1), 'extra: unexpected <1>'],
      [{ run: Math.max }, (each) => (each.run = Math.min), 'was <[Function min]>'],
      [[new Person('jo', 1)], (each) => (each[0] = { ...each[0] }), 'a plain object rather than a Person'],
    ];
    for (const [value, change, text] of cases) {
      passes(nothing, not(changes(() => value)));
      expect(failureOf(() => change(value), not(changes(() => value))).message).to.include(text);
    }
    const chain = range(100_000).reduce((next) => ({ next }), null);
    passes(nothing, not(changes(() => chain)));
  });

  it('sees whatever equalTo would see between before and after', () => {
    class Cart {
      #lines = [];
      #owner = new Person('jo', 1);
      get owner() {
        return this.#owner;
      }
      [Symbol.iterator]() {
        return this.#lines.values();
      }
    }
    class Login {
      name = 'jo';
      password = 'a';
      equals(other) {
        return this.password === other.password;
      }
      toJSON() {
        return { name: this.name };
      }
    }
    class Label extends Login {
      override toJSON(): any {
        return this.name;
      }
    }
    const login = new Login();
    fails(
      () => (login.name = 'al'),
      not(changes(() => login)),
      `
      Expected: not a function changing login
           but: changed it from <Login { name: "jo" }> to <Login { name: "al" }>
                  name: expected "jo", was "al"`,
    );
    const counter = (count) => ({ step: 1, add: () => count++, toJSON: () => ({ count }) });
    const cases = [
      [new Cart(), (each) => each.owner.age++, 'owner.age: expected <1>, was <2>'],
      [new Login(), (each) => (each.password = 'b'), 'password: expected "a", was "b"'],
      [new Label(), (each) => (each.password = 'b'), 'password: expected "a", was "b"'],
      [new Map([[{ n: 1 }, 'a']]), (each) => [...each.keys()][0].n++, 'which was under the key get({ n: 2 })'],
      [Object.assign(new Date(0), { zone: 1 }), (each) => each.zone++, 'zone: expected <1>, was <2>'],
      [new Headers({ entries: 'a' }), (each) => each.set('entries', 'b'), 'entries: expected "a", was "b"'],
      [counter(1), (each) => each.add(), 'count: expected <1>, was <2>'],
      [counter(1), (each) => (each.add = Math.max), 'was <[Function max]>'],
      [[new Map()], (each) => (each[0] = new (class Cache extends Map {})()), 'was <Cache {}>'],
    ];
    for (const [value, change, text] of cases) {
      passes(nothing, not(changes(() => value)));
      expect(failureOf(() => change(value), not(changes(() => value))).message).to.include(text);
    }
  });

  it(
    'knows by its identity a key or a tool that it cannot read',
    withoutReader(() => {
      class Queue extends Array {
        clock: unknown = { source: [new Safe(1)] };
      }
      const [byKey, queue] = [new Map([[new Safe(1), 1]]), new Queue()];
      passes(nothing, not(changes(() => [byKey, queue])));
      passes(
        () => (queue.clock = { source: [new Safe(1)] }),
        changes(() => queue),
      );
    }),
  );

  it('asks the class of a private collection whether a new order is a change', () => {
    class Tags {
      #all;
      constructor(all) {
        this.#all = new Set(all);
      }
      has() {}
      touch(tag) {
        this.#all.delete(tag);
        this.#all.add(tag);
      }
      equals(other) {
        return `${[...this].sort()}` === `${[...other].sort()}`;
      }
      [Symbol.iterator]() {
        return this.#all.values();
      }
    }
    class Recent extends Tags {
      override equals(other) {
        return `${[...this]}` === `${[...other]}`;
      }
    }
    const [tags, recent] = [new Tags('ab'), new Recent('ab')];
    passes(() => tags.touch('a'), not(changes(() => tags)));
    expect(failureOf(() => recent.touch('a'), not(changes(() => recent))).message).to.include('in reverse order');
  });

  it('calls the function once, however many matchers watch it', () => {
    const [one, other] = [new Counter(), new Counter()];
    passes(() => one.add(), allOf(not(changes(() => other)), h.is(changes(() => one.count).by(1)), h.returns()));
    failureOf(() => (one.add(), other.add()), h.both(changes(() => one)).and(not(changes(() => other))));
    passes(
      () => other.add(),
      h.anyOf(
        changes(() => one),
        changes(() => other),
      ),
    );
    expect([one.count, other.count]).to.deep.equal([2, 2]);
    const both = (first, second) =>
      new (class extends h.CustomMatcher {
        matches(action) {
          return first.matches(action) && second.matches(action);
        }
      })('both');
    refuses(
      () => assertThat(nothing, both(h.returns(), not(changes(() => one)))),
      'changes() cannot read the old value, because another matcher has already called the function. Combine the two with allOf().',
    );
  });

  it('lets an error through, unless another matcher expects it', () => {
    const error = new RangeError('low');
    expect(thrownBy(() => assertThat(throwing(error), not(changes(() => 1))))).to.equal(error);
    passes(throwing(error), allOf(not(changes(() => 1)), h.throws(RangeError)));
  });

  it(
    'refuses what it cannot tell',
    withoutReader(() => {
      const unchanged = (supplier) => () => assertThat(nothing, not(changes(supplier)));
      refuses(
        () => assertThat(async () => {}, not(changes(() => 1))),
        'The function under test returned a promise. Since changes() cannot wait for it, read the value, await the work, and assert on the value again.',
      );
      refuses(
        unchanged(() => new WeakMap()),
        'changes() cannot read the state of <WeakMap>. Supply the part that can be read, or name its fields with compareBy().',
      );
      refuses(
        unchanged(async () => Promise.reject(new Error('unheard'))),
        'changes() cannot read the state of <Promise>. Await the value before and after, and assert on the two.',
      );
      refuses(
        unchanged(() => ({ list: [new Safe(1)] })),
        'changes() cannot read the state of <Safe {…}> at list[0]. Supply the part that can be read, or name its fields with compareBy().',
      );
      refuses(
        unchanged(() => Math.random),
        'changes() needs a supplier of a value, but got <[Function random]>. Call that function in the supplier. To watch the function itself, put it in a list.',
      );
      for (const value of [
        [].values(),
        new (class extends Map {
          #size = 1;
        })().entries(),
        new (class extends URL {})('file:///a'),
      ]) {
        expect(unchanged(() => value)).to.throw(TypeError, 'cannot read the state');
      }
      refuses(
        () => assertThat(nothing, not(changes(() => 'a').by(1))),
        'by() needs two numbers, bigints or dates to subtract, but got <["a", "a"]>. Use .from() and .to().',
      );
      refuses(
        () => changes(1),
        'changes() needs a function that supplies the value, as in () => cart.total, but got <1>.',
      );
      refuses(
        () => changes(nothing).by(0),
        'by() needs a number other than zero, or a matcher, but got <0>. For no change use not(changes(...)).',
      );
      refuses(() => changes(nothing).to(1).to(2), 'changes() takes one .to(), with a value or a matcher.');
      expect(() => changes(nothing).from()).to.throw(TypeError, 'takes one .from()');
      fails(
        1,
        not(changes(() => 1)),
        `
      Expected: not a function changing 1
           but: was a number (<1>)
                hint: pass the function, not its result: () => work().
                hint: not() also fails on a kind of value that its matcher does not apply to.`,
      );
    }),
  );
});

describe('an error as the example', () => {
  const low = (code) => Object.assign(new RangeError('low'), { code });

  it('is compared as equalTo does', async () => {
    passes(throwing(low(1)), h.throws(low(h.greaterThan(0))).withMessage('low'));
    fails(
      throwing(low(1)),
      h.throws(low(2)),
      `
      Expected: a function throwing <RangeError("low") { code: 2 }>
           but: threw <RangeError("low") { code: 1 }>
                  code: expected <2>, was <1>`,
    );
    fails(
      await h.settled(Promise.reject(new Error('low'))),
      h.rejected(new RangeError('low')),
      `
        Expected: a promise rejected with <RangeError("low")>
             but: was rejected with <Error("low")>`,
    );
    const error = low(1);
    expect(h.assertThrows(low(1), throwing(error))).to.equal(error);
    expect(await h.assertRejects(low(1), Promise.reject(error))).to.equal(error);
    expect(() => h.assertThrows(low(2), throwing(error))).to.throw(h.AssertionError, 'code: expected <2>, was <1>');
  });
});

describe('throwsException', () => {
  it('takes a class alone, or nothing', () => {
    judges(h.throwsException(RangeError), [throwing(new RangeError('any'))], [throwing(new Error('any'))]);
    fails(
      () => 1,
      h.throwsException(),
      `
      Expected: a function throwing an error
           but: didn't throw, and returned <1>`,
    );
  });
});
