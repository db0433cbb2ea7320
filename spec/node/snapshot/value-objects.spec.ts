import { expect } from 'chai';
import { assertThat, equivalentTo, everyItem, eventually, hasItem, not } from 'charmest';
import { butOf, failureOf, judges, passes } from '../../support/expectations.js';
import { Amount, Entity, throwing } from '../../support/samples.js';
import {
  newName,
  printed,
  record,
  save,
  snapshot,
  startRecording,
  stored,
  updateHint,
  useScratchFolder,
} from '../../support/snapshots.js';

class Money {
  #amount;
  #currency;
  constructor(amount, currency?) {
    this.#amount = amount;
    this.#currency = currency;
  }
  get amount() {
    return this.#amount;
  }
  get currency() {
    return this.#currency;
  }
  get formatted() {
    return expect.fail('equals does not read this');
  }
  equals(other) {
    return this.#amount === other.#amount && String(this.#currency) === String(other.#currency);
  }
  toJSON() {
    return this.#amount.toFixed(2);
  }
}

class Zone {
  cache = {};
  constructor(readonly name: string) {}
  equals(other) {
    return this.name === other.name;
  }
}

class Moment {
  week;
  constructor(
    readonly time: number,
    readonly _zone: Zone,
  ) {}
  get zone() {
    return this._zone;
  }
  equals(other) {
    return this.time === other.time && this.zone.equals(other.zone);
  }
  toJSON() {
    return new Date(this.time).toISOString();
  }
}

/** It has no `equals`, so all of its fields count. */
class Measure {
  constructor(size, more = {}) {
    Object.assign(this, { size }, more);
  }
  compareTo(other) {
    return (this as any).size - other.valueOf();
  }
  toJSON() {
    return Math.round((this as any).size);
  }
}

class Day {
  constructor(zone: string, offset: number, hour = 0) {
    Object.assign(this, { $d: new Date(0), $H: hour, $offset: offset, $x: { zone, table: [hour] } });
  }
  valueOf() {}
  toJSON() {
    return (this as any).$d.toISOString();
  }
}

class Digits {
  constructor(
    readonly d: number[],
    readonly e = 0,
  ) {}
  cmp(other) {
    return Math.sign(Number(this.toJSON()) - Number(other));
  }
  toJSON() {
    return this.d.join('');
  }
}

class Unit {
  constructor(readonly name: string) {}
  equals(other) {
    return this === other;
  }
  toString() {
    return this.name;
  }
}
const [METRE, FOOT] = [new Unit('m'), new Unit('ft')];

const fieldsOf = (value) => JSON.parse(record(value, newName())).fields;
const OLD_FILE = '{ "$charmest": "Value", "value": "5.00" }\n';

describe('the snapshot of a value object', () => {
  useScratchFolder();

  const PAIRS: Record<string, [() => unknown, () => unknown]> = {
    'a private currency': [() => new Money(5, 'EUR'), () => new Money(5, 'USD')],
    'a currency that was missing': [() => new Money(5), () => new Money(5, 'USD')],
    'a currency that is a number': [() => new Money(5, 978), () => new Money(5, 840)],
    'a currency that is a list': [() => new Money(5, ['EUR']), () => new Money(5, ['USD'])],
    'digits that the text rounds away': [() => new Money(5), () => new Money(5.001)],
    'a zone': [() => new Moment(0, new Zone('Paris')), () => new Moment(0, new Zone('Lagos'))],
    'a field that the text gives as it is, but might have rounded': [() => new Measure(5), () => new Measure(5.2)],
    'an internal field': [() => new Measure(5, { _unit: 1 }), () => new Measure(5, { _unit: 2 })],
    'a word that happens to be in the text': [() => new Measure(51, { a: '5' }), () => new Measure(51, { a: '1' })],
    'a field named like a member of strings': [
      () => new Measure(5, { length: 1 }),
      () => new Measure(5, { length: 2 }),
    ],
    'a Map in a field': [
      () => new Measure(5, { unit: new Map([['m', new Set([1])]]) }),
      () => new Measure(5, { unit: new Map([['m', new Set([2])]]) }),
    ],
    'a value object in a field': [
      () => new Measure(5, { price: new Money(1, 'EUR') }),
      () => new Measure(5, { price: new Money(1, 'USD') }),
    ],
    'data in a field, which its own equals would overlook': [
      () => new Measure(5, { owner: new Entity(1, 'jo') }),
      () => new Measure(5, { owner: new Entity(1, 'al') }),
    ],
    'a unit that equals only itself': [() => new Money(5, METRE), () => new Money(5, FOOT)],
    'the zone of a wrapped Date': [() => new Day('Paris', 60), () => new Day('Lagos', 60)],
    'the offset of a wrapped Date': [() => new Day('', 60), () => new Day('', 120)],
    'a unit beside digits': [() => new Digits([1]), () => Object.assign(new Digits([1]), { unit: { name: 'm' } })],
    'the type of a boxed primitive': [() => Object(1), () => Object('1')],
    'a boxed bigint': [() => Object(1), () => Object(1n)],
    'the sign of a boxed zero': [() => Object(0), () => Object(-0)],
  };

  for (const [name, [one, other]] of Object.entries(PAIRS)) {
    it(`tells apart ${name}, as equivalentTo does`, () => {
      judges(equivalentTo(one()), [one()], [other()]);
      // A file of bare digits is like one of 0.3.0, so it cannot miss a unit.
      for (const [made, rival] of name.endsWith('beside digits')
        ? [[other, one]]
        : [
            [one, other],
            [other, one],
          ]) {
        const file = newName();
        record({ value: made() }, file);
        judges(snapshot(file), [{ value: made() }], [{ value: rival() }]);
      }
    });
  }

  it('has what equals reads, and no cache', () => {
    const moment = new Moment(0, new Zone('Paris'));
    expect(fieldsOf(moment)).to.deep.equal({ time: 0, zone: { name: 'Paris' } });
    expect(fieldsOf(new Money(5, 'EUR'))).to.deep.equal({ amount: 5, currency: 'EUR' });
  });

  it('has only the text of a number that takes its own text for an equal', () =>
    expect([fieldsOf(new Amount('1.5')), fieldsOf(new Digits([1, 5]))]).to.deep.equal([undefined, undefined]));

  it("has nothing of a wrapped Date that depends on the machine's time zone", () =>
    expect(fieldsOf(new Day('Paris', 60, 23))).to.deep.equal({ $offset: 60, $x: { zone: 'Paris' } }));

  it('leaves out what is no data, and does not refuse it', () => {
    const measure = new Measure(5, { format() {}, id: Symbol('id'), later: Promise.resolve(), list: [() => 1] });
    const broken = Object.defineProperty({}, 'a', { enumerable: true, get: throwing(new Error('closed')) });
    Object.assign(measure, { context: { owner: measure, name: 'a' }, broken });
    expect(fieldsOf(measure)).to.deep.equal({
      size: 5,
      broken: {},
      context: { name: 'a' },
      list: [{ $charmest: 'undefined' }],
    });
  });

  it('neither reads nor stores an ignored part', () => {
    const zone = Object.defineProperty(new Zone(''), 'name', { get: () => expect.fail('It was read') });
    const refine = (matcher) => matcher.ignoring('price.currency', '**.name');
    const value = { price: new Money(5, 'EUR'), size: new Measure(1, { zone }) };
    expect(record(value, 'a.json', refine)).not.to.match(/EUR|name/);
    expect(printed).to.deep.equal(['charmest: recorded "a.json".\n']);
    passes({ ...value, price: new Money(5, 'USD') }, refine(snapshot()));
    expect(butOf({ ...value, price: new Money(6) }, refine(snapshot()))).not.to.include('matches nothing');
  });

  it('names the part that differs', () => {
    record({ at: new Moment(0, new Zone('Paris')) });
    expect(butOf({ at: new Moment(0, new Zone('Lagos')) }, snapshot())).to.equal(
      `at.zone.name: expected "Paris", was "Lagos"\n${updateHint()}`,
    );
    record(new Money(5, 'EUR'), 'b.json');
    expect(butOf(new Money(5, 'USD'), snapshot('b.json'))).to.equal(
      `currency: expected "EUR", was "USD"\n${updateHint('b.json')}`,
    );
  });

  describe('that 0.3.0 wrote', () => {
    beforeEach(() => save(OLD_FILE));
    const [euros, dollars] = [new Money(5, 'EUR'), new Money(5, 'USD')];

    it('matches by what it holds, and is not changed by that', () => {
      judges(snapshot(), [euros, dollars], [new Money(6, 'EUR')]);
      expect(stored()).to.equal(OLD_FILE);
    });

    it('is not blamed for what it lacks', () => {
      save(`{ "price": ${OLD_FILE}, "count": 1 }`);
      expect(butOf({ price: euros, count: 2 }, snapshot())).to.equal(`count: expected <1>, was <2>\n${updateHint()}`);
    });

    it('gets what it lacks from recording, once', () => {
      expect(JSON.parse(record(euros)).fields).to.deep.equal({ amount: 5, currency: 'EUR' });
      record(euros);
      expect(printed).to.deep.equal(['charmest: updated "a.json".\n']);
      judges(snapshot(), [euros], [dollars]);
      expect(() => record(dollars)).to.throw('was already used for a different value');
    });

    it('gets it in a wait too', async () => {
      startRecording();
      await eventually(() => euros, snapshot());
      expect(stored()).to.include('EUR');
    });

    it('stays as it is under not, or if the assertion needs it for several values', () => {
      startRecording();
      failureOf(euros, not(snapshot()));
      failureOf([euros], not(hasItem(snapshot())));
      assertThat([euros, dollars], everyItem(snapshot()));
      expect(stored()).to.equal(OLD_FILE);
    });

    it('stays as it is once the run has used it as it was', () => {
      record(new Amount('5.00'));
      expect(record(euros)).to.equal(OLD_FILE);
    });
  });
});
