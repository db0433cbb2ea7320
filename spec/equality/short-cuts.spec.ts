// Values that fight back: they throw when read, lack their slots, or lie at the edge of a fast path.
import { expect } from 'chai';
import * as h from 'charmest';
import { mock } from 'charmest/mock';
import { differsByContent, equal, unequal } from '../support/equality.js';
import { failureOf, fails, passes } from '../support/expectations.js';
import { Person, range } from '../support/samples.js';

describe('long runs of numbers', () => {
  const spoilt = (list, index, value) => Object.assign(list, { [index]: value });

  for (const host of ['with', 'without']) {
    it(`in bytes differ at any place and offset, ${host} the host's help`, () => {
      const property = Object.getOwnPropertyDescriptor(globalThis, 'Buffer');
      const bytes = (offset) => new Uint8Array(203 + offset).subarray(offset).fill(7);
      if (host === 'without') Object.defineProperty(globalThis, 'Buffer', { value: undefined });
      try {
        equal(bytes(0), bytes(1));
        for (const index of [0, 3, 4, 199, 200, 202]) unequal(spoilt(bytes(1), index, 8), bytes(2));
        unequal(bytes(0).subarray(1), bytes(0));
        unequal(spoilt(new Float64Array(200), 199, -0), new Float64Array(200));
        const [one, other] = [1, 2].map(
          (payload) => new Float32Array(new Uint32Array(200).fill(0x7fc00000 + payload).buffer),
        );
        equal(one, other);
      } finally {
        Object.defineProperty(globalThis, 'Buffer', property);
      }
    });
  }

  it('in an array keep NaN, -0, holes and objects apart', () => {
    for (const index of [0, 1, 99]) {
      for (const [one, other] of [
        [0, -0],
        [NaN, 1],
        [1, '1'],
        [[1], [2]],
      ]) {
        equal(spoilt(range(100), index, one), spoilt(range(100), index, structuredClone(one)));
        unequal(spoilt(range(100), index, one), spoilt(range(100), index, other));
      }
      const holey = range(100);
      delete holey[index];
      unequal(holey, spoilt(range(100), index, undefined));
    }
  });
});

describe('Sets and Maps in one order', () => {
  it('do not take the end of one for an undefined in the other', () => {
    unequal(new Set([1]), new Set([1, undefined]));
    unequal(
      new Map([[1, 1]]),
      new Map([
        [1, 1],
        [undefined, undefined],
      ]),
    );
    unequal(
      new Map([
        [1, 1],
        [2, 2],
      ]),
      new Map([
        [2, 1],
        [1, 2],
      ]),
    );
    equal(
      new Map([
        [undefined, 1],
        [NaN, 2],
        [3, 3],
      ]),
      new Map([
        [3, 3],
        [NaN, 2],
        [undefined, 1],
      ]),
    );
  });

  it('have their own fields compared, as dates do, under symbols too', () => {
    for (const make of [() => new Map(), () => new Set(), () => new Date(0)]) {
      for (const key of ['note', Symbol.for('note')]) {
        differsByContent((n) => Object.assign(make(), { [key]: n }));
        unequal(Object.assign(make(), { [key]: 1 }), make());
      }
    }
  });
});

describe('an error', () => {
  it('with a cause or errors is unequal to one without', () => {
    unequal(
      new Error('a', { cause: 1 }),
      new Error('a'),
      `
      Expected: <Error("a")>
           but: cause: unexpected <1>`,
    );
    unequal(
      new Error('a'),
      Object.assign(new Error('a'), { errors: [] }),
      `
      Expected: <Error("a") { errors: [] }>
           but: errors: missing <[]>`,
    );
    equal(Object.assign(new Error('a'), { name: 'Error', cause: 1, stack: 'other' }), new Error('a', { cause: 1 }));
    const errors = (codes) => codes.map((code) => Object.assign(new Error('a'), { code }));
    passes(errors(range(40)), h.containsInAnyOrder(...errors(range(40).reverse())));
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

describe('equivalence', () => {
  it('takes an object whose getters never end by its fields, if those are all of its state', () => {
    class Signed {
      constructor(readonly n) {
        Object.defineProperty(this, 'cache', { value: 1 });
      }
      get negated() {
        return new Signed(-this.n);
      }
    }
    class Hidden {
      #n = 1;
      n = 1;
      get negated() {
        return this.#n && new Hidden();
      }
    }
    passes(new Signed(1), h.allOf(h.equivalentTo({ n: 1 }), h.not(h.equivalentTo({ n: 2 }))));
    failureOf(new Hidden(), h.equivalentTo({ n: 1 }));
  });

  it('tells two mocks of one name apart, as equality does', () => {
    const [one, other] = [mock(Person), mock(Person)];
    passes([one], h.equivalentTo([one]));
    failureOf([one], h.equivalentTo([other]));
    unequal(
      one,
      other,
      `
      Expected: <mock person>
           but: identity: expected <Symbol(mock person)>, was <Symbol(mock person)>, a different symbol that prints alike`,
    );
  });
});

describe('a failure', () => {
  it('marks the state that it cannot show, beside the fields that it can', () => {
    class Report {
      #total = 1;
      title = 'a';
      total() {
        return this.#total;
      }
    }
    fails(
      new Report(),
      h.nullValue(),
      `
      Expected: null
           but: was <Report { title: "a", … }>`,
    );
  });

  it('offers no key of a list, of bytes or of a text as the nearest', () => {
    for (const value of [['a'], Uint8Array.of(1), 'a']) {
      expect(h.mismatchOf(h.hasProperty('lenght'), value)).not.to.include('nearest');
    }
  });

  it('of many properties tells a repeated difference once', () => {
    const settings = (value) => Object.fromEntries(range(40).map((id) => [`key${id}`, value(id)]));
    fails(
      settings((id) => (id === 30 ? -1 : `${id}`)),
      h.describedAs('…', h.hasProperties(settings((id) => id))),
      `
        Expected: …
             but: key0: expected <0>, was "0"
                  *: likewise in 39 of 40 values, the same value as a string, not a number: key0, key1, key2, key3, key4, …
                  key30: expected <30>, was <-1>`,
    );
  });

  // eslint-disable-next-line no-useless-backreference -- a start of this is no pattern
  const forward = /retry count: \k<n>\d(?<n>\d)/;
  it('of a pattern that refers to a later group finds its nearest all the same', () =>
    fails(
      'first line\nretry count: none',
      h.containsPattern(forward),
      `
      Expected: a string containing the pattern </retry count: \\k<n>\\d(?<n>\\d)/>
           but: was "first line\\nretry count: none"
                the nearest is on line 2, and matches up to "retry count: ",
                  where it needs /\\k<n>\\d(?<n>\\d)/: "retry count: none"`,
    ));
});

describe('Maps with the same keys', () => {
  it('are gone through once', () => {
    let loops = 0;
    class Counted extends Map {
      [Symbol.iterator]() {
        loops++;
        return super[Symbol.iterator]();
      }
    }
    passes(new Counted([[1, 1]]), h.equalTo(new Counted([[1, 1]])));
    expect(loops).to.equal(0);
  });
});
