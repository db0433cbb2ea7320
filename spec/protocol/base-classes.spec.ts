import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import {
  allOf,
  assertThat,
  BaseMatcher,
  CustomMatcher,
  CustomTypeSafeMatcher,
  DiagnosingMatcher,
  equalTo,
  everyItem,
  FeatureMatcher,
  hasProperties,
  is,
  isMatcher,
  not,
  TypeSafeDiagnosingMatcher,
  TypeSafeMatcher,
} from 'charmest';
import { fails, judges, passes, refuses, thrownBy } from '../support/expectations.js';
import { revokedProxy, throwing } from '../support/samples.js';

class Verdict extends CustomMatcher {
  constructor(readonly matches) {
    super('a verdict');
  }
}

describe('BaseMatcher', () => {
  class Idle extends BaseMatcher {
    matches(server) {
      return server.queue.length === 0;
    }
    describeTo(description) {
      description.appendText('an idle server');
    }
    describeMismatch(server, description) {
      description.appendValueList('had queued [', ', ', ']', server.queue).appendText('\nand was busy');
    }
  }

  it('gives a subclass its own words', () => {
    passes({ queue: [] }, new Idle());
    fails(
      { queue: ['a', 1] },
      new Idle(),
      `
      Expected: an idle server
           but: had queued ["a", <1>]
                and was busy`,
    );
  });

  it('is located and aligned inside built-in matchers', () => {
    fails(
      { servers: [{ queue: [] }, { queue: ['a'] }] },
      hasProperties({ servers: everyItem(new Idle()) }),
      `
      Expected: an object with { servers: every item is an idle server }
           but: servers[1]: had queued ["a"]
                            and was busy`,
    );
  });

  it('says what the value was by default', () => {
    fails(
      1,
      new Verdict(() => false),
      `
      Expected: a verdict
           but: was <1>`,
    );
    fails(
      1,
      not(new Verdict(() => true)),
      `
      Expected: not a verdict
           but: was <1>`,
    );
  });

  it('builds no text for a passing assertion', () => {
    const trap = throwing(new Error('described'));
    passes(1, allOf(is({ matches: () => true, describeTo: trap, describeMismatch: trap })));
  });

  it('lets an error through as it is', () => {
    const error = new SyntaxError('mine');
    expect(thrownBy(() => assertThat([1], everyItem(allOf(new Verdict(throwing(error))))))).to.equal(error);
  });

  it('is refused if matches() gives a promise or a matcher', () => {
    refuses(
      () => assertThat(1, new Verdict(() => Promise.resolve(false))),
      'matches() of Verdict returned a promise. Matchers are synchronous: await the value first, or use eventually().',
    );
    refuses(
      () => assertThat([1], not(everyItem(new Verdict(() => Promise.reject(new Error('late')))))),
      'matches() of Verdict returned a promise. Matchers are synchronous: await the value first, or use eventually().',
    );
    refuses(
      () => assertThat(1, new Verdict(() => is(2))),
      'matches() of Verdict returned a matcher, which nothing applied. Call its matches(), or use assertThat().',
    );
  });

  it('takes any other result by its truth', () => judges(new Verdict((text) => text.match(/a/)), ['a'], ['b']));
});

describe('a matcher that is a plain object', () => {
  const silent = { matches: (actual) => actual === 1, describeTo: (to) => to.appendText('one'), describeMismatch() {} };

  it('works, and never leaves the mismatch empty', () => {
    fails(
      2,
      silent,
      `
      Expected: one
           but: was <2>`,
    );
    fails(
      1,
      not(silent),
      `
      Expected: not one
           but: was <1>`,
    );
  });

  it('needs all three methods', () => {
    const candidates = [silent, is(1), { ...silent, describeMismatch: 1 }, null, 'a', revokedProxy()];
    expect(candidates.map(isMatcher)).to.deep.equal([true, true, false, false, false, false]);
  });
});

describe('TypeSafeMatcher', () => {
  class Anything extends TypeSafeMatcher<unknown> {
    matchesSafely() {
      return true;
    }
    describeTo(description) {
      description.appendText('of the type');
    }
  }

  it('takes a class, a guard or nothing', () => {
    judges(new Anything(Date), [new Date(), runInNewContext('new Date()')], [1, null]);
    judges(new Anything(Array.isArray), [[]], ['a']);
    judges(new Anything(), [0, ''], [null, undefined]);
  });

  it('names the wrong type, under not() too', () => {
    fails(
      [1],
      new Anything(String),
      `
      Expected: of the type
           but: was an Array (<[1]>)`,
    );
    fails(
      1,
      not(new Anything(String)),
      `
      Expected: not of the type
           but: was a number (<1>), and Anything takes a String`,
    );
  });

  it('refuses anything else', () =>
    refuses(() => new Anything('string'), 'new TypeSafeMatcher() needs a class or a type guard, but got "string".'));
});

describe('the diagnosing matchers', () => {
  const diagnose = (port, mismatch) => port < 1024 || !mismatch.appendValue(port).appendText(' was too high');
  const describeTo = (description) => description.appendText('a system port');

  it('decide and explain in one method', () => {
    const matcher = Object.assign(new (class extends DiagnosingMatcher {})(), { diagnose, describeTo });
    passes(80, matcher);
    fails(
      8080,
      matcher,
      `
      Expected: a system port
           but: <8080> was too high`,
    );
  });

  it('check the type first, if type-safe', () => {
    const matcher = Object.assign(new (class extends TypeSafeDiagnosingMatcher {})(Number), {
      matchesSafely: diagnose,
      describeTo,
    });
    passes(80, matcher);
    fails(
      8080,
      matcher,
      `
      Expected: a system port
           but: <8080> was too high`,
    );
    fails(
      '80',
      matcher,
      `
      Expected: a system port
           but: was a string ("80")`,
    );
  });

  it("refuse Java's two-argument matches()", () => {
    class Port extends DiagnosingMatcher {
      matches(port, mismatch) {
        return diagnose(port, mismatch);
      }
    }
    refuses(() => new Port(), 'Port must name its two-argument method diagnose(), not matches().');
  });
});

describe('FeatureMatcher', () => {
  class HasWords extends FeatureMatcher<string, string[]> {
    featureValueOf(text) {
      return text.split(' ');
    }
  }

  it('applies a matcher to the feature', () => {
    const matcher = new HasWords(equalTo(['a', 'b']), 'a text with words', 'words', String);
    passes('a b', matcher);
    fails(
      'a c',
      matcher,
      `
      Expected: a text with words <["a", "b"]>
           but: words[1]: expected "b", was "c"`,
    );
  });

  it('refuses wrong arguments', () => {
    refuses(
      () => new HasWords(2, 'a', 'b'),
      'new FeatureMatcher() needs a matcher, but got <2>. To compare with a value, wrap it in equalTo().',
    );
    refuses(() => new HasWords(is(2), 'a'), 'new FeatureMatcher() needs a name for the feature, but got undefined.');
  });
});

describe('the custom matchers', () => {
  it('need only a test', () => {
    const shout = Object.assign(new (class extends CustomTypeSafeMatcher {})('a shout', String), {
      matchesSafely: (text) => text === text.toUpperCase(),
    });
    judges(shout, ['HEY'], [1]);
    fails(
      'hey',
      shout,
      `
      Expected: a shout
           but: was "hey"`,
    );
  });

  it('refuse to go without a description', () =>
    refuses(
      () => new (class extends CustomMatcher {})(),
      'new CustomMatcher() needs a description, but got undefined.',
    ));
});
