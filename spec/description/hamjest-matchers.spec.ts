// hamjest's matchers have the same three methods, and call other methods of the description.
import { expect } from 'chai';
import * as h from 'charmest';
import hamjest from 'hamjest';
import { fails, failureOf } from '../support/expectations.js';
import { range } from '../support/samples.js';

describe("hamjest's matchers", () => {
  it('explain themselves inside ours', () => {
    fails(
      { a: 1 },
      h.hasProperties({ a: hamjest.string() }),
      `
      Expected: an object with { a: a string }
           but: a: was a Number (<1>)`,
    );
  });

  it('may hold ours', () => {
    fails(
      { a: [1] },
      hamjest.hasProperties({ a: h.hasItem(3) }),
      `
      Expected: an object with {a: a collection containing <3>}
           but: a mismatches were: [was <1>]`,
    );
  });

  it('keep their indented lines, and their lists of plain values', () => {
    fails(
      { a: 1, b: [1, 2, null] },
      hamjest.hasProperties({ a: 2, b: hamjest.contains(1) }),
      `
      Expected: an object with {a: <2>, b: [<1>]}
           but: a was <1>,
                b not matched:
                    <2>,
                    null`,
    );
  });

  it('are grouped, and keep secrets and terminal codes out of the failure', () => {
    const users = range(400).map(() => ({ password: 'hunter2', '\u001b[2J': 1 }));
    const matcher = hamjest.hasProperties({ '\u001b[2J': 2 });
    expect(h.mismatchOf(h.everyItem(matcher), users)).to.equal(
      'an item at [0]: \\u001b[2J was <1>\n[*]: likewise in all 400 items',
    );
    expect(h.mismatchOf(matcher.verbose(), users[0])).to.include('for <{ password: …, ');
  });

  it('write to a Description that a user wrote', () => {
    let text = '';
    const own = new (class extends h.Description {
      appendText(words) {
        text += words;
        return this;
      }
    })();
    own.appendMismatchOf(hamjest.contains(1), [1, 'b']);
    expect(text).to.equal('not matched:\n"b"');
  });

  const NEEDS_A_PROMISE = /promise|fulfilled|rejected|willBe/i;
  const NO_FACTORIES = /^([A-Z]|assertThat$|fail$|describe$|isMatcher$|acceptingMatcher$)/;
  const ARGUMENTS = [
    [1],
    ['a'],
    [1, 2],
    [new Date(0)],
    [RangeError],
    [RangeError, 'a'],
    [{ a: 1 }],
    [(a, b) => a < b],
    [],
  ];
  const VALUES = [null, 1, 'b', [], [3, 2, 1], { a: 2 }, new Date(5), () => 2, hamjest.equalTo(3), hamjest.anything()];

  for (const name of Object.keys(hamjest).filter((each) => !NEEDS_A_PROMISE.test(each) && !NO_FACTORIES.test(each))) {
    it(`${name} fails with a text wherever it has one in hamjest`, () => {
      const calls = ARGUMENTS.flatMap((args) => VALUES.map((value) => ({ args, value })));
      const matchers = calls.flatMap(({ args, value }) => {
        try {
          const matcher = hamjest[name](...args);
          const failing = matcher.matches(value) ? hamjest.not(matcher) : matcher;
          failing.describeMismatch(value, new hamjest.Description().appendDescriptionOf(failing));
          return [[value, failing]];
        } catch {
          // hamjest itself cannot use these arguments.
          return [];
        }
      });
      expect(matchers).not.to.have.length(0);
      for (const [value, matcher] of matchers) {
        expect(failureOf(value, matcher).message).to.match(/^\nExpected: \S[^]*but: \s*\S/);
      }
    });
  }
});
