import { EventEmitter } from 'node:events';
import { Readable } from 'node:stream';
import { inspect } from 'node:util';
import { expect } from 'chai';
import * as m from 'charmest/mock';
import { injectMocks, mock } from 'charmest/mock';
import { parametersOf } from '../../../lib/mock/recording/constructor-parameters.js';
import { refuses } from '../../support/expectations.js';

const read = (source: string) => parametersOf(new Function(`return ${source}`)());

describe('the parameters of a constructor', () => {
  it('have the field that stores them, and no other', () => {
    const fieldOf = (body, rest = '') => read(`class { constructor(clock) { ${body} } ${rest} }`)[0].field;
    expect(fieldOf('this.timer = clock')).to.equal('timer');
    expect(fieldOf('if (clock) { this.ready = true; } this.timer = clock;')).to.equal('timer');
    expect(fieldOf('const other = {}; other.timer = clock;')).to.equal(undefined);
    expect(fieldOf('this.timer += clock;')).to.equal(undefined);
    expect(fieldOf('', 'set(clock) { this.timer = clock; }')).to.equal(undefined);
  });

  it('are settings only if their whole default is a scalar', () => {
    const isSetting = (parameter) => read(`class { constructor(${parameter}) {} }`)[0].isSetting;
    expect(['a = 1', 'a = `x${b}`', 'a = (b, 2)'].map(isSetting)).to.deep.equal([true, true, true]);
    expect(['a', '[a] = "x"', '[a = 1]', 'a = `x${b}`.split("")', 'a = tag`x${b}`'].map(isSetting)).not.to.include(
      true,
    );
  });

  it('have the defaults that a compiler moved into the body', () => {
    const settings = (body) => read(`function (size, clock) { ${body} }`).map(({ isSetting }) => isSetting);
    expect(settings('if (size === void 0) { size = 3; }')).to.deep.equal([true, false]);
    expect(settings('void 0 === size && (size = 3)')).to.deep.equal([true, false]);
    expect(settings('if (clock === void 0) { size = 3; }')).to.deep.equal([false, false]);
    expect(settings('if (size === void 0) { size; 3; }')).to.deep.equal([false, false]);
  });

  it('are not inherited from a native function', () =>
    expect(read('class extends (function (clock) {}).bind(null).constructor {}')).to.deep.equal([]));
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
