import { expect } from 'chai';
import { anything, containsInAnyOrder, equalTo } from 'charmest';
import fc from 'fast-check';
import { range, SEEDED } from '../../support/samples.js';

describe('a long list in any order', () => {
  const rowsOf = (ids) => ids.map((id) => (id % 3 === 0 ? id : id % 3 === 1 ? { id } : [[[[[id]]]]]));
  const sorted = (ids) => ids.toSorted((a, b) => a - b).join();

  it('reads items that differ only far down a few times each', () => {
    let reads = 0;
    const buried = (id) => [
      [
        [
          [
            [
              [
                {
                  get id() {
                    return (reads++, id);
                  },
                },
              ],
            ],
          ],
        ],
      ],
    ];
    const ids = range(300);
    expect(containsInAnyOrder(...ids.map(buried)).matches(ids.toReversed().map(buried))).to.equal(true);
    expect(reads).to.be.below(10 * ids.length);
  });

  it('pairs just when both hold the same items as often, unique or repeated, with a matcher or not', () => {
    const lists = fc
      .array(fc.nat(60), { minLength: 17, maxLength: 70 })
      .chain((ids) => fc.tuple(fc.constant(ids), fc.shuffledSubarray(ids, { minLength: ids.length })));
    const property = fc.property(
      lists,
      fc.option(fc.tuple(fc.nat(16), fc.nat(70)), { freq: 2 }),
      ([ids, shuffled], change) => {
        const others = change ? shuffled.with(...change) : shuffled;
        const areAlike = sorted(ids) === sorted(others);
        const boxed = (some) => new Set(rowsOf(some).map((row) => ({ row })));
        expect(containsInAnyOrder(...rowsOf(ids)).matches(rowsOf(others))).to.equal(areAlike);
        expect(equalTo(boxed(ids)).matches(boxed(others))).to.equal(areAlike);
        expect(containsInAnyOrder(...rowsOf(ids), anything()).matches([-1, ...rowsOf(shuffled)])).to.equal(true);
        expect(containsInAnyOrder(...rowsOf(ids)).matches([anything(), ...rowsOf(shuffled.slice(1))])).to.equal(false);
      },
    );
    fc.assert(property, SEEDED);
  });
});
