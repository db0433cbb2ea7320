import { assertMatcher, assertThat, between, describedAs } from 'charmest';

const aDiscountUpTo = (percent: number) =>
  describedAs('a discount of at most %0 percent', between(0, percent), percent);

describe('describedAs', () => {
  it('judges as its matcher does', () => assertThat(15, aDiscountUpTo(20)));

  it('rewords the expectation, and keeps the mismatch', () => {
    assertMatcher(aDiscountUpTo(20), {
      description: 'a discount of at most <20> percent',
      matches: [0, 20],
      mismatches: [[35, '<35> was greater than <20>']],
    });
  });
});
