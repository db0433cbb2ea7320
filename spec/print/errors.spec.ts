import { expect } from 'chai';
import * as h from 'charmest';
import { equalTo, mismatchOf } from 'charmest';
import { range } from '../support/samples.js';

const differences = (actual: unknown, expected: unknown) => mismatchOf(equalTo(expected), actual);

const printed = (value: unknown) => new h.StringDescription().appendValue(value).toString();

describe("an error's message", () => {
  const message = 'Cannot query the field "adress" on the type "Customer". Did you mean "address" or "addresses"?';
  const error = () =>
    Object.assign(new Error(message), { places: range(9, (line) => ({ line, file: 'f'.repeat(50) })) });
  const bulk = () => Object.fromEntries(range(12, (n) => [`field${n}`, 'v'.repeat(25)]));
  const quoted = JSON.stringify(message);

  it("is kept when the error's fields are cut", () => {
    expect(differences({ errors: [error()] }, {})).to.include(quoted);
  });

  it('is kept when there are many errors, or the error lies deep or late', () => {
    const values = [
      range(30, error),
      { a: { b: { c: { d: [error()], ...bulk() }, ...bulk() } } },
      { a: 1, b: 2, c: 3, d: 4, e: 5, error: error(), ...bulk() },
    ];
    for (const value of values) {
      expect(differences({ value }, {})).to.include(quoted);
      expect(printed(value)).to.include(quoted);
    }
  });

  it('is cut, at its middle, if it is too long by itself', () => {
    const text = printed({ errors: [new Error(`Start ${'x'.repeat(5000)} end`)] });
    expect(text).to.match(/^<\{ errors: \[Error\("Start x{150,}"… \d+ more …"x+ end"\)\] \}>$/);
    expect(text).to.have.length.below(403);
  });
});
