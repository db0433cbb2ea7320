import { expect } from 'chai';
import { allOf, anything, describedAs, equalTo, not } from 'charmest';
import { failureOf } from '../support/expectations.js';

describe('a long text whose difference is shown', () => {
  const [text, other] = ['a', 'b'].map((letter) => `${'so '.repeat(20)}${letter}${' so'.repeat(20)}`);
  const short = '"so so so so so so so so so s"… 81 more …" so so so so"';

  it("is abbreviated inside values, and never inside a user's own words", () => {
    const { message } = failureOf(
      text,
      allOf(describedAs(`like "${other}"`, anything()), equalTo(other), not({ other })),
    );
    expect(message.split(`"${other}"`)).to.have.lengthOf(2);
    expect(message).to.include(`<{ other: ${short} }>`);
  });

  it('is abbreviated in a path', () =>
    expect(failureOf(new Set([text]), equalTo(new Set([other]))).message).to.include(
      `but: member(${short}): differs at index 60:`,
    ));
});
