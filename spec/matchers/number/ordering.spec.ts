import { expect } from 'chai';
import * as h from 'charmest';
import {
  assertThat,
  between,
  comparedBy,
  comparesEqualTo,
  greaterThan,
  greaterThanOrEqualTo,
  lessThan,
  lessThanOrEqualTo,
  not,
} from 'charmest';
import { fails, judges, refuses } from '../../support/expectations.js';
import { Amount, throwing } from '../../support/samples.js';

class Version {
  constructor(readonly major: number) {}
  compareTo(other: Version) {
    return this.major - other.major;
  }
}

describe('the ordering matchers', () => {
  it('have the right ends', () => {
    judges(greaterThan(1), [2, 2n], [1, 0]);
    judges(greaterThanOrEqualTo(1), [1, 2], [0]);
    judges(lessThan(1n), [0], [1, 2]);
    judges(lessThanOrEqualTo(1), [0, 1], [2]);
    judges(comparesEqualTo(0), [-0, 0n], [1, -1]);
    judges(between(1, 3), [1, 3], [0]);
    fails(
      4,
      between(1, 3),
      `
      Expected: a value between <1> and <3>
           but: <4> was greater than <3>`,
    );
  });

  it('order strings, dates and objects with compareTo', () => {
    judges(lessThan('b'), ['a'], ['c']);
    judges(greaterThan(new Date(1)), [new Date(2)], [new Date(NaN), 2]);
    judges(greaterThan(new Version(1)), [new Version(2)], [{ major: 2, compareTo: () => 1 }]);
    fails(
      new Version(0),
      greaterThan(new Version(1)),
      `
      Expected: a value greater than <Version { major: 1 }>
           but: <Version { major: 0 }> was less than <Version { major: 1 }>`,
    );
  });

  it('never coerce', () => {
    judges(not(lessThan(0)), [0], [null, NaN, true, [1]]);
    fails(
      '5',
      greaterThan(0),
      `
      Expected: a value greater than <0>
           but: was a string ("5")`,
    );
  });

  it('refuse a bound that has no order', () => {
    refuses(
      () => greaterThan(NaN),
      'greaterThan() needs a number, bigint, string, valid date or object with an order, as by compareTo(), but got <NaN>. For another order use comparedBy().',
    );
    refuses(
      () => between(3, 1),
      'between() needs an upper bound of the same type as its lower bound, and not below it, but got <1>.',
    );
    refuses(
      () => between(1, '3'),
      'between() needs an upper bound of the same type as its lower bound, and not below it, but got "3".',
    );
  });
});

describe('comparedBy', () => {
  const byLength = (a, b) => a.length - b.length;

  it('orders by a comparator', () => {
    judges(comparedBy(byLength).comparesEqualTo('ab'), ['xy'], [null]);
    fails(
      'fig',
      comparedBy(byLength).greaterThan('pear'),
      `
      Expected: a value greater than "pear" when compared by <[Function byLength]>
           but: "fig" was less than "pear" when compared by <[Function byLength]>`,
    );
  });

  it('is refused while unfinished, or if the comparator gives no number', () => {
    refuses(
      () => assertThat('a', comparedBy(byLength)),
      'comparedBy(...) is not a matcher until it is finished, as with .greaterThan(...).',
    );
    refuses(
      () => assertThat(1, comparedBy((a, b) => a > b).lessThanOrEqualTo(2)),
      'A comparator must return a negative number, zero or a positive number, but returned <false>.',
    );
  });
});

describe('ordering', () => {
  class Base {
    constructor(readonly n) {}
  }
  const TYPES = {
    cmp: class extends Base {
      cmp(other) {
        return this.n - other.n;
      }
    },
    comparedTo: class extends Base {
      comparedTo(other) {
        return Number.isNaN(this.n) ? null : this.n - other.n;
      }
    },
    'a static compare': class extends Base {
      static compare(a, b) {
        return a.n - b.n;
      }
    },
    'a numeric valueOf': class extends Base {
      override valueOf() {
        return this.n;
      }
    },
  };

  for (const [name, Type] of Object.entries(TYPES)) {
    it(`takes like with like by ${name}`, () => {
      const others = Object.values(TYPES)
        .filter((each) => each !== Type)
        .map((Other) => new Other(10));
      const heir = new (class extends Type {})(10);
      judges(h.greaterThan(new Type(9)), [new Type(10), heir], [new Type(9), 10, '10', new Date(10), null, ...others]);
      judges(
        h.sortedBy(),
        [[new Type(9), new Type(10)]],
        [
          [new Type(10), new Type(9)],
          [9, new Type(10)],
        ],
      );
      judges(h.greaterThan(1), [], [new Type(2)]);
    });
  }

  it('gives an invalid value no order', () => {
    for (const Type of [TYPES.cmp, TYPES.comparedTo, TYPES['a numeric valueOf']]) {
      judges(h.not(h.lessThan(new Type(1))), [new Type(1)], [new Type(NaN)]);
    }
    expect(() => h.lessThan({ valueOf: throwing(new Error()) })).to.throw(TypeError, 'lessThan() needs');
  });

  it('shows both values', () =>
    fails(
      new Amount('1.5'),
      h.between(new Amount('2'), new Amount('3')),
      `
      Expected: a value between <Amount 2> and <Amount 3>
           but: <Amount 1.5> was less than <Amount 2>`,
    ));
});
