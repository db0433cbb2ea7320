// Matchers that keep something between their calls.
import { expect } from 'chai';
import * as h from 'charmest';
import { mock, verify } from 'charmest/mock';
import { expectText, failureOf, rejectionOf, thrownBy } from '../support/expectations.js';
import { range } from '../support/samples.js';

const { mismatchOf } = h;
const rows = range(3).map((no) => ({ no }));

/** Its mismatch ends with "right" only if its latest call of `matches` was for the value that it explains. */
class KeepsItsReason extends h.BaseMatcher {
  calls = 0;
  reason;
  constructor(readonly verdict = false) {
    super();
  }
  matches(row) {
    this.calls++;
    this.reason = row.no;
    return this.verdict;
  }
  describeTo(description) {
    description.appendText('a valid row');
  }
  describeMismatch(row, description) {
    description.appendText(this.reason === row.no ? 'right' : 'WRONG');
  }
  describeMatch(row, description) {
    this.describeMismatch(row, description);
  }
}

describe('a reason that matches() kept', () => {
  const byKey = { a: rows[0], b: rows[1] };
  const called = mock('called');
  for (const row of rows) called(row, { no: row.no + 10 });
  const containers = {
    everyItem: (m) => [h.everyItem(m), rows],
    hasItem: (m) => [h.hasItem(m), rows],
    hasItems: (m) => [h.hasItems(m, m), rows],
    contains: (m) => [h.contains(m, m, m), rows],
    containsOnly: (m) => [h.containsOnly(m), rows],
    equalTo: (m) => [h.equalTo({ a: m, b: m }), byKey],
    'equalTo with a Map': (m) => [h.equalTo(new Map(rows.map((_, no) => [no, m]))), new Map(rows.entries())],
    equivalentTo: (m) => [h.equivalentTo([m, m, m]), rows],
    hasDeepProperties: (m) => [h.hasDeepProperties({ a: m, b: m }), byKey],
    hasProperties: (m) => [h.hasProperties({ a: m, b: m }), byKey],
    hasEntry: (m) => [h.hasEntry(h.anything(), m), byKey],
    hasPropertyAtPath: (m) => [h.allOf(h.hasPropertyAtPath('a', m), h.hasPropertyAtPath('b', m)), byKey],
    anyOf: (m) => [h.anyOf(h.hasProperty('a', m), h.hasProperty('b', m)), byKey],
    is: (m) => [h.everyItem(h.is(h.describedAs('it', m))), rows],
    hasFeature: (m) => [h.everyItem(h.hasFeature('copy', (row: object) => ({ ...row }), m)), rows],
    wasCalledWith: (m) => [h.wasCalledWith(rows[0], m), called],
  };

  for (const [name, make] of Object.entries(containers)) {
    it(`is that of the value which ${name} explains`, () => {
      for (const matcher of [new KeepsItsReason(), h.not(new KeepsItsReason(true))]) {
        const [container, actual] = make(matcher);
        expect(failureOf(actual, container).message).to.include('right').and.not.to.include('WRONG');
      }
    });
  }

  it('is that of the value which verify or eventually explains', async () => {
    const verified = thrownBy(() => verify(called)(rows[0], new KeepsItsReason()));
    const awaited = await rejectionOf(h.eventually(() => rows, h.everyItem(new KeepsItsReason()), { timeout: 0 }));
    for (const { message } of [verified, awaited]) expect(message).to.include('right').and.not.to.include('WRONG');
  });

  it('is there for mismatchOf, for satisfies, and for a Description that a user wrote', () => {
    expect(mismatchOf(new KeepsItsReason(), rows[1])).to.equal('right');
    let reason;
    const valid = h.satisfies(
      'valid',
      (no: number) => !(reason = `bad ${no}`),
      () => reason,
    );
    expect(mismatchOf(h.everyItem(valid), [1, 2])).to.equal('an item at [0]: bad 1\nan item at [1]: bad 2');

    let text = '';
    const own = new (class extends h.Description {
      appendText(words) {
        text += words;
        return this;
      }
    })();
    own.appendMismatchOf(h.everyItem(valid), [1, 2]);
    expect(text.match(/bad \d/g)).to.deep.equal(['bad 1', 'bad 2']);
  });

  it('comes from the verdict itself if the matcher was given the whole value', () => {
    for (const wrap of [(m) => m, h.is, (m) => h.describedAs('it', h.is(m))]) {
      const matcher = new KeepsItsReason();
      expect(failureOf(rows[1], wrap(matcher)).message).to.include('but: right');
      expect(matcher.calls).to.equal(1);
    }
  });

  it('is not needed from a matcher that throws on what it does not accept', () => {
    const matcher = Object.assign(new KeepsItsReason(), {
      accepts: (row) => row !== null,
      describeMismatch: (_, description) => description.appendText('was no row'),
    });
    expect(failureOf(null, h.not(matcher)).message).to.include('but: was no row');
  });
});

describe('an object that a matcher reuses', () => {
  /** Fills `shared` for each row, and has `write` describe it. */
  const reusing = (fill, write): h.Matcher => ({
    matches: () => false,
    describeTo: (description) => void description.appendText('a full row'),
    describeMismatch: (row: { no: number }, description) => void write(fill(row.no), description),
  });
  const appending = (value, to) => to.appendValue(value);
  const linesOf = (matcher) =>
    mismatchOf(h.everyItem(matcher), rows)
      .split('\n')
      .filter((line) => line.startsWith('an item'));
  const refilled = (shared, fill) => (no) => (fill(shared, no), shared);
  const list = () => refilled([], (shared, no) => (shared[0] = no));
  class Report {
    no;
  }

  const kinds = {
    'a list': [list(), (no) => `<[${no}]>`],
    'a record': [refilled({}, (shared, no) => (shared.no = no)), (no) => `<{ no: ${no} }>`],
    'an instance': [refilled(new Report(), (shared, no) => (shared.no = no)), (no) => `<Report { no: ${no} }>`],
    'a Set': [refilled(new Set(), (shared, no) => (shared.clear(), shared.add(no))), (no) => `<Set { ${no} }>`],
    'a date': [
      refilled(new Date(0), (shared, no) => shared.setTime(no)),
      (no) => `<Date("1970-01-01T00:00:00.00${no}Z")>`,
    ],
    bytes: [refilled(new Uint16Array(1), (shared, no) => (shared[0] = no)), (no) => `<Uint16Array [${no}]>`],
    'a list in a new record': [((fill) => (no) => ({ lacks: fill(no) }))(list()), (no) => `<{ lacks: [${no}] }>`],
  } as const;

  for (const [kind, [fill, print]] of Object.entries(kinds)) {
    it(`appears as it was when it was appended, if it is ${kind}`, () => {
      expect(linesOf(reusing(fill, appending))).to.deep.equal(range(3).map((no) => `an item at [${no}]: ${print(no)}`));
    });
  }

  it('appears as it was each time, within one line', () => {
    const twice = reusing(list(), (shared, to) =>
      to
        .appendValue(shared)
        .appendValue((shared.push('more'), shared))
        .appendValue((shared.pop(), 0)),
    );
    expect(linesOf(twice)[1]).to.equal('an item at [1]: <[1]><[1, "more"]><0>');
  });

  it('is explained as it was by any matcher that it is passed to', () => {
    const inner = [
      h.empty(),
      h.nullValue(),
      h.is(null),
      h.equalTo([7]),
      h.hasItem(7),
      h.hasSize(2),
      h.contains(7),
      h.anyOf(h.empty(), h.hasItem(7)),
      h.not(h.allOf(h.notNullValue(), h.hasSize(1))),
    ] as h.Matcher[];
    for (const matcher of inner) {
      const passings = [
        (fill) => reusing(fill, (value, to) => to.appendMismatchOf(matcher, value)),
        (fill) => reusing(fill, (value, to) => to.appendMismatchOf(matcher, value, 'no')),
        (fill) => reusing(fill, (value, to) => to.appendMismatchOf(h.hasProperty('in', matcher), { in: value })),
        (fill) => h.hasFeature('gaps', (row: { no: number }) => fill(row.no), matcher),
      ];
      for (const passing of passings) {
        const [reused, fresh] = [list(), (no) => [no]].map((fill) => mismatchOf(h.everyItem(passing(fill)), rows));
        expect(reused)
          .to.equal(fresh)
          .and.to.match(/<\[?0\]?>/);
      }
    }
  });

  it('is grouped by what it held, so that a rare fault is shown', () => {
    const fill = refilled([], (shared, no) => (shared[0] = no === 333 ? 'phone' : 'email'));
    expectText(
      mismatchOf(
        h.everyItem(reusing(fill, appending)),
        range(400).map((no) => ({ no })),
      ),
      `
      an item at [0]: <["email"]>
      [*]: likewise in 399 of 400 items: [0], [1], [2], [3], [4], …
      an item at [333]: <["phone"]>`,
    );
  });

  it('is not printed again beside a long text that differs', () => {
    const text = 'word '.repeat(40);
    const clearing = reusing(
      () => range(10).map((no) => `missing field ${no}`),
      (shared, to) => {
        to.appendValue(shared)
          .appendText('\n')
          .appendMismatchOf(h.equalTo(`${text}a`), `${text}b`);
        shared.length = 0;
      },
    );
    expect(failureOf(rows[0], clearing).message).to.include('missing field 9');
  });
});
