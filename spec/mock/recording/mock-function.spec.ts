import { expect } from 'chai';
import * as h from 'charmest';
import * as m from 'charmest/mock';
import { fails, passes, refuses, rejectionOf } from '../../support/expectations.js';

const { callsOf, mock, mockFunction, spy, verify, when } = m;

describe('mockFunction', () => {
  afterEach(m.validateMockUsage);

  it('runs its implementation unless it is stubbed, and after a reset', () => {
    const add = mockFunction(function add(n) {
      return this.base + n;
    });
    m.doReturn(0).doCallRealMethod().when(add)(1);
    const owner = { base: 10, add };
    expect([owner.add(1), owner.add(1), add.call({ base: 1 }, 2), add.bind(owner, 3)()]).to.deep.equal([0, 11, 3, 13]);
    expect([add.name, add.length, String(add), callsOf(add)]).to.deep.equal([
      'add',
      1,
      'mock add',
      [[1], [1], [2], [3]],
    ]);
    verify(add, m.times(2))(1);
    m.reset(add);
    expect(owner.add(1)).to.equal(11);
  });

  it('returns undefined without one, and has no members that it was not given', () => {
    const done = mockFunction();
    expect([done(), done.length, done.mock, String(done)]).to.deep.equal([undefined, 0, undefined, 'mock']);
    refuses(() => verify(done).save(), 'mock.save is not a method that can be stubbed or verified. Check its name.');
  });

  it('stays async when it is stubbed', async () => {
    const load = mockFunction(async () => 1);
    when(load()).thenThrow(new Error('down'));
    expect((await rejectionOf(load())).message).to.equal('down');
  });

  it('can be called with new', () => {
    const Point = mockFunction(function (x) {
      this.x = x;
    });
    const Made = mockFunction(() => ({ made: true }));
    expect([
      new Point(1).x,
      new Point(1) instanceof Point,
      new Made(),
      new (mockFunction())() instanceof Object,
    ]).to.deep.equal([1, true, { made: true }, true]);
  });

  it('refuses what is no function', () => {
    refuses(
      () => mockFunction('name'),
      'mockFunction() needs a function to run, or nothing, but got "name". For a class or a name use mock().',
    );
    expect(() => mockFunction(class {})).to.throw(TypeError, 'For a class or a name use mock().');
  });
});

describe('callsOf, wasCalled and wasCalledWith', () => {
  it('take any function of a mock or a spy, and verify nothing', () => {
    const owners = [
      mock('store'),
      mock(
        class {
          save() {}
          load() {}
        },
      ),
      spy({ save() {}, load() {} }),
      mock({ deep: true }).store,
      { save: mock(), load: mock() },
      { save: mockFunction(), load: mockFunction() },
    ];
    for (const store of owners) {
      store.save(1, 'a');
      callsOf(store.save)[0].pop();
      expect([callsOf(store.save), callsOf(store.load)]).to.deep.equal([[[1, 'a']], []]);
      passes(store.save, h.allOf(h.wasCalled(1), h.wasCalledWith(1, h.startsWith('a'))));
      passes(store.load, h.not(h.wasCalled()));
    }
    expect(() => m.verifyNoMoreInteractions(owners[0])).to.throw(h.AssertionError);
    fails(
      owners[0].save,
      h.wasCalledWith(1, 'b'),
      `
      Expected: a spy that was called with (<1>, "b")
           but: was called once, with other arguments:
                  argument 2: was "a"`,
    );
  });

  it('do not take an object for a function that was never called', () => {
    const store = mock('store');
    store.save();
    fails(
      store,
      h.not(h.wasCalled()),
      `
      Expected: not a spy that was called
           but: was a function (<mock store>)
                hint: this takes a mocked function or method, or a spy of Sinon, Jest, Vitest or node:test.
                hint: not() also fails on a kind of value that its matcher does not apply to.`,
    );
    refuses(
      () => callsOf(store.save()),
      'callsOf() needs a mocked function or method, but got undefined. Name the method without calling it: callsOf(store.save).',
    );
  });
});

describe('the real method', () => {
  class Greeter {
    get name() {
      return 'real';
    }
    greet(word) {
      return `${word}, ${this.name}`;
    }
  }

  it('of a class runs on the mock', () => {
    const greeter = mock(Greeter);
    when(greeter.greet('Hi')).thenReturn('first').thenCallRealMethod();
    m.given(greeter.name).willReturn('Jo').willCallRealMethod();
    m.doCallRealMethod().when(greeter).greet('Yo');
    expect(['Hi', 'Hi', 'Yo', 'No'].map((word) => greeter.greet(word))).to.deep.equal([
      'first',
      'Hi, Jo',
      'Yo, real',
      undefined,
    ]);
  });

  it('is refused where there is none', () =>
    refuses(
      () => when(mock('list').get()).thenCallRealMethod(),
      'list.get has no real method to call. Mock its class with mock(Class), or spy on an object.',
    ));
});
