import { expect } from 'chai';
import { assertThat, between, describedAs, descriptionOf, mismatchOf } from 'charmest';

const aDiscountUpTo = (percent: number) =>
  describedAs('a discount of at most %0 percent', between(0, percent), percent);

describe('describedAs', () => {
  it('judges as its matcher does', () => assertThat(15, aDiscountUpTo(20)));

  it('rewords the expectation, and keeps the mismatch', () => {
    expect(descriptionOf(aDiscountUpTo(20))).to.equal('a discount of at most <20> percent');
    expect(mismatchOf(aDiscountUpTo(20), 35)).to.equal('<35> was greater than <20>');
  });
});
