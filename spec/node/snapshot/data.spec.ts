import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { asJson, assertThat, compareBy, describedAs, hasBody, hasProperties, not, received } from 'charmest';
import { failureOf, fails, judges, passes, refuses } from '../../support/expectations.js';
import { nestedLists, range, revokedProxy, Safe } from '../../support/samples.js';
import {
  asItIs,
  newName,
  record,
  save,
  snapshot,
  stored,
  updateHint,
  useScratchFolder,
} from '../../support/snapshots.js';

class Decimal {
  constructor(readonly digits: string) {}
  equals(other: Decimal) {
    return this.digits === other.digits;
  }
  toJSON() {
    return this.digits;
  }
}

const dataOf = (value, refine = asItIs) => JSON.parse(record(value, newName(), refine));
const tag = (name, value?, fields?) => JSON.parse(JSON.stringify({ $charmest: name, value, fields }));

describe('a .json snapshot', () => {
  useScratchFolder();

  describe('stores', () => {
    it('plain data as plain JSON, in order of keys', () => {
      const text = record({ b: [1, 'é', {}, []], 10: true, 9: null, a: { $ref: '#/a' }, B: 1e21, gone: undefined });
      const sorted = { 9: null, 10: true, B: 1e21, a: { $ref: '#/a' }, b: [1, 'é', {}, []] };
      expect(text).to.equal(`${JSON.stringify(sorted, null, 2)}\n`);
    });

    it('keys that are members of Object as they are', () => {
      const json = '{"__proto__":{"admin":true},"constructor":1,"hasOwnProperty":2,"then":3,"toJSON":4}';
      expect(JSON.stringify(JSON.parse(record(JSON.parse(json))))).to.equal(json);
      judges(
        snapshot(),
        [JSON.parse(json)],
        [JSON.parse(json.replace('true', 'false')), { ...JSON.parse(json.replace('__proto__', 'proto')) }],
      );
      expect(({} as any).admin).to.equal(undefined);
    });

    it('the same text whatever the order of keys and members', () => {
      const make = (order) => ({
        set: new Set(order([10, 9, 'a', { b: 1 }, -1])),
        map: new Map(
          order([
            [10, 1],
            [9, 2],
            ['a', 3],
          ]),
        ),
      });
      const text = record(make(asItIs));
      expect(
        record(
          make((list) => list.reverse()),
          'b.json',
        ),
      ).to.equal(text);
      expect(JSON.parse(text).set.value).to.deep.equal([-1, 9, 10, 'a', { b: 1 }]);
      expect(JSON.parse(text).map.value).to.deep.equal([
        [9, 2],
        [10, 1],
        ['a', 3],
      ]);
    });

    it('members in the order of their whole texts, however long those are', () => {
      const long = 'x'.repeat(600);
      const members = [[[long], 'a'], [[long], 'b'], [[long], [long, long]], [[`${long}y`]]];
      const texts = [members, members.toReversed()].map((order) => record(new Set(order), newName()));
      expect([JSON.parse(texts[0]).value, texts[1]]).to.deep.equal([members, texts[0]]);
    });

    it('a value that looks like a tag escaped, at any depth', () => {
      const lookalike = tag('Date', '1970-01-01T00:00:00.000Z');
      expect(JSON.parse(record([lookalike]))).to.deep.equal([tag('Object', undefined, lookalike)]);
      judges(snapshot(), [[lookalike]], [[new Date(0)], [tag('Object', undefined, lookalike)]]);
      const error = Object.assign(new Error('a'), { $charmest: tag('Object', undefined, lookalike) });
      record(error, 'b.json');
      passes(error, snapshot('b.json'));
    });

    it('an instance as equivalentTo sees it beside a plain record', () => {
      class Account {
        #balance = 5;
        owner = 'jo';
        get balance() {
          return this.#balance;
        }
      }
      class Row {
        id = 7;
        isNew = true;
        equals() {
          return true;
        }
        toJSON() {
          return { id: this.id };
        }
      }
      expect(JSON.parse(record([new Account(), new Row()]))).to.deep.equal([{ balance: 5, owner: 'jo' }, { id: 7 }]);
      passes([{ balance: 5, owner: 'jo' }, { id: 7 }], snapshot());
    });

    it('the fields that compareBy names, also of a value object', () => {
      const undo = [compareBy(Safe, () => ({ kind: 'safe' })), compareBy(Decimal, ({ digits }) => ({ digits }))];
      try {
        expect(dataOf([new Safe(1), new Decimal('1')])).to.deep.equal([{ kind: 'safe' }, { digits: '1' }]);
      } finally {
        undo.forEach((each) => each());
      }
    });

    it('a value object by its text, which no string or number matches', () => {
      class Big {
        sign = 1;
        digits = [1, 5];
        type = Big;
        cmp() {}
        toJSON() {
          return '1.5';
        }
      }
      class Wrapped {
        bytes = Buffer.from([15]);
        toString() {}
        toJSON() {
          return { $decimal: '1.5' };
        }
      }
      expect(JSON.parse(record(new Decimal('1.5')))).to.deep.equal(tag('Value', '1.5'));
      judges(snapshot(), [new Big(), new Wrapped(), Object(1.5)], [new Decimal('1.50'), '1.5', 1.5, { digits: '1.5' }]);
    });

    it('a word that the text of a value object leaves out', () => {
      class Money {
        constructor(
          readonly amount: number,
          readonly currency: string,
        ) {}
        valueOf() {}
        toJSON() {
          return this.amount;
        }
      }
      expect(JSON.parse(record(new Money(5, 'EUR')))).to.deep.equal(tag('Value', '5', { currency: 'EUR' }));
      judges(snapshot(), [new Money(5, 'EUR')], [new Money(5, 'USD'), new Money(6, 'EUR')]);
    });

    it('the fields of an instance whose text is only a label', () => {
      class Task {
        constructor(readonly priority: number) {}
        compareTo() {}
        toString() {
          return 'a task';
        }
      }
      class Masked {
        constructor(readonly pin: number) {}
        toString() {
          return '***';
        }
        toJSON() {
          return '***';
        }
      }
      expect(dataOf([new Task(1), new Masked(2)])).to.deep.equal([{ priority: 1 }, { pin: 2 }]);
    });

    it('the fields of a collection beside its items', () => {
      class Page extends Array {
        total = 9;
      }
      class Query extends Array {
        filter: any = 'open';
        items = 3;
      }
      class Frame extends Uint8Array {
        id = 1;
      }
      expect(dataOf(Page.from([1]))).to.deep.equal(tag('Array', [1], { total: 9 }));
      expect(dataOf(Query.from([1]))).to.deep.equal({ filter: 'open', items: 3, '(items)': [1] });
      expect(dataOf(new Frame(1))).to.deep.equal({ id: 1, items: tag('Uint8Array', 'AA==') });
      expect(dataOf(/a/.exec('a'))).to.deep.equal(['a']);
    });

    it('the order of a collection whose order counts', () => {
      class Steps {
        #all;
        constructor(...all) {
          this.#all = all;
        }
        has() {}
        [Symbol.iterator]() {
          return this.#all.values();
        }
      }
      class Routes extends Steps {
        get() {}
      }
      expect(dataOf(new Steps('b', 'a'))).to.deep.equal(['b', 'a']);
      record(new Routes(['b', 1], ['a', 2]));
      judges(snapshot(), [new Routes(['b', 1], ['a', 2])], [new Routes(['a', 2], ['b', 1])]);
    });

    it('the order of a full collection only if its equals asks for that', () => {
      class Unordered {
        _map: Map<string, number>;
        constructor(entries) {
          this._map = new Map(entries);
        }
        has() {}
        get() {}
        keys() {}
        values() {}
        entries() {}
        [Symbol.iterator]() {
          return this._map.entries();
        }
        equals(other) {
          return other._map.size === this._map.size;
        }
      }
      class Ordered extends Unordered {
        override equals(other) {
          return String([...other]) === String([...this]);
        }
      }
      const entries = Object.entries({ b: 1, token: 0, a: 2 });
      const refine = (matcher) => matcher.ignoring('token');
      const sorted = Object.entries({ a: 2, b: 1 });
      expect(dataOf(new Unordered(entries), refine)).to.deep.equal(tag('Map', sorted));
      expect(dataOf(new Ordered(entries), refine)).to.deep.equal(tag('Map', sorted, { order: ['b', 'a'] }));
    });

    it('the text that a value object masks and its equals reads', () => {
      class Pin {
        constructor(readonly _digits: string) {}
        equals(other: Pin) {
          return this._digits === other._digits;
        }
        toJSON() {
          return '****';
        }
      }
      record(new Pin('1234'));
      judges(snapshot(), [new Pin('1234')], [new Pin('4321')]);
    });

    it("another realm's values like this one's", () => {
      const code =
        '({ list: [new Date(0)], map: new Map([[/a/, new Set([1n])]]), error: new TypeError("a"), bytes: new Int8Array(1) })';
      expect(record(runInNewContext(code))).to.equal(record(eval(code), 'b.json'));
    });

    it('a shared object at each of its places, and no getter that makes a new function', () => {
      const shared = { a: 1 };
      const value = {
        both: [shared, shared],
        get bound() {
          return () => 1;
        },
      };
      expect(dataOf(value)).to.deep.equal({ both: [{ a: 1 }, { a: 1 }] });
    });

    it('100,000 levels, and an array with a billion holes @slow', () => {
      const nest = (core) => nestedLists(100_000, core);
      record(nest(1));
      passes(nest(1), snapshot());
      expect(failureOf(nest(2), snapshot()).message).to.include('[0]: expected <1>, was <2>');
      expect(dataOf(Object.assign(new Array(1e9), { 5: 1 }))).to.deep.equal(tag('SparseArray', 1e9, { 5: 1 }));
    });
  });

  describe('refuses', () => {
    const cycle = { child: { parent: undefined } };
    cycle.child.parent = cycle;
    class Vector {
      #x = 1;
      get negated() {
        return this.#x && new Vector();
      }
    }
    class Price {
      options = { format() {} };
    }
    const cases = [
      [
        [new Price()],
        "[0].options.format, because it is a function. Leave it out with .ignoring('[*].options.format'), or name the fields of a Price with compareBy().",
      ],
      [[new Decimal('1'), () => 1], "[1], because it is a function. Leave it out with .ignoring('[1]')."],
      [
        { lines: [{ onSave() {} }] },
        "lines[0].onSave, because it is a function. Leave it out with .ignoring('lines[*].onSave').",
      ],
      [[Symbol('a')], "[0], because it is a symbol. Leave it out with .ignoring('[0]')."],
      [[Object(Symbol('a'))], "[0], because it is a symbol. Leave it out with .ignoring('[0]')."],
      [
        { [Symbol('id')]: 1 },
        "[Symbol(id)], because its key is a symbol. Leave it out with .ignoring('[Symbol(id)]').",
      ],
      [
        cycle,
        "child.parent, because it leads back to an object that holds it. Leave it out with .ignoring('child.parent').",
      ],
      [
        new Map([['a', new WeakMap()]]),
        `get("a"), because the state of a WeakMap cannot be read. Leave it out with .ignoring('get("a")').`,
      ],
      [
        { a: new Safe(1) },
        "a, because the state of a Safe cannot be read. Leave it out with .ignoring('a'), or name its fields with compareBy().",
      ],
      [{ a: Promise.resolve() }, "a, because it is a promise. Leave it out with .ignoring('a'), or await it."],
      [{ a: revokedProxy() }, "a, because it is a revoked Proxy. Leave it out with .ignoring('a')."],
      [[1].values(), 'the value, because it is an iterator. Put its items in a list.'],
      [
        new Vector(),
        'the value, because the getters of a Vector make new objects without end. Name its fields with compareBy().',
      ],
      [() => 1, 'the value, because it is a function. Assert on the data that it stands for.'],
    ] as const;

    for (const [value, words] of cases) {
      it(words, () => {
        const message = `matchesSnapshot() cannot store ${words}`;
        refuses(() => record(value), message);
        expect(stored()).to.equal(undefined);
        save('1');
        refuses(() => assertThat([value], not(hasProperties({ 0: snapshot() }))), message);

        const path = /ignoring\('(.+)'\)/.exec(words)?.[1];
        if (!path) return;
        record(value, 'b.json', (matcher) => matcher.ignoring(path));
        passes(value, snapshot('b.json').ignoring(path));
      });
    }

    it('getters that never end, and shared parts that would fill the disk @slow', () => {
      const endless = () => ({
        get next() {
          return endless();
        },
      });
      expect(() => record(endless())).to.throw(TypeError, 'because it is more than 200000 levels deep. A getter may');
      const doubled = range(40).reduce((inner) => [inner, inner], 'x'.repeat(100_000));
      for (const value of [doubled, new Set([doubled])]) {
        refuses(
          () => record(value),
          'matchesSnapshot() cannot store a value that takes more than the limit of 100 MB. Store a part of it, or a hash.',
        );
      }
    });
  });

  describe('with refinements', () => {
    it('neither reads nor stores an ignored place', () => {
      const secret = 'hunter2';
      class Session {
        #token = secret;
        user = 'jo';
        get token(): string {
          return expect.fail(`${this.#token} was read`);
        }
      }
      const value = {
        id: secret,
        session: new Session(),
        list: [secret, 1, secret],
        all: [secret],
        map: new Map<unknown, unknown>([
          ['token', secret],
          [{ token: secret, a: 1 }, 1],
        ]),
        set: new Set([{ token: secret, a: 1 }]),
        error: new Error(secret),
        bytes: Buffer.from([9, 1]),
      };
      const refine = (matcher) =>
        matcher.ignoring('id', '**.token', 'list[0]', 'list[2]', 'all.*', 'error.message', 'bytes[0]');
      expect(JSON.parse(record(value, 'a.json', refine))).to.deep.equal({
        all: [],
        bytes: tag('Uint8Array', 'AAE='),
        error: tag('Error', undefined, { name: 'Error' }),
        list: [tag('ignored'), 1],
        map: tag('Map', [[{ a: 1 }, 1]]),
        session: { user: 'jo' },
        set: tag('Set', [{ a: 1 }]),
      });
      const other = {
        ...value,
        id: undefined,
        list: [2, 1],
        all: [1, 2],
        error: new Error(),
        bytes: Buffer.from([8, 1]),
      };
      judges(
        refine(snapshot()),
        [value, other],
        [
          { ...value, list: [secret, 2] },
          { ...value, bytes: Buffer.from([9, 2]) },
        ],
      );
      expect(failureOf(value, not(refine(snapshot()))).message).not.to.include(secret);
    });

    it('keeps the paths into a collection of which a member such as size is ignored', () => {
      class Store extends Map {
        #hits = 0;
        get values(): any {
          return this.#hits;
        }
        get hits() {
          return this.#hits;
        }
      }
      const data = dataOf(new Store([['token', 'x']]), (matcher) => matcher.ignoring('values', 'token'));
      expect(data).to.deep.equal(tag('Map', [], { hits: 0 }));
    });

    it('does not take a place that was ignored for one that matches', () => {
      record({ id: 1, list: [1, 2] }, 'a.json', (matcher) => matcher.ignoring('id', 'list[0]'));
      fails(
        { id: 1, list: [1, 2] },
        snapshot(),
        `
        Expected: a value matching the snapshot "a.json"
             but: differed in 2 places:
                  list[0]: expected <(ignored)>, was <1>
                  id: unexpected <1>
                  ${updateHint()}`,
      );
    });

    it('compares as equivalentTo does, and names a path that leads nowhere', () => {
      record({
        lines: [
          { sku: 'a', price: 0.3 },
          { sku: 'b', price: 1 },
        ],
      });
      const matcher = snapshot().ignoring('**.id', 'totl').inAnyOrder('lines').withNumbersCloseTo(0.01);
      passes(
        {
          lines: [
            { id: 1, sku: 'b', price: 1 },
            { sku: 'a', price: 0.1 + 0.2 },
          ],
        },
        matcher,
      );
      fails(
        {
          total: 2,
          lines: [
            { id: 1, sku: 'b', price: 1 },
            { sku: 'a', price: 0.3 },
            { id: 2, sku: 'c' },
          ],
        },
        matcher,
        `
        Expected: a value matching the snapshot "a.json", ignoring "**.id", "totl", in any order at "lines",
                    with numbers within <0.01>
             but: differed in 2 places:
                  lines[2]: unexpected <{ id: (ignored), sku: "c" }>
                  total: unexpected <2>
                  hint: the path "totl" given to ignoring() matches nothing in either value. The nearest key is "total".
                  ${updateHint()}`,
      );
      save('[[1, 2], [3]]');
      judges(snapshot().inAnyOrder(), [[[3], [2, 1]]], [[[3], [2, 2]]]);
    });

    it('refuses what equivalentTo refuses, and a file that holds no data', () => {
      refuses(() => snapshot().ignoring(), 'ignoring() needs at least one path, but got none.');
      refuses(
        () => snapshot().withNumbersCloseTo(-1),
        'withNumbersCloseTo() needs a finite number that is not negative, but got <-1>.',
      );
      refuses(
        () => snapshot('a.html').ignoring('id'),
        'ignoring() needs a snapshot whose name ends in .json. "a.html" holds a text or bytes, which are compared whole.',
      );
    });
  });

  describe('explains', () => {
    it('each difference by its path', () => {
      const at = (zone) => new Decimal(`2026-01-01T00:00:00.000+0${zone}:00`);
      record({ at: at(1), error: new TypeError('a'), price: new Decimal('1.50'), sent: new Date(0) });
      fails(
        { at: at(2), error: new RangeError('a'), price: '1.50', sent: new Date(3_600_000) },
        snapshot(),
        `
        Expected: a value matching the snapshot "a.json"
             but: differed in 4 places:
                  at: differs at index 25:
                    expected "2026-01-01T00:00:00.000+01:00"
                    was      "2026-01-01T00:00:00.000+02:00"
                                                       ^
                  error.name: expected "TypeError", was "RangeError"
                  price: expected <Value("1.50")>, was "1.50"
                  sent: expected <Date("1970-01-01T00:00:00.000Z")>, was <Date("1970-01-01T01:00:00.000Z")>, 1 hour later
                  ${updateHint()}`,
      );
    });

    it('what the file holds, if the whole value is another', () => {
      for (const [json, value, words] of [
        ['5', 6, 'was <6>\nthe snapshot holds <5>'],
        ['"a"', 'b', 'was "b"\nthe snapshot holds "a"'],
        ['{"a":1}', undefined, 'was undefined\nthe snapshot holds <{ a: 1 }>'],
        ['[1]', [], 'was empty\nthe snapshot holds <[1]>'],
        ['[1]', [2], '[0]: expected <1>, was <2>'],
        [
          '{"a":1}',
          '{"a":1}',
          'was "{\\"a\\":1}"\nthe snapshot holds <{ a: 1 }>\nhint: the value is text. If it is JSON, parse it or use asJson().',
        ],
      ] as const) {
        save(json);
        const mismatch = failureOf(value, snapshot()).message.split('but: ')[1].replace(/\n +/g, '\n');
        expect(mismatch).to.equal(`${words}\n${updateHint()}`);
      }
    });

    it('a match under not', () => {
      save('{"a":1}');
      passes({ a: 2 }, not(snapshot()));
      fails(
        { a: 1 },
        not(snapshot()),
        `
        Expected: not a value matching the snapshot "a.json"
             but: was <{ a: 1 }>`,
      );
    });

    it("with the file's name inside other matchers", async () => {
      save('{"id":7}');
      fails(
        await received(Response.json({ id: 8 })),
        describedAs('the invoice', hasBody(asJson(snapshot()))),
        `
        Expected: the invoice
             but: body.id: expected <7>, was <8>
                  ${updateHint()}`,
      );
    });
  });
});
