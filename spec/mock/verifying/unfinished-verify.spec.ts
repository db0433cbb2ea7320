// The less common ways to use a mock, and to misuse one.
import { inspect } from 'node:util';
import { expect } from 'chai';
import { between, greaterThan, mismatchOf, nullValue } from 'charmest';
import * as m from 'charmest/mock';
import { failsWith, refuses, thrownBy } from '../../support/expectations.js';
import { range } from '../../support/samples.js';

const { mock, verify, when } = m;

describe('an unfinished verify', () => {
  const door = mock<any>('door');
  const nextUses = {
    mock: () => mock(),
    mockFunction: () => m.mockFunction(),
    spy: () => m.spy({ open() {} }),
    verify: () => verify(door),
    doReturn: () => m.doReturn(1),
    when: () => when(1),
    reset: () => m.reset(door),
    restoreAll: m.restoreAll,
  };

  for (const [name, use] of Object.entries(nextUses)) {
    it(`is reported by the next ${name}`, () => {
      verify(door);
      expect(thrownBy(use).message).to.match(/^verify\(door\) was not finished/);
    });
  }

  it('is reported by restore, after the spy is restored', () => {
    const open = () => {};
    const real = m.spy({ open });
    verify(door);
    expect(thrownBy(() => m.restore(real)).message).to.match(/^verify\(door\) was not finished/);
    expect(real.open).to.equal(open);
  });

  it('is reported by the verifyNoMoreInteractions of inOrder', () => {
    const order = m.inOrder(door);
    verify(door);
    expect(thrownBy(order.verifyNoMoreInteractions).message).to.match(/^verify\(door\) was not finished/);
  });

  it('is not finished by awaiting or printing it', async () => {
    const picker: any = verify(door);
    expect([picker.then, picker[Symbol.toPrimitive], typeof picker.prototype]).to.deep.equal([
      undefined,
      undefined,
      'object',
    ]);
    expect(thrownBy(() => door.open()).message).to.match(/^verify\(door\) was not finished/);
  });

  it('may call other mocks in its arguments', () => {
    const [log, clock] = [mock<any>('log'), mock<any>('clock')];
    log.write(undefined);
    expect(() => verify(log).write(clock.now())).not.to.throw();
    const deep = mock<any>('deep', { deep: true });
    deep(undefined);
    expect(() => verify(deep)(clock.now())).not.to.throw();
  });
});

describe('when', () => {
  it('does not stub a call from before the last pause', async () => {
    const list = mock<any>('list');
    for (let round = 0; round < 2; round++) {
      const result = list.get();
      await new Promise(setImmediate);
      refuses(
        () => when(result),
        'when() needs a call of a mock, but got undefined. Write the call inside it, without await: when(repository.find(1)).',
      );
    }
  });

  it('does not stub a call from before a verification or a check of usage', () => {
    const list = mock<any>('list');
    list.get();
    m.validateMockUsage();
    expect(() => when(undefined)).to.throw(TypeError, 'needs a call of a mock');
    verify(list, m.never()).add(list.size());
    expect(() => when(undefined)).to.throw(TypeError, 'needs a call of a mock');
  });

  it('throws a new Error for the class Error, and any other value as it is', () => {
    const list = mock<any>('list');
    when(list.get()).thenThrow(Error, 'text');
    expect(thrownBy(list.get)).to.be.instanceOf(Error);
    expect(thrownBy(list.get)).to.equal('text');
  });

  it('leaves a doReturn unfinished until it names its call', () => {
    m.doReturn(1).doReturn(2);
    refuses(
      m.validateMockUsage,
      'doReturn(...) was not finished. Say which call it is for, as in doReturn(...).when(mock).save(item).',
    );
  });
});

describe('verify', () => {
  it('refuses a mode that is not one', () => {
    refuses(() => m.timeout(-1), 'timeout() needs a whole number that is not negative, but got <-1>.');
    refuses(
      () => verify(mock(), { least: 1 } as any),
      'verify() needs a mode such as times(2) or never(), but got <{ least: 1 }>.',
    );
  });

  it('says which bound was missed, and shows the nearest call only if one more could help', () => {
    const list = mock<any>('list');
    list.add(1);
    list.add(1);
    list.add(2);
    failsWith(
      () => verify(list, m.atLeast(3)).add(1),
      `
      Expected: list.add(<1>) to be called at least 3 times
           but: was called 2 times with those arguments
                the calls of list.add were:
                  1. list.add(<1>)
                  2. list.add(<1>)
                  3. list.add(<2>)
                the nearest is call 3:
                  argument 1: expected <1>, was <2>`,
    );
    failsWith(
      () => verify(list, m.atMost(1)).add(1),
      `
      Expected: list.add(<1>) to be called at most once
           but: was called 2 times with those arguments:
                  1. list.add(<1>)
                  2. list.add(<1>)`,
    );
    failsWith(
      () => verify(list, m.times(between(3, 3))).add(1),
      `
      Expected: list.add(<1>) to be called a number of times that is a value between <3> and <3>
           but: was called 2 times with those arguments
                the calls of list.add were:
                  1. list.add(<1>)
                  2. list.add(<1>)
                  3. list.add(<2>)
                the nearest is call 3:
                  argument 1: expected <1>, was <2>`,
    );
    failsWith(
      () => verify(list, m.times(greaterThan(3))).add(1),
      `
      Expected: list.add(<1>) to be called a number of times that is a value greater than <3>
           but: was called 2 times with those arguments
                the calls of list.add were:
                  1. list.add(<1>)
                  2. list.add(<1>)
                  3. list.add(<2>)`,
    );
    failsWith(
      () => verify(list, m.only()).add(2),
      `
      Expected: list.add(<2>) to be the only call
           but: was called once with those arguments
                the calls were:
                  1. list.add(<1>)
                  2. list.add(<1>)
                  3. list.add(<2>)`,
    );
  });

  it('names several mocks in the order given', () => {
    const [a, b, c] = ['a', 'b', 'c'].map((name) => mock<any>(name));
    b.run();
    failsWith(
      () => m.verifyNoInteractions(a, b, c),
      `
      Expected: no calls of a or b or c
           but: there was 1:
                  1. b.run()`,
    );
  });

  it('names a predicate', () => {
    const list = mock<any>('list');
    const isEven = (number) => number % 2 === 0;
    failsWith(
      () =>
        verify(list).add(
          m.argThat(isEven),
          m.argThat((number) => number > 1),
        ),
      `
      Expected: list.add(an argument that passes isEven, an argument that passes the predicate) to be called once
           but: was never called, and list had no calls at all`,
    );
  });

  it('counts only the first unbroken run in order', () => {
    const list = mock<any>('list');
    for (const item of ['b', 'a', 'b', 'a', 'b', 'a']) list.add(item);
    expect(() => m.inOrder(list).verify(list).add('a')).not.to.throw();
    expect(() => m.inOrder(list).verify(list, m.times(3)).add('a')).not.to.throw();
    expect(() => m.inOrder(list).verify(list, m.times(2)).add('a')).to.throw('was called 3 times');
  });

  it('marks as verified only the steps that led to the call', () => {
    const db = mock<any>('db', { deep: true });
    db.table('a').count();
    db.table('b');
    verify(db.table(m.anyString())).count();
    failsWith(
      () => m.verifyNoMoreInteractions(db),
      `
      Expected: no unverified calls of db
           but: there was 1:
                  3. db.table("b")`,
    );
  });

  it('refuses to rule out a call behind a real object or function, at any step', () => {
    const db = mock<any>('db', { deep: true });
    when(db.table('a')).thenReturn({ where: () => ({ count() {} }) });
    db.table('a').where().count();
    refuses(
      () => verify(db.table(m.anyString()).where(), m.never()).count(),
      'db.table("a") was stubbed with an object that is not a mock, so the calls that came after it are not known. Stub it with a mock or a spy, through thenReturn() or thenResolve().',
    );
    when(db.query('a')).thenReturn(() => {});
    db.query('a')();
    refuses(
      () => verify(db.query(m.anyString()), m.never())(),
      'db.query("a") was stubbed with an object that is not a mock, so the calls that came after it are not known. Stub it with a mock or a spy, through thenReturn() or thenResolve().',
    );
    expect(thrownBy(() => verify(db.query(m.anyString()), m.atLeastOnce())()).name).to.equal('AssertionError');
  });
});

describe('a mock as a value', () => {
  class Door {
    open() {}
    toString() {
      return 'a door';
    }
  }

  it('keeps its constructor and its methods, and prints by name', () => {
    const door = mock(Door, 'front');
    expect(door.constructor).to.equal(Door);
    expect(door.open).to.equal(door.open);
    expect(mismatchOf(nullValue(), door)).to.equal('was <mock front>');
    expect(['open' in door, 'then' in door]).to.deep.equal([true, false]);
  });

  it('has only its stubbed properties as fields', () => {
    const config = mock<any>('config');
    when(config.port).thenReturn(80);
    when(config.reload()).thenReturn(true);
    expect({ ...config }).to.deep.equal({ port: 80 });
    expect(Object.hasOwn(config, 'host')).to.equal(false);
  });

  it('cannot be verified as a function, or for a symbol that its class lacks', () => {
    refuses(
      () => (verify(mock(Door)) as any)(),
      'door is not a method that can be stubbed or verified. Check its name.',
    );
    refuses(
      () => verify(mock<any>('door')).toJSON(),
      'door.toJSON is not a method that can be stubbed or verified. Check its name.',
    );
  });
});

describe('a spy', () => {
  it('records the method of a subclass once, and not the one that it overrides', () => {
    class Base {
      name() {
        return 'base';
      }
    }
    class Derived extends Base {
      override name() {
        return 'derived';
      }
    }
    const real = m.spy(new Derived());
    expect(real.name()).to.equal('derived');
    verify(real).name();
  });

  it('leaves alone the methods that print and convert it, and its indexes', () => {
    class Amount {
      0 = 'first';
      add() {}
      [Symbol.toPrimitive]() {
        return 5;
      }
      [inspect.custom]() {
        return 'five';
      }
    }
    const real = m.spy(new Amount());
    expect([Number(real), inspect(real)]).to.deep.equal([5, 'five']);
    m.verifyNoInteractions(real);
    expect(Object.getOwnPropertyDescriptor(real, 0).value).to.equal('first');
  });

  it('does not use a stub through a reference that outlives it', () => {
    const real = m.spy({ size: () => 1 });
    m.doReturn(2).when(real).size();
    const { size } = real;
    m.restore(real);
    expect(size()).to.equal(1);
  });

  it('is refused if a method cannot be replaced, but not for a fixed symbol', () => {
    const fixed = (key) => Object.defineProperty({ open() {} }, key, { value() {} });
    expect(() => m.spy(fixed('close'))).to.throw(TypeError, 'an object that can be changed');
    expect(() => m.spy(fixed(Symbol('close')))).not.to.throw();
  });
});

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

describe('injectMocks', () => {
  const classOf = (source: string) => new Function(`return ${source}`)();

  it('refuses what is not a class', () => {
    refuses(() => m.injectMocks((() => {}) as any), 'injectMocks() needs a class, but got <[Function (anonymous)]>.');
  });

  it('keeps a default that is a template', () => {
    const { subject } = m.injectMocks<any, any>(
      classOf(
        'class { constructor(name = `a${1}`, note = `b${[2].map((n) => n)}`) { Object.assign(this, { name, note }); } }',
      ),
    );
    expect(subject).to.include({ name: 'a1', note: 'b2' });
  });

  it('is not misled by other uses of the word constructor', () => {
    const Type = classOf(
      'class { kind = this.constructor.name; static copy = Object.constructor("a", ""); constructor(clock) { this.clock = clock; } }',
    );
    expect(m.injectMocks(Type).mocks.map(String)).to.deep.equal(['mock clock']);
  });

  it('keeps its own parameters when it passes others to its parent', () => {
    const Type = classOf(
      'class extends (class { constructor(parent) {} }) { constructor(clock, ...rest) { super(...rest); } }',
    );
    expect(m.injectMocks(Type).mocks.map(String)).to.deep.equal(['mock clock']);
  });

  it('takes a name that the class uses on this for a field, and any other near name for a typo', () => {
    const Type = classOf('class { constructor(clock) {} run(other) { return this.clocks + other.clokc; } }');
    expect(m.injectMocks<any, any>(Type, { clocks: 2 }).subject.clocks).to.equal(2);
    expect(() => m.injectMocks<any, any>(Type, { clokc: 2 })).to.throw(TypeError, 'Did you mean clock?');
  });
});

describe('a member that printing and comparing rely on', () => {
  for (const key of [
    Symbol.toPrimitive,
    Symbol.toStringTag,
    Symbol.hasInstance,
    Symbol.for('nodejs.util.inspect.custom'),
  ]) {
    it(`is not mocked, even if the class declares it: ${String(key)}`, () => {
      class Report {
        [key]() {}
        [Symbol.split]() {}
      }
      const report: any = m.mock(Report);
      if (typeof report[key] === 'function') report[key]();
      report[Symbol.split]();
      m.verify(report, m.only())[Symbol.split]();
      expect(m.callsOf(report[Symbol.split])).to.have.length(1);
    });
  }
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
