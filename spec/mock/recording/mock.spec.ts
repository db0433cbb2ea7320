import { EventEmitter } from 'node:events';
import { Readable } from 'node:stream';
import { inspect } from 'node:util';
import { expect } from 'chai';
import { equalTo, isMatcher } from 'charmest';
import {
  doReturn,
  injectMocks,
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
import { fails, failsWith, passes, refuses, rejectionOf } from '../../support/expectations.js';
import { isCollected } from '../../support/garbage.js';

class Counter {
  #count = 0;
  constructor(mustNotRun?) {
    if (mustNotRun) throw new Error('ran');
  }
  get count() {
    return this.#count;
  }
  add() {
    return ++this.#count;
  }
  addTwice() {
    return this.add() + this.add();
  }
  async load() {
    throw new Error('real');
  }
}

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

describe('injectMocks', () => {
  const namesFor = (source: string) =>
    injectMocks(new Function('count', 'cov', 'x', `return ${source}`)([0], () => ({ b: [[0]] }), 0)).mocks.map((each) =>
      inspect(each),
    );

  it('gives the subject one mock for each parameter', () => {
    class Service {
      constructor(
        readonly repository,
        readonly clock = new Date(),
        readonly retries = 3,
      ) {}
    }
    const { subject, mocks } = injectMocks(Service);
    expect({ ...subject }).to.deep.equal({ repository: mocks[0], clock: mocks[1], retries: 3 });
    expect(mocks.slice(0, 2).map(String)).to.deep.equal(['mock repository', 'mock clock']);
  });

  it('reads any way to write a constructor', () => {
    expect(namesFor('class extends (class { constructor(a, /* , */ b) {} }) {}')).to.deep.equal(['mock a', 'mock b']);
    expect(
      namesFor('class extends (class { constructor(a) {} }) { constructor() { super(...arguments); } }'),
    ).to.deep.equal(['mock a']);
    expect(namesFor('class { run(x) {} constructor({ a, size = 1 }, b = [`${[1, 2]}`], ...rest) {} }')).to.deep.equal([
      '{ a: mock a }',
      'mock b',
    ]);
    expect(namesFor('function Old(a) {}')).to.deep.equal(['mock a']);
    expect(namesFor('class {}')).to.deep.equal([]);
  });

  it('keeps a default that is a setting, however it was compiled', () => {
    const settings = [
      '!0',
      '!1',
      '(count[0]++, 3)',
      '(cov().b[0][0]++, (x++, "a"))',
      '6e4',
      '-1',
      '(1 + 2) * 3',
      '1 << 4',
      '1/0',
      'Infinity',
      '5n',
      '`${x}`',
    ];
    for (const setting of settings) {
      expect(namesFor(`class { constructor(e, t = ${setting}, { n: r = ${setting} }) {} }`), setting).to.deep.equal([
        'mock e',
        'undefined',
        '{}',
      ]);
    }
    expect(namesFor('class { constructor(a = (1, new Date()), b = null, c = (1) + d, e = void 0) {} }')).to.deep.equal([
      'mock a',
      'mock b',
      'mock c',
      'mock e',
    ]);
    expect(
      namesFor('function S(a, size) { if (a === void 0) { a = new Date(); } if (size === void 0) { size = 3; } }'),
    ).to.deep.equal(['mock a', 'undefined']);
    expect(namesFor('function S(e,t){void 0===t&&(t=!0),e=3}')).to.deep.equal(['mock e', 'undefined']);
  });

  it("gives a built-in base class nothing, and a user's own its mocks", () => {
    for (const Base of [EventEmitter, Readable, Map, Error, EventTarget, URLSearchParams]) {
      const { subject, mocks } = injectMocks(class extends Base {});
      expect([subject instanceof Base, mocks]).to.deep.equal([true, []]);
    }
    class Base extends EventEmitter {
      constructor(readonly options) {
        super();
      }
    }
    expect(injectMocks(class extends Base {}).mocks.map(String)).to.deep.equal(['mock options']);
  });

  describe('with collaborators of its own', () => {
    const [clock, mailer] = [{ now: () => 5 }, mock('mailer')];
    const classOf = (source: string) => new Function(`return ${source}`)();

    it('passes one for the parameter of its name, and sets any other as a field', () => {
      const token = Symbol('token');
      const Billing = classOf(`class {
        mailer = 'none';
        constructor(repository, clock, retries = 3) { this.started = [repository, clock.now(), retries]; }
        set log(value) { this.logs = [value]; }
      }`);
      const { subject, mocks } = injectMocks(Billing, { clock, mailer, retries: 0, log: 1, extra: 2, [token]: 3 });
      expect([String(mocks[0]), mocks[1], mocks[2]]).to.deep.equal(['mock repository', clock, 0]);
      expect({ ...subject }).to.deep.equal({ mailer, started: [mocks[0], 5, 0], logs: [1], extra: 2, [token]: 3 });
    });

    it('finds a parameter that is destructured, inherited, minified or renamed', () => {
      for (const source of [
        'class { constructor({ store, clock }) { this.time = clock.now(); } }',
        'class extends (class { constructor(clock) { this.time = clock.now(); } }) {}',
        'class{constructor(e,t){this.store=e,this.clock=t,this.time=t.now()}}',
        'class { #clock; constructor(c) { this.#clock = c; this.time = c.now(); } }',
        'class { constructor(clock2) { this.time = clock2.now(); } }',
        'function Old(_clock) { this.time = _clock.now(); }',
      ]) {
        expect(injectMocks(classOf(source), { clock }).subject, source).to.have.property('time', 5);
      }
    });

    it('passes undefined for an optional parameter, and a value for a destructured setting', () => {
      const Cache = classOf('class { constructor(log, { size = 1, age = 2 }) {} }');
      expect(injectMocks(Cache, { log: undefined, size: 9 }).mocks).to.deep.equal([undefined, { size: 9 }]);
    });

    it('refuses a misspelt parameter before it makes the instance', () => {
      const Billing = classOf('class Billing { constructor(repository, clock, { log }) { throw new Error(); } }');
      const slips = { clok: 'clock', Clock: 'clock', clocks: 'clock', reposetery: 'repository', lgo: 'log' };
      for (const [name, meant] of Object.entries(slips)) {
        refuses(
          () => injectMocks(Billing, { [name]: clock }),
          `injectMocks() was given ${name}, which is not a parameter or a field of Billing. Did you mean ${meant}?`,
        );
      }
    });

    it('takes a name that is near a parameter for a field, if the class has that field', () => {
      for (const member of ['clocks;', 'count() { return this.clocks.length; }']) {
        const { subject, mocks } = injectMocks(classOf(`class { ${member} constructor(clock) {} }`), { clocks: [] });
        expect([{ ...subject }, String(mocks[0])]).to.deep.equal([{ clocks: [] }, 'mock clock']);
      }
    });

    it('refuses a field that cannot be set, and what is no record', () => {
      const Billing = classOf('class Billing { #mailer; get clock() {} }');
      refuses(() => injectMocks(Billing, { clock }), 'injectMocks() cannot set clock, which is read-only in Billing.');
      refuses(() => injectMocks(Billing, { mailer }), 'injectMocks() cannot set #mailer, which is private to Billing.');
      refuses(
        () => injectMocks(Billing, mailer),
        'injectMocks() needs collaborators by name, such as { clock }, but got <mock mailer>.',
      );
      expect([Billing].map(injectMocks)[0].subject).to.be.instanceOf(Billing);
    });
  });

  it('refuses what is no class', () => refuses(() => injectMocks({}), 'injectMocks() needs a class, but got <{}>.'));
});
