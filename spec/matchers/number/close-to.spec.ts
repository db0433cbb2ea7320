import * as h from 'charmest';
import { closeTo, notANumber } from 'charmest';
import { fails, judges, refuses } from '../../support/expectations.js';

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

describe('closeTo, on dates', () => {
  const matcher = h.closeTo(new Date(1000), 500);

  it('takes a delta in milliseconds', () => {
    judges(matcher, [new Date(500), new Date(1500)], [new Date(499), new Date(NaN), 1000]);
    fails(
      new Date(1501),
      matcher,
      `
      Expected: a date within <500> ms of <Date("1970-01-01T00:00:01.000Z")>
           but: <Date("1970-01-01T00:00:01.501Z")> was <501> ms later`,
    );
    fails(
      new Date(0),
      matcher,
      `
      Expected: a date within <500> ms of <Date("1970-01-01T00:00:01.000Z")>
           but: <Date("1970-01-01T00:00:00.000Z")> was <1000> ms earlier`,
    );
  });

  it('refuses another delta', () =>
    refuses(
      () => h.closeTo(new Date(0), 1n),
      'closeTo() needs a number of milliseconds that is not negative as its delta, but got <1n>.',
    ));
});
