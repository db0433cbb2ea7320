// The small algorithms behind equality, each against a slow reference.
import { expect } from 'chai';
import fc from 'fast-check';
import sinon from 'sinon';
import { hashNumber, hashText } from '../../../lib/equality/hash-mixing.js';
import { BipartiteMatching, UNPAIRED } from '../../../lib/equality/pairing/bipartite-matching.js';
import { haveSameBytes } from '../../../lib/equality/same-bytes.js';
import { range, SEEDED } from '../../support/samples.js';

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

describe('comparing bytes', () => {
  for (const hasBuffer of [true, false]) {
    it(`finds a difference at any index, ${hasBuffer ? 'with' : 'without'} Buffer.compare`, () => {
      const stub = hasBuffer ? undefined : sinon.stub(Buffer, 'compare').value(undefined);
      try {
        for (const length of [127, 128, 131]) {
          const bytes = Uint8Array.from(range(length));
          expect(haveSameBytes(bytes, bytes.slice())).to.equal(true);
          expect(range(length).filter((index) => haveSameBytes(bytes, bytes.with(index, 255)))).to.deep.equal([]);
        }
      } finally {
        stub?.restore();
      }
    });
  }
});
