// Jest and Vitest themselves are run under spec/consumers/.
import { inspect } from 'node:util';
import * as chai from 'chai';
import { CustomMatcher, equalTo, hasItem, startsWith } from 'charmest';
import { asymmetric, chaiMatchers, sinonMatcher } from 'charmest/adapters';
import sinon from 'sinon';
import { expectStackToStartIn, failsWith, refuses } from '../support/expectations.js';

const { expect } = chai;

describe('chaiMatchers', () => {
  before(() => void chai.use(chaiMatchers));

  it('lets match and matches take a matcher, and chains on', () => {
    expect(['a']).to.match(hasItem('a')).and.matches(hasItem('a')).and.not.match(hasItem('b'));
    const error = failsWith(
      () => expect('b', 'why').to.match(equalTo('a')),
      `
      why
      Expected: "a"
           but: was "b"`,
    );
    expect(error).to.be.instanceOf(chai.AssertionError).and.include({ actual: 'b', expected: 'a', showDiff: false });
    expectStackToStartIn(error, 'adapters.spec.ts');
  });

  it('negates as not() does', () =>
    failsWith(
      () => expect(undefined).not.to.match(startsWith('a'), 'why'),
      `
      why
      Expected: not a string starting with "a"
           but: was undefined, and startsWith takes a string`,
    ));

  it("expands no template in the user's text", () =>
    failsWith(
      () => expect('#{exp}').to.match(startsWith('#{this}')),
      `
      Expected: a string starting with "#{this}"
           but: was "#{exp}"`,
    ));

  it('leaves regular expressions as they were', () => {
    expect('a').to.match(/a/);
    failsWith(() => expect('a').to.match(/b/), "expected 'a' to match /b/");
  });

  it('refuses misuse', () => {
    refuses(
      () => expect('a').not.to.match(startsWith),
      'assertThat() needs a matcher, but got <[Function startsWith]>. Call a factory to get its matcher; for a class use instanceOf(), and for a predicate satisfies().',
    );
    refuses(() => chaiMatchers({}), 'chaiMatchers is a plugin. Pass it to Chai without calling it: use(chaiMatchers).');
  });
});

describe('asymmetric', () => {
  it('judges and prints after it has been cloned', () => {
    const clone = { ...asymmetric(startsWith('j')) };
    expect(['jo', 'al', null].map(clone.asymmetricMatch)).to.deep.equal([true, false, false]);
    expect([clone.toAsymmetricMatcher(), inspect(clone), clone.getExpectedType()]).to.deep.equal([
      'a string starting with "j"',
      'a string starting with "j"',
      'any',
    ]);
  });

  it('refuses a value, and an async matcher', () => {
    refuses(
      () => asymmetric('j'),
      'asymmetric() needs a matcher, but got "j". To compare with a value, wrap it in equalTo().',
    );
    const late = Object.assign(new (class extends CustomMatcher {})('late'), { matches: async () => false });
    expect(() => asymmetric(late).asymmetricMatch(1)).to.throw(TypeError, 'returned a promise');
  });
});

describe('sinonMatcher', () => {
  it("works as one of Sinon's", () => {
    const send = sinon.spy();
    send('hello');
    const [good, bad] = ['h', 'x'].map((start) => sinonMatcher(sinon, startsWith(start)));
    expect([send.calledWith(good), send.calledWith(bad), String(bad)]).to.deep.equal([
      true,
      false,
      'a string starting with "x"',
    ]);
  });

  it('refuses to go without Sinon', () =>
    refuses(
      () => sinonMatcher(startsWith('h')),
      'sinonMatcher() needs Sinon itself as its first argument, as in sinonMatcher(sinon, matcher).',
    ));
});
