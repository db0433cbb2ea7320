import { expect } from 'chai';
import * as h from 'charmest';
import sinon from 'sinon';
import { expectText, fails, failureOf, passes } from '../../support/expectations.js';
import { generate, range, ring } from '../../support/samples.js';

const { allOf, anyOf, containsString, equalTo, everyItem, greaterThan, hasItem, hasProperties, is, not } = h;
const error = containsString('error');
const fatal = new Error('fatal error');
const bytes = Buffer.from('error');
const promise = Promise.resolve({ status: 'paid' });
const builder = { then() {}, table: 'orders' };

const AWAIT = 'hint: the value is a promise. Is an await missing?';
const AS_JSON = 'hint: the value is text. If it is JSON, parse it or use asJson().';

const but = (actual, matcher) => failureOf(actual, matcher).message.split('\n     but: ')[1].replace(/\n +/g, '\n');

function spyOf(...calls) {
  const spy = sinon.spy();
  for (const args of calls) spy(...args);
  return spy;
}

class IsPaid extends h.BaseMatcher<any> {
  matches(order) {
    return order.status === 'paid';
  }
  describeTo(description) {
    description.appendText('a paid order');
  }
}

class HasTotal extends h.FeatureMatcher<any, any> {
  constructor(total) {
    super(total, 'an order with total', 'total');
  }
  featureValueOf(order) {
    return order.total;
  }
}

describe('a negation, when a matcher inside does not apply', () => {
  it('fails, and names the place and the kind', () =>
    fails(
      [fatal],
      not(hasItem(error)),
      `
      Expected: not a collection containing a string containing "error"
           but: [0] is an Error, and containsString takes a string`,
    ));

  let log: unknown;
  const cases: Record<string, [actual: unknown, matcher: h.Matcher<any>, place: string]> = {
    everyItem: [['error', fatal], everyItem(error), '[1]'],
    hasItems: [[fatal], h.hasItems(error), '[0]'],
    'hasItems with an index': [[fatal], h.hasItems(...range(40).map(() => error)), '[0]'],
    hasAnyOf: [[fatal], h.hasAnyOf(error, 'fatal'), '[0]'],
    contains: [['start', fatal], h.contains('start', error), '[1]'],
    containsInAnyOrder: [[fatal, 'start'], h.containsInAnyOrder('start', error), '[0]'],
    containsInRelativeOrder: [['start', fatal], h.containsInRelativeOrder('start', error), '[1]'],
    containsOnly: [[fatal], h.containsOnly(error), '[0]'],
    'a generator': [generate(fatal), hasItem(error), '[0]'],
    hasValue: [{ log: fatal }, h.hasValue(error), 'log'],
    hasEntry: [{ log: fatal, id: 1 }, h.hasEntry('log', error), 'log'],
    hasKey: [new Map([[fatal, 1]]), h.hasKey(error), 'keys[0]'],
    hasProperty: [{ log: fatal }, h.hasProperty('log', error), 'log'],
    hasProperties: [{ id: 1, log: fatal }, hasProperties({ id: 1, log: error }), 'log'],
    hasPropertyAtPath: [{ jobs: [{ log: fatal }] }, h.hasPropertyAtPath('jobs[*].log', error), 'jobs[0].log'],
    samePropertyValuesAs: [{ log: fatal }, h.samePropertyValuesAs({ log: error }), 'log'],
    hasFeature: [[fatal], h.hasFeature('last', (list: unknown[]) => list.at(-1), error), 'last'],
    FeatureMatcher: [{ total: fatal }, new HasTotal(error), 'total'],
    equalTo: [{ jobs: [1, fatal] }, equalTo({ jobs: [1, error] }), 'jobs[1]'],
    'a Set in equalTo': [new Set([fatal]), equalTo(new Set([error])), 'member(Error("fatal error"))'],
    'a Map in equivalentTo': [new Map([['log', fatal]]), h.equivalentTo(new Map([['log', error]])), 'get("log")'],
    inAnyOrder: [[fatal, 1], h.equivalentTo([1, error]).inAnyOrder(), '[0]'],
    ignoring: [{ id: 1, log: fatal }, h.equivalentTo({ id: 2, log: error }).ignoring('id'), 'log'],
    hasDeepProperties: [{ id: 1, job: { log: fatal } }, h.hasDeepProperties({ job: { log: error } }), 'job.log'],
    oneOf: [{ log: fatal }, h.oneOf({ log: error }, 'fatal'), 'log'],
    'a list in anyOf': [[fatal], anyOf(hasItem(error), h.nullValue()), '[0]'],
    returns: [() => fatal, h.returns(error), 'result'],
    rejected: [{ status: 'rejected', reason: fatal }, h.rejected(error), 'error'],
    withCause: [{ status: 'rejected', reason: { cause: fatal } }, h.rejected().withCause(error), 'error.cause'],
    changes: [() => (log = new Error(`${log}`)), h.changes(() => log).to(error), 'after'],
    wasCalledWith: [spyOf([1, fatal]), h.wasCalledWith(1, error), 'calls[0][1]'],
    'three levels': [{ jobs: [[fatal]] }, hasProperties({ jobs: hasItem(is(everyItem(error))) }), 'jobs[0][0]'],
  };
  for (const [name, [actual, matcher, place]] of Object.entries(cases)) {
    it(`fails through ${name}`, () =>
      void expect(but(actual, not(matcher))).to.equal(`${place} is an Error, and containsString takes a string`));
  }

  it('fails under hasNoneOf', () =>
    fails(
      ['5'],
      h.hasNoneOf(greaterThan(1), 0),
      `
      Expected: a collection containing none of [a value greater than <1>, <0>]
           but: [0] is a string, and greaterThan takes a number`,
    ));

  it('fails when the other alternatives are made for other kinds', () => {
    const others = [is('fatal'), h.nullValue(), h.falsy(), h.oneOf(1, 2), h.sameInstance('a'), equalTo([])];
    for (const other of others) {
      expect(but(fatal, not(anyOf(other, error)))).to.equal(
        'was an Error (<Error("fatal error")>), and containsString takes a string',
      );
    }
    for (const other of [is('fatal'), h.instanceOf(Error), h.satisfies('fatal', (text) => text === 'fatal')]) {
      expect(but(undefined, not(h.either(error).or(other)))).to.equal(
        'was undefined, and containsString takes a string',
      );
    }
  });

  it('keeps the hints of the matcher, and says why if it is not the kind', () => {
    expectText(
      but([{ tags: 'a,b' }], not(hasItem(hasProperties({ tags: hasItem('a') })))),
      `
      [0].tags is a string, and hasItem takes a collection
      hint: a string is not a collection. Use containsString(), or spread it.`,
    );
    expect(but([NaN], not(hasItem(greaterThan(1))))).to.equal('[0] is NaN, and greaterThan takes a number');
    expect(but(['plain'], h.hasNoneOf(h.asJson(1)))).to.match(
      /^\[0\] was not JSON .*\nhint: hasNoneOf\(\) also fails on a kind of value that its matcher does not apply to\.$/,
    );
  });

  it("names a user's type-safe matcher and its class", () => {
    class IsWeekend extends h.CustomTypeSafeMatcher<Date> {
      matchesSafely = (date) => date.getUTCDay() % 6 === 0;
    }
    expect(but(['2026-01-03'], not(hasItem(new IsWeekend('a weekend', Date))))).to.equal(
      '[0] is a string, and IsWeekend takes a Date',
    );
  });

  it('shows only the keys of an object, inside a combination too', () =>
    void expect(but({ log: bytes, pin: 1234 }, anyOf(not(hasProperties({ log: error })), is(1)))).not.to.include(
      '1234',
    ));

  it('takes cycles and 100,000 levels @slow', () => {
    const nest = (leaf) => range(100_000).reduce((inner) => [inner], leaf);
    expect(not(equalTo(nest(error))).matches(nest(fatal))).to.equal(false);
    expect(not(equalTo([ring(error), 1])).matches([ring(fatal), 1])).to.equal(false);
    expect(not(equalTo([ring(error), 1])).matches([ring(fatal), 2])).to.equal(true);
  });
});

describe('a property matcher on JSON text', () => {
  it('does not apply, and hints at asJson', async () => {
    fails(
      await h.received(Response.json({ password: 'sesame' })),
      h.hasBody(not(h.hasProperty('password'))),
      `
      Expected: a response with body not hasProperty("password")
           but: body was JSON text, and hasProperty takes an object
                ${AS_JSON}`,
    );
    const cases = {
      hasProperties: hasProperties({ body: hasProperties({ pin: 1 }) }),
      hasPropertyAtPath: h.hasPropertyAtPath('body.pin'),
      hasDeepProperties: h.hasDeepProperties({ body: { pin: 1 } }),
    };
    for (const [name, matcher] of Object.entries(cases)) {
      const reply = { body: '\ufeff [{"pin":1}]' };
      expect(but(reply, not(matcher))).to.equal(`body is JSON text, and ${name} takes an object\n${AS_JSON}`);
      expect(but(reply, matcher)).to.include(AS_JSON);
    }
  });

  it('has the same hint under the matchers for maps and collections', () => {
    for (const matcher of [h.hasKey('a'), hasItem(1)].flatMap((each) => [each, not(each)])) {
      expect(but('[1]', matcher)).to.include(AS_JSON);
    }
  });

  it('does not apply to the bytes of such a text either', () => {
    expect(but(Buffer.from('{"pin":1}'), not(h.hasProperty('pin')))).to.equal(
      `was JSON text, and hasProperty takes an object\n${AS_JSON}`,
    );
    passes(bytes, not(h.hasProperty('pin')));
  });

  const list = '[{"pin":1}]';
  const forms = { text: list, Buffer: Buffer.from(list), ArrayBuffer: new TextEncoder().encode(list).buffer };
  for (const [form, body] of Object.entries(forms)) {
    it(`does not follow a path into the characters or bytes of a list (${form})`, () => {
      const words = `JSON text, and hasPropertyAtPath takes an object\n${AS_JSON}`;
      for (const path of ['[0].pin', '[*].pin', '.**.pin', '.0.pin']) {
        const [atRoot, inside] = [path.replace(/^\./, ''), `body${path}`].map((each) => h.hasPropertyAtPath(each));
        expect(but(body, atRoot)).to.equal(`was ${words}`);
        expect(but(body, not(atRoot))).to.equal(`was ${words}`);
        expect(but({ body }, inside)).to.equal(`body: was ${words}`);
        expect(but({ body }, not(inside))).to.equal(`body is ${words}`);
      }
    });

    it(`hints at asJson for a whole record or list (${form})`, () => {
      const matchers = [
        hasProperties({ body: h.samePropertyValuesAs({ pin: 1 }) }),
        h.hasDeepProperties({ body: { pin: 1 } }),
        h.hasDeepProperties({ body: [{ pin: 1 }] }),
      ];
      for (const matcher of matchers.flatMap((each) => [each, not(each)])) {
        expect(but({ body }, matcher).split('\n').at(-1)).to.equal(AS_JSON);
      }
    });
  }

  it('still reaches a character or a byte at the end of a path, and searches a record that holds such a text', () => {
    passes(list, h.hasPropertyAtPath('[0]', '['));
    passes(forms.Buffer, h.hasPropertyAtPath('[*]', greaterThan(31)));
    passes(forms.Buffer, h.hasPropertyAtPath('buffer.byteLength'));
    passes({ id: 1, note: list, raw: forms.Buffer }, not(h.hasPropertyAtPath('**.password')));
    passes(bytes, not(h.hasPropertyAtPath('[0].pin')));
  });

  it('applies to any other text, and to the properties that a text has', () => {
    for (const text of ['plain', '5', '"a"', '{ not JSON', '[info] started']) passes(text, not(h.hasProperty('pin')));
    passes('{"a":1}', not(h.hasProperty('length', 2)));
    passes('{"a":1}', not(hasProperties({ pin: 1, length: 2 })));
  });
});

describe('a negation of a matcher that was meant in another way', () => {
  const ALSO = 'hint: not() also fails on a kind of value that its matcher does not apply to.';

  it('fails on the entry of a map that was taken for a property', () => {
    expectText(
      but(new Headers({ cookie: 'a' }), not(h.hasProperty('cookie'))),
      `
      no "cookie" in <Headers { "cookie" => … }>
      hint: the entries of a Map are not properties. Use hasKey() or hasEntry().
      ${ALSO}`,
    );
    expect(not(hasProperties({ pin: 1 })).matches(new Map([['pin', 1]]))).to.equal(false);
    passes(new Map([['id', 1]]), not(h.hasProperty('pin')));
  });

  it('fails on a list that was not spread', () => {
    for (const factory of [h.hasItems, h.hasAnyOf] as any[]) {
      expect(but(['a', 'b'], not(factory(['a', 'b'])))).to.include('spread it: (...items).');
      passes(['a', ['b']], not(factory(['a', 'b'])));
      passes(['c'], not(factory(['a', 'b'])));
    }
  });

  it('fails on a key that no item has', () => {
    expect(but([{ id: 1 }, { id: 2 }], not(h.distinct('key')))).to.equal(
      `[1]: <{ id: 2 }> (key undefined) repeats the key of the item at [0]\n${ALSO}`,
    );
    passes([{}, {}, { key: 1 }], not(h.distinct('key')));
    passes([undefined, undefined], not(h.distinct()));
  });
});

describe("a user's matcher on a promise", () => {
  const methods = { describeTo() {}, describeMismatch() {} };
  const typeSafe = (type?) =>
    new (class extends h.CustomTypeSafeMatcher<any> {
      matchesSafely = (value) => value.isPending === true;
    })('pending', type);
  const diagnosing = new (class extends h.TypeSafeDiagnosingMatcher<any> {
    matchesSafely = () => false;
    describeTo() {}
  })();

  it('does not apply', () => {
    const throwing = { ...methods, matches: (order) => order.lines.length > 0 };
    for (const matcher of [new IsPaid(), throwing, typeSafe(), typeSafe(Object), diagnosing, new HasTotal(is(5))]) {
      expect(but(promise, not(matcher))).to.equal(`was a Promise (<Promise>)\n${AWAIT}`);
      expect(but([promise], not(hasItem(matcher)))).to.equal(`[0] is a Promise\n${AWAIT}`);
    }
  });

  it('applies if it says so', () => {
    const refined = Object.assign(typeSafe(), {
      accepts(value) {
        return h.TypeSafeMatcher.prototype.accepts.call(this, value) && value instanceof Promise;
      },
    });
    const guarded = [typeSafe(Promise), typeSafe((value) => value instanceof Promise), refined];
    for (const matcher of [...guarded, { ...methods, matches: () => false, accepts: () => true }]) {
      passes(promise, not(matcher));
    }
  });

  it('can still match one, and a negation then fails', () => {
    const pending = Object.assign(Promise.resolve(), { isPending: true });
    passes(pending, typeSafe());
    expect(not(hasItem(typeSafe())).matches([{}, pending])).to.equal(false);
  });

  it('applies to a thenable that is not a native promise', () => passes(builder, not(new IsPaid())));
});

describe('a promise inside a value', () => {
  it('is not a definite mismatch with data', () => {
    expect(but({ order: promise }, not(equalTo({ order: { status: 'paid' } })))).to.equal(
      `order is a Promise\n${AWAIT}`,
    );
    expect(but({ order: promise }, not(h.hasPropertyAtPath('order.status')))).to.equal(`order is a Promise\n${AWAIT}`);
    const many = range(500);
    const matchers = [h.hasNoneOf(1, 2), not(hasItem(h.nullValue())), not(h.containsInAnyOrder(...many))];
    for (const matcher of matchers) {
      expect(but(Array(500).fill(promise), matcher)).to.equal(`[0] is a Promise\n${AWAIT}`);
    }
  });

  it('is one with another promise, and for a question about identity or class', () => {
    for (const matcher of [equalTo(Promise.resolve()), h.sameInstance({}), h.instanceOf(Error)]) {
      passes([promise], not(hasItem(matcher)));
    }
    passes([promise], not(hasItem(allOf(error, h.instanceOf(String)))));
    passes(promise, not(h.instanceOf(class extends Promise<void> {})));
  });

  it('is one if it is a thenable of another class', () => {
    for (const matcher of [h.nullValue(), is(5), h.hasProperty('id'), h.satisfies('odd', () => false)]) {
      passes({ query: builder }, not(hasProperties({ query: matcher })));
      expect(but(builder, not(matcher))).to.include(AWAIT);
    }
  });
});

describe('a negation that is right', () => {
  const cases: Record<string, [actual: unknown, matcher: h.Matcher<any>]> = {
    'a mixed list': [[fatal, 'fine'], hasItem(error)],
    'a mixed list in any order': [[5, 'fine'], h.containsInAnyOrder(error, greaterThan(9))],
    'a mixed Set': [new Set([5, 'fine']), equalTo(new Set([error, greaterThan(9)]))],
    'an item too many': [[fatal, 1], h.contains(error)],
    'an item too few': [[fatal], h.containsInAnyOrder(error, 1)],
    'an item that comes too early': [['error', 'start', 5], h.containsInRelativeOrder('start', error)],
    'an item that is missing': [[fatal], h.containsOnly(error, 'start')],
    'absent items': [[null, undefined], everyItem(error)],
    'an absent result': [() => undefined, h.returns(error)],
    'an absent value': [{ log: null }, equalTo({ log: error })],
    'an absent entry': [{ id: 1 }, h.hasEntry('log', error)],
    'a later field': [{ value: 5, type: 'number' }, equalTo({ value: error, type: 'text' })],
    'an extra field': [{ value: 5, type: 'number' }, equalTo({ value: error })],
    'a union of records': [{ n: 3 }, anyOf(hasProperties({ n: error }), hasProperties({ n: greaterThan(5) }))],
    "a union with a user's matcher": [{}, anyOf(error, new IsPaid())],
    'a union with a class': [{}, anyOf(error, h.instanceOf(Error))],
    'a union among many values': [7, h.isIn([error, ...range(50).map(String), 8])],
    'a call with other arguments': [spyOf([fatal], ['fine']), h.wasCalledWith(error)],
    'a guard': [5, allOf(h.instanceOf(Date), new HasTotal(h.hasSize(1)))],
  };
  for (const [name, [actual, matcher]] of Object.entries(cases)) {
    it(`passes on ${name}`, () => passes(actual, not(matcher)));
  }

  it('passes although a part that relies on an earlier one throws', () => {
    const shouted = h.satisfies<string>('shouted', (text) => text === text.toUpperCase());
    passes(5, not(allOf(error, shouted, is('error'))));
    passes({ a: 5, b: 5, c: 5 }, not(equalTo({ a: error, b: shouted, c: 6 })));
  });

  it('reads an endless iterator only up to the first definite mismatch', () => {
    function* counting() {
      for (let number = 0; ; number++) yield number;
    }
    for (const matcher of [everyItem(h.lessThan(5)), h.contains(0, 1), h.containsOnly(0, 1)]) {
      passes(counting(), not(matcher));
    }
  });

  it('leaves a FeatureMatcher that decides in its own way to do so', () => {
    class HasTotalIfPaid extends HasTotal {
      matchesSafely(order) {
        return order.status === 'paid' && super.matchesSafely(order);
      }
    }
    passes({ status: 'new', total: 'none' }, not(new HasTotalIfPaid(greaterThan(1))));
  });

  it('runs a matcher once, however deeply negations are nested', () => {
    const wrappers = [
      (inner) => [allOf(h.anything(), inner), (value) => value],
      (inner) => [everyItem(inner), (value) => [value]],
      (inner) => [hasItem(inner), (value) => [value]],
      (inner) => [equalTo({ a: inner }), (a) => ({ a })],
      (inner) => [new HasTotal(inner), (total) => ({ total })],
    ];
    for (const wrap of wrappers) {
      const predicate = sinon.stub().returns(true);
      let [matcher, value] = [h.satisfies('counted', predicate), 1] as any[];
      for (let depth = 0; depth < 40; depth++) {
        const [container, around] = wrap(matcher) as any[];
        [matcher, value] = [not(container), around(value)];
      }
      passes(value, matcher);
      expect(predicate.callCount).to.equal(1);
    }
  });
});
