import { isDeepStrictEqual } from 'node:util';
import { expect } from 'chai';
import * as h from 'charmest';
import fc from 'fast-check';
import { withoutReader } from '../../support/equality.js';
import { failureOf, fails, judges, passes, refuses } from '../../support/expectations.js';
import {
  Address,
  Amount,
  Box,
  during,
  Entity,
  Frozen,
  range,
  Registry,
  revokedProxy,
  ring,
  Row,
  Safe,
  SEEDED,
} from '../../support/samples.js';

const { equalTo, equivalentTo, hasDeepProperties, hasPropertyAtPath, not } = h;
const order = (id, tags = ['a', 'b']) => ({ id, tags, lines: [{ id: id * 10, price: 0.3, audit: { at: id } }] });

/** Both ways round, and as items in any order, which goes through the fingerprint. */
function equivalent(one, other) {
  for (const [actual, expected] of [
    [one, other],
    [other, one],
  ]) {
    passes(actual, equivalentTo(expected));
    passes([{ v: actual }, 0], equivalentTo([0, { v: expected }]).inAnyOrder('**'));
  }
}
const different = (one, other) => [failureOf(one, equivalentTo(other)), failureOf(other, equivalentTo(one))];

describe('equivalentTo', () => {
  it('overlooks classes and keys that hold undefined, at any depth', () => {
    equivalent([{ home: new Address('a'), nick: undefined }], [{ home: { street: 'a' } }]);
    equivalent(new Box({ a: 1 }), { content: { a: 1 } });
    equivalent(new (class extends Array {})(0), []);
    equivalent(new (class extends Date {})(5), new Date(5));
    equivalent(new (class extends Error {})('a'), new Error('a'));
    equivalent(Buffer.of(1), Uint8Array.of(1));
    equivalent(new Registry([['a', new Address('a')]]), new Map([['a', { street: 'a' }]]));
    equivalent({ get: () => 1, toJSON: () => ({ amount: 1 }) }, { amount: 1 });
    fails(
      { id: 1, name: null },
      equivalentTo({ id: 1 }),
      `
      Expected: equivalent to <{ id: 1 }>
           but: name: unexpected null`,
    );
  });

  it('looks behind equals, at the record or else at fields and getters', () => {
    class Account extends Entity {
      _balance = 5;
      get balance() {
        return this._balance;
      }
    }
    fails(
      new Entity(1, 'a'),
      equivalentTo(new Entity(1, 'b')),
      `
      Expected: equivalent to <Entity { id: 1, name: "b" }>
           but: name: expected "b", was "a"`,
    );
    equivalent(Object.assign(new Row(1, 'a'), { loadedAt: 5 }), { id: 1, name: 'a' });
    equivalent(new Account(1), { id: 1, balance: 5 });
  });

  it('leaves a value object and a collection their equals, and follows compareBy', () => {
    equivalent(new Amount('1.5'), new Amount('1.50'));
    different(new Amount('1.5'), { digits: [...'1.5'] });
    equivalent(new Frozen(new Address('a')), new Frozen({ street: 'a' }));
    different(new Frozen(1), [1]);
    during(
      h.compareBy(Safe, (safe) => ({ content: safe.open() })),
      () => equivalent(new Safe(1), { content: 1 }),
    );
  });

  it(
    'keeps kinds apart',
    withoutReader(() => {
      const values = [
        {},
        new Date(1),
        new Map(),
        new Set(),
        [],
        Promise.resolve(),
        new Safe(1),
        revokedProxy(),
        Math,
        Int8Array.of(),
        Uint8Array.of(),
        null,
        0,
      ];
      values.forEach((one, index) => values.slice(index + 1).forEach((other) => different({ v: one }, { v: other })));
      different(new Safe(1), new Safe(1));
      different(new TypeError('a'), new RangeError('a'));
      different(Object.assign(new (class extends Array {})(), { total: 1 }), []);
    }),
  );

  it('applies matchers as they are, to an absent key too', () => {
    judges(equivalentTo({ a: equalTo({ street: 'a' }) }), [{ a: { street: 'a' } }], [{ a: new Address('a') }, {}]);
    judges(equivalentTo({ a: h.nullValue() }), [{}], [{ a: 1 }]);
  });

  it('takes cycles and 100,000 levels @slow', () => {
    equivalent(ring('a'), Object.setPrototypeOf(ring('a'), Address.prototype));
    const chain = (end) => range(100_000).reduce((next, id) => ({ id: id * end, next: [next] }), { end });
    passes(chain(1), equivalentTo(chain(2)).ignoring('**.id', '**.end').inAnyOrder());
    expect(failureOf(chain(1), equivalentTo(chain(2)).ignoring('**.id')).message).to.match(
      /\.end: expected <2>, was <1>\s+\(in item \[0\] with id 0\)$/,
    );
  });
});

describe('ignoring', () => {
  it('lets the places differ, or be absent on either side', () => {
    passes(order(1), equivalentTo(order(2)).ignoring('id', 'lines[*].id', '**.at'));
    judges(
      equivalentTo({ a: 1, b: 1 }).ignoring('b').ignoring('c'),
      [{ a: 1 }, { a: 1, b: 2, c: 3 }],
      [{ a: 2 }, { a: 1, d: 1 }],
    );
    judges(
      equivalentTo([1, 2, 3]).ignoring('[0]', '[2]'),
      [
        [0, 2],
        [9, 2, 9],
      ],
      [
        [1, 9, 3],
        [1, 2, 3, 4],
      ],
    );
    judges(
      equivalentTo({ a: [1], b: new Set([1]) }).ignoring('*.*'),
      [{ a: [2, 3], b: new Set() }],
      [{ a: 1, b: new Set() }],
    );
    judges(
      equivalentTo(
        new Map([
          ['a', 1],
          ['b', 1],
        ]),
      ).ignoring('b', "get('c')"),
      [
        new Map([
          ['a', 1],
          ['c', 1],
        ]),
      ],
      [new Map([['b', 1]])],
    );
  });

  it('shows in the expectation, and makes a new matcher', () => {
    const exact = equivalentTo(order(2));
    fails(
      order(1),
      exact.ignoring('id', '**.at').inAnyOrder('tags').withNumbersCloseTo(0.1),
      `
      Expected: equivalent to <{ id: 2, tags: ["a", "b"], lines: [{ id: 20, price: 0.3, audit: { at: 2 } }] }>,
                  ignoring "id", "**.at", in any order at "tags", with numbers within <0.1>
           but: lines[0].id: expected <20>, was <10>`,
    );
    expect(h.descriptionOf(exact)).not.to.include('ignoring');
  });

  it('judges an object that two paths reach by the options of each', () => {
    const twice = (part) => ({ a: part, b: part });
    const big = (id) => ({ id, list: range(100) });
    fails(
      twice(big(1)),
      h.describedAs('…', equivalentTo(twice(big(2))).ignoring('a.id')),
      `
      Expected: …
           but: b.id: expected <2>, was <1>`,
    );
    passes(twice(big(1)), equivalentTo(twice(big(2))).ignoring('a.id', 'b.id'));
  });

  it('gets a hint for a path that named nothing', () =>
    fails(
      { createdAt: 1, n: 1 },
      equivalentTo({ createdAt: 2, n: 1, only: 1 }).ignoring('**.createAt', 'only', 'x.y').inAnyOrder('n'),
      `
      Expected: equivalent to <{ createdAt: 2, n: 1, only: 1 }>, ignoring "**.createAt", "only", "x.y", in any order at "n"
           but: createdAt: expected <2>, was <1>
                hint: the path "**.createAt" given to ignoring() matches nothing in either value.
                  The nearest key is "createdAt".
                hint: the path "x.y" given to ignoring() matches nothing in either value.
                hint: the path "n" given to inAnyOrder() matches no list.`,
    ));

  it('refuses a malformed path', () => {
    refuses(
      () => equivalentTo({}).ignoring('a['),
      'ignoring() needs a path such as "lines[0].sku", but got "a[". It cannot be read from index 1 on. Write a key with special characters in brackets, as in ["a b"].',
    );
    refuses(
      () => equivalentTo({}).ignoring('**'),
      'ignoring() needs a path that leaves something to compare, but got "**". For a key at any depth write "**.id".',
    );
    refuses(() => equivalentTo({}).ignoring(), 'ignoring() needs at least one path, but got none.');
    for (const path of [
      '',
      '.a',
      'a.',
      'a..b',
      'a[]',
      'a[b]',
      'a[-1]',
      'a b',
      'a*',
      'a[0]b',
      'a["b]',
      'get(',
      'a[0)',
      5,
      ['a'],
    ]) {
      expect(() => equivalentTo({}).inAnyOrder(path), String(path)).to.throw(TypeError, 'inAnyOrder() needs a path');
    }
  });
});

describe('inAnyOrder', () => {
  it('pairs one to one, with ignored fields', () => {
    const matcher = equivalentTo([order(1, ['x', 'y']), order(2, ['z'])])
      .ignoring('**.id', '**.at')
      .inAnyOrder();
    passes([order(7, ['z']), order(8, ['y', 'x'])], matcher);
    fails(
      [order(7, ['z']), order(8, ['x', 'x'])],
      h.describedAs('…', matcher),
      `
      Expected: …
           but: differed in 2 places:
                [1].tags: missing "y" (in the item with id 8)
                [1].tags[1]: unexpected "x" (in item [1] with id 8)`,
    );
  });

  it('holds at the paths given, and never for bytes', () => {
    fails(
      { a: [1, 2], b: [1, 2] },
      equivalentTo({ a: [2, 1], b: [2, 1] }).inAnyOrder('a'),
      `
      Expected: equivalent to <{ a: [2, 1], b: [2, 1] }>, in any order at "a"
           but: b: expected <[2, 1]>, was <[1, 2]>, in reverse order`,
    );
    failureOf(Buffer.of(1, 2), equivalentTo(Buffer.of(2, 1)).inAnyOrder());
  });

  describe('reads each of 10,000 rows only a few times', () => {
    let reads = 0;
    const counted = (make) => range(10_000).map((n) => new Proxy(make(n), { get: (row, key) => (reads++, row[key]) }));
    const cases = {
      'with ignored fields': [(n) => ({ id: -n, name: `${n}` }), (all) => equivalentTo(all).ignoring('*.id')],
      'with keys that are not asked for': [
        (n) => ({ id: n, more: n }),
        (all) => hasDeepProperties(all.map(({ id }) => ({ id }))),
      ],
      'with matchers': [
        (n) => ({ id: n, at: new Date(n) }),
        (all) => equivalentTo(all.map(({ at }) => ({ id: h.any(Number), at }))),
      ],
      'with close numbers': [
        (n) => ({ x: n % 100, y: Math.floor(n / 100) }),
        (all) => equivalentTo(all).withNumbersCloseTo(1e-6),
      ],
      'that differ in a Map of lists': [(n) => ({ by: new Map([['a', [n]]]) }), equivalentTo],
    };
    for (const [name, [make, matcherFor]] of Object.entries(cases)) {
      it(name, () => {
        reads = 0;
        passes(counted(make).reverse(), matcherFor(range(10_000).map(make)).inAnyOrder());
        expect(reads).to.be.within(10_000, 30 * 10_000);
      });
    }
  });
});

describe('withNumbersCloseTo', () => {
  it('holds for every number, and for nothing else', () => {
    const near = (expected) => equivalentTo(expected).withNumbersCloseTo(0.5);
    judges(near({ a: [1] }), [{ a: [1.5] }, { a: [0.5] }], [{ a: [1.51] }, { a: ['1'] }, { a: [NaN] }, { a: [{}] }]);
    judges(
      near([Infinity, NaN, Float64Array.of(1)]),
      [[Infinity, NaN, Float64Array.of(1.25)]],
      [[-Infinity, NaN, Float64Array.of(1)]],
    );
    passes(new Set([1, 1.5]), near(new Set([1.5, 2])));
    passes([1.1, 1], equivalentTo([1.05, 1.15]).withNumbersCloseTo(0.07).inAnyOrder());
    failureOf(1.25, near(h.is(1)));
  });

  it('refuses a delta that is none', () => {
    refuses(
      () => equivalentTo(1).withNumbersCloseTo(-1),
      'withNumbersCloseTo() needs a finite number that is not negative, but got <-1>.',
    );
    expect(() => equivalentTo(1).withNumbersCloseTo()).to.throw(TypeError, 'but got undefined');
  });
});

describe('hasDeepProperties', () => {
  it('overlooks other keys at any depth, but no item of a list', () => {
    judges(hasDeepProperties({ lines: [{ audit: { at: h.greaterThan(0) } }] }), [order(1)], [order(0), {}, null, 'a']);
    judges(
      hasDeepProperties({
        by: new Map([
          ['a', { n: 1 }],
          [[1], 2],
        ]),
      }),
      [
        {
          by: new Map([
            ['a', { n: 1, m: 2 }],
            ['b', 0],
            [[1], 2],
            [[2], 2],
          ]),
        },
      ],
      [{ by: new Map([['b', 0]]) }],
    );
    for (const part of [{ tags: ['a'] }, { id: {} }, { tags: {} }, { lines: [equalTo({ id: 10 })] }]) {
      failureOf(order(1), hasDeepProperties(part));
    }
    failureOf(undefined, not(hasDeepProperties({ a: 1 })));
  });

  it('reads inherited getters, and what an object presents', () => {
    passes(
      { url: new URL('http://h/a'), error: new Error('a') },
      hasDeepProperties({ url: { pathname: '/a' }, error: { message: 'a' } }),
    );
    passes([{ get: () => 1, toJSON: () => ({ amount: 1 }) }], hasDeepProperties([{ amount: 1 }]));
    passes({ home: { street: 'a', zip: 1 } }, hasDeepProperties({ home: new Address('a') }));
  });

  it('reports by path, with a near key and no other value', () => {
    fails(
      { user: { nmae: 'jo', age: 1, token: 'x' } },
      hasDeepProperties({ user: { name: 'jo', age: 2 } }),
      `
      Expected: a value with the properties <{ user: { name: "jo", age: 2 } }>
           but: differed in 2 places:
                user.name: missing "jo" from <{ nmae: …, age: …, token: … }>
                           the nearest key is "nmae", which differs by 1 character
                user.age: expected <2>, was <1>`,
    );
    fails(
      { a: 1, token: 'x' },
      not(hasDeepProperties({ a: 1 })),
      `
      Expected: not a value with the properties <{ a: 1 }>
           but: had them, in <{ a: …, token: … }>`,
    );
  });

  it('refuses what asks for nothing', () => {
    refuses(() => hasDeepProperties({}), 'hasDeepProperties() needs at least one property, but got none.');
    refuses(
      () => hasDeepProperties(5),
      'hasDeepProperties() needs an object or a list of properties, but got <5>. For one value use equalTo().',
    );
  });
});

describe('hasPropertyAtPath', () => {
  it('follows keys, indexes, getters and wildcards', () => {
    judges(hasPropertyAtPath('lines[0].audit.at', 1), [order(1)], [order(2), {}, null]);
    judges(hasPropertyAtPath('content.length'), [new Box('a'), new Box([])], [new Box(null), new Box({})]);
    judges(
      hasPropertyAtPath('[*].n', h.greaterThan(0)),
      [[{ n: 1 }, { n: 2 }]],
      [[], [{ n: 1 }, {}], [{ n: 1 }, { n: 0 }]],
    );
    judges(hasPropertyAtPath('**.name', 'a'), [ring('a'), [[ring('a')], {}]], [[ring('a'), ring('b')]]);
    judges(hasPropertyAtPath('a', undefined), [{ a: undefined }], [{}]);
    passes(
      { 'a.b': 1, a: { c: 2 } },
      h.allOf(h.hasProperty('a.b', 1), not(h.hasProperty('a.c')), hasPropertyAtPath('["a.b"]', 1)),
    );
  });

  it('says where the path broke off', () => {
    fails(
      order(1),
      hasPropertyAtPath('lines[0].audits.by', 'jo'),
      `
      Expected: hasPropertyAtPath("lines[0].audits.by", "jo")
           but: lines[0]: was <{ id: …, price: …, audit: … }>, which has no audits
                          the nearest key is "audit", which differs by 1 character`,
    );
    fails(
      { a: [[], [1], null] },
      hasPropertyAtPath('a[*][1]'),
      `
      Expected: hasPropertyAtPath("a[*][1]")
           but: a[0]: was empty
                a[1]: had 1 item, and no [1]
                a[2]: was null, which has no [1]`,
    );
    fails(
      { a: 1 },
      hasPropertyAtPath('**.b'),
      `
      Expected: hasPropertyAtPath("**.b")
           but: had nothing at that path, in <{ a: … }>`,
    );
    fails(
      order(1),
      hasPropertyAtPath('lines[0].audit', { at: 2 }),
      `
      Expected: hasPropertyAtPath("lines[0].audit", <{ at: 2 }>)
           but: lines[0].audit.at: expected <2>, was <1>`,
    );
    fails(
      { user: { password: 'x' } },
      not(hasPropertyAtPath('user.password')),
      `
      Expected: not hasPropertyAtPath("user.password")
           but: user.password was there`,
    );
    fails(
      { a: 1 },
      not(hasPropertyAtPath('a', 1)),
      `
      Expected: not hasPropertyAtPath("a", <1>)
           but: a was <1>`,
    );
  });
});

describe('a path that a failure prints', () => {
  const key = Symbol('odd ] key');
  const makers = [
    (n) => ({ 'content-type': { 'a.b': { '': { '"\\\n\u200b\u{e0041}': { '*': { get: n } } } } } }),
    (n) => ({ [key]: n }),
    (n) => ({ ['k'.repeat(100)]: n }),
    (n) => new Map([['a")', new Map([[5n, new Map([[{ id: [1] }, n]])]])]]),
    (n) => new Set([{ id: 1, n }, { id: 2 }]),
    (n) => [new Row(1, n)],
    (n) => new Frozen(new Box({ n })),
    (n) => new Registry([['a', { n }]]),
    (n) => new Error('a', { cause: n }),
    (n) => new Headers({ 'x-n': n }),
    (n) => new URLSearchParams({ n }),
    (n) => Uint8Array.of(0, n).buffer,
    (n) => range(40).reduce((next) => ({ next, other: 1 }), n),
  ];

  it('can be pasted into ignoring and hasPropertyAtPath', () => {
    for (const make of makers) {
      const [, path] = /^(.*): expected /.exec(h.mismatchOf(equalTo(make(2)), make(1)));
      passes(make(1), equivalentTo(make(2)).ignoring(path));
      passes(make(1), hasPropertyAtPath(path, h.oneOf(1, '1')));
    }
  });

  it('can be so under inAnyOrder too', () => {
    const matcher = equivalentTo([
      { id: 1, n: 2 },
      { id: 2, n: 2 },
    ]).inAnyOrder();
    const actual = [
      { id: 2, n: 2 },
      { id: 1, n: 1 },
    ];
    expect(h.mismatchOf(matcher, actual)).to.equal('[1].n: expected <2>, was <1> (in the item with id 1)');
    passes(actual, matcher.ignoring('[1].n'));
    failureOf(actual, matcher.ignoring('[0].n'));
  });
});

describe('for any JSON, equivalence', () => {
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(0, 1, 'a', null, true),
      fc.array(tie('json'), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom('a', 'b', 'c d'), tie('json'), { noNullPrototype: true }),
    ),
  }));
  const holds = (arbitrary, check) =>
    fc.assert(
      fc.property(arbitrary, (each) => void check(each)),
      { ...SEEDED, numRuns: 1000 },
    );
  const pairs = fc.oneof(fc.tuple(json, json), fc.clone(json, 2));
  const placesIn = (value, steps = []) =>
    Object.entries(Object(value) === value ? value : {}).flatMap(([step, part]) => [
      [...steps, step],
      ...placesIn(part, [...steps, step]),
    ]);
  const mapLists = (value, change) =>
    Array.isArray(value)
      ? change(value.map((item) => mapLists(item, change)))
      : Object(value) === value
        ? Object.fromEntries(
            Object.entries(value)
              .sort()
              .map(([name, part]) => [name, mapLists(part, change)]),
          )
        : value;

  it('agrees with strict equality', () =>
    holds(pairs, ([a, b]) => expect(equivalentTo(b).matches(a)).to.equal(isDeepStrictEqual(a, b))));

  it('holds of whatever is equal @slow', () => {
    const wide = fc.anything({
      withMap: true,
      withSet: true,
      withDate: true,
      withBoxedValues: true,
      withSparseArray: true,
      withTypedArray: true,
    });
    holds(fc.clone(wide, 2), ([a, b]) => {
      passes([a, 1], equivalentTo([1, b]).inAnyOrder().withNumbersCloseTo(0.1));
      passes([{ a }, 1], hasDeepProperties([1, { a: b }]).inAnyOrder());
    });
  });

  it('overlooks a change at an ignored path, and none elsewhere', () =>
    holds(fc.tuple(json, fc.nat(), fc.nat()), ([value, first, second]) => {
      const expected = { value };
      const places = placesIn(expected);
      const [changed, ignored] = [first, second].map((index) => places[index % places.length]);
      const actual = structuredClone(expected);
      changed.slice(0, -1).reduce((part, step) => part[step], actual)[changed.at(-1)] = 'changed';
      const path = ignored.map((step) => `["${step}"]`).join('');
      expect(equivalentTo(expected).ignoring(path).matches(actual)).to.equal(
        ignored.every((step, index) => step === changed[index]),
      );
    }));

  it('in any order is equality once all lists are sorted', () => {
    const sorted = (value) => mapLists(value, (list) => list.map((item) => JSON.stringify(item)).sort());
    holds(pairs, ([a, b]) => {
      const shuffled = mapLists(a, (list) => [...list.slice(1), ...list.slice(0, 1)].reverse());
      passes(shuffled, equivalentTo(a).inAnyOrder());
      expect(equivalentTo(b).inAnyOrder().matches(shuffled)).to.equal(isDeepStrictEqual(sorted(a), sorted(b)));
    });
  });

  it('pairs parts and close numbers as a search of every order does', () => {
    const record = fc.dictionary(
      fc.constantFrom('a', 'b'),
      fc.oneof(fc.nat(4), fc.constantFrom('x', undefined), fc.array(fc.nat(2), { maxLength: 2 })),
    );
    const three = fc.array(record, { minLength: 3, maxLength: 3 });
    const orders = ['012', '021', '102', '120', '201', '210'];
    holds(fc.tuple(three, three, fc.constantFrom(equivalentTo, hasDeepProperties)), ([a, b, factory]) => {
      const matcher = factory({ list: b }).withNumbersCloseTo(1);
      const isMet = orders.some((each) => matcher.matches({ list: [...each].map((index) => a[index]) }));
      expect(matcher.inAnyOrder('list').matches({ list: a })).to.equal(isMet);
    });
  });
});
