// Wrong arguments, and values at the edge of what a matcher accepts.
import { expect } from 'chai';
import * as h from 'charmest';
import { fails, judges, passes, refuses } from '../support/expectations.js';

const any = h as any;

describe('a factory that was not called', () => {
  const uses = {
    isIn: () => h.isIn([h.anything]),
    hasSize: () => any.hasSize(h.anything),
    equivalentTo: () => h.equivalentTo(h.anything),
    throws: () => any.throws(h.anything),
    suchThat: () => h.throws().suchThat(h.anything as any),
    hasToString: () => any.hasToString(h.anything),
    hasCookie: () => any.hasCookie('a', h.anything),
  };
  for (const [name, use] of Object.entries(uses)) {
    it(`is refused by ${name}`, () =>
      refuses(use, 'anything is a matcher factory that was not called. Write anything().'));
  }

  it('is refused like an unfinished matcher, which is not taken for data', () => {
    const unfinished = h.both(h.anything());
    refuses(() => any.hasBody(unfinished), 'both(...) is not a matcher until it is finished with .and(...).');
    refuses(
      () => h.equivalentTo({ a: unfinished }).matches({ a: 1 }),
      'both(...) is not a matcher until it is finished with .and(...).',
    );
  });
});

describe('an argument of the wrong kind', () => {
  it('is refused by the matchers that take functions', () => {
    refuses(() => any.satisfies('even', 5), 'satisfies() needs a predicate as its second argument, but got <5>.');
    refuses(() => any.hasFeature(5, String, '5'), 'hasFeature() needs a name as its first argument, but got <5>.');
    refuses(() => any.hasFeature('text', 5, '5'), 'hasFeature() needs a function as its second argument, but got <5>.');
    refuses(
      () =>
        h.assertThat(
          1,
          h.satisfies(
            'even',
            () => false,
            async () => 'odd',
          ),
        ),
      'The mismatch function given to satisfies() returned a promise. It must return its text synchronously.',
    );
    refuses(
      () => h.assertThat(1, h.comparedBy((async () => 1) as any).lessThan(2)),
      'A comparator returned a promise. It must return a number synchronously.',
    );
    refuses(
      () => h.throws().suchThat(5 as any),
      'suchThat() needs a matcher, but got <5>. To compare with a value, wrap it in equalTo().',
    );
  });

  it('is refused where a name or a description is needed', () => {
    refuses(() => any.hasXPath(5), 'hasXPath() needs an XPath, but got <5>.');
    refuses(() => any.hasHeader(5), 'hasHeader() needs the name of a header, but got <5>.');
    refuses(() => new any.CustomTypeSafeMatcher(5), 'new CustomTypeSafeMatcher() needs a description, but got <5>.');
  });

  it('is refused beside a list of matchers or of texts', () => {
    refuses(
      () => any.allOf([h.anything()], h.anything()),
      'allOf() needs a matcher, but got <[ANYTHING]>. To compare with a value, wrap it in equalTo().',
    );
    refuses(() => any.stringContainsInOrder(['a'], 'b'), 'stringContainsInOrder() needs strings, but got <["a"]>.');
    refuses(
      () => any.assertThat(1, { describeTo() {} }),
      'assertThat() needs a matcher, but got <{ describeTo: [Function describeTo] }>. To compare with a value, wrap it in equalTo().',
    );
  });

  it('is not mistaken for the index and the list that map() passes', () => {
    refuses(
      () => any.equalTo('a', '0', ['a']),
      'equalTo() was given too many arguments. For one of several values use oneOf().',
    );
    refuses(
      () => any.equalTo('a', 0, ['a'], 1),
      'equalTo() was given too many arguments. For one of several values use oneOf().',
    );
    refuses(
      () => any.equalTo('a', 0, 'a'),
      'equalTo() was given too many arguments. For one of several values use oneOf().',
    );
    expect(() => h.describedAs('%1', h.anything(), 0, h.anything())).not.to.throw();
  });
});

describe('at the edge of what it accepts', () => {
  it('hasSize takes -0 for 0, and between takes equal bounds', () => {
    passes([], h.hasSize(-0));
    judges(h.between(2, 2), [2], [1, 3]);
  });

  it('sortedBy names its function', () => {
    const byLength = (text: string) => text.length;
    const descriptions = [h.sortedBy(byLength), h.sortedBy((a: number) => -a), h.sortedBy((a: number, b) => a - b)];
    expect(descriptions.map(h.descriptionOf)).to.deep.equal([
      'a collection sorted by byLength',
      'a collection sorted by a key',
      'a collection sorted by a comparator',
    ]);
  });

  it('sortedBy never calls a comparator with nothing before the first item', () => {
    passes(
      [{ n: 1 }, { n: 2 }],
      h.sortedBy((a: any, b: any) => a.n - b.n),
    );
  });

  it('a matcher that cannot apply says what the value was', () => {
    fails(
      5,
      h.asJson(1),
      `
      Expected: JSON text of <1>
           but: was a number (<5>)`,
    );
    fails(
      null,
      h.instanceOf(Error),
      `
      Expected: an instance of Error
           but: was null`,
    );
    fails(
      1,
      h.a('thing', () => false),
      `
      Expected: a thing
           but: was <1>`,
    );
    fails(
      [1],
      h.hasNoneOf([1]),
      `
      Expected: a collection containing none of [<[1]>]
           but: was <[1]>
                hint: the one item given is itself a list. To match its items, spread it: (...items).`,
    );
    fails(
      { a: 1 },
      h.not(h.equivalentTo({ a: 1 })),
      `
      Expected: not equivalent to <{ a: 1 }>
           but: was <{ a: 1 }>`,
    );
    fails(
      Promise.resolve(1),
      h.matchesSchema({ '~standard': { vendor: 'any', validate: () => ({}) } }),
      `
      Expected: a value that matches the any schema
           but: was a Promise (<Promise>)
                hint: the value is a promise. Is an await missing?`,
    );
  });

  it('a promise has the properties of a promise', () => {
    passes(Promise.resolve(), h.hasPropertyAtPath('then.name', 'then'));
  });

  it('an empty message is not a part of every message', () => {
    fails(
      () => {
        throw new Error('low');
      },
      h.throws().withMessage(''),
      `
      Expected: a function throwing an error with message ""
           but: threw <Error("low")>`,
    );
  });

  it('samePropertyValuesAs ignores a symbol key that it is given', () => {
    const key = Symbol('cache');
    passes({ a: 1, [key]: 1 }, h.samePropertyValuesAs({ a: 1, [key]: 2 }, key));
  });

  it('samePropertyValuesAs refuses an instance whose getters do not expose all of its state', () => {
    class Queue {
      #items = [1];
      get first() {
        return this.#items[0];
      }
      [Symbol.iterator]() {
        return this.#items.values();
      }
    }
    class Vault {
      #code = 1;
      label = 'a';
      opens(code) {
        return code === this.#code;
      }
    }
    refuses(
      () => h.samePropertyValuesAs(new Queue()),
      'samePropertyValuesAs() needs an object whose properties show all of its state, but got <Queue { first: 1, items: [1] }>. Use equalTo() with compareBy().',
    );
    refuses(
      () => h.samePropertyValuesAs(new Vault()),
      'samePropertyValuesAs() needs an object whose properties show all of its state, but got <Vault { label: "a", … }>. Use equalTo() with compareBy().',
    );
  });
});
