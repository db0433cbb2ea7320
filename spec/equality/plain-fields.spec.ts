// A matcher that has rejected a value tries the next ones on their plain fields first. No verdict may depend on that.
import { expect } from 'chai';
import * as h from 'charmest';
import * as m from 'charmest/mock';
import fc from 'fast-check';
import { passes } from '../support/expectations.js';
import { Entity, range, revokedProxy, SEEDED } from '../support/samples.js';

function searching(expected) {
  const matcher = h.equalToObject(expected);
  matcher.matches(Symbol('nothing like it'));
  return matcher;
}

class Point {
  constructor(readonly id) {}
}

describe('a search for a record', () => {
  const SIZE = 100;
  let listings;
  // Only a full comparison lists the keys of the actual value.
  const watched = (value) => new Proxy(value, { ownKeys: (target) => (listings++, Reflect.ownKeys(target)) });
  const record = (id) => ({ tags: ['a'], kind: 'user', id });

  for (const [name, search] of Object.entries({
    hasItem: (items, make) => passes(items, h.hasItem(make(SIZE - 1))),
    'not(hasItem)': (items, make) => passes(items, h.not(h.hasItem(make(-1)))),
    'everyItem(not)': (items, make) => passes(items, h.everyItem(h.not(make(-1)))),
    oneOf: (items, make) => passes(items, h.hasItem(h.oneOf(make(-1), make(SIZE - 1)))),
    verify(items, make) {
      const save: any = m.mock();
      for (const item of items) save(item);
      listings = 0;
      m.verify(save)(make(7));
    },
  })) {
    it(`under ${name} compares few records in full`, () => {
      for (const make of [record, (id) => new Point(id)]) {
        listings = 0;
        search(range(SIZE, make).map(watched), make);
        expect(listings).to.be.below(10);
      }
    });
  }

  it('among stubs compares few records in full', () => {
    const find: any = m.mock();
    for (const id of range(SIZE)) m.when(find(record(id))).thenReturn(id);
    find(record(-1));
    listings = 0;
    expect(find(watched(record(0)))).to.equal(0);
    expect(listings).to.be.below(10);
  });

  it('gives the verdicts of a new matcher, under not too', () => {
    const id = fc.constantFrom<any>(0, -0, 1, NaN, '1', null, undefined, [1], Promise.resolve(1), h.greaterThan(0));
    const value = fc
      .tuple(
        fc.constantFrom<any>(
          (id) => ({ id }),
          (id) => ({ name: h.startsWith('j'), id }),
          (id) => ({ name: 5, id }),
          (id) => ({ id, then() {} }),
          (id) => ({ id, asymmetricMatch: () => true }),
          (id) => Object.assign(Object.create(null), { id }),
          (id) => Object.defineProperty({}, 'id', { value: id }),
          (id) => Object.assign([], { id }),
          (id) => new Point(id),
          (id) => new Entity(1, id),
          () => ({}),
          (id) => id,
        ),
        id,
      )
      .map(([make, id]) => make(id));
    const verdicts = (matcherFor, actual) =>
      [(each) => each, h.not, (each) => h.not(h.anyOf(each, h.startsWith('a')))].map((wrap) =>
        wrap(matcherFor()).matches(actual),
      );
    const property = fc.property(value, value, (actual, expected) => {
      expect(verdicts(() => searching(expected), actual)).to.deep.equal(
        verdicts(() => h.equalToObject(expected), actual),
      );
    });
    fc.assert(property, { ...SEEDED, numRuns: 3000 });
  });

  it('follows later changes of the expected value and of its class', () => {
    const expected = new Point(1);
    const matcher = searching(expected);
    Object.assign(expected, { id: 2 });
    expect([1, 2].map((id) => matcher.matches(new Point(id)))).to.deep.equal([false, true]);
    const undo = h.compareBy(Point, () => ({ any: true }));
    const verdict = matcher.matches(new Point(3));
    undo();
    expect(verdict).to.equal(true);
  });

  it('takes a value for itself although its getter keeps changing', () => {
    let count = 0;
    const clock = {
      get now() {
        return count++;
      },
    };
    expect(searching(clock).matches(clock)).to.equal(true);
  });

  it('does not count a field that the prototype has', () => {
    const prototype = Object.assign(class Tagged {}.prototype, { tag: 'a' });
    const make = () => Object.assign(Object.create(prototype), { id: 1 });
    expect(searching(make()).matches(Object.defineProperty(make(), 'tag', { value: 'b' }))).to.equal(true);
  });

  it('leaves errors to the comparison, and runs no getter of another class', () => {
    const broken = {
      get id() {
        throw new Error('not loaded');
      },
    };
    expect(() => searching({ id: 1 }).matches(broken)).to.throw('not loaded');
    expect(searching({ id: 1 }).matches(revokedProxy())).to.equal(false);
    let reads = 0;
    const lazy = new (class {
      get id() {
        return reads++;
      }
    })();
    expect([searching({ id: 1 }).matches(lazy), reads]).to.deep.equal([false, 0]);
  });

  it('does not use up the stub of a property', () => {
    const config: any = m.spy({ port: 1 });
    m.when(config.port).thenReturn(2, 3);
    expect(searching({ port: 0 }).matches(config)).to.equal(false);
    expect(config.port).to.equal(2);
    m.restore(config);
  });

  it('leaves the matcher as it was', () => {
    const fixture = { wanted: h.equalTo(record(1)) };
    passes(() => fixture.wanted.matches(record(2)), h.not(h.changes(() => fixture)));
  });

  it('works with a matcher that is frozen or behind a proxy', () => {
    for (const wrap of [Object.freeze, (matcher) => new Proxy(matcher, {})]) {
      passes(range(3, record), h.hasItem(wrap(h.equalTo(record(2)))));
    }
  });
});
