import { expect } from 'chai';
import { align, differingRegion } from '../../lib/explain/alignment.js';
import { range } from '../support/samples.js';

/** The hunks as `[actualStart, actualEnd, expectedStart, expectedEnd]`, and how many comparisons aligning took. */
function aligned(actual, expected, maxEdits = 10) {
  const whole = differingRegion(actual.length, expected.length, (one, other) => actual[one] === expected[other]);
  let comparisons = 0;
  const hunks = align(whole, (one, other) => (comparisons++, actual[one] === expected[other]), maxEdits).map(
    ({ actualStart, actualEnd, expectedStart, expectedEnd }) => [actualStart, actualEnd, expectedStart, expectedEnd],
  );
  return { hunks, comparisons };
}

describe('aligning two sequences', () => {
  it('needs no search for equal sequences, or for one change in one place', () => {
    expect(aligned('abc', 'abc')).to.deep.equal({ hunks: [], comparisons: 0 });
    expect(aligned('abc', 'axc')).to.deep.equal({ hunks: [[1, 2, 1, 2]], comparisons: 0 });
    expect(aligned('abbc', 'ac')).to.deep.equal({ hunks: [[1, 3, 1, 1]], comparisons: 0 });
    expect(aligned('aa', 'aaa')).to.deep.equal({ hunks: [[2, 2, 2, 3]], comparisons: 0 });
  });

  it('joins a removal and an addition that touch, and keeps other changes apart', () => {
    expect(aligned('axxbcd', 'aybcdz').hunks).to.deep.equal([
      [1, 3, 1, 2],
      [6, 6, 5, 6],
    ]);
  });

  it('follows a long equal stretch between two changes, however few edits are allowed', () => {
    expect(aligned(['extra', ...range(1000)], [...range(1000), 'missing'], 2).hunks).to.deep.equal([
      [0, 1, 0, 0],
      [1001, 1001, 1000, 1001],
    ]);
  });

  it('gives the whole region beyond the allowed edits', () => {
    expect(aligned('xaybz', 'ab', 3).hunks).to.have.length(3);
    expect(aligned('xaybz', 'ab', 2).hunks).to.deep.equal([[0, 5, 0, 2]]);
  });

  it('stops comparing repetitive items at the square of the edits, and three comparisons for each item', () => {
    const whole = { actualStart: 0, actualEnd: 1000, expectedStart: 0, expectedEnd: 1000 };
    let comparisons = 0;
    // After ten edits, the items are the same at every offset until near the end.
    const isSame = (one, other) => (comparisons++, one + other >= 10 && one + other < 1900);
    expect(align(whole, isSame, 30)).to.deep.equal([whole]);
    expect(comparisons).to.equal(30 ** 2 + 3 * 2000);
  });
});
