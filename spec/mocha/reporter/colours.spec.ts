import { stripVTControlCharacters } from 'node:util';
import { expect } from 'chai';
import * as h from 'charmest';
import fc from 'fast-check';
import Mocha from 'mocha';
import { spansOfMessage } from '../../../lib/description/error-spans.js';
import { colourSpans } from '../../../lib/mocha/reporter/colour-message.js';
import { expectText, failureOf, thrownBy } from '../../support/expectations.js';
import { SEEDED } from '../../support/samples.js';

const { Base } = Mocha.reporters;
const NAMES = { 32: 'green', 31: 'red', '30;42': 'GREEN', '30;41': 'RED', 90: 'faint', 36: 'hint' };

// eslint-disable-next-line no-control-regex
const PAINTED = /\x1b\[([\d;]+)m(.*?)\x1b\[0m/g;

function coloured(error: Error): string {
  const { useColors } = Base;
  Base.useColors = true;
  try {
    return colourSpans(spansOfMessage(error));
  } finally {
    Base.useColors = useColors;
  }
}

/** The message, with the name of each colour around its text. Upper case is a highlight. */
const named = (error: Error) => coloured(error).replace(PAINTED, (_, code, text) => `${NAMES[code]}«${text}»`);
const shown = (actual: unknown, matcher) => named(failureOf(actual, matcher));
const highlights = (actual: unknown, matcher) => shown(actual, matcher).match(/(?:GREEN|RED)«.*?»/g) ?? [];

describe("the reporter's colours", () => {
  it('tell expected from actual, and highlight the words that differ', () => {
    expectText(
      shown('rent for May', h.is('rent for June')),
      `
      Expected: green«is "rent for »GREEN«June»green«"»
           but: was red«"rent for »RED«May»red«"»`,
    );
  });

  it('mark each kind of difference', () => {
    expectText(
      shown(
        { a: 12, b: 0.1 + 0.2, c: -1, extra: [1] },
        h.equalTo<any>({ a: 13, b: 0.3, c: h.greaterThan(0), lost: null }),
      ),
      `
      Expected: green«<{ a: 13, b: 0.3, c: a value greater than <0>, lost: null }>»
           but: differed in 5 places:
                a: expected green«<»GREEN«13»green«>», was red«<»RED«12»red«>»
                b: expected green«<0.»GREEN«3»green«>», was red«<0.»RED«30000000000000004»red«>»
                c: red«<-1>» was less than <0>
                lost: missing green«null»
                extra: unexpected red«<[1]>»
                hint«hint: the numbers differ by a rounding error. To allow for that, use closeTo().»`,
    );
  });

  it('mark the rows of a line diff', () => {
    expectText(
      shown('a\nport = 81\nhost = b', h.is('a\nport = 80\nhost = a')),
      `
      Expected: green«is "a\\nport = 80\\nhost = a"»
           but: was a text that differs at line 2 (- expected, + was):
                  faint«1 | a»
                green«- 2 | port = »GREEN«80»
                green«- 3 | host = »GREEN«a»
                red«+ 2 | port = »RED«81»
                red«+ 3 | host = »RED«b»`,
    );
  });

  it('highlight every change in stacked texts, at the top and under a path', () => {
    const note = (shop: string, month: string) =>
      `${'so '.repeat(40)}the rent of the ${shop} for ${month} is due ${'so '.repeat(40)}`;
    const wanted = ['GREEN«shop»', 'GREEN«June»', 'RED«workshop»', 'RED«May»'];
    expect(highlights(note('workshop', 'May'), h.is(note('shop', 'June')))).to.deep.equal(wanted);
    expect(highlights([note('workshop', 'May')], h.equalTo([note('shop', 'June')]))).to.deep.equal(wanted);
  });

  it('highlight only the changed part of a long word, and whole escapes and emoji', () => {
    expect(highlights(`${'ab'.repeat(16)}0ff`, h.is(`${'ab'.repeat(16)}1ff`))).to.deep.equal(['GREEN«1»', 'RED«0»']);
    expect(highlights('a\u200b b', h.is('a\u200c b'))).to.deep.equal(['GREEN«\\u200c»', 'RED«\\u200b»']);
    expect(highlights('ok 😀', h.is('ok 😁'))).to.deep.equal(['GREEN«😁»', 'RED«😀»']);
    expect(highlights('今日は晴れ', h.is('今日は曇れ'))).to.deep.equal(['GREEN«曇»', 'RED«晴»']);
  });

  it('highlight nothing in unrelated texts, or against what is no equality', () => {
    expect(highlights('connection refused by localhost', h.is('Welcome aboard, dear customer'))).to.deep.equal([]);
    expect(highlights('abc', h.startsWith('abd'))).to.deep.equal([]);
  });

  it("do not take the words in a user's text for the message's own", () => {
    expect(shown('x, was "y" hint: ^', h.emptyString()).split('\n').at(-1)).to.equal(
      '     but: was red«\'x, was "y" hint: ^\'»',
    );
  });

  it("go by what a user's matcher appends, and not by its words", () => {
    class IsLight extends h.BaseMatcher<number> {
      matches = () => false;
      describeTo(description) {
        description.appendText('leichter als ').appendValue(5);
      }
      override describeMismatch(weight, description) {
        description.appendText('wog ').appendValue(weight).appendText(', expected "less", was ').appendValue(5);
      }
    }
    expectText(
      shown({ parcel: 7 }, h.hasProperties({ parcel: new IsLight() })),
      `
      Expected: green«an object with { parcel: leichter als <5> }»
           but: parcel: wog red«<7>», expected "less", was <5>`,
    );
  });

  it('reach a failure inside another', () => {
    const fail = () => h.assertThat('rent for May', h.is('rent for June'));
    const errors = [
      thrownBy(() => h.assertAll(fail)),
      thrownBy(() => h.assertThat(1, h.a('tenant', fail))),
      thrownBy(() => h.assertThat(['rent for May'], h.anyOf(h.empty(), h.equalTo(['rent for June'])))),
    ];
    for (const error of errors) expect(named(error)).to.include('red«"rent for »RED«May»red«"»');
  });

  it('stay in place if a test adds to the message, and go if it rewrites it', () => {
    const error = failureOf(1, h.nullValue());
    error.message = `in step 2: ${error.message}!`;
    expect(named(error)).to.equal('in step 2: \nExpected: green«null»\n     but: was red«<1>»!');
    error.message = error.message.replace('was', 'is');
    expect(named(error)).to.equal(error.message);
  });

  it('change no character of a message @slow', () => {
    fc.assert(
      fc.property(fc.anything({ withMap: true }), fc.anything({ withMap: true }), (actual, expected) => {
        const error = failureOf([actual, 1], h.equalTo([expected, 2]));
        expect(stripVTControlCharacters(coloured(error))).to.equal(error.message);
      }),
      SEEDED,
    );
  });
});
