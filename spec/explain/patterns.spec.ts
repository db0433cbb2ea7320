import { expect } from 'chai';
import * as h from 'charmest';
import fc from 'fast-check';
import { fails, failureOf } from '../support/expectations.js';
import { Address, Entity, range, Row, SEEDED } from '../support/samples.js';

const { equalTo, mismatchOf } = h;
const says = (actual, matcher, text: string) => fails(actual, h.describedAs('…', h.asMatcher(matcher)), text);
const book = (id) => ({ id, pages: 100 + id, shelf: { room: 'east' } });
const books = (count, change: (index) => object = () => ({})) =>
  range(count).map((id) => ({ ...book(id), ...change(id) }));
const cellarAt = (place) => (index) => (index === place ? { shelf: { room: 'cellar' } } : {});

describe('a difference that repeats', () => {
  it('is told once, and the rare one beside it is seen', () =>
    says(
      books(200, (id) => ({ pages: `${100 + id}`, ...cellarAt(150)(id) })),
      books(200),
      `
      Expected: …
           but: differed in 201 places:
                [0].pages: expected <100>, was "100" (in the item with id 0)
                [*].pages: likewise in all 200 items, the same value as a string, not a number
                [150].shelf.room: expected "east", was "cellar" (in the item with id 150)`,
    ));

  it('says what the values have in common, and leaves out none that lacks it', () => {
    says(
      books(50, (id) => ({ pages: id === 30 ? -1 : 0 })),
      books(50),
      `
      Expected: …
           but: differed in 50 places:
                [0].pages: expected <100>, was <0> (in the item with id 0)
                [*].pages: likewise in 49 of 50 items, always <0>: [0], [1], [2], [3], [4], …
                [30].pages: expected <130>, was <-1> (in the item with id 30)`,
    );
    says(
      books(50, (id) => ({ pages: id === 30 ? 0 : 101 + id })),
      books(50),
      `
      Expected: …
           but: differed in 50 places:
                [0].pages: expected <100>, was <101> (in the item with id 0)
                [*].pages: likewise in 49 of 50 items, always off by <1>: [0], [1], [2], [3], [4], …
                [30].pages: expected <130>, was <0> (in the item with id 30)`,
    );
    says(
      books(50, (id) => ({ pages: 100 * (100 + id) })),
      books(50),
      `
      Expected: …
           but: differed in 50 places:
                [0].pages: expected <100>, was <10000> (in the item with id 0)
                [*].pages: likewise in all 50 items, always <100> times as much`,
    );
    says(
      range(6).map((n) => ({ at: new Date(n + 3_600_000) })),
      range(6).map((n) => ({ at: new Date(n) })),
      `
      Expected: …
           but: differed in 6 places:
                [0].at: expected <Date("1970-01-01T00:00:00.000Z")>, was <Date("1970-01-01T01:00:00.000Z")>, 1 hour later
                [*].at: likewise in all 6 items, always off by <3600000>`,
    );
    says(
      range(12).map((n) => ({ a: `A${n}`, b: `b${n} `, c: null })),
      range(12).map((n) => ({ a: `a${n}`, b: `b${n}`, c: [n] })),
      `
      Expected: …
           but: differed in 36 places:
                [0].a: expected "a0", was "A0"
                [*].a: likewise in all 12 items, in another case
                [0].b: expected "b0", was "b0 "
                [*].b: likewise in all 12 items, with other white space around it
                [0].c: expected <[0]>, was null
                [*].c: likewise in all 12 items, always null`,
    );
  });

  it('names the first items that have it, unless all do', () =>
    says(
      books(100, (id) => (id % 7 ? {} : { pages: id * id })),
      books(100),
      `
      Expected: …
           but: differed in 15 places:
                [0].pages: expected <100>, was <0> (in the item with id 0)
                [*].pages: likewise in 15 of 100 items: [0], [7], [14], [21], [28], …`,
    ));

  it('has a wildcard only where its places vary', () => {
    says(
      [[], books(20, () => ({ extra: 1 }))],
      [[], books(20)],
      `
      Expected: …
           but: differed in 20 places:
                [1][0].extra: unexpected <1> (in the item with id 0)
                [1][*].extra: likewise in all 20 items`,
    );
    says(
      range(4).map(() => books(4, () => ({ extra: 1 }))),
      range(4).map(() => books(4)),
      `
      Expected: …
           but: differed in 16 places:
                [0][0].extra: unexpected <1> (in the item with id 0)
                [*][*].extra: likewise in 16 places`,
    );
  });

  it('is found across the values of a Map and of a dictionary', () => {
    const byName = (list) => list.map((each) => [`b${each.id}`, each]);
    const [found, wanted] = [byName(books(12, (id) => ({ pages: 0, ...cellarAt(11)(id) }))), byName(books(12))];
    says(
      new Map(found),
      new Map(wanted),
      `
      Expected: …
           but: differed in 13 places:
                get("b0").pages: expected <100>, was <0>
                get(*).pages: likewise in all 12 values, always <0>
                get("b11").shelf.room: expected "east", was "cellar"`,
    );
    says(
      Object.fromEntries(found),
      Object.fromEntries(wanted),
      `
      Expected: …
           but: differed in 13 places:
                b0.pages: expected <100>, was <0>
                *.pages: likewise in all 12 values, always <0>
                b11.shelf.room: expected "east", was "cellar"`,
    );
  });

  it('may be a run of missing items', () =>
    says(
      books(5, cellarAt(2)),
      books(50),
      `
      Expected: …
           but: differed in 46 places:
                [2].shelf.room: expected "east", was "cellar" (in the item with id 2)
                [5]: missing <{ id: 5, pages: 105, shelf: { room: "east" } }>
                [*]: likewise in 45 places: [5], [6], [7], [8], [9], …`,
    ));

  it('is left alone while all fit and each says something new', () =>
    says(
      books(3, (id) => ({ pages: id })),
      books(3),
      `
      Expected: …
           but: differed in 3 places:
                [0].pages: expected <100>, was <0> (in the item with id 0)
                [1].pages: expected <101>, was <1> (in the item with id 1)
                [2].pages: expected <102>, was <2> (in the item with id 2)`,
    ));

  it('shares the lines with single ones when there are too many of both', () => {
    const wide = (value) => Object.fromEntries(range(12).map((key) => [`k${key}`, value]));
    const text = mismatchOf(equalTo({ list: range(9).map(() => wide(1)), last: 1 }), {
      list: range(9).map(() => wide(0)),
      last: 0,
    });
    expect(text)
      .to.include('last: expected <1>, was <0>')
      .and.match(/… 27 more$/);
  });

  it('is grouped under everyItem, contains and hasProperties', () => {
    const found = books(99, (id) => ({ pages: 0, ...cellarAt(80)(id) }));
    const room = { room: 'east' };
    says(
      found,
      h.everyItem(h.hasProperties({ pages: h.greaterThan(0), shelf: room })),
      `
      Expected: …
           but: an item at [0].pages: expected a value greater than <0>, but <0> was equal to <0> (in the item with id 0)
                [*].pages: likewise in all 99 items
                an item at [80].shelf.room: expected "east", was "cellar" (in the item with id 80)`,
    );
    says(
      found,
      h.everyItem(h.allOf(h.hasProperty('pages', 1), h.hasProperty('shelf', room))),
      `
      Expected: …
           but: an item at [0].pages: expected <1>, was <0> (in the item with id 0)
                [*].pages: likewise in all 99 items, always <0>
                an item at [80].shelf.room: expected "east", was "cellar" (in the item with id 80)`,
    );
    says(
      found,
      h.contains(...books(99)),
      `
      Expected: …
           but: item [0].pages: expected <100>, was <0> (in the item with id 0)
                [*].pages: likewise in all 99 items, always <0>
                item [80].shelf.room: expected "east", was "cellar" (in the item with id 80)`,
    );
    says(
      { books: found },
      h.hasProperties({ books: books(99) }),
      `
      Expected: …
           but: books[0].pages: expected <100>, was <0> (in the item with id 0)
                books[*].pages: likewise in all 99 items, always <0>
                books[80].shelf.room: expected "east", was "cellar" (in the item with id 80)`,
    );
    says(
      [...range(20).map(() => 'a'), 5],
      h.everyItem(h.startsWith('b')),
      `
      Expected: …
           but: an item at [0]: was "a"
                [*]: likewise in 20 of 21 items: [0], [1], [2], [3], [4], …
                an item at [20]: was a number (<5>)`,
    );
  });
});

describe('the same items in another order', () => {
  const moved = (from, to) => range(19).toSpliced(from, 1).toSpliced(to, 0, from);

  it('are named for what happened to them, at any depth', () => {
    says(
      { list: range(19).reverse() },
      { list: range(19) },
      `
      Expected: …
           but: list: had the same 19 items in reverse order:
                  [0] <18> stands in the place of <0>`,
    );
    says(
      range(19).with(2, 6).with(6, 2),
      range(19),
      `
      Expected: …
           but: had the same 19 items in another order:
                [2] <6> and [6] <2> are swapped`,
    );
    says(
      moved(1, 7),
      range(19),
      `
      Expected: …
           but: had the same 19 items in another order:
                [7] <1> has moved from [1]`,
    );
    says(
      moved(7, 1),
      range(19),
      `
      Expected: …
           but: had the same 19 items in another order:
                [1] <7> has moved from [7]`,
    );
    says(
      range(40).map((index) => book((index * 7) % 40)),
      books(40),
      `
      Expected: …
           but: had the same 40 items in another order:
                [1] <{ id: 7, pages: 107, shelf: { room: "east" } }> stands in the place of
                  <{ id: 1, pages: 101, shelf: { room: "east" } }>`,
    );
  });

  it("follow Hamcrest's words under contains", () =>
    says(
      [{ id: 'b' }, { id: 'a' }],
      h.contains({ id: 'a' }, { id: 'b' }),
      `
      Expected: …
           but: item [0].id: expected "a", was "b"
                the collection had the same 2 items in reverse order:
                [0] <{ id: "b" }> stands in the place of <{ id: "a" }>`,
    ));

  it('are not claimed of other items, nor sought for ever among those that cannot be hashed', () => {
    expect(mismatchOf(equalTo([1, 2, 2]), [2, 1, 1])).not.to.include('order');
    const shuffled = range(600).map((index) => new Entity((index * 7) % 600, 'renamed'));
    const entities = (name?) => equalTo(range(600).map((id) => new Entity(id, name)));
    expect(mismatchOf(entities(), shuffled)).to.match(/^differed in/);
    expect(mismatchOf(entities('renamed'), shuffled)).to.match(/^had the same 600 items in another order/);
  });
});

describe('the pattern of a difference', () => {
  it('may be an envelope, on either side', () => {
    says(
      { data: { books: books(1) } },
      books(1),
      `
      Expected: …
           but: was <{ data: { books: [{ id: 0, pages: 100, shelf: { room: "east" } }] } }>
                which has the expected value inside it, at data.books`,
    );
    says(
      { status: 200, body: { id: 1 } },
      { id: 1 },
      `
      Expected: …
           but: was <{ status: 200, body: { id: 1 } }>
                which has the expected value inside it, at body`,
    );
    says(
      { found: [[1, 2]] },
      { found: [1, 2] },
      `
      Expected: …
           but: found: expected <[1, 2]>, was <[[1, 2]]>
                       which has the expected value inside it, at [0]`,
    );
    says(
      { id: 1 },
      new Map([['user', { id: 1 }]]),
      `
      Expected: …
           but: was <{ id: 1 }>
                which is only the part at get("user") of the expected value`,
    );
    says(
      { data: [] },
      [],
      `
      Expected: …
           but: was <{ data: [] }>`,
    );
  });

  it('may be a renamed key', () => {
    says(
      { user_name: 'jo', is_admin: false, b: 0 },
      { userName: 'jo', isAdmin: false, a: 0 },
      `
      Expected: …
           but: differed in 4 places:
                userName: missing "jo", which was under the key user_name
                isAdmin: missing <false>, which was under the key is_admin
                a: missing <0>
                b: unexpected <0>`,
    );
    says(
      new Map([['mail', 'a@b']]),
      new Map([['contact', 'a@b']]),
      `
      Expected: …
           but: get("contact"): missing "a@b", which was under the key get("mail")`,
    );
    says(
      range(20).map((n) => ({ created_at: n })),
      range(20).map((n) => ({ createdAt: n })),
      `
      Expected: …
           but: differed in 20 places:
                [0].createdAt: missing <0>, which was under the key created_at
                [*].createdAt: likewise in all 20 items`,
    );
  });

  it('may be another class, with the fields that differ', () => {
    says(
      new Row(1, 'ann'),
      { id: 1, name: 'bob' },
      `
      Expected: …
           but: differed in 2 places:
                was <Row { id: 1, name: "ann" }>, a Row rather than a plain object
                name: expected "bob", was "ann"`,
    );
    says(
      { home: new Address('a'), nick: undefined },
      { home: { street: 'a' } },
      `
      Expected: …
           but: differed in 2 places:
                home: expected <{ street: "a" }>, was <Address { street: "a" }>, an Address rather than a plain object
                nick: unexpected undefined
                hint: to ignore classes and keys that hold undefined, use equivalentTo().`,
    );
  });

  it('may be bytes that are text', () => {
    says(
      Buffer.from('mode=open&n=1'),
      Buffer.from('mode=shut&n=1'),
      `
      Expected: …
           but: was <Buffer("mode=open&n=1")>`,
    );
    says(
      Buffer.from('a = 1\nb = é\n'),
      Buffer.from('a = 1\nb = e\n'),
      `
      Expected: …
           but: was a text that differs at line 2 (- expected, + was):
                  1 | a = 1
                - 2 | b = e
                + 2 | b = é`,
    );
    says(
      Buffer.from('text'),
      'text',
      `
      Expected: …
           but: was <Buffer("text")>`,
    );
    says(
      Buffer.of(97, 98, 99, 255),
      Buffer.from('abcd'),
      `
      Expected: …
           but: [3]: expected <100>, was <255>`,
    );
  });

  it('may be a RegExp given as a value, or JSON that was not parsed', () => {
    says(
      { name: 'jo' },
      { name: /j/ },
      `
      Expected: …
           but: name: expected </j/>, was "jo"
                hint: a RegExp is compared as a value. To apply it, use matchesPattern() or containsPattern().`,
    );
    says(
      '{"id":1}',
      { id: 1 },
      `
      Expected: …
           but: was "{\\"id\\":1}"
                hint: the value is text. If it is JSON, parse it or use asJson().`,
    );
  });
});

describe('one fault, planted anywhere in a large value @slow', () => {
  const plan = fc.record({
    size: fc.integer({ min: 1, max: 400 }),
    place: fc.nat(),
    field: fc.constantFrom('id', 'pages', 'shelf', 'note'),
    repeated: fc.constantFrom(
      undefined,
      () => 0,
      String,
      (pages) => pages + 1,
    ),
  });
  const matchers = {
    equalTo,
    contains: (all) => h.contains(...all),
    'nested hasProperties': (all) => equalTo(all.map(h.hasProperties)),
  };

  for (const [name, matcherFor] of Object.entries(matchers)) {
    it(`is in the message of ${name}, alone or beside a repeated one`, () =>
      fc.assert(
        fc.property(plan, ({ size, place, field, repeated }) => {
          const wanted = books(size, () => ({ note: 'fine' }));
          const found = wanted.map((each) => ({ ...each, pages: repeated ? repeated(each.pages) : each.pages }));
          found[place % size][field] = -777;
          const { message } = failureOf(found, matcherFor(wanted));
          // The expectation of one or two rows is short enough to say what was expected.
          expect(message.split('but: ')[1]).to.match(
            new RegExp(`\\[${place % size}\\]\\.${field}: (expected .*)${size > 2 ? '' : '?'}was <-777>`),
          );
          expect(message.split('\n')).to.have.length.below(16);
        }),
        { ...SEEDED, numRuns: 100 },
      ));
  }
});

describe('a failure', () => {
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
});

describe('grouping', () => {
  it('does not call a ratio to zero a factor', () => {
    const rows = range(12).map((index) => ({ count: index + 1 }));
    fails(
      rows,
      h.equalTo(rows.map(() => ({ count: 0 }))),
      `
      Expected: <[{ count: 0 }, { count: 0 }, { count: 0 }, { count: 0 }, { count: 0 }, { count: 0 }, { count: 0 },
                    { count: 0 }, { count: 0 }, { count: 0 }, … 2 more]>
           but: differed in 12 places:
                [0].count: expected <0>, was <1>
                [*].count: likewise in all 12 items`,
    );
  });

  it('keeps null apart from other values that a matcher rejects', () => {
    const rows = range(12).map((index) => (index === 7 ? null : {}));
    fails(
      rows,
      h.equalTo(rows.map(() => h.instanceOf(Date))),
      `
      Expected: <[an instance of Date, an instance of Date, … 10 more]>
           but: differed in 12 places:
                [0]: <{}> is an Object
                [*]: likewise in 11 of 12 items: [0], [1], [2], [3], [4], …
                [7]: was null`,
    );
  });

  it('keeps keys that were renamed in different ways apart', () => {
    const rows = range(12).map((id) => ({ [id === 7 ? 'nmae' : 'Name']: `user ${id}` }));
    fails(
      rows,
      h.equalTo(range(12).map((id) => ({ name: `user ${id}` }))),
      `
      Expected: <[{ name: "user 0" }, { name: "user 1" }, … 10 more]>
           but: differed in 12 places:
                [0].name: missing "user 0", which was under the key Name
                [*].name: likewise in 11 of 12 items: [0], [1], [2], [3], [4], …
                [7].name: missing "user 7", which was under the key nmae`,
    );
  });
});
