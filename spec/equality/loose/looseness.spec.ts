// Looseness reaches every part of a value, and no further than it was asked to.
import { expect } from 'chai';
import * as h from 'charmest';
import { mock } from 'charmest/mock';
import fc from 'fast-check';
import { unequal } from '../../support/equality.js';
import { fails, failureOf, judges, passes, refuses } from '../../support/expectations.js';
import { Address, Person, range, SEEDED } from '../../support/samples.js';

const { equivalentTo, hasDeepProperties, hasPropertyAtPath, mismatchOf, not } = h;

describe('an ignored index', () => {
  it('excuses one item, in any order too', () => {
    const matcher = equivalentTo([1, 2, 3]).ignoring('[2]').inAnyOrder();
    judges(
      matcher,
      [
        [2, 1, 0],
        [3, 1, 1],
        [2, 1],
      ],
      [[0, 0, 0], [1, 1, 1], [9, 2, 1], [1], [1, 2, 3, 3]],
    );
    fails(
      [9, 2, 1],
      matcher,
      `
      Expected: equivalent to <[1, 2, 3]>, ignoring "[2]", in any order
           but: differed in 2 places:
                missing <3>
                [0]: unexpected <9>`,
    );
  });

  it('holds for one place of an object that stands at two', () => {
    const shared = { id: 1, n: 1 };
    const expected = [2, 3].map((n) => ({ id: 1, n }));
    const matcher = equivalentTo(expected).ignoring('[1].n').inAnyOrder();
    expect(mismatchOf(matcher, [shared, shared])).to.equal('[0].n: expected <3>, was <1> (in the item with id 1)');
  });

  it('is not what a failure names', () => {
    expect(mismatchOf(equivalentTo([5, 6]).ignoring('[0]'), [5])).to.equal('[1]: missing <6>');
    expect(mismatchOf(equivalentTo([5]).ignoring('[0]'), [1, undefined])).to.equal('[1]: unexpected undefined');
  });

  it('gives the verdict of a search of every order', () => {
    const three = fc.array(fc.nat(2), { minLength: 3, maxLength: 3 });
    const orders = ['012', '021', '102', '120', '201', '210'];
    const property = fc.property(three, three, fc.nat(2), (actual, expected, ignored) => {
      const isMet = orders.some((order) =>
        range(3).every((at) => at === ignored || actual[at] === expected[order[at]]),
      );
      expect(equivalentTo(expected).ignoring(`[${ignored}]`).inAnyOrder().matches(actual)).to.equal(isMet);
    });
    fc.assert(property, SEEDED);
  });
});

describe('an ignored getter', () => {
  let reads = 0;
  class Lazy {
    #n;
    constructor(n) {
      this.#n = n;
    }
    get n() {
      return this.#n;
    }
    get lazy() {
      return reads++;
    }
  }
  const withLazy = (value) => Object.defineProperty(value, 'lazy', { enumerable: true, get: () => reads++ });
  const makers = {
    'an instance': (n) => new Lazy(n),
    'a literal': (n) => withLazy({ n }),
    'an error': (n) => withLazy(Object.assign(new Error('a'), { n })),
    'a Map': (n) => withLazy(new Map([['n', n]])),
  };

  for (const [name, make] of Object.entries(makers)) {
    it(`of ${name} is never read, not even to explain a failure`, () => {
      reads = 0;
      for (const loosely of [equivalentTo, hasDeepProperties]) {
        passes(
          [make(1), make(2)],
          loosely([make(2), make(1)])
            .ignoring('**.lazy')
            .inAnyOrder(),
        );
        failureOf(
          [make(1), make(3)],
          loosely([make(2), make(1)])
            .ignoring('[*].lazy')
            .inAnyOrder(),
        );
        expect(failureOf({ x: make(1) }, loosely({ x: make(2) }).ignoring('x.lazy')).message).not.to.include('hint');
      }
      expect(reads).to.equal(0);
    });
  }

  it('prints as a getter', () =>
    fails(
      { n: 1 },
      equivalentTo(withLazy({ n: 2 })).ignoring('lazy'),
      `
      Expected: equivalent to <{ n: 2, lazy: [Getter] }>, ignoring "lazy"
           but: n: expected <2>, was <1>`,
    ));
});

describe('the keys of a Map', () => {
  const map = (...entries) => new Map(entries);

  it('are compared as loosely as its values', () => {
    passes(map([new Address('a'), 1]), equivalentTo(map([{ street: 'a', zip: undefined }, 1])));
    passes(map([[1, 2], 'a']), equivalentTo(map([[2, 1], 'a'])).inAnyOrder());
    passes(map([1, 'a'], [1.5, 'a']), equivalentTo(map([1.5, 'a'], [2, 'a'])).withNumbersCloseTo(0.5));
    fails(
      map([new Address('a'), 1]),
      equivalentTo(map([{ street: 'b' }, 1])),
      `
      Expected: equivalent to <Map { { street: "b" } => 1 }>
           but: differed in 2 places:
                get({ street: "b" }): missing <1>
                get(Address { street: "a" }): unexpected <1>`,
    );
  });

  it('are reached only by a path of any depth', () => {
    const matcher = equivalentTo(map([{ id: 2 }, { id: 2 }]));
    passes(map([{ id: 1 }, { id: 1 }]), matcher.ignoring('**.id'));
    failureOf(map([{ id: 1 }, { id: 1 }]), matcher.ignoring('*.id'));
  });

  it('may be parts, and pair one to one', () => {
    const actual = map([{ a: 1, b: 1 }, 1], [{ a: 1, b: 2 }, 2]);
    passes(actual, hasDeepProperties(map([{ a: 1 }, 2])));
    failureOf(actual, hasDeepProperties(map([{ a: 1 }, 2], [{ a: 1 }, 2])));
    expect(mismatchOf(hasDeepProperties(map([{ b: 1 }, 2])), actual)).to.equal(
      'get({ a: 1, b: 1 }): expected <2>, was <1>',
    );
  });

  it('are named in a path as the failure printed them', () => {
    const [actual, matcher] = [map([new Address('a'), { n: 1 }]), equivalentTo(map([{ street: 'a' }, { n: 2 }]))];
    expect(mismatchOf(matcher, actual)).to.equal('get(Address { street: "a" }).n: expected <2>, was <1>');
    passes(actual, matcher.ignoring('get(Address { street: "a" }).n'));
  });
});

describe('a path of any depth', () => {
  it('takes in the fields of a subclass of a built-in, where [*] takes only items', () => {
    for (const Base of [Array, Map, Set, Date]) {
      const make = (pin) => ({ value: Object.assign(new (class extends Base {})(), { owner: { pin } }) });
      passes(make(1), hasPropertyAtPath('**.pin', 1));
      failureOf(make(1), not(hasPropertyAtPath('**.pin')));
    }
    class Page extends Array {
      owner = { pin: 1 };
    }
    passes(Page.of({ n: 1 }), hasPropertyAtPath('[*].n', 1));
    passes(Object.assign(new Page(), { owner: { pin: 2 } }), equivalentTo(new Page()).ignoring('**.pin'));
  });
});

describe('built-ins in any order', () => {
  const KINDS = {
    URLs: (n) => new URL(`file:///${n}`),
    patterns: (n) => new RegExp(`${n}`),
    bytes: (n) => Buffer.from(`${n}`),
    errors: (n) => new Error(`${n}`),
    'boxed strings': (n) => Object(`${n}`),
  };

  for (const [name, make] of Object.entries(KINDS)) {
    it(`are paired without trying each against each, for ${name}`, () => {
      let readings = 0;
      const counted = (n) => ({
        get part() {
          readings++;
          return make(n);
        },
      });
      passes(range(500).reverse().map(counted), equivalentTo(range(500).map((n) => ({ part: make(n) }))).inAnyOrder());
      expect(readings).to.be.below(5 * 500);
    });
  }

  it('are still compared as loosely as was asked', () => {
    const list = (make) => range(50).map(make);
    const pairs = (actual, expected, refine = (matcher) => matcher) =>
      passes(list(actual).reverse(), refine(equivalentTo(list(expected)).inAnyOrder()));
    pairs(
      (n) => Buffer.of(n),
      (n) => Uint8Array.of(n),
    );
    pairs(
      (n) => Float64Array.of(n + 0.01),
      (n) => Float64Array.of(n),
      (each) => each.withNumbersCloseTo(0.1),
    );
    pairs(
      (n) => Buffer.of(n, 1),
      (n) => Buffer.of(n, 2),
      (each) => each.ignoring('[*][1]'),
    );
    pairs(
      (n) => new Error(`a${n}`),
      (n) => new Error(`b${n}`),
      (each) => each.ignoring('**.message'),
    );
    pairs(
      (n) => new Error(`${n}!`),
      (n) => Object.assign(new Error(), { message: h.startsWith(`${n}!`) }),
    );
    const undo = [
      h.compareBy(URL, ({ pathname, hash }) => ({ pathname, hash })),
      h.compareBy(Error, ({ name }) => ({ name })),
    ];
    try {
      pairs(
        (n) => new URL(`file:///${n}#a`),
        (n) => new URL(`file:///${n}#b`),
        (each) => each.ignoring('**.hash'),
      );
      pairs(
        (n) => new Error(`a${n}`),
        (n) => new Error(`b${n}`),
      );
    } finally {
      undo.forEach((each) => each());
    }
  });
});

describe('a path to ignore', () => {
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
