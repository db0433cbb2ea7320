import { expect } from 'chai';
import * as h from 'charmest';
import * as m from 'charmest/mock';
import { failsWith, refuses } from '../../support/expectations.js';
import { range } from '../../support/samples.js';

const { anyNumber, anyString, mock, never, times, verify, when } = m;

describe('a deep mock', () => {
  let db;
  beforeEach(() => (db = mock('db', { deep: true })));
  afterEach(m.validateMockUsage);

  it('gives the same mock for the same path, and another for any other', () => {
    expect(db.user).to.equal(db.user);
    expect(db.find({ a: 1, b: [new Date(1)] })).to.equal(db.find({ b: [new Date(1)], a: 1 }));
    const others = [
      db.table(1),
      db.table('1'),
      db.table(1, undefined),
      db.view(1),
      db.table,
      new db.table(1),
      db.table(new Date(1)),
      db.table(new Date(2)),
    ];
    expect(new Set(others).size).to.equal(others.length);
    expect(String(new db.Client('a').table(1).rows)).to.equal('mock (new db.Client("a")).table(<1>).rows');
  });

  it('is stubbed at the end of a path, none of which is an interaction', async () => {
    when(db.user.find(1)).thenResolve('jo');
    when(
      db
        .table('a')
        .where(mock({ deep: true }).id === 0)
        .count(),
    ).thenReturn(3);
    when(db.table('a').name).thenReturn('A');
    when(db.curried(1)(2)).thenReturn(4);
    m.doReturn(5).when(db.table('b')).count();
    m.verifyNoInteractions(db);
    expect([
      await db.user.find(1),
      db.table('a').where(false).count(),
      db.table('a').name,
      db.curried(1)(2),
      db.table('b').count(),
    ]).to.deep.equal(['jo', 3, 'A', 4, 5]);
    expect(String(db.table('c').where(false).count())).to.equal('mock db.table("c").where(<false>).count()');
  });

  it('takes argument matchers anywhere on the path', () => {
    const name = m.captor();
    when(db.table(anyString()).where({ id: anyNumber() }).count()).thenReturn(1);
    when(db.table(name.capture()).first()).thenReturn('row');
    when(db.table('b').where({ id: 2 }).count()).thenReturn(2);
    expect([
      db.table('a').where({ id: 1 }).count(),
      db.table('b').where({ id: 2 }).count(),
      db.table('c').first(),
      name.getValue(),
    ]).to.deep.equal([1, 2, 'row', 'c']);
    expect(db.table(1).where({ id: 1 }).count()).to.be.a('function');
    verify(db.table(anyString()).where(m.anyArg()), times(2)).count();
    db.table(anyString()).count();
    refuses(
      m.validateMockUsage,
      'db.table() was called with an argument matcher outside when() or verify(). Pass it real values.',
    );
  });

  it('is verified at any step, and failures name the whole path', () => {
    db.table('a').where(2).count();
    verify(db.table('a').where(2)).count();
    m.verifyNoMoreInteractions(db);
    verify(db).table('a');
    verify(db.table)('a');
    failsWith(
      () => verify(db.table('b').where(2)).count(),
      `
      Expected: db.table("b").where(<2>).count() to be called once
           but: was never called
                the calls were:
                  1. db.table("a")
                  2. db.table("a").where(<2>)
                  3. db.table("a").where(<2>).count()`,
    );
    failsWith(
      () => verify(db.table('a')).where(3),
      `
      Expected: db.table("a").where(<3>) to be called once
           but: was never called with those arguments, and the nearest is call 2:
                  argument 1: was <2>`,
    );
    db.table('other');
    verify(db.table('a').where(2)).count();
    failsWith(
      () => m.verifyNoMoreInteractions(db),
      `
      Expected: no unverified calls of db
           but: there was 1:
                  4. db.table("other")`,
    );
  });

  it('can be read by a matcher, and looked at by the library', () => {
    when(db.config.port).thenReturn(80);
    expect(h.hasDeepProperties({ config: { port: 80 } }).matches({ config: { port: db.config.port } })).to.equal(true);
    expect(h.hasPropertyAtPath('config.port', 80).matches({ config: db.config })).to.equal(true);
  });

  it('keeps the calls and stubs of its parts apart', () => {
    when(db.user.count()).thenReturn(1);
    when(db.order.count()).thenReturn(2);
    db.user.find(1);
    db.order.find(2);
    m.verifyNoInteractions(db.invoice);
    verify(db.user, m.only()).find(1);
    expect(() => m.verifyNoInteractions(db.user.find)).to.throw(h.AssertionError);
    m.reset(db.user);
    verify(db.user, never()).find(1);
    verify(db.order).find(2);
    expect([typeof db.user.count(), db.order.count()]).to.deep.equal(['function', 2]);
  });

  it('is verified in order', () => {
    for (const name of ['a', 'a', 'b', 'a']) db.table(name).drop();
    const order = m.inOrder(db);
    order.verify(db.table('a'), times(2)).drop();
    order.verify(db.table('b')).drop();
    expect(() => order.verify(db.table('b')).drop()).to.throw(h.AssertionError, 'was never called after that');
  });

  it('of a class keeps its async methods async, and its members can be called as functions', async () => {
    class Client {
      async connect() {}
      get users() {
        return [];
      }
    }
    const client = mock(Client, 'api', { deep: true });
    when(client.users.find(1)).thenReturn('jo');
    expect(client.connect()).to.be.instanceOf(Promise);
    expect(String(await client.connect())).to.equal('mock api.connect()');
    const { find } = client.users;
    expect([find.call(null, 1), find.apply(null, [1]), find.bind(null, 1)()]).to.deep.equal(['jo', 'jo', 'jo']);
    expect(m.callsOf(client.users.find)).to.deep.equal([[1], [1], [1]]);
  });

  it('compares few arguments however many different calls it has had', () => {
    let reads = 0;
    class Probe {
      equals() {
        return ++reads > 0;
      }
    }
    for (const id of range(500)) db.find({ where: { id } }, new Probe());
    for (const id of range(500)) db.find(new Probe(), { where: { id } });
    expect(reads).to.equal(0);
  });
});

describe('new', () => {
  afterEach(m.validateMockUsage);

  it('is stubbed and verified apart from a plain call', () => {
    const Client = mock('Client');
    when(new Client(anyString())).thenReturn({ open: true });
    m.doReturn({ open: false }).when(Client)(1);
    expect([new Client('url'), Client('url')]).to.deep.equal([{ open: true }, undefined]);
    new (verify(Client))('url');
    expect(m.callsOf(Client)).to.deep.equal([['url'], ['url']]);
    failsWith(
      () => new (verify(Client))('uri'),
      `
      Expected: new Client("uri") to be called once
           but: was never called with those arguments, and the nearest is call 1:
                  argument 1: was "url"`,
    );
  });

  it('gives a mock unless it is stubbed, also for a member', () => {
    const sdk = mock('sdk');
    when(new sdk.Client(anyString()).region()).thenReturn('eu');
    expect([new sdk.Client('a').region(), new sdk.Client('a').close()]).to.deep.equal(['eu', undefined]);
    verify(new sdk.Client('a')).close();
    new (verify(sdk, times(2)).Client)('a');
    when(new sdk.Client(1)).thenReturn(1);
    refuses(() => new sdk.Client(1), 'new sdk.Client() needs an object as its stubbed result, but got <1>.');
  });
});

describe('a symbol-keyed method', () => {
  const close = Symbol('close');
  class List {
    *[Symbol.iterator]() {
      yield 'real';
    }
    async *[Symbol.asyncIterator]() {}
    [close]() {}
  }

  it('of a class is stubbed and verified, and a loop finds no items until then', async () => {
    const list = mock(List);
    expect([[...list], await list[Symbol.asyncIterator]().next(), Symbol.iterator in list]).to.deep.equal([
      [],
      { value: undefined, done: true },
      false,
    ]);
    when(list[Symbol.iterator]()).thenAnswer(() => [1].values());
    expect([[...list], Symbol.iterator in list]).to.deep.equal([[1], true]);
    verify(list, times(2))[Symbol.iterator]();
    failsWith(
      () => verify(list)[close](),
      `
      Expected: list[close]() to be called once
           but: was never called
                the calls were:
                  1. list[Symbol.iterator]()
                  2. list[Symbol.asyncIterator]()
                  3. list[Symbol.iterator]()`,
    );
  });

  it('of a spy is too', () => {
    const list = m.spy(new List());
    expect([[...list], list[close]()]).to.deep.equal([['real'], undefined]);
    verify(list)[Symbol.iterator]();
    verify(list)[close]();
  });

  it('of an interface exists while it is stubbed', () => {
    const list = mock('list');
    expect(list[Symbol.iterator]).to.equal(undefined);
    m.doReturn([1].values()).when(list)[Symbol.iterator]();
    expect([...list]).to.deep.equal([1]);
    m.reset(list);
    expect(list[Symbol.iterator]).to.equal(undefined);
  });
});
