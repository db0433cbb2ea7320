// Matchers with only the three methods, which hold no built-in one.
import { expect } from 'chai';
import * as h from 'charmest';
import { mock, verify } from 'charmest/mock';
import { expectText, failureOf, thrownBy } from '../support/expectations.js';
import { counting, range, withSettings } from '../support/samples.js';

const { everyItem, hasItem, mismatchOf } = h;
const failing = (describeMismatch, describeTo = (description) => description.appendText('a thing')): h.Matcher => ({
  matches: () => false,
  describeMismatch,
  describeTo,
});
const says = (matcher, actual, text) => expectText(mismatchOf(matcher, actual), text);
const rareAt333 = (usual, rare) => range(400).map((index) => (index === 333 ? rare : usual(index)));

describe("the failures of a user's matcher", () => {
  const byValue = failing((state, to) => to.appendText('was ').appendValue(state));
  const byWords = failing((words, to) => to.appendText(words));
  const grouped = (first, rare) => `
    an item at [0]: ${first}
    [*]: likewise in 399 of 400 items: [0], [1], [2], [3], [4], …
    an item at [333]: ${rare}`;
  const nameOf = (index) => index.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit]);

  it('are grouped by their values', () => {
    const states = (usual, rare) => [everyItem(byValue), rareAt333(usual, rare)] as const;
    says(...states(() => 'busy', 'crashed'), grouped('was "busy"', 'was "crashed"'));
    says(...states((index) => ['busy', 'slow', 'hot'][index % 3], 'crashed'), grouped('was "busy"', 'was "crashed"'));
    says(...states((index) => index, null), grouped('was <0>', 'was null'));
  });

  it('are grouped by their words, whatever data has been printed into those', () => {
    const cases = [
      [() => 'was busy', 'was crashed'],
      [(index) => `was ${index}.5 too high`, 'was 7 too low'],
      [(index) => `had the name "${nameOf(index)}"`, 'had the role "a"'],
      [(index) => `${nameOf(index)} was not active`, 'zed had no address'],
    ] as const;
    for (const [usual, rare] of cases) says(everyItem(byWords), rareAt333(usual, rare), grouped(usual(0), rare));
  });

  it('are grouped by the lines of a block of assertions, and of anyOf', () => {
    const rows = rareAt333(() => ({ price: 0, store: 'north' }), { price: 1, store: 'south' });
    const sellable = h.hasProperties({ price: 1, store: 'north' });
    says(
      everyItem(h.a('row', (row) => h.assertThat(row, sellable))),
      rows,
      grouped('price: expected <1>, was <0>', 'store: expected "north", was "south"'),
    );
    expect(mismatchOf(everyItem(h.anyOf(h.nullValue(), sellable)), rows)).to.match(/399 of 400[^]*\[333\][^]*"south"/);
  });

  it('are not grouped with those of another matcher that has the same words', () =>
    says(
      everyItem(
        h.allOf(
          h.describedAs('one', byValue),
          h.satisfies('other', (index) => index !== 25),
        ),
      ),
      range(30),
      `
      an item at [0]: one: was <0>
      [*]: likewise in all 30 items
      an item at [25]: other: was <25>`,
    ));

  it('are not grouped with one in other words, however little room there is', () =>
    withSettings({ maxListedItems: 1 }, () =>
      says(
        everyItem(h.hasProperty('state', byWords)),
        [{ state: 'was on' }, { state: 'had no power' }],
        'an item at [0].state: was on\n… 1 more',
      ),
    ));

  it('are shown once if five are the same, and listed if each says something new', () => {
    says(everyItem(byValue), [1, 1, 1, 1, 1], 'an item at [0]: was <1>\n[*]: likewise in all 5 items');
    expect(mismatchOf(everyItem(byValue), [1, 1, 1, 1]).split('\n')).to.have.length(4);
    expect(mismatchOf(everyItem(byValue), range(10)).split('\n')).to.have.length(10);
    expect(mismatchOf(everyItem(byValue), range(50))).to.match(/\[9\]: was <9>\n… 40 more$/);
  });

  it('are seen to the last of 100,000 @slow', () =>
    expect(mismatchOf(everyItem(byValue), [...range(99_999).fill(0), 1])).to.match(/\[99999\]: was <1>$/));

  it('say so when not all were looked at', () => {
    let lines = 0;
    const costly = failing((_, to) => (lines++, to.appendText('x'.repeat(6400))));
    withSettings({ maxMessageLength: 10_000 }, () =>
      expect(mismatchOf(everyItem(costly), range(10_000))).to.match(
        new RegExp(`likewise in at least ${lines} of 10000 items.*\n… ${10_000 - lines} more$`),
      ),
    );
    expect(lines).to.be.within(5000, 6000);
  });

  it('are not hidden by an error in explaining a late item, which an early one still throws', () => {
    const careless = failing((row, to) => to.appendText('had ').appendValue(row.id));
    const rows = range(20).map(() => ({ id: 1 }));
    says(
      everyItem(careless),
      [...rows, null],
      `
      an item at [0]: had <1> (in the item with id 1)
      [*]: likewise in 20 of 21 items: [0], [1], [2], [3], [4], …
      an item at [20]: could not be explained: threw <TypeError("Cannot read properties of null (reading 'id')")>`,
    );
    expect(mismatchOf(hasItem(careless), [...rows, null])).to.include('[20]: could not be explained');
    expect(() => mismatchOf(everyItem(careless), [null, ...rows])).to.throw(TypeError, "reading 'id'");
  });

  it('keep their hints and their cause when grouped, and give the runner no diff of one for all', () => {
    const cause = new Error('the cause');
    const helpful = failing((_, to) => to.appendText('was off').appendHint('turn it on.').attach({ cause }));
    const error = failureOf(range(20), everyItem(helpful));
    expect([error.message.split('\n').at(-1).trim(), error.cause.message]).to.deep.equal([
      'hint: turn it on.',
      'the cause',
    ]);
    expect(failureOf(range(20).fill(0), everyItem(h.equalTo(1)))).not.to.have.property('actual');
  });
});

describe("a user's container", () => {
  const rows = rareAt333(() => ({ price: 0, store: 'north' }), { price: 1, store: 'south' });
  const sellable = h.hasProperties({ price: 1, store: 'north' });
  const container = (write, total?) =>
    failing((all, to) => to.appendLines(all.keys(), (index) => write(all[index], index, to), total));

  it('gets grouping from appendLines, with a count of all if it gives one', () => {
    const write = (row, index, to) => to.appendMismatchOf(sellable, row, index);
    const text = (count) => `
      [0].price: expected <1>, was <0>
      [*].price: likewise in ${count}, always <0>: [0], [1], [2], [3], [4], …
      [333].store: expected "north", was "south"`;
    says(container(write), rows, text('399 places'));
    says(container(write, { outOf: 500 }), rows, text('399 of 500 items'));
  });

  it('gets it when it names its places in words', () =>
    says(
      container((row, index, to) => to.appendText(`row ${index}: `).appendMismatchOf(sellable, row)),
      rows,
      `
      row 0: price: expected <1>, was <0>
      … 398 more like this
      row 333: store: expected "north", was "south"`,
    ));

  it('gets it for names as places, and for steps of any spelling', () => {
    const keyed = (placeOf) => container((row, index, to) => to.appendMismatchOf(sellable, row, placeOf(index)));
    const second = (placeOf) => mismatchOf(keyed(placeOf), rows).split('\n')[1].split(': ')[0];
    const places = [
      (index) => `row${index}`,
      (index) => `a "row".[${index}]`,
      (index) => ({ step: `.pages[2].rows[${index}]` }),
      (index) => ({ step: `.get("a (${index}). [1]")` }),
      (index) => ({ step: `.member(Date("${index}"))["x[1].y"]` }),
    ];
    expect(places.map(second)).to.deep.equal(['*.price', '*.price', '*.price', '*.price', '*.price']);
  });

  it('fills the room that is left with short lines that have no place', () =>
    withSettings({ maxListedItems: 4 }, () =>
      says(
        container((value, _, to) =>
          value < 0 ? to.appendText('was negative') : to.appendText('lacked ').appendValue(value),
        ),
        [...range(20), -1],
        `
        lacked <0>
        lacked <1>
        lacked <2>
        … 17 more like this
        was negative`,
      ),
    ));

  it('keeps a listing that fits as it is', () =>
    says(
      container((line, _, to) => to.appendText(line)),
      [...'aaaaa', '', 'a'],
      'a\na\na\na\na\n\na',
    ));

  it('may give endless lines', () =>
    expect(
      mismatchOf(
        failing((_, to) => to.appendLines(counting(), (count) => to.appendValue(count).appendText('.'.repeat(640)))),
        1,
      ),
    ).to.match(/\n… at least \d+ more$/));

  it('is grouped when it is handed a StringDescription directly, of any subclass', () => {
    class Loud extends h.StringDescription {
      appendText(text) {
        return super.appendText(text.toUpperCase());
      }
    }
    const loud = new Loud();
    everyItem(h.startsWith('b')).describeMismatch(
      range(20).map(() => 'a'),
      loud,
    );
    expectText(String(loud), 'an item at [0]: WAS "A"\n[*]: likewise in all 20 items');
  });
});

describe("the nearest miss of a user's matcher", () => {
  const people = range(400).map((id) => ({ id, name: `user ${id}`, city: `town ${id}` }));
  const wanted = { id: 333, name: 'user 333', city: 'Nantes' };
  const wrongKeys = (person) => Object.keys(wanted).filter((key) => person[key] !== wanted[key]);
  const describeTo = (to) => to.appendValueList('the user ', ', ', '', Object.values(wanted));
  const leadOf = (matcher, items) => /the nearest is:\n(.*)/.exec(mismatchOf(hasItem(matcher), items))?.[1];
  const styles = {
    'words and values': (person, to) =>
      wrongKeys(person).forEach((key) => to.appendText(`${key} was `).appendValue(person[key])),
    lines: (person, to) =>
      to.appendLines(wrongKeys(person), (key) => to.appendText(`${key} was `).appendValue(person[key])),
    'one text': (person, to) =>
      to.appendText(
        wrongKeys(person)
          .map((key) => `${key} was "${person[key]}"`)
          .join(' and '),
      ),
    'its first complaint only': (person, to) =>
      to.appendText(`${wrongKeys(person)[0]} was `).appendValue(person[wrongKeys(person)[0]]),
    'words before a matcher': (person, to) =>
      wrongKeys(person).forEach((key) =>
        to.appendText(`${key} `).appendMismatchOf(h.equalTo(wanted[key]), person[key]),
      ),
    "another's describeMismatch": (person, to) =>
      wrongKeys(person).forEach((key) =>
        h.equalTo(wanted[key]).describeMismatch(person[key], to.appendText(`${key} `)),
      ),
  };

  for (const [style, write] of Object.entries(styles)) {
    it(`is found from ${style}`, () => {
      const matcher = failing(write, describeTo);
      expect(leadOf(matcher, people)).to.equal('[333]: city was "town 333" (in the item with id 333)');
      expect(leadOf(matcher, people.slice(333, 336))).to.equal('[0]: city was "town 333" (in the item with id 333)');
      expect(leadOf(matcher, people.slice(0, 300))).to.equal(undefined);
    });
  }

  describe('that lists its wrong fields', () => {
    const order = { no: 217, payer: 'payer 217', state: 'paid' };
    const lines = {
      'at their places': (actual, key, to) => to.appendMismatchOf(h.equalTo(order[key]), actual[key], key),
      'in words': (actual, key, to) => to.appendText(`the ${key} was `).appendValue(actual[key]),
    };
    const listing = (write) =>
      failing((actual, to) => {
        if (!actual?.payer) return to.appendLines(['was a draft'], (words) => to.appendText(words));
        const wrong = Object.keys(order).filter((key) => actual[key] !== order[key]);
        return to.appendLines(wrong, (key) => write(actual, key, to));
      });
    const orders = range(400).map((no) => ({ no, payer: `payer ${no}`, state: no === 217 ? 'void' : 'paid' }));
    /** The index of the nearest value, as each search finds it. */
    const leadsOf = (matcher, values) => {
      const book = mock('book');
      for (const value of values) book('shop', value);
      const ofCall = (text) => /the nearest is call (\d+)/.exec(text)?.[1];
      return [
        Number(/^\[(\d+)\]/.exec(leadOf(matcher, values) ?? '')?.[1] ?? NaN),
        Number(ofCall(thrownBy(() => verify(book)('shop', matcher)).message)) - 1,
        Number(ofCall(mismatchOf(h.wasCalledWith('shop', matcher), book))) - 1,
      ];
    };

    for (const [style, write] of Object.entries(lines)) {
      it(`${style} is the same among items and among calls, although no other value fails its field`, () => {
        expect(leadsOf(listing(write), orders)).to.deep.equal([217, 217, 217]);
        expect(leadsOf(listing(write), orders.slice(215))).to.deep.equal([2, 2, 2]);
        expect(leadsOf(listing(write), [...orders.slice(0, 20), {}, orders[217]])).to.deep.equal([21, 21, 21]);
      });

      it(`${style} is not a value whose one line names no field`, () => {
        expect(leadOf(listing(write), [...orders.slice(0, 20), { no: 1 }, null])).to.equal(undefined);
      });
    }
  });

  it('is found among instances that keep their fields private', () => {
    class Person {
      #data;
      constructor(data) {
        this.#data = data;
      }
      get id() {
        return this.#data.id;
      }
      get name() {
        return this.#data.name;
      }
      get city() {
        return this.#data.city;
      }
    }
    const matcher = failing(styles['its first complaint only'], describeTo);
    expect(
      leadOf(
        matcher,
        people.map((person) => new Person(person)),
      ),
    ).to.equal('[333]: city was "town 333" (in the item with id 333)');
  });

  it('is found when every check has the same words', () => {
    const listing = failing((person, to) => to.appendValueList('had a wrong ', ', ', '', wrongKeys(person)));
    const repeating = failing((person, to) =>
      to.appendLines(wrongKeys(person), (key) => to.appendText('did not expect ').appendValue(person[key])),
    );
    expect([leadOf(listing, people), leadOf(repeating, people)]).to.deep.equal([
      '[333]: had a wrong "city" (in the item with id 333)',
      '[333]: did not expect "town 333" (in the item with id 333)',
    ]);
  });

  it('is a value that is spelt nearly as one in its description', () => {
    const named = failing(
      ({ name }, to) => to.appendText('was named ').appendValue(name),
      (to) => to.appendText('a user named ').appendValue('Jonathan'),
    );
    const users = (...names) => [...people.slice(0, 20), ...names.map((name) => ({ name }))];
    expect(leadOf(named, users('Jonathon'))).to.equal('[20]: was named "Jonathon" (in the item with name "Jonathon")');
    expect([users('Bob'), users('Jonathan'), users('Jonathans')].map((all) => leadOf(named, all))).to.deep.equal([
      undefined,
      undefined,
      undefined,
    ]);
  });

  it('is one that has most of its parts right, if the matcher says how many it checked', () => {
    const counted = (outOf) =>
      failing((person, to) => to.appendLines(wrongKeys(person), (key) => to.appendText(`a wrong ${key}`), { outOf }));
    const near = (outOf) => mismatchOf(h.hasValue(counted(outOf)), { jo: people[333] }).includes('nearest');
    expect([near(3), near(1), near(undefined)]).to.deep.equal([true, false, false]);
  });

  it('is none for a value that only draws another complaint', () => {
    const guarded = failing(
      (person, to) => (person?.id === undefined ? to.appendText('was no user') : styles.lines(person, to)),
      describeTo,
    );
    const ranged = failing(
      ({ age }, to) => to.appendText(age === null ? 'had no age' : `was ${age < 18 ? 'too young' : 'too old'}`),
      (to) => to.appendText('an age from 18 to 30'),
    );
    const cases = [
      [guarded, [...people.slice(0, 20), null, {}, 'jo']],
      [guarded, [null, ...people.slice(0, 3)]],
      [ranged, range(40).map((id) => ({ id, age: id === 5 ? null : 99 }))],
      [ranged, [{ age: 1 }, { age: 99 }]],
      [
        h.allOf(h.hasProperties({ id: 99 }), h.hasProperties({ name: 'x', city: 'y' })),
        [...people.slice(0, 20), null, {}],
      ],
      [h.not(h.containsString('error')), [...range(12).map((index) => `an error ${index}`), 'errors']],
      [h.greaterThan(11), range(12)],
      [
        failing(({ tags }, to) => to.appendValueList('had the tags ', ', ', '', tags)),
        range(20).map((index) => ({ tags: index === 7 ? ['a'] : ['a', 'b', 'c'] })),
      ],
    ] as [h.Matcher, unknown[]][];
    for (const [matcher, items] of cases) expect(mismatchOf(hasItem(matcher), items)).not.to.include('nearest');
  });
});

describe('a long chain of combinations', () => {
  it('asks each part a few times for each link, and no more', () => {
    let asked = 0;
    const part = failing((_, to) => (asked++, to.appendText('was off')));
    for (const link of ['and', 'or']) {
      const chain = range(18).reduce((before) => before[link](part), h.both(part).and(part));
      asked = 0;
      mismatchOf(h.anyOf(chain, part), {});
      expect(asked).to.be.below(2000);
    }
  });
});
