import { expect } from 'chai';
import * as h from 'charmest';
import { equalTo, mismatchOf } from 'charmest';
import { expectText } from '../support/expectations.js';
import { range } from '../support/samples.js';

const differences = (actual: unknown, expected: unknown) => mismatchOf(equalTo(expected), actual);

describe('an item of a list', () => {
  const users = (role: string, fields: (n: number) => object) =>
    range(3, (n) => ({ ...fields(n), role: n === 1 ? role : 'guest' }));
  const labelFor = (fields: (n: number) => object) =>
    differences(users('owner', fields), users('admin', fields)).replace('[1].role: expected "admin", was "owner"', '');

  it('is identified by its id, or else its name', () => {
    expect(labelFor((n) => ({ name: 'jo', id: `u-${n}` }))).to.equal(' (in the item with id "u-1")');
    expect(labelFor(() => ({ id: 0 }))).to.equal(' (in the item with id 0)');
    expect(labelFor(() => ({ id: 7n }))).to.equal(' (in the item with id 7n)');
    expect(labelFor(() => ({ id: null, name: 'jo\x1b' }))).to.equal(' (in the item with name "jo\\u001b")');
    expect(labelFor(() => ({ id: {}, name: '' }))).to.equal('');
    expect(labelFor(() => ({ id: 'x'.repeat(900) }))).to.have.length.below(90);
  });

  it('is not identified by what differs', () => {
    expect(differences([{ id: 1 }], [{ id: 2 }])).to.equal('[0].id: expected <2>, was <1>');
    expect(differences([{ id: 1, name: 'jo' }], [{ id: 2, name: 'jo' }])).to.match(/name "jo"\)$/);
  });

  it('is not identified where it is printed', () => {
    expect(differences([{ id: 1, name: 'a name that is too long for a glance' }], [])).to.equal(
      '[0]: unexpected <{ id: 1, name: "a name that is too long for a glance" }>',
    );
    expect(mismatchOf(h.everyItem(h.nullValue()), [{ id: 1 }])).not.to.include('in the item');
  });

  it('is the innermost one that can be, and has its index if that is not the last', () => {
    const orders = (n: number, line: object) => [{ id: 'o-1', lines: [0, { ...line, n }] }];
    expect(differences(orders(1, { id: 'l-2' }), orders(2, { id: 'l-2' }))).to.match(/\(in the item with id "l-2"\)$/);
    expect(differences(orders(1, {}), orders(2, {}))).to.equal(
      '[0].lines[1].n: expected <2>, was <1> (in item [0] with id "o-1")',
    );
  });

  it('is identified on each of its lines, and before the stacked texts', () => {
    const matcher = h.everyItem(h.hasProperties<any>({ age: h.greaterThan(17), note: 'a'.repeat(30) }));
    expectText(
      mismatchOf(matcher, [{ id: 9, age: 3, note: `${'a'.repeat(29)}b` }]),
      `
      an item at [0].age: <3> was less than <17> (in the item with id 9)
      an item at [0].note: differs at index 29 (in the item with id 9):
        expected "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"
        was      "aaaaaaaaaaaaaaaaaaaaaaaaaaaaab"
                                               ^`,
    );
  });

  it("is identified for a user's matcher", () => {
    class IsPaid extends h.BaseMatcher<any> {
      matches = () => false;
      describeTo = (description) => void description.appendText('paid');
      override describeMismatch = (_, description) => void description.appendText('was overdue');
    }
    expect(mismatchOf(h.everyItem(new IsPaid()), [{ id: 'inv-3' }])).to.equal(
      'an item at [0]: was overdue (in the item with id "inv-3")',
    );
  });

  it('is identified by what a model presents, and no getter is run for that', () => {
    class Row {
      #data;
      constructor(data) {
        this.#data = data;
      }
      get id(): never {
        throw new Error('read');
      }
      toJSON() {
        return this.#data;
      }
    }
    const matcher = h.everyItem(h.hasFeature('age', () => 1, 2));
    expect(mismatchOf(matcher, [new Row({ id: 4, age: 1 })])).to.match(/\(in the item with id 4\)$/);
    let reads = 0;
    expect(mismatchOf(matcher, [Object.defineProperty({}, 'id', { get: () => ++reads })])).not.to.include('id');
    expect(reads).to.equal(0);
  });

  it('is identified by a getter that equality has read', () => {
    class Seat {
      #id = 'A7';
      constructor(readonly price: number) {}
      get id() {
        return this.#id;
      }
    }
    expect(differences([new Seat(1)], [new Seat(2)])).to.equal(
      '[0].price: expected <2>, was <1> (in the item with id "A7")',
    );
  });

  it('is not identified inside a secret, or by one', () => {
    const keys = (n: number) => ({ apiKeys: [{ id: 'sk-123', n }] });
    expect(differences(keys(1), keys(2))).to.equal('apiKeys[0].n: expected <2>, was <1>');
    const undo = h.configure({ secretKeys: /^id$/ });
    try {
      expect(labelFor(() => ({ id: 'hidden', name: 'jo' }))).to.equal(' (in the item with name "jo")');
    } finally {
      undo();
    }
  });
});
