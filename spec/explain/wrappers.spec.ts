import { expect } from 'chai';
import * as h from 'charmest';
import { mock, verify } from 'charmest/mock';
import fc from 'fast-check';
import { expectText, rejectionOf, thrownBy } from '../support/expectations.js';
import { FACTORIES, matcherFrom } from '../support/factories.js';
import { range, SEEDED } from '../support/samples.js';
import { Named, passingOn, Stateful, WRAPPERS } from '../support/wrappers.js';

const products = range(400).map((index) =>
  index === 333 ? { price: 5, store: 'south' } : { price: -1, store: 'north' },
);
const sellable = h.hasProperties({ price: h.greaterThan(0), store: 'north' });
const people = range(400).map((id) => ({ id, name: `user ${id}`, city: `town ${id}` }));
const wanted = { id: 333, name: 'user 333', city: 'Nantes' };
const lastLines = (text, count) =>
  text
    .replace(/\n\s*hint: .*/, '')
    .split('\n')
    .slice(-count)
    .map((line) => line.trim())
    .join('\n');

for (const [name, wrap] of Object.entries(WRAPPERS)) {
  describe(`a matcher inside ${name}`, () => {
    // A combination names its part, where no path stands in front of it. That part then says what was expected.
    const tidy = (text) =>
      text
        .replace(/an object with \{.*?\}: price: /, 'price: expected a value greater than <0>, but ')
        .replace(/an object with \{.*?\}: store: /, 'store: expected "north", ');

    it('is grouped in every container @slow', () => {
      const grouped = (before) => `
        ${before}[0].price: expected a value greater than <0>, but <-1> was less than <0>
        [*].price: likewise in 399 of 400 items: [0], [1], [2], [3], [4], …
        ${before}[333].store: expected "north", was "south"`;
      const each = products.map(() => wrap(sellable));
      expectText(h.mismatchOf(h.everyItem(wrap(sellable)), products), grouped('an item at '));
      expectText(h.mismatchOf(h.contains(...each), products), grouped('item '));
      expectText(lastLines(h.mismatchOf(h.equalTo(each), products), 3), grouped(''));
      const inner = wrap(h.everyItem(wrap(sellable)));
      expect(lastLines(h.mismatchOf(h.hasEntry('rows', inner), { rows: products }), 2)).to.equal(
        'rows[*].price: likewise in 399 of 400 items: [0], [1], [2], [3], [4], …\nrows[333].store: expected "north", was "south"',
      );
      expectText(
        tidy(h.mismatchOf(h.containsInAnyOrder(...each.slice(0, 40)), products.slice(300, 340))),
        `
        not matched: <{ price: -1, store: "north" }> at [0]
          nearest to a fitting value, but:
          price: expected a value greater than <0>, but <-1> was less than <0>
        … 38 more like this
        not matched: <{ price: 5, store: "south" }> at [33]
          nearest to a fitting value, but:
          store: expected "north", was "south"`,
      );
    });

    it('has its nearest miss found in every search @slow', async () => {
      const save = mock('save');
      people.forEach((person) => save(person));
      const city = 'city: expected "Nantes", was "town 333"';
      for (const inner of [h.hasProperties(wanted), h.equalTo(wanted), h.hasDeepProperties(wanted)]) {
        const matcher = wrap(inner);
        expect(h.mismatchOf(h.hasItem(matcher), people)).to.equal(
          `mismatches were found in all 400 items, and the nearest is:\n[333].${city} (in the item with id 333)`,
        );
        const byName = Object.fromEntries(people.map((person) => [`u${person.id}`, person]));
        expect(h.mismatchOf(h.hasEntry(h.startsWith('u'), matcher), byName))
          .to.include('the nearest is u333: ')
          .and.match(/city: (expected "Nantes", )?was "town 333"/);
        const ofCall = `, and the nearest is call 334:\nargument 1 at ${city}\nthe other calls`;
        for (const text of [
          h.mismatchOf(h.wasCalledWith(matcher), save),
          thrownBy(() => verify(save)(matcher)).message,
        ]) {
          expect(text.replace(/\n +/g, '\n')).to.include(ofCall);
        }
        const { message } = await rejectionOf(h.eventually(() => people, h.hasItem(matcher), { timeout: 0 }));
        expect(message).to.include(`[333].${city}`);
      }
    });

    it('has a near text found', () => {
      const log = [...range(30).map((line) => `line ${line}`), 'Disk FULL'];
      for (const inner of [h.equalTo('disk full'), h.containsString('disk full')]) {
        expect(h.mismatchOf(h.hasItem(wrap(inner)), log)).to.match(
          /the nearest is.*\s\[30\].*"Disk FULL"[^]*differs in case/,
        );
      }
    });
  });
}

describe('a FeatureMatcher', () => {
  class HasOwner extends h.FeatureMatcher<{ owner }, unknown> {
    constructor(inner) {
      super(inner, 'a thing whose owner is', 'owner');
    }
    featureValueOf({ owner }) {
      return owner;
    }
  }
  const owning = (owners) => owners.map((owner) => ({ owner }));

  it('is grouped, and has its nearest miss found', () => {
    expectText(
      h.mismatchOf(h.everyItem(new HasOwner(sellable)), owning(products)),
      `
      an item at [0].owner.price: <-1> was less than <0>
      [*].owner.price: likewise in 399 of 400 items: [0], [1], [2], [3], [4], …
      an item at [333].owner.store: was "south"`,
    );
    for (const [inner, words] of [
      [h.hasProperties(wanted), 'was "town 333"'],
      [h.equalTo(wanted), 'expected "Nantes", was "town 333"'],
    ]) {
      expectText(
        h.mismatchOf(h.hasItem(new HasOwner(inner)), owning(people)),
        `
        mismatches were found in all 400 items, and the nearest is:
        [333].owner.city: ${words}`,
      );
    }
  });
});

describe('a wrapper around any built-in matcher @slow', () => {
  const leaf = fc.constantFrom('a', 'A', 'b', 'ab', '', 0, 1, 2, true, null, undefined, Error);
  const item = fc.oneof(
    leaf,
    fc.array(leaf, { maxLength: 3 }),
    fc.record({ name: fc.constantFrom('jo', 'Jo', 'al', 1), a: leaf }, { requiredKeys: [], noNullPrototype: true }),
  );
  /** Mostly one value, with a few others in it. */
  const lists = fc
    .tuple(item, fc.integer({ min: 1, max: 16 }), fc.array(fc.tuple(fc.nat(15), item), { maxLength: 4 }))
    .map(([usual, length, odd]) => range(length).map((index) => (odd.find(([at]) => at === index) ?? [0, usual])[1]));
  const containers = {
    everyItem: (matcher, items) => [h.everyItem(matcher), items],
    hasItem: (matcher, items) => [h.hasItem(matcher), items],
    contains: (matcher, items) => [h.contains(...items.map(() => matcher)), items],
    containsInAnyOrder: (matcher, items) => [h.containsInAnyOrder(matcher, matcher), items],
    equalTo: (matcher, items) => [h.equalTo(items.map(() => matcher)), items],
    hasEntry: (matcher, items) => [h.hasEntry(h.anything(), matcher), new Map(items.entries())],
    wasCalledWith(matcher, items) {
      const called = mock('called');
      for (const each of items) called(each);
      return [h.wasCalledWith(matcher), called];
    },
  };
  /** The failure, or the refusal of a value. */
  const outcomeOf = ([matcher, actual]) => {
    try {
      return matcher.matches(actual) || h.mismatchOf(matcher, actual);
    } catch (error) {
      return error.message;
    }
  };
  // With the inner matcher's description, the whole text has to be the same, and not only its places and values.
  const describing = (wrapper, inner) => Object.assign(wrapper, { describeTo: (to) => inner.describeTo(to) });

  for (const name of FACTORIES) {
    it(`changes nothing in a failure of ${name}`, () => {
      const inner = matcherFrom(name);
      fc.assert(
        fc.property(lists, (items) => {
          for (const [container, make] of Object.entries(containers)) {
            const plain = outcomeOf(make(inner, items));
            for (const wrapper of [new Named(inner), passingOn(inner), new Stateful(inner)]) {
              expect(outcomeOf(make(describing(wrapper, inner), items)), container).to.equal(plain);
            }
          }
        }),
        { ...SEEDED, numRuns: 5 },
      );
    });
  }
});

describe("a user's field", () => {
  it('means nothing to the library, whatever its name', () => {
    const trap = () => expect.fail('It was called');
    const names = 'soughtValue walkParts nearnessOf likenessOf keepsSecrets watchCallOf watchCall expected similarity';
    for (const field of names.split(' ')) {
      for (const value of [{ k: 2 }, trap, true]) {
        const own = Object.assign(new Named(h.satisfies('nothing', () => false, 'MY WORDS')), { [field]: value });
        expect([
          h.mismatchOf(h.equalTo({ x: own }), { x: { k: 1 } }),
          h.mismatchOf(h.hasItem(own), [{ k: 1 }, { k: 2 }]),
          h.mismatchOf(h.anyOf(own), { k: 1 }),
          h.allOf(own).matches(() => 1),
        ]).to.deep.equal([
          'x: MY WORDS',
          'mismatches were:\n[0]: MY WORDS\n[1]: MY WORDS',
          'was <{ k: 1 }>\n  alternative 1: MY WORDS',
          false,
        ]);
      }
    }
  });
});
