import { runInThisContext } from 'node:vm';
import { expect } from 'chai';
import * as h from 'charmest';
import { greaterThan } from 'charmest';
import * as m from 'charmest/mock';
import { failsWith, refuses } from '../../support/expectations.js';
import { collectGarbage, isCollected } from '../../support/garbage.js';
import { range } from '../../support/samples.js';

const { anyArg, anyString, callsOf, mock, never, times, verify, when } = m;

let db;
const useDeepMock = () => {
  beforeEach(() => (db = mock('db', { deep: true })));
  afterEach(m.validateMockUsage);
};
const failsVerifying = (action) => expect(action).to.throw(h.AssertionError);

describe('a step that the code under test makes', () => {
  useDeepMock();

  const sentences = {
    verify: () => verify(open(db), never()).commit(),
    'verify, before more steps': () => verify(open(db).table('a'), never()).drop(),
    'verify, before a property': () => verify(open(db).rows, never()).clear(),
    'the arguments of verify': () => verify(db, never()).rollBack(open(db)),
    when: () => when(open(db).isOpen()).thenReturn(true),
    'the arguments of when': () => when(db.isOpen({ within: open(db) })).thenReturn(true),
    doReturn: () => m.doReturn(true).when(open(db)).isOpen(),
    inOrder: () => m.inOrder(db).verify(open(db), never()).commit(),
    verifyNoInteractions: () => m.verifyNoInteractions(open(db)),
    reset: () => m.reset(open(db)),
    callsOf: () => callsOf(open(db).commit),
    wasCalled: () => h.assertThat(open(db).commit, h.not(h.wasCalled())),
    'the statement before': () => {
      const transaction = open(db);
      verify(transaction, never()).commit();
    },
    'a caller of the test': () => within(db, (transaction) => verify(transaction, never()).commit()),
    'a caller of wasCalled': () => within(db, (transaction) => h.assertThat(transaction.commit, h.wasCalled(0))),
    'a spy': () => verify(m.spy({ open }).open(db), never()).commit(),
    'a real method of a mock': () => {
      const service = mock(Service);
      m.doCallRealMethod().when(service).open(db);
      verify(service.open(db), never()).commit();
    },
  };
  for (const [place, sentence] of Object.entries(sentences)) {
    it(`stays a call in ${place}`, () => {
      sentence();
      expect(callsOf(db.begin)).to.deep.equal([[]]);
    });
  }

  it('stays a call when it is a new, on any mock', () => {
    const sdk = mock<any>('sdk');
    verify(connect(sdk), never()).close();
    new (verify(sdk).Client)('url');
  });

  it('stays a call between two that the test wrote', () => {
    verify(open(db.shard(1)).table('a'), never()).drop();
    failsWith(
      () => m.verifyNoInteractions(db),
      `
      Expected: no calls of db
           but: there was 1:
                  1. db.shard(<1>).begin()`,
    );
  });

  it('stays a call when it is the one to be stubbed, if another file made it', () => {
    const begin = runInThisContext('(db) => db.begin()', { filename: 'service.js' });
    when(begin(db)).thenReturn(1);
    verify(db).begin();
    expect(db.begin()).to.equal(1);
    const countAll = () => db.count('all');
    when(countAll()).thenReturn(2);
    verify(db, never()).count('all');
  });

  it('is told from the steps of the test by the text of a stack too', () => {
    const { captureStackTrace } = Error;
    Error.captureStackTrace = (holder: any, caller) => (captureStackTrace(holder, caller), void holder.stack);
    try {
      verify(open(db), never()).commit();
      verify(db.table('a'), never()).drop();
    } finally {
      Error.captureStackTrace = captureStackTrace;
    }
    expect([callsOf(db.begin), callsOf(db.table)]).to.deep.equal([[[]], []]);
  });

  it('is kept where the engine shows no frames, and so is a step of the test', () => {
    const { captureStackTrace } = Error;
    Error.captureStackTrace = undefined;
    try {
      verify(open(db), never()).commit();
      verify(db.table('a'), never()).drop();
    } finally {
      Error.captureStackTrace = captureStackTrace;
    }
    expect([callsOf(db.begin), callsOf(db.table)]).to.deep.equal([[[]], [['a']]]);
  });
});

describe('a step that the test writes in a sentence', () => {
  useDeepMock();

  it('is no call, wherever it stands there', async () => {
    const other = mock<any>('other', { deep: true });
    const stubbedMock = () => {
      const made = mock<any>();
      when(made.size()).thenReturn(1);
      return made;
    };
    when(
      db
        .table('a')
        .join(db.table('a'), { on: [other.column('id')] })
        .count(),
    ).thenReturn(1);
    when(db.table('a').where(stubbedMock()).count()).thenReturn(1);
    verify(db.table('a'), never()).join(db.table('b').as('c'));
    verify((await db.connect()).table('a'), never()).drop();
    m.verifyNoInteractions(db.table('a'), other.table('b'));
    h.assertThat(db.table('a').drop, h.not(h.wasCalled()));
    m.verifyNoInteractions(db, other);
  });

  it('is a call in a statement of its own, also in a loop', () => {
    const table = db.table('a');
    for (const round of range(3)) {
      verify(table, times(round)).count();
      db.table('a').count();
    }
    verify(db, times(4)).table('a');
  });

  it('is no call with a matcher in it, even from a helper', () => {
    const recent = () => db.find({ age: h.lessThan(5) }).sort('age');
    db.find({ age: 1 }).sort('age').run();
    verify(recent()).run();
    m.verifyNoMoreInteractions(db);
  });
});

describe('a matcher on a path', () => {
  useDeepMock();

  class Query {
    constructor(readonly id) {}
  }
  const places = {
    'ten levels down': (id) => range(10).reduce((inner) => ({ and: [inner] }), id),
    'the last of many items': (id) => [...range(500), id],
    'the last of many keys': (id) => ({ ...range(100), z: id }),
    'a Map': (id) => new Map([['id', id]]),
    'a Set': (id) => new Set([id]),
    'an instance': (id) => new Query(id),
    'a symbol key': (id) => ({ [Symbol.for('id')]: id }),
    "an error's cause": (id) => new Error('lost', { cause: id }),
  };
  for (const [place, holding] of Object.entries(places)) {
    it(`works in ${place}`, () => {
      when(db.find(holding(h.greaterThan(1))).count()).thenReturn(9);
      expect([typeof db.find(holding(1)).count(), db.find(holding(2)).count()]).to.deep.equal(['function', 9]);
      verify(db.find(holding(h.any(Number))), times(2)).count();
      verify(db.find(holding(h.any(String))), never()).count();
      verify(db.find(holding(1))).count();
      verify(db, times(2)).find(anyArg());
    });
  }

  it('works in a path that is an argument', () => {
    db.join(db.table('a')).run();
    verify(db.join(db.table(anyString()))).run();
    verify(db).join(db.table(h.startsWith('a')));
    failsWith(
      () => verify(db, never()).join(db.table(anyString())),
      `
      Expected: db.join(db.table(any string)) never to be called
           but: was called once:
                  2. db.join(<mock db.table("a")>)`,
    );
  });

  it('limits what is reset or ruled out', () => {
    for (const name of ['a', 'b']) db.table(name).drop();
    m.reset(db.table(h.startsWith('a')));
    m.verifyNoInteractions(db.table(h.startsWith('a')));
    failsVerifying(() => m.verifyNoInteractions(db.table(anyString())));
  });

  it('that the code under test passes as data hides none of its calls', () => {
    db.find({ id: h.anything() }).drop();
    failsVerifying(() => verify(db.find(anyArg()), never()).drop());
  });
});

describe('a stubbed step', () => {
  useDeepMock();

  it('is no call, no use of its stub and no capture', () => {
    const [first, second, name] = [mock<any>('first'), mock<any>('second'), m.captor()];
    when(db.table(name.capture())).thenReturn(first, second);
    when(db.table('a').count()).thenReturn(1);
    verify(db.table('a'), never()).drop();
    m.verifyNoInteractions(db, first);
    failsWith(
      () => m.verifyStubsUsed(db),
      `
      Expected: every stub of db to be used
           but: 2 were not:
                  db.table(a captured argument), and that method was never called
                  first.count(), and that method was never called`,
    );
    expect([db.table('a'), db.table('a').count(), name.getAllValues()]).to.deep.equal([first, 1, ['a', 'a']]);
  });

  it('is no call of an ordinary mock or a spy either', () => {
    for (const pool of [mock<any>('pool'), m.spy({ open: () => undefined })]) {
      const connection = mock<any>('connection');
      m.doReturn(connection).when(pool).open();
      when(pool.open().query()).thenReturn(1);
      verify(pool.open(), never()).close();
      m.verifyNoInteractions(pool);
      expect(connection.query()).to.equal(1);
    }
  });

  it('is found by a matcher, in when and in verify', () => {
    when(db.table('users')).thenReturn(mock('users'));
    when(db.table(anyString()).count()).thenReturn(3);
    expect([db.table('users').count(), db.table('orders').count()]).to.deep.equal([3, 3]);
    verify(db.table(anyString()), times(2)).count();
    m.verifyNoMoreInteractions(db);
    failsWith(
      () => verify(db.table(h.startsWith('u')), never()).count(),
      `
      Expected: db.table(a string starting with "u").count() never to be called
           but: was called once:
                  2. users.count()`,
    );
  });

  it('is found through a property, a promise, a function and a spy', async () => {
    when(db.table('a').rows).thenReturn(mock('rows'));
    when(db.connect('a')).thenResolve(mock('connection'));
    when(db.table('a').drop).thenReturn(m.mockFunction());
    when(db.cache('a')).thenReturn(m.spy(new Map()));
    db.table('a').rows.clear();
    (await db.connect('a')).close();
    db.table('a').drop(true);
    db.cache('a').clear();
    verify(db.table(anyString()).rows).clear();
    verify(await db.connect(anyString())).close();
    verify(db.table(anyString())).drop(true);
    verify(db.cache(anyString())).clear();
  });

  it('counts the calls of each mock that it gave', () => {
    when(db.begin()).thenAnswer(() => mock('transaction'));
    db.begin().commit();
    db.begin().commit();
    verify(db.begin(), times(2)).commit();
  });

  it('that gives one mock for several paths counts its calls for each that was taken', () => {
    const name = m.captor();
    when(db.table(anyString())).thenReturn(mock('table'));
    const users = db.table('users');
    db.table('orders').count();
    users.drop();
    failsVerifying(() => verify(db.table('users'), never()).drop());
    failsVerifying(() => verify(db.table(h.startsWith('u')), never()).drop());
    verify(db.table('invoices'), never()).drop();
    verify(db.table(name.capture())).count();
    expect(name.getAllValues()).to.deep.equal(['orders']);
  });

  it('may give the mock itself, as a builder does', () => {
    const query = mock<any>('query');
    when(query.where(anyArg())).thenReturn(query);
    when(query.where(1).where(2).count()).thenReturn(5);
    expect(query.where(1).where(2).count()).to.equal(5);
    verify(query.where(1)).where(2);
    verify(query, times(2)).where(anyArg());
  });

  it('takes part in an order', () => {
    when(db.table('a')).thenReturn(mock('table'));
    for (const name of ['a', 'a', 'b']) db.table(name).drop();
    const order = m.inOrder(db);
    order.verify(db.table('a'), times(2)).drop();
    order.verify(db.table('b')).drop();
    failsVerifying(() => order.verify(db.table('a')).drop());
  });

  it('loses the stubs that were written through it in a reset', () => {
    when(db.table('a')).thenReturn(mock('table'));
    when(db.table('a').count()).thenReturn(1);
    m.reset(db);
    expect(String(db.table('a').count())).to.equal('mock db.table("a").count()');
  });

  it('that gave a real object cannot show that a call never came', () => {
    when(db.table('a')).thenReturn({ drop() {} });
    when(db.connect('a')).thenAnswer(async () => mock());
    db.table('a').drop();
    db.connect('a');
    const remedy =
      'so the calls that came after it are not known. Stub it with a mock or a spy, through thenReturn() or thenResolve().';
    const ofTable = `db.table("a") was stubbed with an object that is not a mock, ${remedy}`;
    refuses(() => verify(db.table(anyString()), never()).drop(), ofTable);
    refuses(() => m.verifyNoInteractions(db.table(anyString())), ofTable);
    refuses(
      () => verify(db.connect(anyString()), never()).close(),
      `db.connect("a") was stubbed with a promise, ${remedy}`,
    );
    verify(db.table(anyString()), never()).truncate();
    verify(db.table(h.startsWith('b')), never()).drop();
  });
});

describe('an argument on a path', () => {
  useDeepMock();

  it('is followed as it changes', () => {
    const [query, twin] = [{ page: 1 }, { page: 1 }];
    when(db.find(query).count()).thenReturn(7);
    const found = db.find(query);
    found.run();
    db.find(twin).run();
    query.page = 2;
    expect([db.find(query), db.find({ page: 2 }).count()]).to.deep.equal([found, 7]);
    verify(db.find(query)).run();
    verify(db.find({ page: 1 })).run();
    failsWith(
      () => verify(db.find({ page: 2 }), never()).run(),
      `
      Expected: db.find(<{ page: 2 }>).run() never to be called
           but: was called once:
                  2. db.find(<{ page: 2 }>).run()`,
    );
  });

  it('stays as it was with copyArguments', () => {
    const [copying, query] = [mock<any>({ deep: true, copyArguments: true }), { page: 1 }];
    copying.find(query).run();
    query.page = 2;
    verify(copying.find({ page: 1 })).run();
    verify(copying.find(query), never()).run();
  });

  const uses = {
    'a call': (argument) => db.users.find(argument).sort('a').run(),
    'a stub': (argument) => when(db.find(argument).count()).thenReturn(1),
    'a verification': (argument) => verify(db.find({ argument }), never()).run(),
    'a stubbed step': (argument) => {
      when(db.find(anyArg())).thenReturn(db.results);
      db.find(argument).run();
    },
  };
  for (const [name, use] of Object.entries(uses)) {
    it(`of ${name} is let go by reset`, async () => {
      const reference = new WeakRef({ id: 1 });
      use(reference.deref());
      m.reset(db);
      expect(await isCollected(reference)).to.equal(true);
    });
  }

  it('still leads to a mock that is in use, or that holds a value, after a reset', async () => {
    const users = db.table('users');
    db.table('orders').settings.limit = 5;
    m.reset(db);
    await collectGarbage();
    expect([db.table('users'), db.table('orders').settings.limit]).to.deep.equal([users, 5]);
  });
});

// The code under test. It stands last, where its steps come after the sentences above.

function open(database) {
  return database.begin();
}

function within(database, work) {
  return work(database.begin());
}

function connect(sdk) {
  return new sdk.Client('url');
}

class Service {
  open(database) {
    return database.begin();
  }
}

describe('a mock that a stub returned', () => {
  it('is no longer on that path after a reset', () => {
    const [db, table] = [mock<any>('db', { deep: true }), mock<any>('table')];
    when(db.table(m.anyString()).count()).thenReturn(3);
    when(db.table('a')).thenReturn(table);
    expect(db.table('a').count()).to.equal(3);
    m.reset(db);
    when(db.table(m.anyString()).count()).thenReturn(4);
    expect(table.count()).to.equal(undefined);
  });

  it('uses the newest of its own stubs and those of the path', () => {
    const [db, table] = [mock<any>('db', { deep: true }), mock<any>('table')];
    when(db.table(m.anyString()).count()).thenReturn(1);
    when(table.count()).thenReturn(2);
    when(db.table('a')).thenReturn(table);
    expect(db.table('a').count()).to.equal(2);
  });

  it('is not put on a path by a call that is only being stubbed', () => {
    const [db, table] = [mock<any>('db', { deep: true }), mock<any>('table')];
    when(db.table(m.anyString()).count()).thenReturn(3);
    when(db.table('a')).thenReturn(table);
    when(db.table('a')).thenReturn(null);
    expect(table.count()).to.equal(undefined);
  });
});

describe('a step that is written to name a call', () => {
  it('runs no stub if its path has a matcher', () => {
    const db: any = mock({ deep: true });
    when(db.table(m.anyArg()).count()).thenThrow(new Error('closed'));
    when(db.table(m.anyArg()).count()).thenReturn(2);
    expect(db.table('users').count()).to.equal(2);
  });

  it('does not use up an answer if it has a matcher', () => {
    const store: any = mock();
    when(store.find(m.anyArg())).thenReturn(1, 2);
    when(store.find(greaterThan(5))).thenReturn(3);
    expect([store.find(1), store.find(1), store.find(6)]).to.deep.equal([1, 2, 3]);
  });

  it('takes a path through a stubbed step for a path, if it follows a matcher', () => {
    const db: any = mock({ deep: true });
    when(db.table(m.anyArg()).select('id')).thenReturn(mock({ deep: true }));
    when(db.table(m.anyArg()).select('id').count()).thenReturn(2);
    expect(db.table('users').select('id').count()).to.equal(2);
  });
});
