// Random tests of a deep mock, judged by a model that is only a list of calls, each with its path. The sentences are
// compiled from text, since a step counts as the test's only if it is written inside one.
import { expect } from 'chai';
import * as h from 'charmest';
import * as m from 'charmest/mock';
import fc from 'fast-check';
import { SEEDED } from '../../support/samples.js';

class Filter {
  constructor(readonly id) {}
}

/** The ways to put an id into an argument, some of which hide it from all but a full comparison. */
const SHAPES = {
  bare: (id) => id,
  nested: (id) => ({ where: { all: [{ user: { in: [{ id }] } }] } }),
  map: (id) => new Map([['id', id]]),
  instance: (id) => new Filter(id),
};

const IDS = fc.integer({ min: 1, max: 2 });
const SHAPE = fc.constantFrom('bare', ...Object.keys(SHAPES));
const literal = fc.oneof(fc.record({ shape: SHAPE, id: IDS }), fc.record({ shared: fc.nat(1) }));
const matcher = fc.record({ shape: SHAPE, above: fc.nat(1), isPlaceholder: fc.boolean() });
const stepOf = (argument, ...hows) =>
  fc.record({ how: fc.constantFrom(...hows), key: fc.constantFrom('a', 'a', 'b'), argument });
const stepsOf = (argument) => fc.array(stepOf(argument, 'call', 'call', 'new', 'read'), { maxLength: 2 });
const pathOf = (argument) =>
  fc.tuple(stepsOf(argument), stepOf(argument, 'call')).map(([steps, last]) => [...steps, last]);
const loose = fc.oneof(literal, matcher);

const OPERATION = fc.oneof(
  { weight: 4, arbitrary: fc.record({ kind: fc.constant('run'), path: pathOf(literal) }) },
  { weight: 2, arbitrary: fc.record({ kind: fc.constantFrom('stubStep', 'stubEnd'), path: pathOf(loose) }) },
  { weight: 3, arbitrary: fc.record({ kind: fc.constant('verify'), path: pathOf(loose) }) },
  // Like an earlier path, or else few sentences would find a call.
  {
    weight: 5,
    arbitrary: fc.record({
      kind: fc.constantFrom('run', 'verify', 'stubStep', 'stubEnd'),
      like: fc.nat(),
      cut: fc.nat(),
    }),
  },
  fc.record({ kind: fc.constantFrom('runInVerify', 'runInWhen'), path: pathOf(literal), rest: stepsOf(literal) }),
  fc.record({ kind: fc.constant('change'), shared: fc.nat(1), id: IDS }),
  fc.record({ kind: fc.constantFrom('reset', 'change', 'change'), shared: fc.nat(1), id: IDS }),
);

/** Properties have names of their own, since a member is either a method or a property. */
const keyOf = ({ how, key }) => (how === 'read' ? `${key}Part` : key);

class Trial {
  db = m.mock<any>('db', { deep: true });
  shared = [new Filter(1), new Filter(2)] as { id: number }[];
  calls: any[][] = [];
  stubs: { path: any[]; value?: number; isUsed: boolean }[] = [];
  paths: any[][] = [];

  /** @param padding How many unrelated stubs and calls to start with. Enough of them turn the indexes on. */
  constructor(readonly padding: number) {
    this.pad();
  }

  pad() {
    for (let id = 0; id < this.padding; id++) {
      m.when(this.db.other(id)).thenReturn(id);
      this.db.other(id);
      m.verify(this.db).other(id);
    }
  }

  idOf = (argument) => argument.id ?? this.shared[argument.shared].id;
  shapeOf = (argument) => argument.shape ?? 'instance';

  matches(pattern, path) {
    const fits = (wanted, given) =>
      this.shapeOf(wanted) === this.shapeOf(given) &&
      ('above' in wanted ? this.idOf(given) > wanted.above : this.idOf(given) === this.idOf(wanted));
    return (
      pattern.length === path.length &&
      pattern.every(
        ({ how, key, argument }, index) =>
          how === path[index].how &&
          key === path[index].key &&
          (how === 'read' || fits(argument, path[index].argument)),
      )
    );
  }

  /** What the code under test does: it walks a path, which the model records. */
  walk(path) {
    let result = this.db;
    for (const [index, step] of path.entries()) {
      const { shape, id, shared } = step.argument;
      const argument = shape ? SHAPES[shape](id) : this.shared[shared];
      if (step.how === 'read') result = result[keyOf(step)];
      else result = step.how === 'new' ? new result[step.key](argument) : result[step.key](argument);
      const walked = path.slice(0, index + 1);
      if (step.how !== 'read') this.calls.push(walked);
      const stub = this.stubs.findLast((each) => this.matches(each.path, walked));
      if (stub) stub.isUsed = true;
      expect(typeof result === 'number' ? result : undefined).to.equal(stub?.value);
    }
    return result;
  }

  argumentCode({ shape, id, shared, above, isPlaceholder }) {
    if (!shape) return `shared[${shared}]`;
    const inner = id ?? `h.allOf(h.any(Number), h.greaterThan(${above}))`;
    return `SHAPES.${shape}(${isPlaceholder ? `m.argThat(${inner})` : inner})`;
  }

  pathCode(start, path) {
    return path.reduce((code, step) => {
      if (step.how === 'read') return `${code}.${keyOf(step)}`;
      const call = `.${step.key}(${this.argumentCode(step.argument)})`;
      return step.how === 'new' ? `(new (${code})${call})` : code + call;
    }, start);
  }

  write(code: string, given = {}) {
    const scope = { h, m, SHAPES, db: this.db, shared: this.shared, ...given };
    new Function(...Object.keys(scope), code)(...Object.values(scope));
  }

  run({ path }) {
    this.walk(path);
    this.walk([...path, END]);
  }

  verify({ path }) {
    for (const whole of [path, [...path, END]]) {
      const count = this.calls.filter((call) => this.matches(whole, call)).length;
      const sentence = (times) =>
        this.pathCode(`m.verify(${this.pathCode('db', whole.slice(0, -1))}, m.times(${times}))`, whole.slice(-1));
      expect(() => this.write(sentence(count + 1))).to.throw(h.AssertionError);
      this.write(sentence(count));
    }
  }

  stubStep({ path }) {
    // One mock for all answers is only true to the model where no other path can lead to it.
    const isOnlyPath = path.every(({ argument }) => argument.shape && argument.id);
    const answer = isOnlyPath ? 'thenReturn(newMock())' : 'thenAnswer(newMock)';
    this.write(`m.when(${this.pathCode('db', path)}).${answer}`, { newMock: () => m.mock({ deep: true }) });
    this.stubs.push({ path, isUsed: false });
  }

  stubEnd({ path }) {
    const value = this.stubs.length;
    this.write(`m.when(${this.pathCode('db', [...path, END])}).thenReturn(${value})`);
    this.stubs.push({ path: [...path, END], value, isUsed: false });
  }

  runInVerify({ path, rest }) {
    this.write(`m.verify(${this.pathCode('open()', rest)}, m.never()).unused()`, { open: () => this.walk(path) });
  }

  runInWhen({ path, rest }) {
    // Used at once, so that the model need not know of this stub.
    const code = `let end; m.when((end = ${this.pathCode('open()', rest)}).unused).thenReturn(0); end.unused;`;
    this.write(code, { open: () => this.walk(path) });
  }

  change({ shared, id }) {
    this.shared[shared].id = id;
  }

  reset() {
    m.reset(this.db);
    [this.calls, this.stubs] = [[], []];
    this.pad();
  }

  perform(operation) {
    if ('like' in operation) {
      const known = this.paths.filter((path) => operation.kind !== 'run' || path.every(isLiteral));
      if (known.length === 0) return;
      const path = known[operation.like % known.length];
      const cut = path.slice(0, 1 + (operation.cut % path.length));
      operation = { kind: operation.kind, path: cut.at(-1).how === 'call' ? cut : path };
    }
    if (operation.path) this.paths.push(operation.path);
    this[operation.kind](operation);
  }

  /** Nothing but the model's calls is on record, and only those have used a stub. */
  finish() {
    for (const path of this.calls.filter((call) => call.at(-1).key !== END.key)) {
      if (path.at(-1).how === 'call') this.verify({ path });
    }
    m.verifyNoMoreInteractions(this.db);
    const unused = this.stubs.filter(({ isUsed }) => !isUsed).length;
    if (unused === 0) m.verifyStubsUsed(this.db);
    else expect(() => m.verifyStubsUsed(this.db)).to.throw(h.AssertionError, `but: ${unused} w`);
    m.validateMockUsage();
  }
}

const END = { how: 'call', key: 'count', argument: { shape: 'bare', id: 1 } };
const isLiteral = ({ argument }) => !('above' in argument);

describe('a deep mock, against a list of calls with their paths @slow', () => {
  it('has the same calls, answers and verdicts', () => {
    fc.assert(
      fc.property(
        fc.array(OPERATION, { minLength: 4, maxLength: 14 }),
        fc.constantFrom(0, 20),
        (operations, padding) => {
          const trial = new Trial(padding);
          for (const operation of operations) trial.perform(operation);
          trial.finish();
        },
      ),
      SEEDED,
    );
  });
});
