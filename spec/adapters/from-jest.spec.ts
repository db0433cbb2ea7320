import { expect } from 'chai';
import * as h from 'charmest';
import { fromJest } from 'charmest/adapters';
import { expectText, failureOf, fails, judges, passes, refuses } from '../support/expectations.js';
import { Person, throwing } from '../support/samples.js';

const { assertThat, not } = h;

function toBeWithin(received, low, high) {
  const { matcherHint, printReceived, RECEIVED_COLOR } = this.utils;
  const hint = matcherHint('toBeWithin', undefined, 'low', { isNot: this.isNot, secondArgument: 'high' });
  return {
    pass: received >= low && received < high,
    message: () =>
      `${hint}\n\n\u001b[31m${RECEIVED_COLOR(printReceived(received))}\u001b[39m is ${this.isNot ? 'in' : 'out'}side \n`,
  };
}

const contextOf = () => {
  let context;
  assertThat(
    1,
    fromJest(function () {
      return { pass: Boolean((context = { ...this })) };
    })(),
  );
  return context;
};

describe('fromJest', () => {
  it('makes a matcher that composes, with its own wording under not()', () => {
    const within = fromJest(toBeWithin);
    judges(h.everyItem(within(1, 3)), [[1, 2]], [[3]]);
    fails(
      { n: 5 },
      h.hasProperties({ n: within(1, 3) }),
      `
      Expected: an object with { n: toBeWithin(<1>, <3>) }
           but: n: expect(received).toBeWithin(low, high)

                   5 is outside`,
    );
    for (const matcher of [within(1, 3), h.describedAs('toBeWithin(<1>, <3>)', within(1, 3))]) {
      passes(5, not(matcher));
      fails(
        2,
        not(matcher),
        `
        Expected: not toBeWithin(<1>, <3>)
             but: expect(received).not.toBeWithin(low, high)

                  2 is inside`,
      );
    }
    fails(
      Promise.resolve(),
      not(within(1, 3)),
      `
      Expected: not toBeWithin(<1>, <3>)
           but: was <Promise>
                hint: the value is a promise. Is an await missing?`,
    );
  });

  it('lets it take other values and ask another thing under not()', () => {
    const hasClasses = fromJest(function toHaveClass(names) {
      if (!names && !this.isNot) throw new TypeError('no element');
      return { pass: Boolean(this.isNot && names?.length), message: this.isNot ? 'has some' : 'name one' };
    });
    passes(null, not(hasClasses()));
    judges(hasClasses(), [], [null]);
    fails(
      ['a'],
      not(hasClasses()),
      `
      Expected: not toHaveClass()
           but: has some`,
    );
    judges(not(h.is(hasClasses())), [[]], [['a']]);
  });

  it('runs it once for a failure', () => {
    let count = 0;
    const matcher = fromJest(() => ({ pass: false, message: `run ${++count}` }))();
    fails(
      1,
      matcher,
      `
      Expected: a Jest matcher()
           but: run 1`,
    );
    expect(h.mismatchOf(matcher, 2)).to.equal('run 2');
  });

  describe('with a matcher that throws', () => {
    const thrown = new Error('\u001b[31mreceived\u001b[39m must be an element');
    const visible = fromJest(function toBeVisible(node) {
      if (!node) throw thrown;
      return { pass: node.isVisible, message: 'is hidden' };
    });

    it('has a mismatch, with the error as its cause', () => {
      const error = fails(
        null,
        visible(),
        `
        Expected: toBeVisible()
             but: toBeVisible threw: received must be an element`,
      );
      expect(error.cause.message).to.include('must be an element');
      passes([null, { isVisible: true }], h.hasItem(visible()));
      expect(h.mismatchOf(fromJest(throwing('no'))(), 1)).to.match(/ threw "no"$/);
    });

    it('does not pass under not()', () => {
      const negations = [
        not(visible()),
        not(h.is(visible())),
        not(h.describedAs('shown', visible())),
        not(h.anyOf(visible(), visible())),
        not(not(visible())),
      ];
      for (const matcher of negations) expect(failureOf(null, matcher).message).to.include('must be an element');
    });

    it('still refuses a misuse of charmest inside it', () => {
      const comparing = fromJest(function (received) {
        return { pass: this.equals(received, { id: h.anything }) };
      });
      refuses(
        () => assertThat({ id: 1 }, comparing()),
        'anything is a matcher factory that was not called. Write anything().',
      );
    });
  });

  describe('with a function under test', () => {
    let runs;
    const action = () => ++runs;
    beforeEach(() => (runs = 0));
    const giving = fromJest(function toGive(code, wanted) {
      const value = code();
      return { pass: value === wanted, message: () => `gave ${value}${this.isNot ? ', and should not' : ''}` };
    });

    const matchers = {
      alone: () => giving(2),
      'under not()': () => not(giving(1)),
      'under not() and anyOf()': () => not(h.anyOf(giving(1), h.nullValue())),
      'under not() twice': () => not(h.describedAs('wrong', not(h.is(giving(2))))),
      'beside another of its kind': () => h.allOf(giving(1), giving(1), giving(2)),
      'before returns()': () => h.allOf(giving(1), h.returns(2)),
      'after throws()': () => h.anyOf(h.throws(), giving(2)),
      'before changes()': () => h.allOf(giving(1), h.changes(() => runs).by(2)),
    };
    for (const [place, matcher] of Object.entries(matchers)) {
      it(`calls it once ${place}`, () => {
        failureOf(action, matcher());
        expect(runs).to.equal(1);
      });
    }

    it('calls it anew in each assertion, and words a shared run for not()', () => {
      const matcher = giving(2);
      failureOf(action, matcher);
      expect(failureOf(action, not(h.is(matcher))).message).to.match(/gave 2, and should not$/);
    });

    it('lets a matcher call it twice, or look before and after, or compare it', () => {
      const rising = fromJest((code) => ({ pass: code() < code() }));
      const changing = fromJest((code, look) => ({ pass: look() !== (code(), look()) }));
      const same = fromJest((code, other) => ({ pass: code === other }));
      const look = () => runs;
      passes(action, h.allOf(rising(), changing(look), changing(look), same(action)));
      judges(not(h.anyOf(changing(look))), [() => {}], []);
      failureOf(action, not(h.anyOf(changing(look))));
    });

    it('does not let an async one slip past throws()', () => {
      const calling = fromJest((code) => ({ pass: Boolean(code()) }));
      expect(() => assertThat(async () => {}, h.allOf(calling(), not(h.throws())))).to.throw('returned a promise');
    });
  });

  it('gives it equals, as toEqual compares', () => {
    const { equals, utils, customTesters } = contextOf();
    const yes = [
      [new Person('jo', undefined), { name: 'jo' }],
      [{ n: h.any(Number) }, { n: 1 }],
      [{ n: 1 }, { n: h.any(Number) }, [...customTesters, utils.iterableEquality]],
      [{ a: 1, b: 1 }, { a: 1 }, [utils.subsetEquality]],
      [1, 2, [() => true]],
      [[1], [1], [], true],
    ];
    const no = [
      [1, '1'],
      [{ a: 1 }, { a: 1, b: 1 }, [utils.subsetEquality]],
      [1, {}, [utils.subsetEquality]],
      [{ a: undefined }, {}, [], true],
    ];
    expect([yes, no].map((cases) => cases.filter((args) => equals(...args)))).to.deep.equal([yes, []]);
  });

  it('gives it utils', () => {
    const { utils } = contextOf();
    const lines = [
      utils.matcherHint('.not.toBeOdd', 'n', '', { comment: 'why', secondArgument: 'unused' }),
      utils.matcherErrorMessage(utils.matcherHint('toBe'), 'bad'),
      ...[[1], null, 'a'].map((value) => utils.printWithType('It', value, utils.printExpected)),
      utils.diff({ a: 1 }, { a: 2 }),
      utils.diff(1, 1),
      utils.printDiffOrStringify(1, 2, 'Wanted', 'Got'),
      utils.pluralize('item', 2),
    ];
    expectText(
      lines.join('\n'),
      `
      expect(n).not.toBeOdd() // why
      expect(received).toBe(expected)

      Matcher error: bad
      It has type:  array
      It has value: [1]
      It has value: null
      It has type:  string
      It has value: "a"
      a: expected <1>, was <2>
      The values do not differ.
      Wanted: 1
      Got: <2>
      2 items`,
    );
    utils.ensureNumbers(1, 1n, 'toBe');
    utils.ensureNoExpected(undefined, 'toBe');
    refuses(() => utils.ensureNumbers(1, '1', 'toBe'), 'toBe() needs a number, but got "1".');
    refuses(() => utils.ensureNoExpected(1, 'toBe'), 'toBe() needs no argument, but got 1.');
  });

  it('refuses what is async, or no matcher', () => {
    refuses(
      () => fromJest(async function toResolve() {}),
      'toResolve is async. Matchers are synchronous: await the value first, or use settled() or eventually().',
    );
    refuses(
      () => assertThat(1, not(fromJest(() => Promise.resolve({ pass: false }))())),
      'a Jest matcher returned a promise. Matchers are synchronous: await the value first, or use settled() or eventually().',
    );
    refuses(
      () =>
        assertThat(
          1,
          not(
            fromJest(function toBe() {
              return false;
            })(),
          ),
        ),
      'toBe must return { pass, message } with true or false for pass, but returned <false>.',
    );
    refuses(
      () => fromJest({ toBeWithin }),
      'fromJest() needs one matcher function, as in fromJest(matchers.toBeEven), but got <{ toBeWithin: [Function toBeWithin] }>.',
    );
  });
});
