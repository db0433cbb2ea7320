import { inspect } from 'node:util';
import { expect } from 'chai';
import { equalTo, isMatcher, mismatchOf, nullValue } from 'charmest';
import * as m from 'charmest/mock';
import {
  mock,
  times,
  validateMockUsage,
  verify,
  verifyNoInteractions,
  verifyNoMoreInteractions,
  when,
} from 'charmest/mock';
import { fails, passes, refuses, rejectionOf } from '../../support/expectations.js';
import { isCollected } from '../../support/garbage.js';
import { Counter } from '../../support/samples.js';

describe('mock', () => {
  afterEach(validateMockUsage);

  it('is an ordinary value, and none of that is a call', async () => {
    const alpha = mock('alpha');
    expect(await alpha).to.equal(alpha);
    expect([isMatcher(alpha), Symbol.iterator in alpha, `${alpha}`, inspect(alpha)]).to.deep.equal([
      false,
      false,
      'mock alpha',
      'mock alpha',
    ]);
    passes([alpha], equalTo([alpha]));
    fails(
      { one: mock() },
      equalTo({ one: alpha }),
      `
      Expected: <{ one: mock alpha }>
           but: one: expected <mock alpha>, was <mock>`,
    );
    fails(
      mock('alpha'),
      equalTo(alpha),
      `
      Expected: <mock alpha>
           but: was <mock alpha>, a different function that prints alike`,
    );
    verifyNoInteractions(alpha);
  });

  it('of a class is an instance of it, and runs none of its code', async () => {
    const counter = mock(Counter);
    expect(counter).to.be.instanceOf(Counter);
    expect([counter.add(), counter.count, String(counter)]).to.deep.equal([undefined, undefined, 'mock counter']);
    expect(counter.load()).to.be.instanceOf(Promise);
    when(counter.load()).thenThrow(new Error('stubbed'));
    expect((await rejectionOf(counter.load())).message).to.equal('stubbed');
    refuses(
      () => verify(counter).count(),
      'counter.count is not a method that can be stubbed or verified. Check its name.',
    );
  });

  it('keeps a property that is assigned', () => {
    expect(Object.assign(mock(Counter), { count: 5 }).count).to.equal(5);
  });

  it('of a function can be called in any way', () => {
    const double = mock('double');
    when(double(2)).thenReturn(4);
    expect([double(2), double.call(null, 2), double.apply(null, [2]), double.bind(null, 2)()]).to.deep.equal([
      4, 4, 4, 4,
    ]);
    verify(double, times(4))(2);
    verifyNoMoreInteractions(double);
  });

  it('can be disposed of', () => {
    const file = mock('file');
    file[Symbol.dispose]();
    expect(() => verify(file)[Symbol.dispose]()).not.to.throw();
  });

  it('is kept alive by nothing global', async () => {
    const reference = (() => {
      const list = mock('list');
      when(list.get()).thenReturn(list);
      list.get();
      verify(list).get();
      list.size(list);
      return new WeakRef(list);
    })();
    expect(await isCollected(reference)).to.equal(true);
  });

  it('refuses what is neither a class nor a name', () => {
    refuses(() => mock({}), 'mock() needs a class or a name, but got <{}>. For a real object use spy().');
    refuses(
      () => mock(() => 1),
      'mock() needs a class or a name, but got <[Function (anonymous)]>. For a function use mockFunction().',
    );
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
