// Other libraries' matchers inside an expected value, by the shapes that they have. spec/consumers/ runs the real ones.
import { expect } from 'chai';
import { allOf, assertThat, descriptionOf, equalTo, greaterThan, not } from 'charmest';
import { fromJest } from 'charmest/adapters';
import { failureOf, judges } from '../support/expectations.js';

/** What a matcher gets as its second argument. */
function contextOfMatch(): any {
  let context;
  assertThat(1, equalTo({ asymmetricMatch: (_, given) => Boolean((context = given)) }));
  return context;
}

describe('the tester that Vitest gets', () => {
  const testers = contextOfMatch();
  const vitest = { equals: (one, other) => testers[0].call(vitest, one, other, testers) ?? Object.is(one, other) };
  const test = (sample, actual) => testers[0].call(vitest, sample, actual, testers);

  it('applies our matchers, and leaves other values to Vitest', () => {
    expect([test(greaterThan(1), 2), test(greaterThan(1), 1)]).to.deep.equal([true, false]);
    const others = [test(1, 1), test([1], [1]), test({}, {}), test(new Set(), 1), test(1, new Set())];
    expect(others).to.deep.equal(Array(5).fill(undefined));
  });

  it('pairs the members of two Sets in any order, in both directions', () => {
    const verdicts = [[1, 2], [2, 1], [1], [1, 3], [1, 2, 3]].map((members) => test(new Set([1, 2]), new Set(members)));
    expect(verdicts).to.deep.equal([true, true, false, false, false]);
    expect(test(new Set([greaterThan(1), greaterThan(2)]), new Set([0, 5]))).to.equal(false);
    expect(test(new Set([greaterThan(1), greaterThan(9)]), new Set([4, 5]))).to.equal(false);
  });

  it('tells classes of collections apart, and compares other iterables itself', () => {
    expect(test(new Set([1]), new (class extends Set {})([1]))).to.equal(false);
    expect([1, 2].map((n) => test(Uint8Array.of(1, 2), Uint8Array.of(n, 3 - n)))).to.deep.equal([true, false]);
  });

  it('ends on a cycle, and forgets a pair that was unequal', () => {
    const cyclic = (member) => {
      const set = new Set([member]);
      return set.add(set);
    };
    const [one, other] = [cyclic(1), cyclic(2)];
    expect([test(one, cyclic(1)), test(one, other), test(one, other)]).to.deep.equal([true, false, false]);
  });
});

describe('the context that Jasmine gets', () => {
  const { equals, contains } = contextOfMatch();

  it('takes a matcher on either side', () => {
    expect([equals(2, greaterThan(1)), equals(greaterThan(1), 2), equals(1, 2)]).to.deep.equal([true, true, false]);
  });

  it('looks for a part of a text, or an item of a list', () => {
    expect([contains('abc', 'bc'), contains([{ a: 1 }], { a: 1 }), contains(['abc'], 'bc')]).to.deep.equal([
      true,
      true,
      false,
    ]);
  });
});

describe("another library's matcher", () => {
  const asymmetricMatch = () => false;

  it('is described in its own words', () => {
    const sinonLike = Object.assign(Object.create({ and() {}, or() {} }), { test: () => false, message: 'match(1)' });
    const matchers = [
      sinonLike,
      { asymmetricMatch, toAsymmetricMatcher: () => 'Any<Number>' },
      { asymmetricMatch, jasmineToString: (print) => `<jasmine.is(${print('a')})>` },
    ];
    expect(matchers.map((each) => descriptionOf(equalTo([each])))).to.deep.equal([
      '<[match(1)]>',
      '<[Any<Number>]>',
      '<[jasmine.is("a")]>',
    ]);
  });

  it('needs both a test and a message to be taken for one of Sinon', () => {
    const chainable = { and() {}, or() {} };
    const rule = Object.assign(Object.create(chainable), { test: () => true });
    judges(equalTo(rule), [rule], [1]);
  });
});

describe('a Jest matcher that calls the function under test', () => {
  it('sees its error, and calls it once', () => {
    let calls = 0;
    const toFail = fromJest(function toFail(this: any, action: () => void) {
      let pass = false;
      try {
        action();
      } catch {
        pass = true;
      }
      return { pass, message: () => (this.isNot ? 'it failed' : 'it did not fail') };
    });
    const action = () => expect.fail(`call ${++calls}`);
    expect(failureOf(action, not(toFail())).message).to.include('but: it failed');
    expect(calls).to.equal(1);
  });

  it('constructs it once', () => {
    let instances = 0;
    class Counter {
      number = ++instances;
    }
    assertThat(Counter, fromJest((Type: any) => ({ pass: new Type().number === 1 }))());
    expect(instances).to.equal(1);
  });

  it('runs once in an assertion, also under not, and again in the next', () => {
    let calls = 0;
    const toChange = fromJest((action: any, read: any) => {
      const before = read();
      action();
      return { pass: read() !== before, message: () => 'no' };
    });
    const [action, matcher] = [() => calls++, toChange(() => calls)];
    failureOf(action, not(matcher));
    expect(calls).to.equal(1);
    assertThat(action, allOf(matcher, matcher));
    expect(calls).to.equal(2);
  });

  it('is explained for its own polarity, whichever ran it', () => {
    const toRun = fromJest(function (this: any, action: any) {
      action();
      return { pass: true, message: () => `isNot was ${this.isNot}` };
    });
    const matcher = toRun();
    expect(failureOf(() => {}, allOf(matcher, not(matcher))).message).to.include('isNot was true');
  });

  it('has a thrown value printed if that has no message', () => {
    const toBreak = fromJest(function toBreak(actual) {
      throw actual;
    });
    expect(failureOf(new Error(''), toBreak()).message).to.include('toBreak threw <Error');
    expect(failureOf({ message: 5 }, toBreak()).message).to.include('toBreak threw <{ message: 5 }>');
  });
});
