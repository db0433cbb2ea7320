import { expect } from 'chai';
import fc from 'fast-check';
import { BipartiteMatching, UNPAIRED } from '../../../lib/equality/pairing/bipartite-matching.js';
import { range, SEEDED } from '../../support/samples.js';

describe('a bipartite matching', () => {
  const largestOf = (fits: boolean[][], wanted = 0, taken: number[] = []): number =>
    wanted === fits.length
      ? 0
      : Math.max(
          largestOf(fits, wanted + 1, taken),
          ...fits[wanted].map((isFit, offered) =>
            isFit && !taken.includes(offered) ? 1 + largestOf(fits, wanted + 1, [...taken, offered]) : 0,
          ),
        );

  function match(wantedCount, offeredCount, fits, giveUp = false) {
    let tries = 0;
    const matching = new BipartiteMatching(wantedCount, offeredCount, (wanted, offered) => {
      expect(offered).to.be.within(0, offeredCount - 1);
      tries++;
      return fits(wanted, offered);
    });
    matching.pairGreedily(range(wantedCount), range(offeredCount));
    const isComplete = matching.complete(giveUp);
    return { isComplete, tries, size: matching.partnerOfWanted.filter((partner) => partner !== UNPAIRED).length };
  }

  it('is as large as possible, and says whether it is complete', () => {
    const row = fc.array(fc.boolean(), { minLength: 5, maxLength: 5 });
    const property = fc.property(fc.array(row, { maxLength: 6 }), (fits) => {
      const size = largestOf(fits);
      const isFit = (wanted, offered) => fits[wanted][offered];
      expect(match(fits.length, 5, isFit)).to.include({ size, isComplete: size === fits.length });
      expect(match(fits.length, 5, isFit, true)).to.include({ isComplete: size === fits.length });
    });
    fc.assert(property, SEEDED);
  });

  it('does not search the same items again for each item that has no partner', () => {
    // 50 steps pair the first 50, and 50 more show that no other item can get a partner.
    expect(match(100, 50, () => true)).to.include({ size: 50, tries: 100 });
  });

  it('can give up at the first item that has no partner', () => {
    const fits = (wanted, offered) => wanted < 10 && wanted === offered;
    expect(match(20, 10, fits, true).tries).to.equal(20);
    expect(match(20, 10, fits, false).tries).to.equal(110);
  });
});
