import { inspect } from 'node:util';
import { expect } from 'chai';
import * as m from 'charmest/mock';
import {
  doReturn,
  mock,
  restore,
  spy,
  times,
  validateMockUsage,
  verify,
  verifyNoInteractions,
  verifyNoMoreInteractions,
  when,
} from 'charmest/mock';
import { failsWith, refuses } from '../../support/expectations.js';
import { isCollected } from '../../support/garbage.js';
import { Counter } from '../../support/samples.js';

const { restoreAll } = m;

describe('spy', () => {
  afterEach(validateMockUsage);

  it('runs the real methods, with their private state, unless they are stubbed', async () => {
    const counter = spy(new Counter());
    doReturn(100).when(counter).load();
    expect([counter.addTwice(), counter.count, await counter.load()]).to.deep.equal([3, 2, 100]);
    verify(counter, times(2)).add();
    failsWith(
      () => verifyNoMoreInteractions(counter),
      `
      Expected: no unverified calls of counter
           but: there were 2:
                  1. counter.addTwice()
                  4. counter.load()`,
    );
  });

  it('takes back the inner calls of one that when() stubs', () => {
    const counter = spy(new Counter());
    when(counter.addTwice()).thenReturn(0);
    verifyNoInteractions(counter);
    expect(counter.addTwice()).to.equal(0);
  });

  it('takes a class, for its static methods', () => {
    class Clock {
      static now() {
        return 1;
      }
    }
    doReturn(2).when(spy(Clock)).now();
    expect(Clock.now()).to.equal(2);
  });

  it('takes a sealed object, and can be handed to map()', () => {
    const [sealed] = [Object.seal({ size: 1, add: () => 1 })].map(spy);
    doReturn(2).when(sealed).add();
    expect([sealed.add(), sealed.size]).to.deep.equal([2, 1]);
    expect(() => when(sealed.size)).to.throw(TypeError, 'needs a call of a mock');
  });

  it('leaves no trace once restored', () => {
    const greet = () => 'hello';
    const [counter, greeter] = [spy(new Counter()), spy({ greet })];
    const { add } = spy(counter);
    restore(counter, greeter);
    expect([Reflect.ownKeys(counter), greeter.greet, add.call(counter)]).to.deep.equal([[], greet, 1]);
  });

  it('refuses what it cannot patch, and a method that is not there', () => {
    refuses(() => spy(1), 'spy() needs an object, but got <1>.');
    refuses(
      () => spy(Math.max),
      'spy() needs an object with methods or properties, but got <[Function max]>. For a function use mockFunction().',
    );
    refuses(
      () => spy(Object.freeze(new Counter())),
      'spy() needs an object that can be changed, but got <Counter { count: 0 }>. For a frozen object or a module, spy on a copy: spy({ ...object }).',
    );
    refuses(
      () => verify(spy(new Counter())).ad(),
      'counter.ad is not a method that can be stubbed or verified. Check its name.',
    );
    refuses(
      () => restore(mock('list')),
      'restore() needs a spy, but got <mock list>. A mock has no real methods; to clear it use reset().',
    );
    refuses(() => restore(), 'restore() needs at least one spy, but got none.');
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

describe('restoreAll', () => {
  it('restores every spy, also one upon another, before it reports a mistake', () => {
    class Base {
      run() {}
    }
    const { run } = Base.prototype;
    const [{ max }, heir] = [Math, spy(Object.create(spy(Base.prototype)))];
    verify(spy(Math));
    expect(restoreAll).to.throw(TypeError, 'was not finished');
    expect([Math.max, heir.run, Reflect.ownKeys(heir)]).to.deep.equal([max, run, []]);
  });

  it('keeps no spy alive, nor the mocks that it was given', async () => {
    const reference = (() => {
      const list = mock('list');
      spy({ add() {} }).add(list);
      return new WeakRef(list);
    })();
    expect(await isCollected(reference)).to.equal(true);
  });
});
