import { expect } from 'chai';
import {
  Description,
  descriptionOf,
  equalTo,
  everyItem,
  hasProperties,
  is,
  lessThan,
  mismatchOf,
  startsWith,
  StringDescription,
} from 'charmest';
import { expectText, refuses } from '../support/expectations.js';
import { counting, range, throwing } from '../support/samples.js';

const writes = (write, text: string) => expectText(write(new StringDescription()).toString(), text);

describe('StringDescription', () => {
  it('chains text, values and descriptions', () => {
    writes((to) => to.appendText('a ').appendValue('b').appendText(' ').appendDescriptionOf(is(1)), 'a "b" is <1>');
    writes((to) => to.appendList('(', ' / ', ')', [is(1), startsWith('a')]), '(is <1> / a string starting with "a")');
    writes((to) => to.appendValueList('[', ', ', ']', new Set(['a', 1])), '["a", <1>]');
  });

  it('counts the items past the limit, and gives up on endless ones', () => {
    writes((to) => to.appendValueList('', ' ', '', range(25)), '<0> <1> <2> <3> <4> <5> <6> <7> <8> <9> … 15 more');
    writes(
      (to) => to.appendValueList('', ' ', '', counting()),
      '<0> <1> <2> <3> <4> <5> <6> <7> <8> <9> … at least 10000 more',
    );
  });

  it('escapes terminal codes in text', () => writes((to) => to.appendText('\u001b[31mred\r'), '\\u001b[31mred\\r'));

  it('aligns lines and indents blocks', () => {
    writes(
      (to) => to.appendText('had ').appendLines(['a', 'b'], (item) => to.appendValue(item)),
      `
      had "a"
          "b"`,
    );
    writes(
      (to) =>
        to.appendText('had a very long list of things, namely ').appendLines([1, 2], (item) => to.appendValue(item)),
      `
      had a very long list of things, namely
        <1>
        <2>`,
    );
    writes(
      (to) =>
        to
          .appendText('top')
          .appendIndented(() => to.appendText('one\ntwo'))
          .appendText('\nend'),
      `
      top
        one
        two
      end`,
    );
  });

  it('joins places into one path', () => {
    writes(
      (to) => to.appendAt('orders', () => to.appendAt(2, () => to.appendMismatchOf(is(5), 4, 'total'))),
      'orders[2].total: expected is <5>, was <4>',
    );
    writes(
      (to) => to.appendMismatchOf(everyItem(lessThan(0)), [1, 2], 'content-length'),
      `
      ["content-length"][0]: expected a value less than <0>, but <1> was greater than <0>
      ["content-length"][1]: expected a value less than <0>, but <2> was greater than <0>`,
    );
    writes(
      (to) => to.appendMismatchOf(equalTo({ a: 1 }), { a: 2 }, { feature: 'body' }),
      'body.a: expected <1>, was <2>',
    );
    writes((to) => to.appendMismatchOf(is(1), 2, Symbol('key')), '[Symbol(key)]: expected is <1>, was <2>');
  });

  it('shows a hint once, at the end', () =>
    writes(
      (to) => to.appendHint('try').appendText('was').appendHint('try'),
      `
      was
      hint: try`,
    ));

  it('cuts at its limit, and then does no more work', () => {
    const description = new StringDescription(60).appendText('x'.repeat(500));
    description.appendDescriptionOf({ describeTo: throwing(new Error('described')) });
    expect(description.isFull).to.equal(true);
    expectText(description.toString(), 'xxxxxxxxxxxxxxxxxxxx… at least 480 more characters');
  });

  it('refuses text that is no string', () =>
    refuses(
      () => new StringDescription().appendText(5),
      'appendText() needs a string, but got <5>. Use appendValue() for other values.',
    ));
});

describe('Description', () => {
  it('needs only appendText from a subclass', () => {
    class Plain extends Description {
      text = '';
      appendText(text) {
        this.text += text;
        return this;
      }
    }
    const plain = new Plain();
    plain.appendMismatchOf(hasProperties({ a: 1, b: { c: 2 } }), { a: 2, b: { c: 3 } });
    plain.appendIndented(() => plain.appendText('more')).appendHint('look');
    expectText(
      plain.text.trimEnd(),
      `
      a: expected <1>, but was <2>
      b: expected <{ c: 2 }>, but c: expected <2>, was <3>
        more
      hint: look`,
    );
  });

  it('has a NONE that discards all and asks nothing', () => {
    const trap = throwing(new Error('asked'));
    const matcher = { matches: trap, describeTo: trap, describeMismatch: trap };
    const { NONE } = Description;
    const result = NONE.appendText('a')
      .appendValue(1)
      .appendList('', '', '', [matcher])
      .appendMismatchOf(matcher, 1, 'key')
      .appendLines([1], trap);
    expect(result).to.equal(NONE);
  });
});

describe('descriptionOf and mismatchOf', () => {
  it('give the two texts', () => {
    expect([descriptionOf(is(1)), String(is(1)), mismatchOf(is(1), 2)]).to.deep.equal(['is <1>', 'is <1>', 'was <2>']);
  });

  it('refuse what is no matcher', () => {
    refuses(
      () => descriptionOf(1),
      'descriptionOf() needs a matcher, but got <1>. To compare with a value, wrap it in equalTo().',
    );
    refuses(
      () => mismatchOf({ matches: () => true }, 1),
      'mismatchOf() needs a matcher, but got <{ matches: [Function matches] }>. A matcher has matches(), describeTo() and describeMismatch(); BaseMatcher supplies the last.',
    );
  });
});
