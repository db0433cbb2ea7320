import { expect } from 'chai';
import * as h from 'charmest';
import { anything } from 'charmest';
import * as m from 'charmest/mock';
import { specialPartsOf } from '../../../lib/mock/recording/argument-parts.js';
import { failsWith, passes, refuses, thrownBy } from '../../support/expectations.js';
import { Box, nestedLists, Person, range, revokedProxy, ring } from '../../support/samples.js';

const { anyArgs, mock, never, times, verify, when } = m;

describe('anyArgs', () => {
  afterEach(m.validateMockUsage);

  it('stands for any remaining arguments, or none', () => {
    const log = mock('log');
    when(log.write('a', anyArgs())).thenReturn(1);
    expect([log.write('a'), log.write('a', 1, 2), log.write('b'), log.write()]).to.deep.equal([
      1,
      1,
      undefined,
      undefined,
    ]);
    verify(log, times(4)).write(anyArgs());
    verify(log, times(3)).write(m.anyArg(), anyArgs());
    failsWith(
      () => verify(log, never()).write('a', anyArgs()),
      `
      Expected: log.write("a", any arguments) never to be called
           but: was called 2 times with those arguments:
                  1. log.write("a")
                  2. log.write("a", …, …)`,
    );
    failsWith(
      () => verify(log).write('a', '1', anyArgs()),
      `
      Expected: log.write("a", "1", any arguments) to be called once
           but: was never called with those arguments, and the nearest is call 2:
                  argument 2: was <1>
                the other calls of log.write were:
                  1. log.write("a")
                  3. log.write("b")
                  4. log.write()`,
    );
  });

  it('is refused anywhere but last', () => {
    const log = mock('log');
    refuses(
      () => verify(log).write(anyArgs(), 1),
      'anyArgs() can only be the last argument of a call. For one value use anyArg().',
    );
    log.write([1]);
    expect(() => verify(log).write([anyArgs()])).to.throw(TypeError, 'can only be the last argument');
    refuses(() => verify(log).write(anyArgs), 'anyArgs is a matcher factory that was not called. Write anyArgs().');
  });
});

describe('copyArguments', () => {
  const recorded = (value) => {
    const save = m.mockFunction(undefined, { copyArguments: true });
    save(value);
    return m.callsOf(save)[0][0] as any;
  };

  it('records arguments as they were, for verify and captors, and hands answers the real ones', () => {
    for (const store of [mock('store', { copyArguments: true }), m.spy({ save() {} }, { copyArguments: true })]) {
      const [cart, saved] = [{ items: ['tea'] }, m.captor()];
      m.doAnswer((given) => given)
        .when(store)
        .save(h.sameInstance(cart));
      expect(store.save(cart)).to.equal(cart);
      cart.items.push('milk');
      verify(store).save({ items: ['tea'] });
      verify(store).save(saved.capture());
      expect(saved.getValue()).to.deep.equal({ items: ['tea'] });
      expect(() => verify(store).save(cart))
        .to.throw(h.AssertionError)
        .and.property('message')
        .not.to.include('hint');
    }
  });

  describe('is named by a hint', () => {
    const hintAfter = (argument, change, options?) => {
      const save = mock('save', options);
      save('first');
      save(argument);
      change(argument);
      return /hint: .*/.exec(thrownBy(() => verify(save)('other')).message)?.[0];
    };

    it('when an argument has changed since the call', () => {
      const changes = [
        [{ id: 1 }, (each) => each.id++],
        [{ id: 1 }, (each) => delete each.id],
        [{ user: { name: 'jo' } }, (each) => (each.user.name = 'al')],
        [Object.freeze({ items: ['tea'] }), (each) => each.items.pop()],
        [new Person('jo', 1), (each) => (each.name = 'al')],
        [new Map(), (each) => each.set(1, 2)],
        [new Set([1]), (each) => each.clear()],
        [new Date(0), (each) => each.setTime(1)],
      ];
      for (const [argument, change] of changes) {
        expect(hintAfter(argument, change), `${change}`).to.equal(
          'hint: an argument has changed since call 2. To keep arguments as they were, use { copyArguments: true }.',
        );
      }
    });

    it('at no other time', () => {
      const unchanged = [{ id: 1 }, Object.freeze({ id: 1 }), [[1]], new Map([[1, 2]]), new Date(0), mock(), NaN];
      for (const argument of unchanged) expect(hintAfter(argument, () => {})).to.equal(undefined);
      expect(hintAfter({ id: 1 }, (each) => each.id++, { copyArguments: true })).to.equal(undefined);
    });

    it('without running a getter or a trap that throws', () => {
      let readings = 0;
      const counting = Object.defineProperty({}, 'id', { enumerable: true, get: () => ++readings });
      const { proxy, revoke } = Proxy.revocable({}, {});
      revoke();
      const save = mock('save');
      save(counting, proxy, new Proxy(new Box(1), { ownKeys: () => expect.fail('It refuses') }));
      expect(readings).to.equal(0);
    });
  });

  it('keeps kinds and classes', () => {
    const form = new FormData();
    form.append('a', '1');
    const cases = [
      [new Person('jo', 1), (each) => (each.name = 'al')],
      [Object.assign(new (class Page extends Array {})(), { 1: 'a', total: 1 }), (each) => each.total++],
      [new Map([[{ id: 1 }, [1]]]), (each) => [...each.values()][0].push(2)],
      [new Set([{ id: 1 }]), (each) => [...each][0].id++],
      [new Date(1), (each) => each.setTime(2)],
      [/a/g, (each) => each.test('a')],
      [Object.assign(new RangeError('low', { cause: [1] }), { code: 1 }), (each) => each.cause.pop()],
      [Buffer.from('abc'), (each) => each.fill(0)],
      [Float32Array.of(1), (each) => each.fill(0)],
      [new ArrayBuffer(1), (each) => new Uint8Array(each).fill(1)],
      [new DataView(new ArrayBuffer(2), 1), (each) => each.setInt8(0, 1)],
      [new URL('file:///a'), (each) => (each.hash = 'b')],
      [new URLSearchParams('a=1&a=2'), (each) => each.sort() ?? each.delete('a')],
      [new Headers({ a: '1' }), (each) => each.set('a', '2')],
      [form, (each) => each.delete('a')],
      [Object.assign(Object.create(null), { [Symbol.for('a')]: [] }), (each) => each[Symbol.for('a')].push(1)],
      [
        ((n) => ({
          get n() {
            return n[0];
          },
          list: () => n,
        }))([1]),
        (each) => each.list()[0]++,
      ],
    ];
    for (const [value, change] of cases) {
      const copy = recorded(value);
      expect(Object.getPrototypeOf(copy)).to.equal(Object.getPrototypeOf(value));
      passes(copy, h.equalTo(value));
      change(value);
      passes(copy, h.not(h.equalTo(value)));
    }
  });

  it('keeps cycles, shared parts and any depth @slow', () => {
    const shared = {};
    const copy = recorded([ring('a'), shared, shared]);
    expect(copy[1]).to.equal(copy[2]).and.not.equal(shared);
    passes(copy[0], h.equalTo(ring('a')));
    const chain = range(100_000).reduce((next) => ({ next }), null);
    passes(recorded(chain), h.allOf(h.equalTo(chain), h.not(h.sameInstance(chain))));
  });

  it('keeps as it is what cannot be copied', () => {
    class Tagged extends Map {
      #tag = 1;
    }
    const kept = [
      new Box(1),
      new Tagged(),
      () => 1,
      mock(Person),
      Promise.resolve(),
      new WeakMap(),
      [].values(),
      new AbortController().signal,
      Math,
      new DOMException('a'),
      new SharedArrayBuffer(1),
      new (class extends URL {})('file:///a'),
      h.anything(),
    ];
    recorded(kept).forEach((each, index) => expect(each, `item ${index}`).to.equal(kept[index]));
  });

  it('and the other options are refused when they are none', () => {
    refuses(
      () => mock('db', { depp: true }),
      'mock() needs options such as { deep: true, copyArguments: true, strict: true }, but got <{ depp: true }>.',
    );
    refuses(
      () => m.spy(new Map(), { deep: true }),
      'spy() needs options such as { copyArguments: true, strict: true }, but got <{ deep: true }>.',
    );
    for (const args of [
      ['db', { deep: 1 }],
      ['db', true],
      [Person, 5],
      [Person, 'a', {}, {}],
    ]) {
      expect(() => mock(...args)).to.throw(TypeError, 'mock() needs ');
    }
  });
});

describe('the search for a matcher in arguments', () => {
  const isFound = (...args) => specialPartsOf(args).hasMatcher;

  it('looks at 20 items or keys of each part', () => {
    const list = (before) => [...range(before), anything()];
    expect([19, 20].map((before) => isFound(list(before)))).to.deep.equal([true, false]);
    expect([19, 20].map((before) => isFound({ ...list(before) }))).to.deep.equal([true, false]);
  });

  it('stops at 200 parts, and so ends on a cycle', () => {
    expect([199, 200].map((levels) => isFound(nestedLists(levels, anything())))).to.deep.equal([true, false]);
  });

  it('passes over null and a revoked proxy', () => {
    expect(isFound(null, revokedProxy(), [anything()])).to.equal(true);
  });
});
