import { inspect } from 'node:util';
import { expect } from 'chai';
import * as h from 'charmest';
import * as m from 'charmest/mock';
import { fails, passes, refuses } from '../../support/expectations.js';

const { mock, restoreAll, spy, verifyNoInteractions, when } = m;

class Store {
  #size = 1;
  label = 'real';
  get size() {
    return this.#size;
  }
  set size(size) {
    this.#size = size;
  }
  load() {}
}

describe('a stubbed property', () => {
  afterEach(restoreAll);
  afterEach(m.validateMockUsage);

  for (const [name, make] of Object.entries({
    'a mock of a class': () => mock(Store),
    'a mock of an interface': () => mock(),
    'a deep mock': () => mock(Store, { deep: true }),
    'a spy': () => spy(new Store()),
  })) {
    it(`of ${name} answers in turn, and never takes the call before it`, () => {
      const [store, other] = [make(), mock()];
      for (const key of ['size', 'label']) {
        other.load();
        when(store[key]).thenReturn(5, 6).thenThrow(RangeError);
        expect([store[key], store[key], other.load(), key in store]).to.deep.equal([5, 6, undefined, true]);
        expect(() => store[key]).to.throw(RangeError);
      }
      verifyNoInteractions(store);
      m.verify(other, m.times(4)).load();
    });
  }

  it('is not used up by printing or comparing, which see its last value', () => {
    const config = spy({ port: 1, host: 'a' });
    when(config.port).thenReturn(80, 81, 82);
    passes(config, h.equalTo({ port: 80, host: 'a' }));
    expect([config.port, config.port]).to.deep.equal([80, 81]);
    fails(
      config,
      h.nullValue(),
      `
      Expected: null
           but: was <{ port: 81, host: "a" }>`,
    );
    expect(config.port).to.equal(82);
  });

  it('is a field to a spread, unless the class has it as a getter, and goes with reset', () => {
    const store = Object.assign(mock(Store), { assigned: 1, both: 1 });
    when(store.size).thenReturn(2);
    m.given(store.label).willReturn('a');
    when(store.both).thenReturn(2);
    when(store.tagName).thenReturn('DIV');
    when(store.load()).thenReturn(3);
    expect({ ...store }).to.deep.equal({ assigned: 1, both: 2, label: 'a', tagName: 'DIV' });
    m.reset(store);
    expect([{ ...store }, 'label' in store, store.size]).to.deep.equal([{ assigned: 1, both: 1 }, false, undefined]);
  });

  it('belongs to one mock', () => {
    const db = mock('db', { deep: true });
    when(db.a.port).thenReturn(1);
    expect(['port' in db.a, 'port' in db.b, 'port' in db]).to.deep.equal([true, false, false]);
  });

  it("leaves a spy's fields and setters working, and gives them back as they are then", () => {
    const store = spy(new Store());
    Object.assign(store, { size: 2, label: 'changed' });
    const heir = Object.assign(Object.create(store), { label: 'own' });
    expect([store.size, store.label, heir.label, Object.keys(store)]).to.deep.equal([2, 'changed', 'own', ['label']]);
    when(store.label).thenReturn('stubbed').thenCallRealMethod();
    when(store.size).thenCallRealMethod();
    expect([store.label, store.label, store.size]).to.deep.equal(['stubbed', 'changed', 2]);
    const record = spy({ gone: 1, kept: 1 });
    delete record.gone;
    restoreAll();
    expect(inspect([store, record], { showHidden: false })).to.equal("[ Store { label: 'changed' }, { kept: 1 } ]");
  });

  it("can be a host object's, a class's or a built-in's", () => {
    class Limits {
      static most = 1;
    }
    const { platform } = process;
    when(spy(process).platform).thenReturn('beos');
    when(spy(Limits).most).thenReturn(2);
    const map = spy(new Map());
    when(map.size).thenReturn(3);
    expect([process.platform, Limits.most, map.size]).to.deep.equal(['beos', 2, 3]);
    expect(
      [Object.getOwnPropertyDescriptor(process, 'title'), Object.getOwnPropertyDescriptor(spy([1]), 0)].map(
        (each) => 'value' in each,
      ),
    ).to.deep.equal([true, true]);
    restoreAll();
    expect([process.platform, Limits.most, map.size]).to.deep.equal([platform, 1, 0]);
  });

  it('is refused where it is a method, or what makes a mock an ordinary value', () => {
    const store = mock(Store);
    refuses(
      () => when(store.load),
      'when() needs a call of a mock, but got <[Function store.load]>. Write the call inside it, without await: when(repository.find(1)).',
    );
    for (const key of ['then', 'toString', Symbol.toPrimitive]) {
      store.load();
      expect(() => when(store[key])).to.throw(TypeError, 'when() needs a call of a mock');
    }
    const list = mock('list');
    when(list.get(1)).thenReturn(1);
    expect(() => when(list.get)).to.throw(TypeError, 'when() needs a call of a mock');
    expect(() => when(spy(new Store()).load)).to.throw(TypeError, 'when() needs a call of a mock');
    when(store.size);
    refuses(m.validateMockUsage, 'when(store.size) was not finished. Say what it gives, as with .thenReturn(value).');
    refuses(() => spy(process.env), 'spy() cannot watch the properties of this object. Assign to them instead.');
  });
});
