import { expect } from 'chai';
import * as h from 'charmest';
import sinon from 'sinon';
import { errorTreeOf } from '../../lib/assertions/error-tree.js';
import { joinSpans } from '../../lib/description/spans.js';
import { thrownBy } from '../support/expectations.js';
import { range, revokedProxy } from '../support/samples.js';

const { everyItem, hasProperties } = h;

class IsPaid extends h.BaseMatcher<any> {
  matches(order) {
    return order.status.toUpperCase() === 'PAID';
  }
  describeTo(description) {
    description.appendText('a paid order');
  }
}

const [paid, ok, due] = [new IsPaid(), { status: 'paid' }, { status: 'due' }];

function placeOf(actual, matcher) {
  const error = thrownBy(() => h.assertThat(actual, matcher));
  expect(error.name).not.to.equal('AssertionError');
  return /while matching (.*)\.$/.exec(joinSpans(errorTreeOf(error).message))?.[1];
}

function places(rows: [unknown, unknown, string | undefined][]) {
  expect(rows.map(([actual, matcher]) => placeOf(actual, matcher))).to.deep.equal(rows.map((row) => row[2]));
}

describe('the place where a matcher threw', () => {
  it('is the path to the value, under any container', () =>
    places([
      [[ok, null, null], everyItem(paid), '[1], which was null'],
      [[due, ok, null, null], everyItem(paid), '[2], which was null'],
      [[due, null, null], h.hasItem(paid), '[1], which was null'],
      [[due, {}], h.not(h.hasItem(paid)), '[1], which was <{}>'],
      [[ok, null], h.contains(paid, paid), '[1], which was null'],
      [[ok, null], h.containsInAnyOrder(paid, paid), '[1], which was null'],
      [{ a: null, b: null }, hasProperties({ a: null, b: h.is(h.allOf(paid)) }), 'b, which was null'],
      [{ a: { 'b-c': [5] } }, h.equalTo({ a: { 'b-c': [paid] } }), 'a["b-c"][0], which was <5>'],
      [{ a: [{ b: 5 }] }, h.hasPropertyAtPath('a[*].b', paid), 'a[0].b, which was <5>'],
      [{ a: { b: 5 } }, h.hasDeepProperties({ a: { b: paid } }), 'a.b, which was <5>'],
      [new Map([['k', 5]]), h.hasEntry('k', paid), 'get("k"), which was <5>'],
      [range(50_000).map((at) => (at < 49_999 ? ok : 5)), everyItem(paid), '[49999], which was <5>'],
    ]));

  it('is told in parts where a matcher derived a value', () => {
    const spy = sinon.spy();
    spy(5);
    class HasLines extends h.BaseMatcher<any> {
      matches({ lines }) {
        return everyItem(paid).matches(lines);
      }
      describeTo() {}
    }
    places([
      [
        { body: '{"all":[null]}' },
        hasProperties({ body: h.asJson(hasProperties({ all: everyItem(paid) })) }),
        'all[0] in body, which was null',
      ],
      [{ run: () => [5] }, hasProperties({ run: h.returns(everyItem(paid)) }), 'result[0] in run, which was <5>'],
      [{ list: [2, 7] }, hasProperties({ list: h.hasSize(paid) }), 'size in list, which was <2>'],
      [{ cart: { lines: [ok, 5] } }, hasProperties({ cart: new HasLines() }), '[1] in cart, which was <5>'],
      [{ spy }, hasProperties({ spy: h.wasCalledWith(paid) }), 'a part of spy, which was <5>'],
    ]);
  });

  it('is not guessed', () =>
    places([
      [{ a: null, b: null }, h.equalTo({ a: null, b: paid }), 'a part of the value, which was null'],
      [null, h.is(paid), undefined],
    ]));

  it('shows no secret', () =>
    places([
      [{ DB_PASSWORD: 'sesame' }, h.hasValue(paid), 'DB_PASSWORD'],
      [{ a: 'sesame', secret: 'sesame' }, h.hasValue(paid), 'a part of the value'],
      [[{ password: 'sesame' }], everyItem(paid), '[0], which was <{ password: … }>'],
    ]));

  it('is also known for an error in describeMismatch, and for misuse', () => {
    const wordless = h.satisfies(
      'it',
      () => false,
      (order: any) => order.status.trim(),
    );
    places([
      [{ all: [due, {}] }, hasProperties({ all: everyItem(wordless) }), 'all[1], which was <{}>'],
      [[1], everyItem(h.satisfies('it', (() => h.is(1)) as any)), '[0], which was <1>'],
    ]);
  });

  it('leaves the error as it is, even if it is frozen or the value cannot be read', () => {
    for (const error of [new Error('mine'), Object.freeze(new Error('mine')), 'a text', undefined]) {
      const before = Object.getOwnPropertyDescriptors(Object(error));
      const throwing = h.satisfies('it', () => {
        throw error;
      });
      const trapped = new Proxy({}, { ownKeys: () => expect.fail('It refuses') });
      const actual = new Map<string, unknown>(Object.entries({ a: 1, b: revokedProxy(), c: trapped }));
      expect(thrownBy(() => h.assertThat(actual, h.hasEntry('a', throwing)))).to.equal(error);
      expect(Object.getOwnPropertyDescriptors(Object(error))).to.deep.equal(before);
    }
  });
});
