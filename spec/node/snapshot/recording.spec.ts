import fs, { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { expect } from 'chai';
import * as h from 'charmest';
import { asymmetric } from 'charmest/adapters';
import { afterWaiting, captor, inOrder, mock, never, timeout, verify } from 'charmest/mock';
import sinon from 'sinon';
import { fails, judges, passes, refuses, rejectionOf, thrownBy } from '../../support/expectations.js';
import { range, throwing } from '../../support/samples.js';
import { record, save, snapshot, startRecording, stored, useScratchFolder } from '../../support/snapshots.js';

const { allOf, assertThat, everyItem, hasItem, hasProperties, not } = h;

const NEVER_HERE =
  'The snapshot "a.json" does not exist. UPDATE_SNAPSHOTS=1 does not record it here: a matcher never records if it is negated, or is used outside an assertion of charmest.';
const AMBIGUOUS =
  'The snapshot "a.json" was compared with several different values, so it is not clear which to record. Pick out one value, with a captor or an index, and assert on that.';

class Unlike extends h.BaseMatcher {
  constructor(private readonly inner) {
    super();
  }
  matches(actual) {
    return !this.inner.matches(actual);
  }
  describeTo(description) {
    description.appendText('something else');
  }
}

function mailerWith(...calls: unknown[][]) {
  const mailer = mock<{ send(...args: unknown[]): void }>('mailer');
  for (const call of calls) mailer.send(...call);
  return mailer;
}

describe('recording a snapshot', () => {
  useScratchFolder();

  it('needs UPDATE_SNAPSHOTS to be 1 or true', () => {
    for (const value of ['', '0', 'false', 'no']) {
      process.env.UPDATE_SNAPSHOTS = value;
      expect(() => assertThat(1, snapshot())).to.throw('To record it, run with UPDATE_SNAPSHOTS=1.');
    }
    expect(readdirSync('.')).to.deep.equal([]);
    for (const value of ['1', '1 ', 'TRUE']) {
      process.env = { ...process.env, UPDATE_SNAPSHOTS: value, CI: 'false' };
      assertThat(1, snapshot(`${value}.json`));
    }
    expect(readdirSync('.')).to.have.length(3);
  });

  it('is refused in CI, where a file that matches still passes', () => {
    startRecording();
    process.env.CI = 'true';
    refuses(
      () => assertThat(1, snapshot()),
      'The snapshot "a.json" does not exist. Recording it is refused because CI is set. Run with UPDATE_SNAPSHOTS=1 on your own machine, and commit the file.',
    );
    save('[1]');
    passes([1], snapshot());
    fails(
      [2],
      snapshot(),
      `
      Expected: a value matching the snapshot "a.json"
           but: [0]: expected <1>, was <2>
                hint: recording "a.json" is refused because CI is set. Run with UPDATE_SNAPSHOTS=1 on your own machine,
                  and commit the file.`,
    );
    expect(stored()).to.equal('[1]');
  });

  it('writes a missing file with its folders, and replaces one that differs', () => {
    expect(record(1, 'golden/new/a.json')).to.equal('1\n');
    save('1');
    expect(record(2)).to.equal('2\n');
    expect(readdirSync('.')).to.deep.equal(['a.json', 'golden']);
  });

  it('does not touch a file that still matches', () => {
    const content = '\ufeff{"tags":["a","b"],\r\n"total":0.3,"id":1}';
    save(content);
    const before = statSync('a.json');
    const refine = (matcher) => matcher.ignoring('id').inAnyOrder().withNumbersCloseTo(0.01);
    expect(record({ id: 2, tags: ['b', 'a'], total: 0.1 + 0.2 }, 'a.json', refine)).to.equal(content);
    expect(statSync('a.json')).to.include({ ino: before.ino, mtimeMs: before.mtimeMs });
  });

  it('replaces a file in one step, and keeps its mode and the links to it', () => {
    save('old', 'run.sh');
    chmodSync('run.sh', 0o755);
    symlinkSync('run.sh', 'link.sh');
    const reader = fs.openSync('run.sh', 'r');
    record('new', 'link.sh');
    expect([fs.readFileSync(reader, 'utf8'), stored('run.sh')]).to.deep.equal(['old', 'new']);
    fs.closeSync(reader);
    expect([lstatSync('link.sh').isSymbolicLink(), statSync('run.sh').mode & 0o777]).to.deep.equal([true, 0o755]);
  });

  it('works inside a function under test, whose assertions are not a part of the one around it', () => {
    startRecording();
    assertThat(() => assertThat({ id: 7 }, snapshot()), not(h.throws()));
    expect(JSON.parse(stored())).to.deep.equal({ id: 7 });
  });

  it('says why a file cannot be written', () => {
    save('', 'golden');
    refuses(() => record(1, 'golden/a.json'), 'The snapshot "golden/a.json" could not be written (EEXIST).');
    expect(() => record(Buffer.alloc(100_000_001), 'a.bin')).to.throw(TypeError, 'more than the limit of 100 MB');
    expect(readdirSync('.')).to.deep.equal(['golden']);
  });

  it('works while a test has stubbed fs', () => {
    const stubs = ['writeFileSync', 'readFileSync', 'mkdirSync'].map((name) => sinon.stub(fs, name as never));
    try {
      startRecording();
      assertThat(1, snapshot());
    } finally {
      stubs.forEach((stub) => stub.restore());
    }
    expect([stored(), stubs.map((stub) => stub.callCount)]).to.deep.equal(['1\n', [0, 0, 0]]);
  });

  describe('to a file that the run has used', () => {
    const secondValue = (action) => {
      const error = thrownBy(action);
      expect(error).to.be.instanceOf(TypeError);
      return error.message.replace(/at \S+:\d+\./, 'at FILE:LINE.');
    };
    const MESSAGE =
      'The snapshot "a.json" was already used for a different value in this run, at FILE:LINE. Give each value a file of its own, or ignore the places that change.\n  a: expected <1>, was <2>';

    it('is an error for a second value, and not for the same one', () => {
      const text = record({ a: 1 });
      record({ a: 1, b: undefined });
      expect(secondValue(() => record({ a: 2 }))).to.equal(MESSAGE);
      expect(stored()).to.equal(text);
    });

    it('is an error after a value that matched the file as it was', () => {
      save('{"a":1}');
      record({ a: 1 });
      expect(secondValue(() => record({ a: 2 }))).to.equal(MESSAGE);
      expect(stored()).to.equal('{"a":1}');
    });

    it('is no error for a value that matches what the test has put in the file since', () => {
      record(1);
      save('2');
      expect(record(2)).to.equal('2');
    });

    it('is an error under another name of the file, and then writes no other file', () => {
      symlinkSync('.', 'here');
      record(1, 'here/a.json');
      startRecording();
      expect(() => assertThat([1, 2], h.contains(snapshot('b.json'), snapshot()))).to.throw('was already used');
      expect([stored(), stored('b.json')]).to.deep.equal(['1\n', undefined]);
    });
  });

  describe('under negation', () => {
    const negations = {
      not: (value, matcher) => assertThat(value, not(matcher)),
      'a wrapper': (value, matcher) => assertThat({ a: value }, not(hasProperties({ a: h.is(matcher) }))),
      hasNoneOf: (value, matcher) => assertThat([value], h.hasNoneOf(matcher)),
      never: (value, matcher) => verify(mailerWith([value]), never()).send(matcher),
      "a user's matcher": (value, matcher) => assertThat(value, new Unlike(matcher)),
      'a block': (value, matcher) => assertThat(value, not(h.a('thing', (each) => assertThat(each, matcher)))),
      "another library's not": (value, matcher) =>
        expect((asymmetric(matcher) as any).asymmetricMatch(value)).to.equal(false),
    };

    for (const [name, negate] of Object.entries(negations)) {
      it(`never happens, with ${name}`, () => {
        startRecording();
        refuses(() => negate(2, snapshot()), NEVER_HERE);
        expect(stored()).to.equal(undefined);
        save('1');
        negate(2, snapshot());
        expect(() => negate(1, snapshot())).to.throw();
        expect(stored()).to.equal('1');
      });
    }

    it('leaves the negated file alone, and records another of the same assertion', () => {
      startRecording();
      save('1');
      assertThat(2, allOf(not(snapshot()), snapshot('b.json')));
      assertThat(2, allOf(not(allOf(snapshot(), h.is(3))), snapshot('c.json')));
      expect([stored(), stored('b.json'), stored('c.json')]).to.deep.equal(['1', '2\n', '2\n']);
      expect(() => assertThat(2, allOf(not(allOf(snapshot('d.json'), h.is(3))), snapshot('e.json')))).to.throw(
        '"d.json" does not exist',
      );
      expect(readdirSync('.')).to.have.length(3);
    });
  });

  describe('inside another matcher', () => {
    beforeEach(startRecording);

    it('writes every file of an assertion', () => {
      const values = range(30);
      assertThat({ values }, h.equalTo({ values: values.map((value) => snapshot(`${value}.json`)) }));
      expect(values.map((value) => JSON.parse(stored(`${value}.json`)))).to.deep.equal(values);
    });

    it('calls the function under test once', () => {
      const action = sinon.spy(throwing(new Error('low')));
      assertThat(action, h.throws().withMessage(snapshot('a.txt')));
      const list = [];
      assertThat(() => list.push(1), h.changes(() => list).to(snapshot()));
      expect([action.callCount, stored('a.txt'), list, stored()]).to.deep.equal([1, 'low', [1], '[\n  1\n]\n']);
    });

    it('works in a block, a soft assertion and hasBody', async () => {
      assertThat(
        1,
        h.a('thing', (value) => assertThat(value, snapshot())),
      );
      h.assertSoftly((assertThat) => assertThat(2, snapshot('b.json')));
      assertThat(await h.received(new Response('<p>')), h.hasBody(snapshot('c.html')));
      expect([stored(), stored('b.json'), stored('c.html')]).to.deep.equal(['1\n', '2\n', '<p>']);
    });

    it('writes nothing if the assertion would fail anyway', () => {
      fails(
        { a: 1, b: 2 },
        hasProperties({ a: snapshot(), b: 3 }),
        `
        Expected: an object with { a: a value matching the snapshot "a.json", b: <3> }
             but: a: had no snapshot yet
                  b: was <2>
                  hint: "a.json" was not recorded, because no single value in it would make the whole assertion pass.`,
      );
      judges(everyItem(snapshot()), [], [[1, 2]]);
      const many = range(40).map((index) => snapshot(`${index}.json`));
      judges(
        h.satisfies('nothing', (value) => many.map((each) => each.matches(value)).length === 0),
        [],
        [1],
      );
      expect(readdirSync('.')).to.deep.equal([]);
      expect(h.mismatchOf(snapshot(), 1)).to.match(/^had no snapshot yet/);
      passes(1, h.is(1));
    });

    it('keeps a file that a later item or call matches', () => {
      save('2');
      assertThat([1, 2], hasItem(snapshot()));
      verify(mailerWith([1], [2], [3])).send(snapshot());
      judges(everyItem(snapshot()), [], [[2, 3]]);
      expect(stored()).to.equal('2');
    });

    it('takes the one value that the rest of the assertion picks out', () => {
      const to = captor();
      verify(mailerWith([1, 'jo', 'a'], [2, 'al', 'b'], [3, 'jo', 'c'])).send(snapshot(), 'al', to.capture());
      assertThat([0.3, 0.1 + 0.2], everyItem(snapshot('b.json').withNumbersCloseTo(0.01)));
      expect([stored(), to.getAllValues(), stored('b.json')]).to.deep.equal(['2\n', ['b'], '0.3\n']);
    });

    it('does not choose among several files', () => {
      const message = (one, other) =>
        `Recording "${one}" or "${other}" would make the assertion pass, so it is not clear which to write. To record one, assert on it alone.`;
      const [a, b, c] = ['a', 'b', 'c'].map((name) => snapshot(`${name}.json`));
      refuses(() => assertThat(3, h.anyOf(a, b)), message('a.json', 'b.json'));
      save('1');
      save('2', 'b.json');
      refuses(() => assertThat(3, h.either(a).or(b)), message('a.json', 'b.json'));
      refuses(() => assertThat([3], h.hasAnyOf(b, a)), message('b.json', 'a.json'));
      refuses(() => assertThat(3, allOf(c, h.anyOf(a, b))), message('a.json', 'b.json'));
      refuses(() => assertThat(3, h.anyOf(allOf(a, c), allOf(b, c))), message('a.json', 'b.json'));
      assertThat(2, h.anyOf(a, b));
      expect([stored(), stored('b.json'), stored('c.json')]).to.deep.equal(['1', '2', undefined]);
    });

    it('takes the one file that the rest of the assertion picks out', () => {
      save('1');
      save('2', 'b.json');
      assertThat(3, h.anyOf(allOf(snapshot(), h.is(5)), snapshot('b.json'), h.nullValue()));
      assertThat(4, h.anyOf(snapshot('c.json'), snapshot('c.json')));
      expect([stored(), stored('b.json'), stored('c.json')]).to.deep.equal(['1', '3\n', '4\n']);
    });

    it('does not choose among several values', () => {
      const mailer = mailerWith([1], [2]);
      refuses(() => verify(mailer).send(snapshot()), AMBIGUOUS);
      refuses(() => inOrder(mailer).verify(mailer).send(snapshot()), AMBIGUOUS);
      refuses(() => assertThat(range(101), hasItem(allOf(snapshot(), h.is(5)))), AMBIGUOUS);
      expect(stored()).to.equal(undefined);
    });
  });

  describe('in a wait', () => {
    beforeEach(startRecording);
    const answers =
      (...all) =>
      () =>
        all.length > 1 ? all.shift() : all[0];

    it('takes the last answer of eventually, and keeps a file that a later answer matches', async () => {
      await h.eventually(answers('loading', 'done'), snapshot('a.txt'), { timeout: 50, interval: 1 });
      save('done', 'b.txt');
      await h.eventually(answers('loading', 'done', 'gone'), snapshot('b.txt'), { timeout: 20_000, interval: 1 });
      expect([stored('a.txt'), stored('b.txt')]).to.deep.equal(['done', 'done']);
    });

    it('does not record an early value that a supplier asserts on after an await', async () => {
      const asserting = (name, next) => async () => (assertThat(await next(), snapshot(name)), true);
      save('done', 'a.txt');
      await h.eventually(asserting('a.txt', answers('queued', 'done')), h.is(true), { interval: 1 });
      await h.eventually(asserting('b.txt', answers('queued', 'done')), h.is(true), { timeout: 30, interval: 1 });
      expect([stored('a.txt'), stored('b.txt')]).to.deep.equal(['done', 'done']);
    });

    it('does not record in a wait inside an early attempt of another, even after a block of soft assertions', async () => {
      save('done', 'a.txt');
      const next = answers('queued', 'done');
      const inner = async () => {
        await h.assertSoftly(async (softly) => softly(1, h.is(1)));
        const value = next();
        return h.eventually(() => value, snapshot('a.txt'), { timeout: 5, interval: 1 });
      };
      expect([await h.eventually(inner, h.anything()), stored('a.txt')]).to.deep.equal(['done', 'done']);
    });

    it('records an assertion that runs beside a wait, or in a callback that an attempt has left behind', async () => {
      let left: Promise<void>, release;
      const released = new Promise((resolve) => (release = resolve));
      await h.eventually(() => void (left = released.then(() => assertThat(1, snapshot()))), h.anything());
      const wait = h.eventually(() => released, h.anything());
      assertThat(2, snapshot('b.json'));
      release();
      await Promise.all([wait, left]);
      expect([stored(), stored('b.json')]).to.deep.equal(['1\n', '2\n']);
    });

    it('takes the first answer of consistently, and fails on another', async () => {
      const { message } = await rejectionOf(h.consistently(answers(1, 2), snapshot()));
      expect([message.includes('was already used for a different value'), stored()]).to.deep.equal([true, '1\n']);
    });

    it('records the call that a verification waits for', async () => {
      await verify(mailerWith([1]), timeout(20)).send(snapshot());
      await verify(mailerWith([2]), afterWaiting(10)).send(snapshot('b.json'));
      expect([stored(), stored('b.json')]).to.deep.equal(['1\n', '2\n']);
      const { message } = await rejectionOf(verify(mailerWith([1]), timeout(20)).send(not(snapshot('c.json'))));
      expect(message).to.equal(NEVER_HERE.replace('a.json', 'c.json'));
    });
  });
});
