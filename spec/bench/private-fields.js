// No other library sees these fields, so node:assert compares the values that its user has taken out.
import { range } from './data.js';
import { assert, deepEquality } from './libraries.js';

const classWith = (members) =>
  new Function(`return class { #cents; constructor(n) { this.#cents = n; } ${members} }`)();

function workload(name, Price, centsOf) {
  const prices = (last) => [...range(999), -last].map((cents) => new Price(cents));
  return {
    name,
    batch: [[prices(1), prices(1)]],
    wrong: [prices(1), prices(2)],
    libraries: {
      charmest: deepEquality.charmest,
      'node:assert': (actual, expected) => assert.deepStrictEqual(actual.map(centsOf), expected.map(centsOf)),
    },
  };
}

export const PRIVATE_FIELDS = [
  workload('1,000 instances that need the reader', classWith('toCents() { return this.#cents; }'), (price) =>
    price.toCents(),
  ),
  workload(
    '1,000 instances whose getter returns the field',
    classWith('get cents() { return this.#cents; }'),
    (price) => price.cents,
  ),
];
