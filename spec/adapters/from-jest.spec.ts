import { expect } from 'chai';
import * as h from 'charmest';
import { fromJest } from 'charmest/adapters';
import { expectText, fails, judges, passes, refuses } from '../support/expectations.js';
import { Person } from '../support/samples.js';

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
           but: n: expected toBeWithin(<1>, <3>), but expect(received).toBeWithin(low, high)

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
    expect(() => assertThat(null, hasClasses())).to.throw(TypeError, 'no element');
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
