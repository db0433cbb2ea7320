import { expect } from 'chai';
import * as h from 'charmest';
import fc from 'fast-check';
import { expectText, fails, failureOf } from '../../support/expectations.js';
import { Amount, range, Registry, rows, SEEDED } from '../../support/samples.js';

const { containsPattern, containsString, hasItem, mismatchOf } = h;
const log = (odd, place = 250) =>
  range(400)
    .map((line) => (line === place ? odd : `line ${line} of the report is fine`))
    .join('\n');
/** The lines that follow Hamcrest's own. Of a text that is shown as lines, only the marked one is kept. */
const lead = (actual, matcher) => (
  failureOf(actual, matcher),
  mismatchOf(matcher, actual)
    .split('\n')
    .slice(1)
    .filter((line) => !/^ +(\d+ \||… \d+ more lines)/.test(line))
    .join('\n')
);
const leads = (cases, text) =>
  expectText(cases.map(([actual, matcher]) => lead(actual, matcher) || '(none)').join('\n'), text);

describe('the nearest miss in a text', () => {
  it('has its line, its number and how it differs', () =>
    leads(
      [
        [log('WARN Disk FULL on node 3'), containsString('Disk full on')],
        [log('total:  5 items'), containsString('total: 5')],
        [log('Total:5'), containsString('total: 5')],
        [log('<p>Tom &amp; Jerry</p>'), containsString('Tom & Jerry')],
        [log('&lt;strong&gt;'), containsString('<strong>')],
        [log('\u001b[31mERROR\u001b[0m disk'), containsString('ERROR disk')],
        [log('user-id=7'), containsString('user_id=7')],
        [log('userId=7'), containsString('user_id=7')],
        [log('payment recieved'), containsString('payment received')],
        [log('conection refusd by the host'), h.containsStringIgnoringCase('Connection refused by the host')],
        [log('the order 17 is now on hold'), containsString('the order 17 is now shipped')],
        [`${'x '.repeat(200)}Hello World${' y'.repeat(200)}`, containsString('Hello world')],
        [log('first\r\nsecond'), containsString('first\nsecond')],
      ],
      `
      the nearest is on line 251, and differs in case:
      > 251 | WARN Disk FULL on node 3
      the nearest is on line 251, and differs in spacing:
      > 251 | total:  5 items
      the nearest is on line 251, and differs in case and spacing:
      > 251 | Total:5
      the nearest is on line 251, and differs in escaping:
      > 251 | <p>Tom &amp; Jerry</p>
      the nearest is on line 251, and differs in escaping:
      > 251 | &lt;strong&gt;
      the nearest is on line 251, and differs in escaping:
      > 251 | \\u001b[31mERROR\\u001b[0m disk
      the nearest is on line 251, and differs in punctuation:
      > 251 | user-id=7
      the nearest is on line 251, and differs in case and punctuation:
      > 251 | userId=7
      the nearest is on line 251, and differs by 1 character:
      > 251 | payment recieved
      the nearest is on line 251, and differs by 2 characters:
      > 251 | conection refusd by the host
        expected "connection refused by the host"
        was      "conection refusd by the host"
                     ^
      the nearest is on line 251, and agrees up to "the order 17 is now ":
      > 251 | the order 17 is now on hold
        expected "the order 17 is now shipped"
        was      "the order 17 is now on hold"
                                      ^
      the nearest is at index 400, and differs in case: (370 more)…"x x x x x x x x x x x x x x x Hello World y y y y y y y y y y y y y y y y y y y y"…(360 more)
      the nearest is on line 251, and differs in spacing:
      > 251 | first\\r`,
    ));

  it('is sought at the right end first', () =>
    leads(
      [
        [`Done\n${log('DONE')}`, h.startsWith('done')],
        [`${log('DONE')}\nDone`, h.endsWith('done')],
        [log('started'), h.startsWith('started')],
        [`${log('')}\nstopped\n`, h.endsWith('stopped')],
        [log('Started'), h.startsWith('started')],
      ],
      `
      the nearest is on line 1, and differs in case:
      >   1 | Done
      the nearest is on line 401, and differs in case:
      > 401 | Done
      the nearest is on line 251, and is not at the start:
      > 251 | started
      the nearest is on line 401, and is not at the end:
      > 401 | stopped
      the nearest is on line 251, and differs in case:
      > 251 | Started`,
    ));

  it('may be a part that comes too early', () =>
    leads(
      [
        [log('closed', 3), h.stringContainsInOrder('line 9 ', 'closed')],
        [log('Closed', 30), h.stringContainsInOrder('line 9 ', 'closed')],
        ['open, read', h.stringContainsInOrder('open', 'read', 'open')],
        ['open, open, read'.padEnd(61, '.'), h.stringContainsInOrder('open', 'read', 'open')],
      ],
      `
      which has no "closed" after "line 9 "
      the nearest is on line 4, and comes too early:
      >   4 | closed
      which has no "closed" after "line 9 "
      the nearest is on line 31, and differs in case:
      >  31 | Closed
      which has no "open" after "read"
      which has no "open" after "read"
      the nearest is at index 6, and comes too early`,
    ));

  it('says how far a pattern got', () =>
    leads(
      [
        [log('retry count: none'), containsPattern(/retry count: \d+/)],
        [log('Retry 5'), containsPattern(/retry \d/)],
        [log('took 5 s'), containsPattern(/failed|took (\d+|many) ms/)],
        ['2026-1-20'.padEnd(61, '.'), h.matchesPattern(/\d{4}-\d\d-\d\d/)],
        ['ABC'.repeat(21), h.matchesRegex('[a-c]+')],
        [log(''), containsPattern(/\w+ \d+ zebra/)],
        ['abc'.repeat(21), h.matchesPattern(/\d/)],
      ],
      `
      the nearest is on line 251, and matches up to "retry count: ", where it needs /\\d+/:
      > 251 | retry count: none
      the nearest is on line 251, and differs in case:
      > 251 | Retry 5
      the nearest is on line 251, and matches up to "took 5 ", where it needs /ms/:
      > 251 | took 5 s
      the nearest is at index 0, and matches up to "2026-1", where it needs /\\d-\\d\\d/
      the nearest is at index 0, and differs in case
      (none)
      (none)`,
    ));

  it('keeps the quotes of the part that matched', () =>
    expect(lead('{"id":1,"name":"jo"}'.padStart(61), containsPattern(/"name":\d+/))).to.equal(
      `the nearest is at index 49, and matches up to '"name":', where it needs /\\d+/`,
    ));

  it('is none for letters that only happen to be there', () => {
    for (const part of ['zebra', 'in eli', 'eport!', '<>', 'of.']) {
      expect(lead(log(''), containsString(part))).to.equal('');
    }
  });
});

describe('the nearest miss among items', () => {
  const topics = (odd) => range(80).map((index) => (index === 60 ? odd : `topic ${index}`));

  it('is a text that is spelt otherwise, or the same value in another type', () =>
    leads(
      [
        [topics('order.shiped'), hasItem('order.shipped')],
        [topics('Order.Shipped'), hasItem(h.is('order.shipped'))],
        [topics('order.shipped.v2'), hasItem('order.shipped')],
        [topics(900n), hasItem(900)],
        [topics('1970-01-01T00:00:00.000Z'), hasItem(new Date(0))],
        [topics('1.5'), hasItem(new Amount('1.5'))],
        [topics(0.1 + 0.2), hasItem(0.3)],
        [topics('WARN Disk FULL'), hasItem(containsString('disk full'))],
        [topics('admin '), h.hasAnyOf('root', 'admin')],
        [topics('Close'), h.containsInRelativeOrder('topic 1', 'close')],
        ['pendng', h.oneOf('active', 'pending')],
        [7, h.isIn(['6', '7'])],
        [{ id: 1, n: 1 }, h.oneOf({ id: 2, n: 3 }, { id: 1, n: 2 })],
      ],
      `
      the nearest is [60] "order.shiped", which differs by 1 character
      the nearest is [60] "Order.Shipped", which differs in case
      the nearest is [60] "order.shipped.v2", which differs by 2 characters
      the nearest is [60] <900n>, which is a bigint, not a number
      the nearest is [60] "1970-01-01T00:00:00.000Z", which is a string, not a Date
      the nearest is [60] "1.5", which is a string, not an Amount
      the nearest is [60] <0.30000000000000004>, which differs by a rounding error
      the nearest is [60] "WARN Disk FULL", which differs in case
      the nearest is [60] "admin ", which differs in spacing
      the nearest is [60] "Close", which differs in case
      the nearest is "pending", which differs by 1 character
      the nearest is "7", which is a string, not a number
      the nearest is <{ id: 1, n: 2 }>
        n: expected <2>, was <1>`,
    ));

  it('is an object with its differences', () =>
    leads(
      [[rows(30_000), hasItem({ id: '25000', address: { street: 'street 25000' } })]],
      '[25000].id: expected "25000", was <25000>',
    ));

  it('is none when nothing is near, or too many are', () => {
    for (const item of ['zebra', 'topic 99', 61]) expect(lead(topics(60), hasItem(item))).to.equal('');
    expect(lead(['1.5'], hasItem('15'))).to.equal('');
    const alike = range(9).map((n) => ({ n, active: true }));
    expect(mismatchOf(hasItem({ n: 99, active: true }), alike)).not.to.include('nearest');
  });
});

describe('the nearest miss among keys', () => {
  class Settings {
    get timeout_ms() {
      return 1;
    }
  }

  it('is named by every matcher that looks one up', () =>
    leads(
      [
        [{ timeout_ms: 1 }, h.hasKey('timeoutMs')],
        [new Map([[7, 1]]), h.hasEntry('7', 1)],
        [new Settings(), h.hasProperty('timeoutMs')],
        [{ nmae: 1 }, h.hasProperties({ name: 1 })],
        [new Response('', { headers: { 'x-request_id': '1' } }), h.hasHeader('X-Request-Id')],
        [{ a: 'Jo', b: 'x' }, h.hasValue('jo')],
        [{ a: { id: 1, n: 1 } }, h.hasValue({ id: 1, n: 2 })],
      ],
      `
      the nearest key is "timeout_ms", which differs in case and punctuation
      the nearest key is <7>, which is a number, not a string
      the nearest key is "timeout_ms", which differs in case and punctuation
            the nearest key is "nmae", which differs by 1 character
      the nearest key is "x-request_id", which differs in punctuation
      the nearest is a: "Jo", which differs in case
      the nearest is a: <{ id: 1, n: 1 }>
        n: expected <2>, was <1>`,
    ));
});

describe('a secret beside what was asked about', () => {
  class Config {
    MODE = 'off';
    TOKEN = 'sesame';
  }
  const matchers = [
    h.hasKey('HOME'),
    h.not(h.hasKey('TOKEN')),
    h.hasEntry('MODE', 'on'),
    h.hasValue('on'),
    h.hasProperty('HOME'),
    h.not(h.hasProperty('TOKEN')),
    h.not(h.hasProperties({ MODE: 'off' })),
    h.aMapWithSize(1),
    h.not(h.aMapWithSize(2)),
    h.anEmptyMap(),
    h.hasSize(1),
    h.empty(),
    h.anyOf(h.is(h.hasKey('HOME')), h.not(h.hasKey('MODE'))),
    h.not(h.allOf(h.hasKey('MODE'))),
  ];

  it('stays out of the message', () => {
    const entries = Object.entries(new Config());
    for (const config of [
      { ...new Config() },
      new Config(),
      new Map(entries),
      new URLSearchParams(entries),
      new Registry(entries),
    ]) {
      for (const matcher of matchers.filter((each) => !each.matches(config))) {
        const error = failureOf(config, matcher);
        expect(JSON.stringify([error.message, error])).not.to.include('sesame');
      }
    }
  });

  it('leaves the keys in it', () => {
    fails(
      { ...new Config() },
      h.aMapWithSize(1),
      `
      Expected: a map with size <1>
           but: map size was <2>, in <{ MODE: …, TOKEN: … }>`,
    );
    fails(
      new Config(),
      h.not(h.hasProperties({ MODE: 'off' })),
      `
      Expected: not an object with { MODE: "off" }
           but: had <{ MODE: "off" }>`,
    );
  });
});

describe('a wrong size', () => {
  it('lists the items, of any iterable', () => {
    class Pair {
      first = 1;
      *[Symbol.iterator]() {
        yield* ['a', 'b'];
      }
    }
    expectText(
      [
        mismatchOf(h.hasSize(0), ['left over']),
        mismatchOf(h.iterableWithSize(1), new Pair()),
        mismatchOf(h.hasSize(1), []),
        mismatchOf(h.hasSize(1), ['left over from the first', 'left over from the second']),
      ].join('\n'),
      `
      collection size was <1>, in <["left over"]>
      iterable size was <2>, in <["a", "b"]>
      collection size was <0>
      collection size was <2>
      in <["left over from the first", "left over from the second"]>`,
    );
  });
});

describe('for any text', () => {
  const words = (letters: string) =>
    fc
      .array(fc.string({ unit: fc.constantFrom(...letters), minLength: 4, maxLength: 9 }), {
        minLength: 2,
        maxLength: 5,
      })
      .map((all) => all.join(' '));
  const slips = [
    (text, at) => text.slice(0, at) + text[at].toUpperCase() + text.slice(at + 1),
    (text) => text.replace(' ', '  '),
    (text, at) => `${text.slice(0, at)}q${text.slice(at + 1)}`,
    (text, at) => `${text.slice(0, at)}q${text.slice(at)}`,
  ];

  it('a slip anywhere in a long log is pointed out @slow', () =>
    fc.assert(
      fc.property(
        words('abcdgjkmuvwxyz'),
        fc.nat(399),
        fc.nat(3),
        fc.constantFrom(...slips),
        (part, place, at, slip) => {
          fc.pre(!slip(part, at).includes(part));
          expect(lead(log(`> ${slip(part, at)} <`, place), containsString(part)))
            .to.include(`on line ${place + 1}, `)
            .and.include(slip(part, at));
        },
      ),
      SEEDED,
    ));

  it('unrelated values get no near miss @slow', () =>
    fc.assert(
      fc.property(
        words('abcdefghijklmnopqrstuvwxyz'),
        fc.array(words('abcdefghijklmnopqrstuvwxyz'), { minLength: 1, maxLength: 30 }),
        (part, others) => {
          // The generator favours runs of one letter, which do resemble each other.
          fc.pre(new Set(part).size > 6);
          const record = Object.fromEntries(others.map((key) => [key, key]));
          const cases = [
            [others.join('\n'), containsString(part)],
            [others, hasItem(part)],
            [part, h.isIn(others)],
            [record, h.hasKey(part)],
            [record, h.hasValue(part)],
          ];
          for (const [actual, matcher] of cases) expect(mismatchOf(matcher, actual)).not.to.include('nearest');
        },
      ),
      SEEDED,
    ));
});

describe('a failure', () => {
  // eslint-disable-next-line no-useless-backreference -- a start of this is no pattern
  const forward = /retry count: \k<n>\d(?<n>\d)/;

  it('offers no key of a list, of bytes or of a text as the nearest', () => {
    for (const value of [['a'], Uint8Array.of(1), 'a']) {
      expect(h.mismatchOf(h.hasProperty('lenght'), value)).not.to.include('nearest');
    }
  });

  it('of a pattern that refers to a later group finds its nearest all the same', () =>
    fails(
      'first line\nretry count: none',
      h.containsPattern(forward),
      `
      Expected: a string containing the pattern </retry count: \\k<n>\\d(?<n>\\d)/>
           but: was a text of 2 lines
                the nearest is on line 2, and matches up to "retry count: ", where it needs /\\k<n>\\d(?<n>\\d)/:
                  1 | first line
                > 2 | retry count: none`,
    ));
});

describe('a key with two wrong letters', () => {
  const leadFor = (found: string, wanted: string) => mismatchOf(h.hasKey(wanted), { [found]: 1 }).split('\n')[1];

  it('is a near miss if it is long, whichever the slips are', () => {
    for (const found of [
      'custamerNane',
      'cusotmersName',
      'customrNaem',
      'ucstomerNaem',
      'custmerNam',
      'ccustomerrName',
    ]) {
      expect(leadFor(found, 'customerName')).to.equal(`the nearest key is "${found}", which differs by 2 characters`);
    }
    expect(leadFor('warehuozes', 'warehouses')).to.include('2 characters');
    expect(mismatchOf(h.hasItem('inventory'), ['stock', 'invantary'])).to.include('nearest is [1]');
  });

  it('is none if it is short, and nor is another word', () => {
    const pairs = [
      'passport password',
      'createdAt updatedAt',
      'firstName lastName',
      'description destination',
      'hostname username',
    ];
    for (const [found, wanted] of pairs.map((pair) => pair.split(' '))) {
      expect(leadFor(found, wanted), found).to.equal(undefined);
    }
  });
});
