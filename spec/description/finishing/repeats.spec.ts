import { expect } from 'chai';
import * as h from 'charmest';
import { butOf, expectText, fails } from '../../support/expectations.js';
import { rows, throwing } from '../../support/samples.js';

const { describedAs, hasProperties } = h;

/** A user's matcher, which shows the value and then lets another matcher explain it. */
class IsLabel extends h.BaseMatcher<string> {
  constructor(readonly inner) {
    super();
  }
  matches(actual) {
    return this.inner.matches(actual);
  }
  describeTo(description) {
    description.appendText('a label: ').appendDescriptionOf(this.inner);
  }
  override describeMismatch(actual, description) {
    description.appendText('read ').appendValue(actual);
    description.appendIndented(() => description.appendMismatchOf(this.inner, actual));
  }
}

const LABEL = 'parcel for the north depot';

describe('what was expected', () => {
  it('is not repeated under the line that says it', () =>
    fails(
      { code: 'x-1', sum: 1 },
      hasProperties({ code: h.startsWith('y'), sum: 2 }),
      `
      Expected: an object with { code: a string starting with "y", sum: <2> }
           but: code: was "x-1"
                sum: was <1>`,
    ));

  it('is given if other words have replaced that line', () => {
    const order = (words) => describedAs(words, hasProperties({ a: 2, code: h.startsWith('y') }));
    for (const words of ['an order', 'an order of <2>']) {
      expectText(
        butOf({ a: 1, code: 'x' }, order(words)),
        `
        a: expected <2>, was <1>
        code: expected a string starting with "y", was "x"`,
      );
    }
  });

  it('is given if the reader would have to search or to count for it', () => {
    expect(butOf({ b: 1, c: 'x'.repeat(300) }, hasProperties({ b: 2, c: 'x'.repeat(300) }))).to.equal(
      'b: expected <2>, was <1>',
    );
    expect([2, 3].map((index) => butOf([0, 1, 2, 3].with(index, 9), h.contains(0, 1, 2, 3)))).to.deep.equal([
      'item 2: was <9>',
      'item 3: expected <3>, was <9>',
    ]);
  });

  it('is given where a mismatch is shown without that line', () => {
    const inner = hasProperties({ sum: 2 });
    const block = h.an('order', (order) => h.assertThat(order, inner));
    const quoting = h.satisfies(
      'an order',
      () => false,
      (order) => h.mismatchOf(inner, order),
    );
    for (const matcher of [block, quoting]) expect(butOf({ sum: 1 }, matcher)).to.equal('sum: expected <2>, was <1>');
  });
});

describe('a value that has been shown', () => {
  it("is not shown again, under a user's matcher too", () => {
    expect(butOf(LABEL, new IsLabel(h.startsWith('letter')))).to.equal(`read "${LABEL}"`);
    expect(butOf(LABEL, new IsLabel(h.hasLength(3)))).to.equal(`read "${LABEL}"\n  length was <26>, in it`);
  });

  it('gets the caret, in place of two more texts', () =>
    fails(
      LABEL,
      new IsLabel(h.equalTo('parcel for the south depot')),
      `
      Expected: a label: "parcel for the south depot"
           but: read "parcel for the north depot"
                                     ^`,
    ));

  it('keeps the line under it, if that says what was expected', () =>
    fails(
      throwing(new Error('too low')),
      describedAs('a refusal', h.throws().withMessage('too high')),
      `
      Expected: a refusal
           but: threw <Error("too low")>
                  message: expected "too high", was "too low"`,
    ));

  it('is not taken for an equal value at another place', () =>
    expectText(
      butOf({ from: LABEL, to: LABEL }, hasProperties({ from: h.emptyString(), to: h.emptyString() })),
      `
      from: was "${LABEL}"
      to: was "${LABEL}"`,
    ));

  it('is shown once for all the keys that it lacks, and briefly if it is a list', () =>
    expectText(
      butOf(rows(30), hasProperties<any>({ id: 1, name: 'jo' })),
      `
      id: was missing from <[{ id: 0, … }, { id: 1, … }, … 28 more]>
      name: was missing from it`,
    ));

  it('is shown again if a matcher has changed it since', () => {
    const draining = h.satisfies<string[]>('drained', () => false);
    draining.describeMismatch = (queue, description) => {
      description.appendText('was ').appendValue(queue);
      queue.pop();
      description.appendIndented(() => description.appendText('was ').appendValue(queue));
    };
    expect(butOf(['first job', 'second job'], draining)).to.equal(
      'was <["first job", "second job"]>\n  was <["first job"]>',
    );
  });

  it('does not label its own item', () => {
    const named = h.hasFeature('name', (user: { name: string }) => user.name, h.is('al'));
    expect(butOf([{ name: 'jo' }], h.everyItem(named))).to.equal('an item at [0]: name was "jo"');
  });
});

describe('what another part of a combination has said', () => {
  const reply = { status: 500, text: 'the database is down', headers: {} };
  const saysOk = h.hasBody(h.containsString('ok'));

  it('is not said again, in either order', () => {
    expectText(
      butOf(reply, h.allOf(h.hasStatus(200), saysOk)),
      `
      a response with status <200>: status was <500>, with body "the database is down"
      a response with body a string containing "ok": body was as above`,
    );
    expectText(
      butOf(reply, h.allOf(h.hasBody('ok'), h.hasStatus(h.lessThan(300)))),
      `
      a response with body "ok": body was "the database is down"
      a response with status a value less than <300>: status <500> was greater than <300>, with body as above`,
    );
  });

  it('is said if no other part has, or only of a value at another place', () => {
    const combinations = [
      [reply, h.allOf(h.hasHeader('etag'), saysOk)],
      [reply, h.allOf(h.not(h.hasStatus(404)), saysOk)],
      [{ a: reply, b: reply }, hasProperties({ a: h.allOf(h.hasStatus(200)), b: h.allOf(saysOk) })],
      [
        [reply, reply],
        h.allOf(
          h.hasFeature('first', ([first]) => first, h.hasStatus(200)),
          h.hasFeature('last', ([, last]) => last, saysOk),
        ),
      ],
    ];
    for (const [actual, matcher] of combinations) expect(butOf(actual, matcher)).to.match(/\n +the status was <500>$/);
  });

  it('is still shown as lines, if it was shown with escapes', () =>
    expectText(
      butOf({ ...reply, text: 'the database\nis down' }, h.allOf(h.hasStatus(200), saysOk)),
      String.raw`
      a response with status <200>: status was <500>, with body "the database\nis down"
      a response with body a string containing "ok": body was a text of 2 lines:
        1 | the database
        2 | is down`,
    ));
});
