import { expect } from 'chai';
import * as h from 'charmest';
import fc from 'fast-check';
import { fails, passes } from '../../support/expectations.js';
import { Entity, range, revokedProxy, SEEDED } from '../../support/samples.js';

const SIZE = 400;
const shuffled = (items) => items.map((_, index) => items[(index * 7919 + 13) % items.length]);

/** A matcher that counts how often it is asked, and requires nothing that could be indexed. */
function counter() {
  const matcher: any = h.satisfies('anything', () => ++matcher.count > 0);
  matcher.count = 0;
  return matcher;
}

class Account {
  readonly #id;
  readonly seen = true;
  constructor(id) {
    this.#id = id;
  }
  get id() {
    return this.#id;
  }
}

const { equivalentTo } = h;

describe('hundreds of matchers on hundreds of items', () => {
  const row = (id) => ({ seen: true, id, place: { x: id % 20, y: Math.floor(id / 20) }, at: new Date(id) });
  const expectations = {
    hasProperties: (id, seen) => h.hasProperties<any>({ seen, id }),
    'hasProperties with a date': (id, seen) => h.hasProperties<any>({ seen, at: new Date(id) }),
    'hasProperties with two nested keys': (id, seen) =>
      h.hasProperties<any>({ seen, place: h.hasProperties(row(id).place) }),
    allOf: (id, seen) => h.allOf(seen, h.hasProperty<any>('id', id)),
    'is and describedAs': (id, seen) => h.is(h.describedAs('a row', h.hasProperties<any>({ seen, id }))),
    'a record that holds a matcher': (id, seen) => ({ ...row(id), seen }),
    equalTo: (id, seen) => h.equalTo({ ...row(id), seen }),
    equivalentTo: (id, seen) => h.equivalentTo({ ...row(id), seen, at: 0 }).ignoring('at'),
    hasDeepProperties: (id, seen) => h.hasDeepProperties({ seen, place: row(id).place }),
    hasPropertyAtPath: (id, seen) => h.allOf(seen, h.hasPropertyAtPath('place', row(id).place)),
    'hasPropertyAtPath with several steps': (id, seen) =>
      h.allOf(seen, h.hasPropertyAtPath('place.x', id % 20), h.hasPropertyAtPath('**.y', row(id).place.y)),
    hasEntry: (id, seen) => h.allOf<any>(seen, h.hasEntry('id', id)),
    samePropertyValuesAs: (id, seen) => h.samePropertyValuesAs({ ...row(id), seen, at: 0 }, 'at'),
  };
  const assertions = {
    containsInAnyOrder: (items, all) => passes(items, h.containsInAnyOrder(...all)),
    containsOnly: (items, all) => passes(items, h.containsOnly(...all)),
    hasItems: (items, all) => passes(items, h.hasItems(...all)),
    'everyItem(isIn)': (items, all) => passes(items, h.everyItem(h.isIn(all))),
    'a Set': (items, all) => passes(new Set(items), h.equalTo(new Set(all))),
  };

  for (const [kind, expectationFor] of Object.entries(expectations)) {
    it(`ask each ${kind} only about the items that could meet it`, () => {
      for (const [name, assertion] of Object.entries(assertions)) {
        const seen = counter();
        assertion(
          shuffled(range(SIZE, row)),
          range(SIZE, (id) => expectationFor(id, seen)),
        );
        expect(seen.count, name).to.be.within(SIZE, 6 * SIZE);
      }
    });
  }

  it('are indexed under inAnyOrder, and through the getters of a class', () => {
    const seen = counter();
    const all = range(SIZE, (id) => h.hasProperties<any>({ seen, id }));
    passes(shuffled(range(SIZE, row)), h.equivalentTo(all).inAnyOrder());
    passes(shuffled(range(SIZE, (id) => new Account(id))), h.containsInAnyOrder(...all));
    expect(seen.count).to.equal(2 * SIZE);
  });

  for (const [kind, [make, matcherFor]] of Object.entries({
    Maps: [(id) => new Map([[7, id]]), (id) => h.hasEntry(7, id)],
    Headers: [(id) => new Headers({ 'x-id': `${id}` }), (id) => h.hasEntry('X-Id', `${id}`)],
    'items of lists': [(id) => ({ lines: [0, { id }] }), (id) => h.hasPropertyAtPath('lines[1].id', id)],
    'every item of lists': [(id) => [{ id }, { id }], (id) => h.hasPropertyAtPath('[*].id', id)],
    'keys of Maps': [(id) => new Map([['id', id]]), (id) => h.hasPropertyAtPath('get("id")', id)],
    getters: [(id) => new Account(id), (id) => h.samePropertyValuesAs(new Account(id))],
  })) {
    it(`are indexed through ${kind}`, () => {
      const seen = counter();
      const all = range(SIZE, (id) => h.allOf<any>(seen, matcherFor(id)));
      passes(shuffled(range(SIZE, make as any)), h.containsInAnyOrder(...all));
      expect(seen.count).to.equal(SIZE);
    });
  }

  it('keep the finders of different keys apart, and try each value of a repeated key', () => {
    const keys = [-0, 0, '0', 1];
    const maps = range(30, (id) => new Map<unknown, number>([[keys[1 + (id % 3)], id]]));
    const all = range(30, (id) => h.hasEntry<any, any>(keys[1 + (id % 3)], id));
    const absent = h.hasEntry<any, any>(keys[0], 0);
    expect(h.everyItem(h.isIn([absent, ...all])).matches(maps)).to.equal(true);
    const queries = range(30, (id) => new URLSearchParams(`id=none&id=${id}`));
    passes(shuffled(queries), h.containsInAnyOrder(...range(30, (id) => h.hasEntry<any, any>('id', `${id}`))));
  });

  it('leave an iterator among the items unread', () => {
    const numbers = [1, 2].values();
    const all = range(30, (id) => h.hasEntry<any, any>('id', id));
    passes([numbers, ...range(30, (id) => ({ id }))], h.hasItems(...all));
    expect([...numbers]).to.deep.equal([1, 2]);
  });

  it('are hashed when hasDeepProperties is given instances or Maps, whose other keys do not count', () => {
    const seen = counter();
    const extended = (id) => Object.assign(new Entity(id, 'jo'), { extra: id });
    class Part {
      constructor(
        readonly name,
        readonly id,
      ) {}
    }
    const parts = range(SIZE, (id) => new Part(seen, id));
    for (const part of parts.slice(SIZE / 2)) delete part.name;
    passes(
      shuffled(range(SIZE, (id) => Object.assign(new Part('jo', id), { extra: id }))),
      h.hasDeepProperties(parts).inAnyOrder(),
    );
    expect(seen.count).to.equal(SIZE / 2);
    passes(shuffled(range(SIZE, extended)), h.hasDeepProperties(parts).inAnyOrder());
    const maps = (more) =>
      range(30, (id) => new Map(Object.entries({ id, ...(more || id % 2 ? { name: 'jo' } : {}) })));
    passes(shuffled(maps(true)), h.hasDeepProperties(maps(false)).inAnyOrder());
  });

  it('name the one item that is wrong', () =>
    fails(
      shuffled(range(40, (id) => ({ id: id === 7 ? -7 : id }))),
      h.describedAs('all ids', h.containsInAnyOrder(...range(40, (id) => h.hasProperties<any>({ id })))),
      `
      Expected: all ids
           but: not matched: <{ id: -7 }> at [6]
                  nearest to an object with { id: <7> }, but:
                  id: expected <7>, was <-7>`,
    ));

  it('leave a getter that throws to the matcher, which may never read it', () => {
    const guarded = (id) => h.allOf<any>(h.hasProperty('ready'), h.hasProperty<any>('id', id));
    const unready = {
      get id() {
        throw new Error('not loaded');
      },
    };
    const items = [unready, revokedProxy(), null, ...range(30, (id) => ({ ready: true, id }))];
    passes(items, h.hasItems(...range(30, guarded)));
    expect(() => h.assertThat(items, h.hasItems(...range(30, (id) => h.hasProperty<any>('id', id))))).to.throw(
      'not loaded',
    );
  });

  it('never read an ignored getter', () => {
    const item = (id) => ({
      id,
      get secret() {
        return expect.fail('It was read');
      },
    });
    const all = range(30, (id) => h.equivalentTo(item(id)).ignoring('secret'));
    passes(shuffled(range(30, item)), h.containsInAnyOrder(...all));
  });

  it('try instances with equals on the ones that look alike first', () => {
    let count = 0;
    class Counted extends Entity {
      equals(other) {
        return ++count > 0 && super.equals(other);
      }
    }
    const all = () => range(SIZE, (id) => new Counted(id));
    for (const [name, assertion] of Object.entries(assertions)) {
      count = 0;
      assertion(shuffled(all()), all());
      expect(count, name).to.be.within(SIZE, 6 * SIZE);
      assertion(
        shuffled(range(40, (id) => new Entity(id, 'renamed'))),
        range(40, (id) => new Entity(id)),
      );
    }
  });
});

describe('an index of matchers', () => {
  const matcherItem = h.hasProperties<any>({ id: 1 });
  class Document {
    constructor(readonly data) {}
    equals(other) {
      return other === this;
    }
    toJSON() {
      return this.data;
    }
  }
  class Masked {
    constructor(readonly id) {}
    equals(other) {
      return other === this;
    }
    toJSON() {
      return { id: 1 };
    }
  }
  const id = fc.constantFrom<any>(0, -0, 1, 1.001, NaN, '1', null, undefined, new Date(1), [1], { id: 1 });
  const oneOf = (makers) => fc.tuple(fc.constantFrom<any>(...makers), id).map(([make, value]) => make(value));
  const item = oneOf([
    (id) => id,
    (id) => ({ id }),
    (id) => ({ id, other: 1 }),
    (id) => [id],
    (id) => Object.create({ id }),
    (id) => new Entity(id),
    (id) => new Account(id),
    (id) => new Document({ id }),
    (id) => new Masked(id),
    (id) => new Map([['id', id]]),
    () => ({}),
    () => matcherItem,
    () => ({ id: matcherItem }),
  ]);
  const expectation = oneOf([
    (id) => ({ id }),
    (id) => ({ id: h.equalTo(id) }),
    (id) => [h.is(id)],
    (id) => h.hasProperty<any>('id', id),
    (id) => h.hasProperties<any>({ length: id }),
    (id) => h.not(h.hasProperty<any>('id', id)),
    (id) => h.anyOf(h.hasProperty<any>('id', id), h.nullValue()),
    (id) => h.both(h.notNullValue()).and(h.hasProperty<any>('id', id)),
    (id) => h.equivalentTo({ id }),
    (id) => h.equivalentTo({ id: h.equalTo(id) }),
    (id) => h.equivalentTo({ id }).withNumbersCloseTo(0.01),
    (id) => h.equivalentTo({ id, other: 2 }).ignoring('other'),
    (id) => h.hasDeepProperties({ id }),
    (id) => h.hasPropertyAtPath('id', id),
    (id) => h.hasPropertyAtPath('*', id),
    (id) => h.hasPropertyAtPath('**.id', id),
    () => h.hasPropertyAtPath('id'),
    (id) => h.hasEntry<any, any>('id', id),
    (id) => h.hasEntry<any, any>(h.startsWith('i'), id),
    () => h.hasKey<any>('id'),
    (id) => h.samePropertyValuesAs({ id }),
    (id) => h.samePropertyValuesAs({ id, other: 2 }, 'other'),
    () => matcherItem,
    () => ({ id: matcherItem }),
  ]);

  it('finds every item that a matcher meets @slow', () => {
    const property = fc.property(item, expectation, (value, expected) => {
      const isMet = h.equalToObject([expected]).matches([value]);
      const others = range(20, (key) => h.hasProperties<any>({ key: `${key}th` }));
      const fillers = range(20, (key) => ({ key: `${key}th` }));
      const isMetByFiller = h.equalToObject([expected]).matches([fillers[0]]);
      expect(h.containsInAnyOrder(...others, expected).matches([value, ...fillers])).to.equal(isMet);
      expect(h.hasItems(...others, expected).matches([...fillers, value])).to.equal(isMet || isMetByFiller);
      expect(h.everyItem(h.isIn([...others, expected])).matches([...fillers, value])).to.equal(isMet);
      expect(h.hasNoneOf(...others, expected).matches([1n, 2n, 3n, 4n, value])).to.equal(
        !isMet && !h.equalToObject([expected]).matches([1n]),
      );
    });
    fc.assert(property, { ...SEEDED, numRuns: 4000 });
  });
});

describe('loose matchers in any order', () => {
  const rows = Array.from({ length: 30 }, (_, id) => ({ id, price: id + 0.001, at: id }));

  it('are not indexed by a value that they do not require exactly', () => {
    const matchers = rows.map(({ id }) =>
      h.hasDeepProperties({ id, price: id, at: -1, note: undefined }).ignoring('at').withNumbersCloseTo(0.01),
    );
    passes(rows.toReversed(), h.containsInAnyOrder(...matchers));
  });

  it('are not indexed by the fields of an instance or a list', () => {
    const tagged = rows.map(({ id }) => ({ tags: [id, -id - 1], at: new Date(id) }));
    const matchers = rows.map(({ id }) => equivalentTo({ tags: [-id - 1, id], at: new Date(id) }).inAnyOrder());
    passes(tagged.toReversed(), h.containsInAnyOrder(...matchers));
  });

  it('find instances by the record that they present', () => {
    class Row {
      constructor(readonly values) {}
      equals() {
        return false;
      }
      toJSON() {
        return this.values;
      }
    }
    const matchers = rows.map(({ id }) => equivalentTo({ id }));
    passes(rows.map(({ id }) => new Row({ id })).reverse(), h.containsInAnyOrder(...matchers));
  });
});
