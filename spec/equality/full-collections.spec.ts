import * as h from 'charmest';
import { differsByContent } from '../support/equality.js';
import { fails, judges, passes, refuses } from '../support/expectations.js';
import { Registry } from '../support/samples.js';

const { equalTo } = h;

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
