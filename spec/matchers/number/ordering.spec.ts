import {
  assertThat,
  between,
  closeTo,
  comparedBy,
  comparesEqualTo,
  greaterThan,
  greaterThanOrEqualTo,
  lessThan,
  lessThanOrEqualTo,
  not,
  notANumber,
} from 'charmest';
import { fails, judges, refuses } from '../../support/expectations.js';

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

describe('closeTo', () => {
  it('includes both ends', () => {
    judges(closeTo(1, 0.5), [0.5, 1.5], [NaN, '1', 1n]);
    judges(closeTo(Infinity, 1), [Infinity], [1]);
    judges(closeTo(10n, 1n), [9n], [8n, 10]);
    fails(
      3,
      closeTo(1, 0.5),
      `
      Expected: a numeric value within <0.5> of <1>
           but: <3> differed by <1.5> more than delta <0.5>`,
    );
  });

  it('refuses a missing or negative delta', () => {
    refuses(() => closeTo(1), 'closeTo() needs a number that is not negative as its delta, but got undefined.');
    refuses(() => closeTo(1, -1), 'closeTo() needs a number that is not negative as its delta, but got <-1>.');
    refuses(() => closeTo('1', 1), 'closeTo() needs a number or a valid date as its target, but got "1".');
  });
});

describe('notANumber', () => {
  it('matches NaN alone', () => {
    judges(notANumber(), [NaN], ['a', undefined]);
    fails(
      1,
      notANumber(),
      `
      Expected: a number value of NaN
           but: was <1>`,
    );
  });
});
