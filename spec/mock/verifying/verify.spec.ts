import { expect } from 'chai';
import { between, greaterThan, hasProperties, startsWith } from 'charmest';
import * as m from 'charmest/mock';
import sinon from 'sinon';
import {
  afterWaiting,
  anyArg,
  atLeast,
  atLeastOnce,
  atMost,
  captor,
  clearInvocations,
  inOrder,
  mock,
  never,
  only,
  timeout,
  times,
  validateMockUsage,
  verify,
  verifyNoInteractions,
  verifyNoMoreInteractions,
  verifyStubsUsed,
  when,
} from 'charmest/mock';
import {
  expectStackToStartIn,
  expectText,
  failsWith,
  refuses,
  rejectionOf,
  thrownBy,
} from '../../support/expectations.js';
import { range, withSettings } from '../../support/samples.js';

describe('verifying', () => {
  let repo, bus;
  beforeEach(() => ([repo, bus] = [mock('repo'), mock('bus')]));
  afterEach(validateMockUsage);

  it('counts the matching calls', () => {
    for (const id of [1, 1, 2]) repo.find(id);
    for (const mode of [times(2), atLeast(2), atLeastOnce(), atMost(2)]) verify(repo, mode).find(1);
    verify(repo, never()).find(3);
    expectStackToStartIn(
      failsWith(
        () => verify(repo).find(1),
        `
      Expected: repo.find(<1>) to be called once
           but: was called 2 times with those arguments:
                  1. repo.find(<1>)
                  2. repo.find(<1>)`,
      ),
      'verify.spec.ts',
    );
    failsWith(
      () => verify(repo, never()).find(2),
      `
      Expected: repo.find(<2>) never to be called
           but: was called once with those arguments:
                  3. repo.find(<2>)`,
    );
    failsWith(
      () => verify(repo, atMost(2)).find(anyArg()),
      `
      Expected: repo.find(any argument) to be called at most 2 times
           but: was called 3 times:
                  1. repo.find(<1>)
                  2. repo.find(<1>)
                  3. repo.find(<2>)`,
    );
    failsWith(
      () => verify(repo, atLeast(4)).find(anyArg()),
      `
      Expected: repo.find(any argument) to be called at least 4 times
           but: was called 3 times
                the calls of repo.find were:
                  1. repo.find(<1>)
                  2. repo.find(<1>)
                  3. repo.find(<2>)`,
    );
  });

  it('shows how the nearest call differs, by argument and path', () => {
    repo.save({ id: 2, user: { name: 'bo' } }, 'now');
    repo.save({ id: 1, user: { name: 'al' } }, 'now');
    verify(repo).save(hasProperties({ id: 1 }), startsWith('n'));
    failsWith(
      () => verify(repo).save({ id: 1, user: { name: 'jo' } }, 'now'),
      `
        Expected: repo.save(<{ id: 1, user: { name: "jo" } }>, "now") to be called once
             but: was never called with those arguments, and the nearest is call 2:
                    argument 1 at user.name: expected "jo", was "al"
                  the other calls of repo.save were:
                    1. repo.save(<{ id: 2, user: { name: "bo" } }>, "now")`,
    );
    failsWith(
      () => verify(repo).save(anyArg()),
      `
      Expected: repo.save(any argument) to be called once
           but: was never called with those arguments, and the nearest is call 1:
                  had 2 arguments instead of 1: (…, "now")
                the other calls of repo.save were:
                  2. repo.save(…, "now")`,
    );
  });

  it('shows the other calls when the method had none', () => {
    failsWith(
      () => verify(repo).save(),
      `
      Expected: repo.save() to be called once
           but: was never called, and repo had no calls at all`,
    );
    for (const id of range(50)) repo.find(id);
    withSettings({ maxListedItems: 2 }, () =>
      failsWith(
        () => verify(repo).save(),
        `
      Expected: repo.save() to be called once
           but: was never called
                the calls were:
                  1. repo.find(<0>)
                  2. repo.find(<1>)
                  … 48 more`,
      ),
    );
  });

  it('holds arguments by reference', () => {
    const row = { id: 1 };
    repo.save(row);
    row.id = 2;
    expect(() => verify(repo).save({ id: 2 })).not.to.throw();
  });

  it('captures only from calls that matched wholly', () => {
    const event = captor();
    refuses(() => event.getValue(), 'The captor has no value yet. Pass its capture() to verify() or when() first.');
    for (const [id, topic] of [
      [1, 'b'],
      [2, 'a'],
      [3, 'b'],
    ]) {
      bus.send({ id }, topic);
    }
    verify(bus, times(2)).send({ id: event.capture() }, 'b');
    expect([event.getAllValues(), event.getValue()]).to.deep.equal([[1, 3], 3]);
  });

  it('checks the order across mocks', () => {
    repo.save();
    bus.send();
    repo.save();
    const order = inOrder(repo, bus);
    order.verify(repo).save();
    order.verify(bus).send();
    failsWith(
      () => order.verifyNoMoreInteractions(),
      `
      Expected: no later calls of repo or bus
           but: there was 1:
                  3. repo.save()`,
    );
    order.verify(repo).save();
    order.verifyNoMoreInteractions();
    failsWith(
      () => order.verify(bus).send(),
      `
      Expected: bus.send() to be called once after repo.save()
           but: was never called after that
                the calls were:
                  1. repo.save()
                  2. bus.send()
                  3. repo.save()`,
    );
    refuses(
      () => inOrder(repo).verify(bus),
      'verify() needs one of the mocks that inOrder() was given, but got <mock bus>.',
    );
  });

  it('finds calls that were not expected', () => {
    verifyNoInteractions(repo, bus);
    repo.save(1);
    bus.send(2);
    failsWith(
      () => verifyNoInteractions(repo, bus),
      `
      Expected: no calls of repo or bus
           but: there were 2:
                  1. repo.save(<1>)
                  2. bus.send(<2>)`,
    );
    verify(repo).save(1);
    verifyNoMoreInteractions(repo);
    failsWith(
      () => verifyNoMoreInteractions(repo, bus),
      `
      Expected: no unverified calls of repo or bus
           but: there was 1:
                  2. bus.send(<2>)`,
    );
  });

  it('waits for calls', async () => {
    setTimeout(() => range(3).forEach(() => bus.send()), 5);
    await verify(bus, timeout(5000).atLeast(2)).send();
    await verify(bus, timeout(5000).times(3)).send();
    const error = await rejectionOf(verify(repo, timeout(20)).save());
    expectText(
      error.message,
      `
      Timed out after 20 ms
      Expected: repo.save() to be called once
           but: was never called, and repo had no calls at all`,
    );
    expectStackToStartIn(error, 'verify.spec.ts');
  });

  it('reports an unfinished verify', () => {
    verify(repo);
    refuses(() => repo.save(), 'verify(repo) was not finished. Call the method on it, as in verify(repo).save(item).');
    void verify(repo).save;
    refuses(validateMockUsage, 'verify(repo) was not finished. Call the method on it, as in verify(repo).save(item).');
  });

  it('refuses what is no mock, and wrong modes', () => {
    refuses(
      () => verify(repo.save()),
      'verify() needs a mock or a spy, but got undefined. Pass the mock itself, and not one of its methods or a call of one.',
    );
    refuses(
      () => verify(repo, never),
      'verify() needs a mode such as times(2) or never(), but got <[Function never]>.',
    );
    refuses(() => times(-1), 'times() needs a whole number that is not negative, or a matcher, but got <-1>.');
    refuses(() => timeout(10).times(0), 'timeout() cannot wait for no calls. Use afterWaiting(ms).never().');
  });
});

describe('only', () => {
  it('wants one matching call and no other', () => {
    const cache = mock('cache');
    cache.get('a');
    verify(cache, only()).get('a');
    cache.clear();
    failsWith(
      () => verify(cache, only()).get('a'),
      `
      Expected: cache.get("a") to be the only call
           but: was called once
                the calls were:
                  1. cache.get("a")
                  2. cache.clear()`,
    );
    clearInvocations(cache);
    verifyNoInteractions(cache);
    refuses(
      () => inOrder(cache).verify(cache, only()),
      'only() does not work with inOrder(). Use it in a plain verify().',
    );
  });
});

describe('afterWaiting', () => {
  afterEach(validateMockUsage);

  it('waits all of the time, and then counts', async () => {
    const alarm = mock('alarm');
    alarm.ring();
    setTimeout(() => alarm.ring(), 5);
    await verify(alarm, afterWaiting(40).times(2)).ring();
    const brief = afterWaiting(1);
    for (const mode of [brief.atLeast(2), brief.atLeastOnce(), brief.atMost(2)]) await verify(alarm, mode).ring();
    await verify(alarm, brief.never()).stop();
    verifyNoMoreInteractions(alarm);
    for (const mode of [brief, brief.only(), brief.atLeast(3)]) await rejectionOf(verify(alarm, mode).ring());
    const error = await rejectionOf(verify(alarm, brief).stop());
    expectText(
      error.message,
      `
      After 1 ms
      Expected: alarm.stop() to be called once
           but: was never called
                the calls were:
                  1. alarm.ring()
                  2. alarm.ring()`,
    );
    expectStackToStartIn(error, 'verify.spec.ts');
  });

  it('fails as soon as there are too many', async () => {
    const alarm = mock('alarm');
    setTimeout(() => alarm.ring(), 5);
    expectText(
      (await rejectionOf(verify(alarm, afterWaiting(600_000).never()).ring())).message,
      `
      Within 600000 ms
      Expected: alarm.ring() never to be called
           but: was called once:
                  1. alarm.ring()`,
    );
  });

  it('is reported when it is not awaited', () => {
    verify(mock('alarm'), afterWaiting(1).never()).ring();
    refuses(validateMockUsage, 'A verification with afterWaiting() was not awaited. Write await in front of it.');
    refuses(() => afterWaiting(-1), 'afterWaiting() needs a whole number that is not negative, but got <-1>.');
  });
});

describe('verifyStubsUsed', () => {
  it('names each stub that nothing used, beside the nearest call', () => {
    const [store, db] = [mock('store'), mock('db', { deep: true })];
    when(store.load('invoice')).thenReturn(1);
    when(store.save(anyArg())).thenReturn(1);
    when(store.count()).thenReturn(1);
    when(store.count()).thenReturn(2);
    when(store.port).thenReturn(80);
    when(db.table('a').drop()).thenReturn(true);
    for (const name of ['users', 'invoices']) store.load(name);
    store.count();
    db.table('b').drop();
    failsWith(
      () => verifyStubsUsed(store, db),
      `
        Expected: every stub of store and db to be used
             but: 5 were not:
                    store.load("invoice")
                      the nearest is call 2:
                        argument 1: expected "invoice", was "invoices"
                    store.save(any argument), and that method was never called
                    store.count()
                      the nearest is call 3: store.count(), which came before the stub or went to a newer one
                    store.port, which gave no value
                    db.table("a").drop()
                      the nearest is call 5: db.table("b").drop()`,
    );
    verifyStubsUsed(db.table('b'));
  });

  it('passes once each has answered, also after clearInvocations', () => {
    const store = mock('store');
    when(store.load()).thenReturn(1, 2);
    failsWith(
      () => verifyStubsUsed(store),
      `
        Expected: every stub of store to be used
             but: 1 was not:
                    store.load(), and that method was never called`,
    );
    store.load();
    clearInvocations(store);
    verifyStubsUsed(store);
    expect(store.load()).to.equal(2);
  });
});

describe('calls with others between them', () => {
  it('all count, except for an exact count in order', () => {
    const door = mock('door');
    for (const name of ['open', 'close', 'open']) door[name]();
    expect(() => verify(door).open()).to.throw('was called 2 times');
    expect(() => inOrder(door).verify(door, atMost(1)).open()).to.throw('was called 2 times');
    expect(() => inOrder(door).verify(door, never()).open()).to.throw('was called 2 times');
    const order = inOrder(door);
    order.verify(door, atLeastOnce()).open();
    expect(() => order.verify(door).close()).to.throw('was never called after that');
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
           but: was called 2 times with those arguments, and the nearest is call 3:
                  argument 1: was <2>
                the other calls of list.add were:
                  1. list.add(<1>)
                  2. list.add(<1>)`,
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
           but: was called 2 times with those arguments, and the nearest is call 3:
                  argument 1: was <2>
                the other calls of list.add were:
                  1. list.add(<1>)
                  2. list.add(<1>)`,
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

  it('leaves out of the list the arguments that any value would match', () => {
    const send = mock('send');
    send('a', { long: 'settings' }, 1, 2);
    send('b', { long: 'settings' }, 3, 4);
    failsWith(
      () => verify(send)('c', captor().capture(), anyArg(), m.anyNumber()),
      `
      Expected: send("c", a captured argument, any argument, any number) to be called once
           but: was never called with those arguments, and the nearest is call 1:
                  argument 1: was "a"
                the other calls of send were:
                  2. send("b", …, …, <4>)`,
    );
  });

  it("points to wasCalled for another library's spy", () => {
    for (const spy of [sinon.spy(), sinon.stub(), Object.assign(() => {}, { mock: { calls: [] } })]) {
      refuses(
        () => verify(spy),
        "verify() takes only charmest's own mocks, but got a spy of another library. To check its calls, use assertThat(spy, wasCalled()) or wasCalledWith().",
      );
    }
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
