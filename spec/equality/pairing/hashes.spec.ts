import { expect } from 'chai';
import { hashNumber, hashText } from '../../../lib/equality/hash-mixing.js';
import { equal, unequal } from '../../support/equality.js';
import { range } from '../../support/samples.js';

describe('hashes', () => {
  it('differ for different fractions, and are small integers for small integers', () => {
    expect(new Set(range(100).map((id) => hashNumber(id + 0.5))).size).to.equal(100);
    expect(new Set(range(100).map((id) => hashNumber(1 / (id + 2)))).size).to.equal(100);
    expect([0, 7, -7].map(hashNumber)).to.deep.equal([0, 7, -7]);
  });

  it('differ for texts that differ in any one character', () => {
    const texts = ['', 'abc', 'xbc', 'axc', 'abx', 'ab', 'abc\0'];
    expect(new Set(texts.map(hashText)).size).to.equal(texts.length);
  });
});

describe('the hash of an instance with getters', () => {
  class Temperature {
    constructor(readonly celsius) {}
    get kelvin() {
      return this.celsius + 273;
    }
  }
  const withCache = (celsius) => Object.defineProperty(new Temperature(celsius), 'cache', { value: {} });

  it('is the same whether or not it has filled a cache that is not enumerable', () => {
    equal(withCache(20), new Temperature(20));
    unequal(withCache(20), new Temperature(21));
  });
});
