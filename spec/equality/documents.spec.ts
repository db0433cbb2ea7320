import { expect } from 'chai';
import * as h from 'charmest';
import { callsOf, mock } from 'charmest/mock';
import { differsByContent, equal } from '../support/equality.js';
import { judges, passes } from '../support/expectations.js';

/** A document as most ORMs make it: getters over one store, and other fields for the ORM itself. */
class Stored {
  declare data;
  constructor(data, internal = {}) {
    Object.assign(this, { data }, internal);
  }
  get name() {
    return this.data.name;
  }
  equals(other) {
    return this.data.key === other.data.key;
  }
  toJSON() {
    return { key: this.data.key, name: this.data.name };
  }
}

const { equalTo, equivalentTo } = h;

/** Checks that `make(1)` equals itself and not `make(2)`. */
const tellsApart = (make, matcherFor: any = equalTo) => judges(matcherFor(make(1)), [make(1)], [make(2)]);

describe('a row with a store', () => {
  it('is compared by its data, although its key is not named id', () =>
    differsByContent((n) => new Stored({ key: 1, name: `name ${n}` })));

  it('is not compared by the public flags of its ORM', () =>
    equal(new Stored({ key: 1, name: 'jo' }, { isNew: true }), new Stored({ key: 1, name: 'jo' }, { isNew: false })));

  it('is left to its equals if no getter shows its record', () => {
    class Handle {
      constructor(readonly data) {}
      equals(other) {
        return this.data.key === other.data.key;
      }
      toJSON() {
        return { ...this.data };
      }
    }
    equal(new Handle({ key: 1, name: 'jo' }), new Handle({ key: 1, name: 'al' }));
  });
});

describe('a copy of an argument', () => {
  it('keeps a getter that is not enumerable as a getter, without running it', () => {
    let reads = 0;
    const order = Object.defineProperty({ id: 1 }, 'total', { get: () => ++reads });
    const store: any = mock({ copyArguments: true });
    store.save(order);
    expect(reads).to.equal(0);
    const [[copy]] = callsOf(store.save) as any;
    expect(copy).not.to.equal(order);
    expect(copy.total).to.equal(1);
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
