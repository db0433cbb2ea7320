import { expect } from 'chai';
import {
  any,
  assertThat,
  both,
  equalTo,
  equivalentTo,
  everyItem,
  greaterThan,
  mismatchOf,
  notNullValue,
  startsWith,
} from 'charmest';
import { unequal } from '../support/equality.js';
import { expectText, fails, failureOf, passes, refuses } from '../support/expectations.js';
import { Address, Box, range, rows, withSettings } from '../support/samples.js';

const differences = (actual: unknown, expected: unknown) => mismatchOf(equalTo(expected), actual);

describe('the differences of lists', () => {
  it('show one changed row in 10,000, at any depth', () => {
    const changed = rows(10_000);
    changed[5000].address.street = 'moved';
    unequal(
      changed,
      rows(10_000),
      `
      Expected: <[{ id: 0, address: { street: "street 0" } }, { id: 1, address: { street: "street 1" } }, … 9998 more]>
           but: [5000].address.street: expected "street 5000", was "moved" (in the item with id 5000)`,
    );
    unequal(
      { page: { rows: changed } },
      { page: { rows: rows(10_000) } },
      `
      Expected: <{ page: { rows: [{…}, {…}, {…}, {…}, {…}, {…}, {…}, {…}, {…}, {…}, … 9990 more] } }>
           but: page.rows[5000].address.street: expected "street 5000", was "moved" (in the item with id 5000)`,
    );
  });

  it('take a missing or an inserted row for one', () => {
    const edited = rows(1000).filter(({ id }) => id !== 17);
    edited.splice(500, 0, { id: -1, address: null });
    edited[900].address.street = 'moved';
    unequal(
      edited,
      rows(1000),
      `
      Expected: <[{ id: 0, address: { street: "street 0" } }, { id: 1, address: { street: "street 1" } }, … 998 more]>
           but: differed in 3 places:
                [17]: missing <{ id: 17, address: { street: "street 17" } }>
                [500]: unexpected <{ id: -1, address: null }>
                [900].address.street: expected "street 900", was "moved" (in the item with id 900)`,
    );
  });

  it('pair a changed row with its like, beside an inserted one', () => {
    unequal(
      [
        { id: 9, n: 9, note: 'new' },
        { id: 1, n: 2 },
      ],
      [{ id: 1, n: 1 }],
      `
      Expected: <[{ id: 1, n: 1 }]>
           but: differed in 2 places:
                [0]: unexpected <{ id: 9, n: 9, note: "new" }>
                [1].n: expected <1>, was <2> (in the item with id 1)`,
    );
    unequal(
      [{ id: 1, n: 2 }],
      [
        { id: 9, n: 9, note: 'new' },
        { id: 1, n: 1 },
      ],
      `
      Expected: <[{ id: 9, n: 9, note: "new" }, { id: 1, n: 1 }]>
           but: differed in 2 places:
                [0]: missing <{ id: 9, n: 9, note: "new" }>
                [0].n: expected <1>, was <2> (in the item with id 1)`,
    );
  });

  it('compare in place when that is as short', () =>
    unequal(
      ['the first of two items', 'the second of two items'],
      ['the second of two items', 'the first of two items'],
      `
      Expected: <["the second of two items", "the first of two items"]>
           but: had the same 2 items in reverse order:
                [0] "the first of two items" stands in the place of "the second of two items"`,
    ));

  it('are counted past the limit, up to a point @slow', () => {
    withSettings({ maxListedItems: 2 }, () => {
      const numbered = (count, prefix) => range(count).map((index) => `${prefix}${index}`);
      unequal(
        numbered(30, 'a'),
        numbered(30, 'b'),
        `
      Expected: <["b0", "b1", … 28 more]>
           but: differed in 30 places:
                [0]: expected "b0", was "a0"
                [1]: expected "b1", was "a1"
                … 28 more`,
      );
      fails(
        new Uint16Array(600_000),
        equalTo(new Uint16Array(600_000).fill(1)),
        `
      Expected: <Uint16Array [1, 1, … 599998 more]>
           but: differed in at least 500000 places:
                [0]: expected <1>, was <0>
                [*]: likewise in at least 500000 of 600000 items, always <0>: [0], [1], [2], [3], [4], …`,
      );
    });
  });
});

describe('the differences of texts', () => {
  const lines = (count) => range(count).map((line) => `line ${line + 1}`);

  it('make look-alikes visible', () => {
    unequal(
      'a\u00a0b',
      'a b',
      `
      Expected: "a b"
           but: was "a\\u00a0b"`,
    );
    unequal(
      'cafe\u0301',
      'café',
      `
      Expected: "café"
           but: was "cafe\\u0301"`,
    );
    unequal(
      'p\u0430ss',
      'pass',
      `
      Expected: "pass"
           but: was "pаss"
                hint: at index 1, "а" (U+0430) is not "a" (U+0061).`,
    );
    unequal(
      'it’s',
      "it's",
      `
      Expected: "it's"
           but: was "it’s"
                hint: at index 2, "’" (U+2019) is not "'" (U+0027).`,
    );
    unequal(
      'a\r\nb \n',
      'a\nb',
      `
      Expected: "a\\nb"
           but: was a text that differs at line 1 (- expected, + was):
                - 1 | a
                - 2 | b
                + 1 | a\\r
                + 2 | b\\x20
                + 3 | (a final line break)`,
    );
  });

  it('give an excerpt of a long line', () => {
    unequal(
      `${'a'.repeat(500)}X${'b'.repeat(500)}`,
      `${'a'.repeat(500)}Y${'b'.repeat(500)}`,
      `
      Expected: "aaaaaaaaaaaaaaaaaaaaaaaaaaaa"… 961 more …"bbbbbbbbbbbb"
           but: was a string that differs at index 500:
                expected (470 more)…"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaYbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb"…(466 more)
                was      (470 more)…"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaXbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb"…(466 more)
                                                                   ^`,
    );
    withSettings({ maxValueLength: 40 }, () => {
      unequal(
        `top\n${'a'.repeat(200)}X\n${'c'.repeat(200)}`,
        `top\n${'a'.repeat(200)}Y`,
        `
      Expected: "top\\naaaaaaaaaaaaaaaaaaa"… 173 more …"aaaaaaaaY"
           but: was a text that differs at line 2 (- expected, + was):
                  1 | top
                - 2 | (170 more)…aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaY
                + 2 | (170 more)…aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaX
                    |                                          ^
                + 3 | cccccccccccccccccccccccccccccccccccccccccccccccccccccccccccccccccccccccccccccc…(122 more)`,
      );
    });
  });

  it('give a line diff with numbers and context', () => {
    const edited = lines(3001);
    edited.splice(2, 1);
    edited[2999] = 'apple';
    withSettings({ maxValueLength: 60 }, () =>
      unequal(
        { text: edited.join('\n') },
        { text: lines(3001).join('\n') },
        `
      Expected: <{ text: "line 1\\nline "… 28886… 15 more characters>
           but: text: differs in 2 places, first at line 3 (- expected, + was):
                       1 | line 1
                       2 | line 2
                  -    3 | line 3
                       3 | line 4
                       4 | line 5
                       …
                    2998 | line 2999
                    2999 | line 3000
                  - 3001 | line 3001
                  + 3000 | apple`,
      ),
    );
  });

  it('count the lines and places past the limit', () => {
    withSettings({ maxListedItems: 1, maxValueLength: 40 }, () => {
      unequal(
        lines(2000).join('\n').toUpperCase(),
        lines(2000).join('\n'),
        `
      Expected: "line 1\\nline 2\\nline 3\\nli"… 18860 more …"line 2000"
           but: was a text that differs at line 1 (- expected, + was):
                -    1 | line 1
                - … 1999 more lines
                +    1 | LINE 1
                + … 1999 more lines`,
      );
      unequal(
        lines(40).join('\n').replaceAll('5\n', '5!\n'),
        lines(40).join('\n'),
        `
      Expected: "line 1\\nline 2\\nline 3\\nli"… 278 more …"9\\nline 40"
           but: was a text that differs in 4 places, first at line 5 (- expected, + was):
                   3 | line 3
                   4 | line 4
                -  5 | line 5
                +  5 | line 5!
                   6 | line 6
                   7 | line 7
                … 3 more places`,
      );
    });
  });
});

describe('matchers inside an expected value', () => {
  it('are applied at any depth, and reported only if they fail', () => {
    const expected = equalTo({ id: any(Number), name: startsWith('j'), scores: everyItem(greaterThan(0)) });
    passes({ id: 1, name: 'jo', scores: [1] }, expected);
    fails(
      { id: 1, name: 'al', scores: [1, 0] },
      expected,
      `
      Expected: <{ id: an instance of Number, name: a string starting with "j",
                    scores: every item is a value greater than <0> }>
           but: differed in 2 places:
                name: was "al"
                scores[1]: <0> was equal to <0>`,
    );
  });

  it('pair one to one in sets and maps', () => {
    passes(new Set([1, 2]), equalTo(new Set([greaterThan(0), 1])));
    passes(new Map([['jo', new Address('a')]]), equalTo(new Map([[startsWith('j'), any(Address)]])));
    fails(
      new Set([1, 0]),
      equalTo(new Set([greaterThan(0), 1])),
      `
      Expected: <Set { a value greater than <0>, 1 }>
           but: member(0): <0> was equal to <0>`,
    );
  });

  it('do not excuse a missing key', () =>
    fails(
      {},
      equalTo({ id: any(Number) }),
      `
      Expected: <{ id: an instance of Number }>
           but: id: missing an instance of Number`,
    ));

  it('are refused if unfinished or not called', () => {
    refuses(
      () => assertThat({ id: 1 }, equalTo({ id: notNullValue })),
      'notNullValue is a matcher factory that was not called. Write notNullValue().',
    );
    refuses(
      () => assertThat({ id: {} }, equalTo({ id: both(any(Object)) })),
      'both(...) is not a matcher until it is finished with .and(...).',
    );
  });
});

describe("the renderings for a runner's diff", () => {
  const diffOf = (actual, expected) => ({ ...failureOf(actual, equalTo(expected)) });

  it('have a field a line, in order of name, and are not shown a second time', () => {
    expect(diffOf({ b: [1n], a: 1 }, { a: 2, b: [1n] })).to.deep.equal({
      actual: '{\n  a: 1,\n  b: [\n    1n,\n  ],\n}',
      expected: '{\n  a: 2,\n  b: [\n    1n,\n  ],\n}',
      showDiff: false,
    });
  });

  it('are shown when the message lists no differences', () => {
    expect(diffOf(new Address('a'), { road: 'b' }).showDiff).to.equal(true);
    expect(diffOf(new Address('a'), { street: 'b' }).showDiff).to.equal(false);
  });

  it('show hidden state on both sides', () => {
    const priced = () => Object.assign(new Box(1), { unit: 'kg' });
    expect(diffOf({ street: priced() }, new Address(priced()))).to.include({
      actual: '{\n  street: Box {\n    content: 1,\n    unit: "kg",\n  },\n}',
      expected: 'Address {\n  street: Box {\n    content: 1,\n    unit: "kg",\n  },\n}',
    });
  });

  it('keep to the places that differ, for large values and with matchers', () => {
    expectText(
      diffOf([...rows(9000), 'x'.repeat(500) + 'a'], [...rows(9000), 'x'.repeat(500) + 'b', 1]).expected,
      `
      {
        [9000]: …"xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxb",
        [9001]: 1,
      }`,
    );
    expectText(
      diffOf({ id: 1, n: 1 }, { id: any(Number), n: 2 }).actual,
      `
      {
        n: 1,
      }`,
    );
  });

  it('are a window on a long text', () => {
    const { actual } = diffOf(`${'a'.repeat(9000)}X${'b'.repeat(9000)}`, 'a'.repeat(20_000));
    expect(actual).to.equal(`… 7000 more\n${'a'.repeat(2000)}X${'b'.repeat(1999)}\n… 7001 more`);
  });

  it('are left out when several equalities failed', () => {
    expect({ ...failureOf([1, 2], everyItem(equalTo(0))) }).to.deep.equal({});
  });
});

describe('two dates', () => {
  it('are told with the time between them', () => {
    const gapOf = (gap: number) => differences(new Date(1e12 + gap), new Date(1e12)).split(')>')[1];
    expect([-3_600_000, 1, 999, 1000, 90_000, 2 * 86_400_000, NaN].map(gapOf)).to.deep.equal([
      ', 1 hour earlier',
      ', 1 millisecond later',
      ', 999 milliseconds later',
      ', 1 second later',
      ', about 2 minutes later',
      ', 2 days later',
      '',
    ]);
  });
});

describe('the texts for a diff view', () => {
  it('show the items of a reordered list as they were written, under equivalence too', () => {
    const { expected } = failureOf([{ id: 1 }, { id: 2 }], equivalentTo([{ id: 2 }, { id: 1 }]));
    expect(expected).to.equal('{\n  value: [{ id: 2 }, { id: 1 }],\n}');
  });
});
