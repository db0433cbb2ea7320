// One small class for each way in which an instance's state is read.
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import * as h from 'charmest';
import { fails, judges, passes, refuses } from '../support/expectations.js';

const { equalTo, equivalentTo, hasPropertyAtPath } = h;

/** Checks that `make(1)` equals itself and not `make(2)`. */
const tellsApart = (make, matcherFor: any = equalTo) => judges(matcherFor(make(1)), [make(1)], [make(2)]);

describe('a full collection', () => {
  class Table {
    _rows;
    constructor(
      rows,
      readonly options: any = {},
    ) {
      this._rows = new Set(rows);
    }
    has(row) {
      return this._rows.has(row);
    }
    keys() {
      return this._rows.keys();
    }
    values() {
      return this._rows.values();
    }
    entries() {
      return this._rows.entries();
    }
    [Symbol.iterator]() {
      return this._rows.values();
    }
  }

  it('is compared by its public getters', () => {
    class Limited extends Table {
      constructor(readonly _limit) {
        super([1]);
      }
      get limit() {
        return this._limit;
      }
    }
    tellsApart((limit) => new Limited(limit));
  });

  it('ignores an internal text unless it has equals', () => {
    class Named extends Table {
      constructor(readonly _name) {
        super([1]);
      }
    }
    passes(new Named('a'), equalTo(new Named('b')));
  });

  it('reports a size only through its items', () => {
    class Sized extends Table {
      get size() {
        return this._rows.size;
      }
    }
    fails(
      new Sized([1]),
      equalTo(new Sized([1, 2])),
      `
      Expected: <Sized { 1, 2 }>
           but: missing <2>`,
    );
  });

  it('is refused if it says that it is endless', () => {
    class Endless extends Table {
      size = Infinity;
    }
    refuses(
      () => h.assertThat(new Endless([1]), equalTo(new Endless([1]))),
      'The collection is endless, so its items cannot all be read. Assert on a part of it.',
      RangeError,
    );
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

describe('hidden state', () => {
  it('in properties that are not enumerable is compared, even if every getter is ignored', () => {
    class Token {
      constructor(code) {
        Object.defineProperty(this, 'code', { value: code });
      }
      get check() {
        return () => {};
      }
    }
    tellsApart((code) => new Token(code));
  });

  it('is read through the getters of both instances if only one has a hidden property', () => {
    class Lazy {
      name = 'a';
      get cached() {
        return (this as any).hidden;
      }
    }
    const filled = Object.defineProperty(new Lazy(), 'hidden', { value: 1 });
    judges(equalTo(new Lazy()), [new Lazy()], [filled]);
  });

  it('is not read by an ignored toJSON', () => {
    class Stamp {
      #time;
      constructor(time) {
        this.#time = time;
      }
      get zone() {
        return this.#time && 'UTC';
      }
      toJSON() {
        return this.#time;
      }
    }
    tellsApart((time) => new Stamp(time));
    passes(new Stamp(1), equivalentTo(new Stamp(2)).ignoring('toJSON'));
  });

  it('is compared without a toJSON that throws', () => {
    class Draft {
      #text;
      constructor(text) {
        this.#text = text;
      }
      get text() {
        return this.#text;
      }
      toJSON() {
        throw new Error(`unsaved ${Math.random()}`);
      }
    }
    tellsApart((text) => new Draft(text));
  });

  it('is compared through a toJSON list that differs from the items', () => {
    class Scores {
      #all;
      constructor(all) {
        this.#all = all;
      }
      *[Symbol.iterator]() {
        yield this.#all[0];
      }
      toJSON() {
        return this.#all;
      }
    }
    tellsApart((last) => new Scores([0, last]));
  });

  it('is compared by the source of a function that a getter gives', () => {
    class Formatter {
      #format;
      constructor(format) {
        this.#format = format;
      }
      get format() {
        return this.#format;
      }
      toJSON() {
        return { locale: 'en' };
      }
    }
    judges(equalTo(new Formatter((n) => n + 1)), [new Formatter((n) => n + 1)], [new Formatter((n) => n + 2)]);
  });

  it('cannot be read through getters that make new instances inside a list, a Set or a Map', () => {
    for (const wrap of [(each) => [each], (each) => new Set([each]), (each) => new Map([[1, each]])]) {
      class Tree {
        #size = 1;
        get children() {
          return this.#size && wrap(new Tree());
        }
      }
      expect(h.mismatchOf(equalTo(new Tree()), new Tree())).to.include(
        'the getters of a Tree make new objects without end',
      );
    }
  });

  it('is not exposed by an overridden getter, unless that calls super', () => {
    class Base {
      #id;
      constructor(id) {
        this.#id = id;
      }
      get id() {
        return this.#id;
      }
    }
    class Masked extends Base {
      override get id() {
        return 0;
      }
    }
    judges(equalTo(new Masked(1)), [], [new Masked(1), new Masked(2)]);
  });
});

describe('a database row', () => {
  /** Keeps its data in one record, behind getters. */
  class Model {
    isNew = Math.random();
    constructor(readonly values) {}
    get title() {
      return this.values.title;
    }
    equals() {
      return true;
    }
    toJSON() {
      return { title: this.values.title };
    }
  }

  it('is recognised by its store, and compared by all of that', () => {
    tellsApart((title) => new Model({ title }));
    tellsApart((password) => new Model({ title: 'a', password }));
    passes(new Model({ title: 'a', note: undefined }), equalTo(new Model({ title: 'a' })));
  });

  it('is recognised by a getter for its id', () => {
    for (const key of ['id', '_id']) {
      class Row {
        constructor(readonly title) {}
        get [key]() {
          return 7;
        }
        equals() {
          return true;
        }
        toJSON() {
          return { title: this.title };
        }
      }
      tellsApart((title) => new Row(title));
    }
  });

  it('is not a class that only has equals and a toJSON record', () => {
    class Length {
      constructor(
        readonly amount,
        readonly unit,
        readonly options = { amount: 1 },
      ) {}
      equals() {
        return true;
      }
      toJSON() {
        return { amount: this.amount, unit: this.unit };
      }
    }
    passes(new Length(1, 'm'), equalTo(new Length(100, 'cm')));
  });

  it('has an id that repeats its _id left out, so that ignoring one is enough', () => {
    for (const [shown, other] of [
      ['id', '_id'],
      ['_id', 'id'],
    ]) {
      class Row {
        constructor(id, repeat = id) {
          Object.assign(this, { [shown]: id, [other]: String(repeat) });
        }
        equals(that) {
          return this[other] === that[other];
        }
        toJSON() {
          return { [shown]: this[shown] };
        }
      }
      passes(new Row(1), equivalentTo(new Row(2)).ignoring(shown));
    }
  });

  it('is compared with a row of another class by its record and their shared fields', () => {
    class Row {
      id = 1;
      constructor(readonly password) {}
      equals() {
        return true;
      }
      toJSON() {
        return { id: this.id };
      }
    }
    class CachedRow extends Row {
      hits = 3;
    }
    judges(equalTo(new Row('a')), [new CachedRow('a')], [new CachedRow('b')]);
    judges(equalTo(new CachedRow('a')), [new Row('a')], [new Row('b')]);
  });
});

describe('compareBy', () => {
  it('gives the fields that paths and equivalence see, for a subclass of a built-in and an unreadable object', () => {
    class Registry extends Map {}
    const undoSteps = [
      h.compareBy(Registry, ({ size }) => ({ count: size })),
      h.compareBy(WeakRef, (ref) => ({ target: ref.deref() })),
    ];
    try {
      passes(new Registry([[1, 2]]), hasPropertyAtPath('count', 1));
      passes(new WeakRef(Math), hasPropertyAtPath('target', Math));
    } finally {
      for (const undo of undoSteps) undo();
    }
  });

  it('must pick at least one field', () => {
    class Empty {}
    const undo = h.compareBy(Empty, () => ({}));
    try {
      refuses(
        () => h.assertThat(new Empty(), equalTo(new Empty())),
        'The function given to compareBy() for Empty must return an object of fields, as (value) => ({ id: value.id }) does, but returned <{}>.',
      );
      refuses(
        () =>
          h.assertThat(
            () => {},
            h.changes(() => new Empty()),
          ),
        'changes() cannot read the state of <Empty {}>. Supply the part that can be read, or name its fields with compareBy().',
      );
    } finally {
      undo();
    }
  });
});

describe('objects that only look like plain data', () => {
  function argumentsOf() {
    // eslint-disable-next-line prefer-rest-params
    return arguments;
  }

  it('are compared by their fields if they are arguments or have a tag', () => {
    tellsApart(argumentsOf);
    passes(argumentsOf(1), hasPropertyAtPath('*', 1));
    passes({ [Symbol.toStringTag]: 'Config', a: 1 }, hasPropertyAtPath('**.a', 1));
  });

  it('are plain if they come from another realm, and not if they inherit from a record', () => {
    passes(runInNewContext('({ a: 1 })'), h.hasKey('a'));
    expect(() => h.hasProperties(runInNewContext('({ a: 1 })'))).not.to.throw();
    expect(() => h.hasProperties(Object.assign(Object.create(Object.create(null)), { a: 1 }))).to.throw(TypeError);
  });
});

describe('equality at its short cuts', () => {
  const numbers = (length) => Array.from({ length }, (_, index) => index);

  it('finds -0 in a long list of numbers', () => {
    judges(equalTo(numbers(100)), [numbers(100)], [[-0, ...numbers(100).slice(1)]]);
  });

  it('compares long bytes without Buffer', () => {
    const bytesWith = (index) => new Uint8Array(203).fill(1, index, index + 1);
    const { compare } = Buffer;
    Buffer.compare = undefined;
    try {
      judges(equalTo(bytesWith(0)), [bytesWith(0)], [bytesWith(5), bytesWith(202).fill(1, 0, 1)]);
    } finally {
      Buffer.compare = compare;
    }
  });

  it('compares a symbol key that only the expected value has a value for', () => {
    const key = Symbol('key');
    tellsApart((value) => ({ a: 1, [key]: value }));
  });

  it('ignores a path inside the keys of a Map only if it starts at any depth', () => {
    const mapWith = (id) => new Map([[{ id }, 'a']]);
    passes(mapWith(1), equivalentTo(mapWith(2)).ignoring('**.id'));
    judges(equivalentTo(mapWith(2)).ignoring('id'), [mapWith(2)], [mapWith(1)]);
  });

  it('ignores all items of a list, however many there are', () => {
    passes([1, 2, 3], equivalentTo([4]).ignoring('*'));
  });

  it('reads quoted keys with brackets and quotes in them', () => {
    passes({ 'a]': { "b'": 1 } }, hasPropertyAtPath(`['a]']["b'"]`, 1));
    refuses(
      () => hasPropertyAtPath('a[]'),
      'hasPropertyAtPath() needs a path such as "lines[0].sku", but got "a[]". It cannot be read from index 1 on. Write a key with special characters in brackets, as in ["a b"].',
    );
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
