import { expect } from 'chai';
import * as h from 'charmest';
import { equalTo, mismatchOf } from 'charmest';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { expectText } from '../support/expectations.js';
import { range } from '../support/samples.js';

const differences = (actual: unknown, expected: unknown) => mismatchOf(equalTo(expected), actual);
const printed = (value: unknown) => new h.StringDescription().appendValue(value).toString();

describe('an empty collection', () => {
  it('is called empty, in one line', () => {
    const ids = range(6, (id) => ({ id }));
    expectText(
      differences(
        { list: [], set: new Set(), map: new Map(), byObject: new Map(), bytes: new Uint16Array() },
        {
          list: ids,
          set: new Set(['a']),
          map: new Map([['a', 1]]),
          byObject: new Map(ids.slice(0, 2).map((key) => [key, 1])),
          bytes: Uint16Array.of(1, 2),
        },
      ),
      `
      differed in 5 places:
      list: was empty, expected 6 items: <[{ id: 0 }, { id: 1 }, { id: 2 }, { id: 3 }, { id: 4 }, { id: 5 }]>
      set: was empty, expected 1 item: <Set { "a" }>
      map: was empty, expected 1 entry: <Map { "a" => 1 }>
      byObject: was empty, expected 2 entries: <Map { { id: 0 } => 1, { id: 1 } => 1 }>
      bytes: was empty, expected 2 items: <Uint16Array [1, 2]>`,
    );
    expect(differences([], ids)).to.equal('was empty, expected 6 items');
    expect(differences([], range(600_000, Number))).to.equal('was empty, expected 600000 items');
  });

  it('is so under the loose matchers', () => {
    const expected = { tags: ['a', 'b'] };
    for (const matcher of [
      h.equivalentTo(expected),
      h.equivalentTo(expected).inAnyOrder(),
      h.hasDeepProperties(expected),
    ]) {
      expect(mismatchOf(matcher, { tags: [] })).to.equal('tags: was empty, expected 2 items: <["a", "b"]>');
    }
  });

  it('is so under the matchers that list items', () => {
    expect(mismatchOf(h.contains(1, 2, 3), [])).to.equal('no item was <1>, as the collection was empty');
    expect(mismatchOf(h.hasItems(1, 2, 3), new Set())).to.equal('a collection containing <1>: was empty');
  });

  it('is told once if it is so in every row', () => {
    expectText(
      differences(
        range(50, () => ({ tags: [] })),
        range(50, (n) => ({ tags: [n] })),
      ),
      `
      differed in 50 places:
      [0].tags: was empty, expected 1 item: <[0]>
      [*].tags: likewise in all 50 items, always empty`,
    );
  });

  it('is not one that only lacks some items, or fields', () => {
    expect(differences([1], [1, 2])).to.equal('[1]: missing <2>');
    expect(differences({}, { a: 1 })).to.equal('a: missing <1>');
    expect(differences(new Array(2), [1, 2])).not.to.include('empty');
  });
});

describe("an error's message", () => {
  const message = 'Cannot query the field "adress" on the type "Customer". Did you mean "address" or "addresses"?';
  const error = () =>
    Object.assign(new Error(message), { places: range(9, (line) => ({ line, file: 'f'.repeat(50) })) });
  const bulk = () => Object.fromEntries(range(12, (n) => [`field${n}`, 'v'.repeat(25)]));
  const quoted = JSON.stringify(message);

  it("is kept when the error's fields are cut", () => {
    expect(differences({ errors: [error()] }, {})).to.include(quoted);
  });

  it('is kept when there are many errors, or the error lies deep or late', () => {
    const values = [
      range(30, error),
      { a: { b: { c: { d: [error()], ...bulk() }, ...bulk() } } },
      { a: 1, b: 2, c: 3, d: 4, e: 5, error: error(), ...bulk() },
    ];
    for (const value of values) {
      expect(differences({ value }, {})).to.include(quoted);
      expect(printed(value)).to.include(quoted);
    }
  });

  it('is cut, at its middle, if it is too long by itself', () => {
    const text = printed({ errors: [new Error(`Start ${'x'.repeat(5000)} end`)] });
    expect(text).to.match(/^<\{ errors: \[Error\("Start x{150,}"… \d+ more …"x+ end"\)\] \}>$/);
    expect(text).to.have.length.below(403);
  });
});

describe('an item of a list', () => {
  const users = (role: string, fields: (n: number) => object) =>
    range(3, (n) => ({ ...fields(n), role: n === 1 ? role : 'guest' }));
  const labelFor = (fields: (n: number) => object) =>
    differences(users('owner', fields), users('admin', fields)).replace('[1].role: expected "admin", was "owner"', '');

  it('is identified by its id, or else its name', () => {
    expect(labelFor((n) => ({ name: 'jo', id: `u-${n}` }))).to.equal(' (in the item with id "u-1")');
    expect(labelFor(() => ({ id: 0 }))).to.equal(' (in the item with id 0)');
    expect(labelFor(() => ({ id: 7n }))).to.equal(' (in the item with id 7n)');
    expect(labelFor(() => ({ id: null, name: 'jo\x1b' }))).to.equal(' (in the item with name "jo\\u001b")');
    expect(labelFor(() => ({ id: {}, name: '' }))).to.equal('');
    expect(labelFor(() => ({ id: 'x'.repeat(900) }))).to.have.length.below(90);
  });

  it('is not identified by what differs', () => {
    expect(differences([{ id: 1 }], [{ id: 2 }])).to.equal('[0].id: expected <2>, was <1>');
    expect(differences([{ id: 1, name: 'jo' }], [{ id: 2, name: 'jo' }])).to.match(/name "jo"\)$/);
  });

  it('is not identified where it is printed', () => {
    expect(differences([{ id: 1 }], [])).to.equal('[0]: unexpected <{ id: 1 }>');
    expect(mismatchOf(h.everyItem(h.nullValue()), [{ id: 1 }])).not.to.include('in the item');
  });

  it('is the innermost one that can be, and has its index if that is not the last', () => {
    const orders = (n: number, line: object) => [{ id: 'o-1', lines: [0, { ...line, n }] }];
    expect(differences(orders(1, { id: 'l-2' }), orders(2, { id: 'l-2' }))).to.match(/\(in the item with id "l-2"\)$/);
    expect(differences(orders(1, {}), orders(2, {}))).to.equal(
      '[0].lines[1].n: expected <2>, was <1> (in item [0] with id "o-1")',
    );
  });

  it('is identified on each of its lines, and before the stacked texts', () => {
    const matcher = h.everyItem(h.hasProperties<any>({ age: h.greaterThan(17), note: 'a'.repeat(30) }));
    expectText(
      mismatchOf(matcher, [{ id: 9, age: 3, note: `${'a'.repeat(29)}b` }]),
      `
      an item at [0].age: expected a value greater than <17>, but <3> was less than <17> (in the item with id 9)
      an item at [0].note: differs at index 29 (in the item with id 9):
        expected "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"
        was      "aaaaaaaaaaaaaaaaaaaaaaaaaaaaab"
                                               ^`,
    );
  });

  it("is identified for a user's matcher", () => {
    class IsPaid extends h.BaseMatcher<any> {
      matches = () => false;
      describeTo = (description) => void description.appendText('paid');
      override describeMismatch = (_, description) => void description.appendText('was overdue');
    }
    expect(mismatchOf(h.everyItem(new IsPaid()), [{ id: 'inv-3' }])).to.equal(
      'an item at [0]: was overdue (in the item with id "inv-3")',
    );
  });

  it('is identified by what a model presents, and no getter is run for that', () => {
    class Row {
      #data;
      constructor(data) {
        this.#data = data;
      }
      get id(): never {
        throw new Error('read');
      }
      toJSON() {
        return this.#data;
      }
    }
    const matcher = h.everyItem(h.hasFeature('age', () => 1, 2));
    expect(mismatchOf(matcher, [new Row({ id: 4, age: 1 })])).to.match(/\(in the item with id 4\)$/);
    let reads = 0;
    expect(mismatchOf(matcher, [Object.defineProperty({}, 'id', { get: () => ++reads })])).not.to.include('id');
    expect(reads).to.equal(0);
  });

  it('is identified by a getter that equality has read', () => {
    class Seat {
      #id = 'A7';
      constructor(readonly price: number) {}
      get id() {
        return this.#id;
      }
    }
    expect(differences([new Seat(1)], [new Seat(2)])).to.equal(
      '[0].price: expected <2>, was <1> (in the item with id "A7")',
    );
  });

  it('is not identified inside a secret, or by one', () => {
    const keys = (n: number) => ({ apiKeys: [{ id: 'sk-123', n }] });
    expect(differences(keys(1), keys(2))).to.equal('apiKeys[0].n: expected <2>, was <1>');
    const undo = h.configure({ secretKeys: /^id$/ });
    try {
      expect(labelFor(() => ({ id: 'hidden', name: 'jo' }))).to.equal(' (in the item with name "jo")');
    } finally {
      undo();
    }
  });
});

describe('two dates', () => {
  it('are told with the time between them', () => {
    const gapOf = (gap: number) => differences(new Date(1e12 + gap), new Date(1e12)).split(')>')[1];
    expect([-3_600_000, 1, 999, 1000, 90_000, 2 * 86_400_000, NaN].map(gapOf)).to.deep.equal([
      ', 1 hour earlier',
      ', 1 millisecond later',
      ', 999 milliseconds later',
      ', 1 second later',
      ', about 2 minutes later',
      ', 2 days later',
      '',
    ]);
  });
});

describe('a class with private members', () => {
  const compilers: Record<string, (source: string) => string> = {
    'as written': (source) => source,
    minified: (source) => transformSync(source, { minifyWhitespace: true }).code,
    'lowered by esbuild': (source) => transformSync(source, { target: 'es2020' }).code,
    'lowered by TypeScript': (source) => ts.transpile(source, { target: ts.ScriptTarget.ES2020 }),
  };
  for (const [name, compile] of Object.entries(compilers)) {
    const print = (members: string, use: string) =>
      printed(
        new Function(
          `${compile(`class Tree { size = 3; ${members} toString() { ${use}; return 'a tree'; } }`)}; return new Tree();`,
        )(),
      );

    it(`prints its public fields if they are only methods, ${name}`, () => {
      expect(print('#check() {}', 'this.#check()')).to.equal('<Tree { size: 3 }>');
      expect(print('async *#walk(a) {} #sum() {}', 'this.#walk(this.#sum())')).to.equal('<Tree { size: 3 }>');
    });

    it(`prints as it presents itself if one is a field, ${name}`, () => {
      expect(print('#check() {} #depth = 1;', 'this.#check(this.#depth)')).to.equal('<Tree a tree>');
      expect(print('#callback = () => {};', 'this.#callback()')).to.equal('<Tree a tree>');
    });
  }
});

describe('a key with two wrong letters', () => {
  const leadFor = (found: string, wanted: string) => mismatchOf(h.hasKey(wanted), { [found]: 1 }).split('\n')[1];

  it('is a near miss if it is long, whichever the slips are', () => {
    for (const found of [
      'custamerNane',
      'cusotmersName',
      'customrNaem',
      'ucstomerNaem',
      'custmerNam',
      'ccustomerrName',
    ]) {
      expect(leadFor(found, 'customerName')).to.equal(`the nearest key is "${found}", which differs by 2 characters`);
    }
    expect(leadFor('warehuozes', 'warehouses')).to.include('2 characters');
    expect(mismatchOf(h.hasItem('inventory'), ['stock', 'invantary'])).to.include('nearest is [1]');
  });

  it('is none if it is short, and nor is another word', () => {
    const pairs = [
      'passport password',
      'createdAt updatedAt',
      'firstName lastName',
      'description destination',
      'hostname username',
    ];
    for (const [found, wanted] of pairs.map((pair) => pair.split(' '))) {
      expect(leadFor(found, wanted), found).to.equal(undefined);
    }
  });
});
