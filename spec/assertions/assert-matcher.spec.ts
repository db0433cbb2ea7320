import { expect } from 'chai';
import * as h from 'charmest';
import { mock } from 'charmest/mock';
import { expectStackToStartIn, failsWith, refuses, thrownBy } from '../support/expectations.js';
import { generate, range, revokedProxy, Safe, throwing } from '../support/samples.js';
import { Named } from '../support/wrappers.js';

const { assertMatcher } = h;

class IsEven extends h.BaseMatcher<number> {
  matches(n) {
    return n % 2 === 0;
  }
  describeTo(description) {
    description.appendText('an even number');
  }
}

const evenBut = (methods) => Object.assign(new IsEven(), methods);
const holds = (matcher, samples) => expect(() => assertMatcher(matcher, samples)).not.to.throw();
const finds = (matcher, samples, text) => failsWith(() => assertMatcher(matcher, samples), text);
const SAMPLES = { matches: [2], mismatches: [[1]] };

describe('assertMatcher', () => {
  it('passes a sound matcher, with texts, matchers for them, or neither', () => {
    holds(new IsEven(), {
      description: 'an even number',
      matches: [0, 2],
      mismatches: [[1, 'was <1>'], [3, h.containsString('3')], [5]],
    });
    holds(new IsEven(), { description: h.endsWith('number'), matches: [0] });
    holds(new IsEven(), { mismatches: [[1]] });
  });

  it("reports every wrong verdict and text at once, at the user's line", () => {
    const error = finds(
      new IsEven(),
      {
        description: 'even',
        matches: [2, 7],
        mismatches: [
          [1, 'was odd'],
          [8, 'was <8>'],
          [3, h.endsWith('!')],
          [5, ''],
        ],
      },
      `
      the matcher has 6 faults

      describeTo():
        Expected: "even"
             but: was "an even number"

      matches[1] <7>:
        should match, but: was <7>

      describeMismatch() on mismatches[0] <1>:
        Expected: "was odd"
             but: was "was <1>"

      mismatches[1] <8>:
        should not match, but did

      describeMismatch() on mismatches[2] <3>:
        Expected: a string ending with "!"
             but: was "was <3>"

      describeMismatch() on mismatches[3] <5>:
        Expected: ""
             but: was "was <5>"`,
    );
    expectStackToStartIn(error, 'assert-matcher.spec.ts');
  });

  it('shows only the start of a long sample beside its name', () => {
    const { message } = thrownBy(() =>
      assertMatcher(h.nullValue(), { matches: ['word '.repeat(100), range(100).map(String)] }),
    );
    for (const label of message.match(/^matches.*/gm)) expect(label).to.include('…').and.have.length.below(100);
  });

  it('keeps the limit on length for many faults', () => {
    const { message } = thrownBy(() => assertMatcher(new IsEven(), { matches: range(2000) }));
    expect(message)
      .to.match(/^the matcher has 1000 faults\n[^]*… \d+ more$/)
      .and.to.have.length.below(8000);
  });

  it('finds a verdict that changes on a second call, or on a later one', () => {
    const pattern = /2/g;
    finds(
      evenBut({ matches: (n) => pattern.test(n) }),
      SAMPLES,
      `
      the matcher has 1 fault

      matches[0] <2>:
        matches() returned true, and false on a second call`,
    );
    let calls = 0;
    finds(
      evenBut({ matches: () => ++calls > 2 }),
      { mismatches: [[1]] },
      `
      the matcher has 1 fault

      mismatches[0] <1>:
        did not match, but not() failed too`,
    );
  });

  it('finds reasons that pile up from call to call', () => {
    const reasons = [];
    const piling = evenBut({
      matches: () => !reasons.push('was odd'),
      describeMismatch: (_, description) => description.appendText(reasons.join(', ')),
    });
    expect(() => assertMatcher(piling, { mismatches: [[1, 'was odd']] })).to.throw('was "was odd, was odd"');
  });

  describe('on a value that the matcher changes', () => {
    it('names the method and the place', () => {
      finds(
        evenBut({ matches: () => false, describeMismatch: ({ tags }) => tags.pop() }),
        { mismatches: [[{ tags: ['a', 'b'] }]] },
        `
        the matcher has 1 fault

        describeMismatch() on mismatches[0] <{ tags: ["a", "b"] }>:
          changed it from <{ tags: ["a", "b"] }> to <{ tags: ["a"] }>
            tags[1]: missing "b"`,
      );
    });

    const changes = {
      'a sort': [[2, 1], (list) => list.sort()],
      'a reversal, which a second call undoes': [[1, 2], (list) => list.reverse()],
      'a date': [new Date(0), (date) => date.setUTCHours(1)],
      'a Map, deep inside': [{ in: [new Map()] }, (value) => value.in[0].set(1, 1)],
      'a field beside parts that cannot be read': [
        { done: Promise.resolve(), seen: new WeakSet() },
        (value) => (value.n = 1),
      ],
    } as const;
    for (const [name, [value, change]] of Object.entries(changes)) {
      it(`sees ${name}`, () => {
        const matcher = evenBut({ matches: (actual) => (change(actual), true) });
        expect(() => assertMatcher(matcher, { matches: [value] })).to.throw(
          /^the matcher has 1 fault\n.*\nmatches\(\) on .*\n {2}changed it/,
        );
      });
    }

    it('does not blame it for a value that changes by itself, or that cannot be read', () => {
      let ticks = 0;
      const clock = {
        get now() {
          return ticks++;
        },
      };
      const broken = Object.defineProperty({}, 'size', { enumerable: true, get: throwing(new Error('closed')) });
      holds(h.notNullValue(), {
        matches: [clock, broken, new Safe(1), new WeakMap(), revokedProxy(), mock('service')],
      });
    });
  });

  describe('on negation', () => {
    const remedy = 'accepts() returned false. It must be true for every value of the kind that the matcher is for.';

    it('allows not() to fail on another kind of value', () => {
      holds(h.startsWith('a'), { matches: ['a'], mismatches: [[null, 'was null'], [5]] });
      holds(h.everyItem(h.startsWith('a')), { matches: [['a']], mismatches: [[[5]], [['b']]] });
    });

    it('finds an accepts() that refuses a match', () => {
      finds(
        evenBut({ accepts: (n) => n > 0 }),
        { matches: [0], mismatches: [[1]] },
        `
        the matcher has 1 fault

        matches[0] <0>:
          matched, but ${remedy}`,
      );
    });

    it('finds an accepts() that gives the verdict, so that not() never passes', () => {
      finds(
        evenBut({ accepts: (n) => n % 2 === 0 }),
        { matches: [2], mismatches: [['a'], [1], [3]] },
        `
        the matcher has 1 fault

        mismatches[1] <1>:
          not() failed on this and every other mismatch, because ${remedy}`,
      );
    });

    it('finds a wrapper that does not forward accepts()', () => {
      const samples = { matches: ['an error'], mismatches: [['fine'], [new Error('an error')]] };
      const wrapper = new Named(h.containsString('error'));
      finds(
        wrapper,
        samples,
        `
        the matcher has 1 fault

        mismatches[1] <Error("an error")>:
          not() passed, although the matcher inside does not apply to this value. Forward accepts() to it.`,
      );
      holds(Object.assign(wrapper, { accepts: (actual) => wrapper.inner.accepts(actual) }), samples);
    });
  });

  it('reports what each method throws, and gives the first error as the cause', () => {
    const [first, other] = [new RangeError('first'), new RangeError('other')];
    const matcher = evenBut({
      describeTo: throwing(first),
      describeMatch: throwing(other),
      describeMismatch: (n, description) => description.appendText(n),
      accepts: (n) => n !== 2 || throwing(other)(),
      matches: (n) => n.valueOf() % 2 === 0,
    });
    const error = finds(
      matcher,
      { matches: [2], mismatches: [[1, 'was <1>'], [null]] },
      `
      the matcher has 5 faults

      describeTo():
        threw <RangeError("first")>

      describeMatch() on matches[0] <2>:
        threw <RangeError("other")>

      not() on matches[0] <2>:
        threw <RangeError("other")>

      describeMismatch() on mismatches[0] <1>:
        threw <TypeError("appendText() needs a string, but got <1>. Use appendValue() for other values.")>

      matches() on mismatches[1] null:
        threw <TypeError("Cannot read properties of null (reading 'valueOf')")>`,
    );
    expect(error.cause.stack).to.equal(first.stack);
  });

  it('finds an empty description, and a verdict that is a promise', () => {
    expect(() => assertMatcher(evenBut({ describeTo() {} }), SAMPLES)).to.throw('describeTo():\n  appended nothing');
    const promising = evenBut({ matches: () => Promise.resolve(true) });
    expect(() => assertMatcher(promising, { matches: [2] })).to.throw('Matchers are synchronous');
  });

  it('replays a generator, and calls a function under test once', () => {
    holds(h.hasItem(1), { matches: [generate(1)], mismatches: [[generate(2), 'mismatches were: [was <2>]']] });
    let calls = 0;
    holds(h.throws(), { matches: [throwing(new Error('x'))], mismatches: [[() => ++calls]] });
    expect(calls).to.equal(1);
  });

  it('refuses to run with no samples', () => {
    for (const samples of [{}, { description: 'an even number' }, { matches: [], mismatches: [] }]) {
      refuses(
        () => assertMatcher(new IsEven(), samples),
        'assertMatcher() needs at least one sample, but got none. List values under matches and mismatches.',
      );
    }
  });

  it('refuses samples that it would overlook', () => {
    const cases = [
      [undefined, 'samples, as in { matches: [2], mismatches: [[1]] }, but got undefined.'],
      [{ matches: [2], mismatch: [[2]] }, 'only the keys description, matches and mismatches, but got "mismatch".'],
      [{ matches: 2 }, 'a list as its matches, but got <2>.'],
      [{ mismatches: [1] }, '[value] or [value, text] as mismatches[0], but got <1>.'],
      [{ mismatches: [[1], []] }, '[value] or [value, text] as mismatches[1], but got <[]>.'],
      [{ mismatches: [[1, 'was <1>', 3]] }, '[value] or [value, text] as mismatches[0], but got <[1, "was <1>", 3]>.'],
      [{ mismatches: [[1, 3]] }, 'a string or a matcher, but got <3>.'],
      [
        { matches: [2], description: /even/ },
        'a string or a matcher, but got </even/>. Wrap a pattern in containsPattern() or matchesPattern().',
      ],
    ] as const;
    for (const [samples, need] of cases) {
      refuses(() => assertMatcher(new IsEven(), samples as never), `assertMatcher() needs ${need}`);
    }
    refuses(
      () => assertMatcher(h.empty as never, SAMPLES),
      'empty is a matcher factory that was not called. Write empty().',
    );
    refuses(
      () => (assertMatcher as any)(new IsEven(), SAMPLES, SAMPLES),
      'assertMatcher() was given too many arguments. It takes at most 2.',
    );
  });
});
