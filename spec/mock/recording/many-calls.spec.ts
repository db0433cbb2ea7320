import { expect } from 'chai';
import * as h from 'charmest';
import * as m from 'charmest/mock';
import { range } from '../../support/samples.js';

describe('a deep mock with hundreds of different arguments', () => {
  class User {
    constructor(readonly id) {}
  }
  const kinds = {
    instances: (id) => new User(id),
    dates: (id) => new Date(id),
    Maps: (id) => new Map([['id', id]]),
    'nested records': (id) => ({ where: { user: new User(id) } }),
  };

  for (const [kind, make] of Object.entries(kinds)) {
    it(`gives equal ${kind} one mock, and compares few of them`, () => {
      let comparisons = 0;
      const argument = (id) => ({
        get counted() {
          return ++comparisons > 0;
        },
        value: make(id),
      });
      const db: any = m.mock({ deep: true });
      const results = range(300, (id) => db.find(argument(id)));
      expect(new Set(results).size).to.equal(300);
      expect(range(300).every((id) => db.find(argument(id)) === results[id])).to.equal(true);
      expect(comparisons).to.be.below(300 * 30);
    });
  }

  it('keeps the mocks that are in use after a reset, and survives a getter that throws', () => {
    const db: any = m.mock({ deep: true });
    const results = range(20, (id) => db.find(new Date(id)));
    m.reset(db);
    expect(range(20).every((id) => db.find(new Date(id)) === results[id])).to.equal(true);
    const broken = {
      get id() {
        throw new Error('not loaded');
      },
    };
    expect(db.find(broken) === db.find(broken)).to.equal(true);
  });
});

describe('a mock with hundreds of stubs', () => {
  const stubbed = () => {
    const prices: any = m.mock('prices');
    for (const id of range(100)) m.when(prices.of(id)).thenReturn(id * 2);
    return prices;
  };

  it('answers with the newest stub, whether that has values or matchers', () => {
    const prices = stubbed();
    m.when(prices.of(m.argThat(h.lessThan(10)))).thenReturn('cheap');
    m.when(prices.of(5)).thenReturn('five');
    expect([0, 5, 9, 10, 99, 100, '10'].map((id) => prices.of(id))).to.deep.equal([
      'cheap',
      'five',
      'cheap',
      20,
      198,
      undefined,
      undefined,
    ]);
    m.reset(prices);
    expect(prices.of(10)).to.equal(undefined);
  });

  it('answers and counts calls through call() and apply()', () => {
    const double: any = m.mock();
    for (const id of range(50)) m.when(double(id)).thenReturn(id * 2);
    expect([double.call(null, 3), double.apply(null, [3]), ...range(30, (id) => double(id))].slice(0, 3)).to.deep.equal(
      [6, 6, 0],
    );
    m.verify(double, m.times(3))(3);
  });

  it('sees calls that are made or taken back between two verifications', () => {
    const prices = stubbed();
    for (const id of range(100)) prices.of(id);
    m.verify(prices).of(7);
    prices.of(7);
    m.verify(prices, m.times(2)).of(7);
    const late = prices.of(8);
    h.assertThat(prices.of, h.wasCalled(102));
    m.when(prices.of(8)).thenReturn(late);
    m.verify(prices, m.times(2)).of(8);
    m.verify(prices, m.never()).of(100);
    m.clearInvocations(prices);
    m.verify(prices, m.never()).of(7);
  });

  it('verifies calls in order without going over the later ones', () => {
    const log: any = m.mock();
    for (const id of range(200)) log.write(id);
    let comparisons = 0;
    const order = m.inOrder(log);
    for (const id of range(200)) order.verify(log).write(h.satisfies('it', (each) => ++comparisons > 0 && each === id));
    expect(comparisons).to.equal(399);
  });
});

describe('a deep mock with many different arguments', () => {
  let reads = 0;
  const row = (id) => ({
    get id() {
      return (reads++, id);
    },
  });

  it('reads each only a few times, and finds every branch again', () => {
    const db: any = m.mock({ deep: true });
    const tables = range(200).map((id) => db.table(row(id)));
    expect(new Set(tables).size).to.equal(200);
    reads = 0;
    expect(range(200).filter((id) => db.table(row(id)) !== tables[id])).to.deep.equal([]);
    expect(reads).to.be.below(10 * 200);
  });
});

describe('a deep mock with hundreds of paths', () => {
  const SIZE = 200;
  let comparisons;
  const counted = () => m.argThat(h.satisfies('counted', () => ++comparisons > 0));
  const called = (call) => {
    const db: any = m.mock('db', { deep: true });
    for (const id of range(SIZE)) call(db, id);
    comparisons = 0;
    return db;
  };

  for (const [kind, [call, verifyOne]] of Object.entries({
    'the step before': [(db, id) => db.table(0, id).count(), (db, id) => m.verify(db.table(counted(), id)).count()],
    'two steps together': [
      (db, id) =>
        db
          .shard(id % 10)
          .meta.table(0, Math.floor(id / 10))
          .count(),
      (db, id) => m.verify(db.shard(id % 10).meta.table(counted(), Math.floor(id / 10))).count(),
    ],
    'an argument beside a matcher': [(db, id) => db.save(0, id), (db, id) => m.verify(db).save(counted(), id)],
  })) {
    it(`verifies each without going over the others, if they differ in ${kind}`, () => {
      const db = called(call);
      for (const id of range(SIZE - 1)) verifyOne(db, id);
      expect(comparisons).to.be.within(SIZE - 1, 5 * SIZE);
      expect(() => m.verifyNoMoreInteractions(db)).to.throw(h.AssertionError);
      verifyOne(db, SIZE - 1);
      m.verifyNoMoreInteractions(db);
      expect(() => verifyOne(db, SIZE)).to.throw(h.AssertionError, 'was never called');
    });
  }

  it('answers each from its own stub, without trying the others', () => {
    const db = called((db, id) => m.when(db.table(counted(), id).count()).thenReturn(id));
    expect(range(SIZE, (id) => db.table(0, id).count())).to.deep.equal(range(SIZE));
    expect(comparisons).to.be.within(SIZE, 5 * SIZE);
  });

  it('finds calls by a mock that the test holds, and with any remaining arguments', () => {
    const db = called((db, id) => db.table(id, 'extra').count(1, 2));
    const table = db.table(5, 'extra');
    m.verify(table).count(1, m.anyArgs());
    m.verify(db.table(6, m.anyArgs())).count(m.anyArgs());
    m.verify(db.table(6), m.never()).count(m.anyArgs());
  });

  it('finds the calls of a mock that a stub has also returned for another path', () => {
    const db = called((db, id) => db.table(id).count());
    const table = db.table(5);
    m.when(db.alias('five')).thenReturn(table);
    db.alias('five').count();
    m.verify(table, m.times(2)).count();
    db.table(5).count();
    m.verify(table, m.times(3)).count();
    m.verify(db.alias('five'), m.times(3)).count();
  });

  it('marks a step as verified although its own answer has verified another path', () => {
    const db = called((db, id) => db.table(id).count());
    const session: any = m.mock();
    m.when(db.open()).thenAnswer(() => (m.verify(db.table(m.anyArg()), m.times(SIZE)).count(), session));
    db.open().close();
    m.verify(db.open()).close();
    m.verifyNoMoreInteractions(db);
  });
});
