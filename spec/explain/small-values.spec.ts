import { expect } from 'chai';
import * as h from 'charmest';
import { expectText } from '../support/expectations.js';
import { Box } from '../support/samples.js';

const { equalTo, mismatchOf } = h;
const differences = (actual, expected) => mismatchOf(equalTo(expected), actual);

describe('a small value', () => {
  it('is shown whole, up to 40 characters', () => {
    const listEndingIn = (last) => [1e9, 1e9, 1e9, last];
    expect(differences(listEndingIn(10), [1, 2])).to.equal('was <[1000000000, 1000000000, 1000000000, 10]>');
    expect(differences(listEndingIn(100), [1, 2])).to.match(/^differed in 4 places/);
  });

  it('has its one wrong field or item named', () => {
    expect(differences({ a: 1, b: 2 }, { a: 1, b: 3 })).to.equal('b: expected <3>, was <2>');
    expect(differences([1, 2], [1, 3])).to.equal('[1]: expected <3>, was <2>');
  });

  it('is analysed if its printed form hides something', () => {
    const pairs = [
      [
        { password: 'a', n: 1 },
        { password: 'b', n: 2 },
      ],
      [
        [Symbol('a'), 1],
        [Symbol('a'), 2],
      ],
      [
        [new Box(1), 1],
        [new Box(2), 2],
      ],
      [
        [1, 1],
        [h.greaterThan(1), 2],
      ],
    ];
    for (const [actual, expected] of pairs) expect(differences(actual, expected)).to.match(/^differed in 2 places/);
  });

  it('keeps the hints of its differences', () =>
    expectText(
      differences([0.1 + 0.2, 1], [0.3, 2]),
      `
      was <[0.30000000000000004, 1]>
      hint: the numbers differ by a rounding error. To allow for that, use closeTo().`,
    ));

  it('is said to be in another order', () =>
    expect(
      [
        [3, 2, 1, 0],
        [0, 2, 1, 3],
        [1, 2, 3, 0],
      ].map((each) => differences(each, [0, 1, 2, 3])),
    ).to.deep.equal([
      'was <[3, 2, 1, 0]>, in reverse order',
      'was <[0, 2, 1, 3]>, with [1] and [2] swapped',
      'was <[1, 2, 3, 0]>, with [0] moved to [3]',
    ]));
});

describe('a short text', () => {
  it('has no near miss worked out, unless the difference cannot be seen', () => {
    expect(mismatchOf(h.containsString('World'), 'hello world')).to.equal('was "hello world"');
    expectText(
      mismatchOf(h.containsString('password'), 'the p\u0430ssword is wrong'),
      `
      was "the p\u0430ssword is wrong"
      hint: at index 5, "\u0430" (U+0430) is not "a" (U+0061).`,
    );
  });
});
