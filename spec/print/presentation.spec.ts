import { expect } from 'chai';
import * as h from 'charmest';
import { expectText, fails, judges, passes, refuses } from '../support/expectations.js';
import { Amount, counting, during, Entity, Frozen, Registry, Row, throwing } from '../support/samples.js';

const prints = (value, text: string) => expectText(new h.StringDescription().appendValue(value).toString(), text);

describe('an object prints as it presents itself', () => {
  const presenting = (methods) => new (Object.assign(class Thing extends Entity {}.prototype, methods).constructor)(1);

  it('by its text, its record or its items', () =>
    prints(
      [new Amount('1.5'), new Row(1, 'a'), new Frozen(1, 2), new Registry([['a', 1]])],
      '<[Amount 1.5, Row { id: 1, name: "a" }, Frozen [1, 2], Registry { "a" => 1 }]>',
    ));

  it('by whichever of toJSON and toString says more', () => {
    prints(
      [
        presenting({ toString: () => 'Thing #1' }),
        presenting({ toJSON: () => 5 }),
        presenting({ toJSON: () => [5] }),
        presenting({ toJSON: () => ({ $number: '5' }), toString: () => '5' }),
        presenting({ toJSON: () => ({ a: 1 }), toString: () => '[object Thing]' }),
        presenting({ toJSON: () => ({ a: 1, b: 2 }), toString: () => 'a label' }),
        presenting({ toString: () => '\u001b[2J' }),
      ],
      '<[Thing #1, Thing 5, Thing [5], Thing 5, Thing { a: 1 }, Thing { a: 1, b: 2 }, Thing \\u001b[2J]>',
    );
  });

  it('with an end, and by its fields if that throws', () => {
    prints(presenting({ [Symbol.iterator]: counting }), '<Thing [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, …]>');
    for (const key of ['toString', Symbol.iterator]) {
      prints(presenting({ [key]: throwing(new Error()) }), '<Thing { id: 1, name: undefined }>');
    }
  });

  it('unless formatAs says otherwise', () =>
    during(
      h.formatAs(Amount, () => 'money'),
      () => prints(new Amount('1'), '<money>'),
    ));

  it('but an ordinary instance runs no code', () => {
    class User {
      name = 'jo';
      toJSON() {
        return 'ran';
      }
      get initial() {
        return expect.fail('ran');
      }
    }
    prints(new User(), '<User { name: "jo" }>');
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

describe('the map matchers', () => {
  it('take what acts as a map', () => {
    const form = new FormData();
    form.append('a', '1');
    const environment = Object.assign(Object.create(function () {}.prototype), { a: '1' });
    for (const map of [
      new Headers({ a: '1' }),
      new URLSearchParams('a=1'),
      form,
      new Registry([['a', '1']]),
      environment,
    ]) {
      passes(map, h.allOf(h.hasEntry('a', '1'), h.hasValue('1'), h.not(h.hasKey('b')), h.aMapWithSize(1)));
    }
    judges(h.anEmptyMap(), [new Registry([])], [new Registry([1]), new Entity(1), new Frozen()]);
    passes(process.env, h.hasKey('PATH'));
  });

  it('see each value of a key that repeats, and a header in any case', () => {
    passes(new URLSearchParams('a=1&a=2'), h.hasEntry('a', '2'));
    judges(h.not(h.hasKey('Authorization')), [new Headers()], [new Headers({ authorization: 'x' })]);
  });
});
