// cases.jsonl holds what Java Hamcrest 2.2 answered to random expressions: verdict, description and mismatch.
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import * as charmest from 'charmest';

const cases = readFileSync(new URL('cases.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

const isCall = (node) => node?.call !== undefined;
const wordsOf = (text: string) => text.match(/-?[\p{L}\d]+/gu) ?? [];

function build(node) {
  if (!isCall(node)) return node;
  const args = node.args.map(build);
  const [factory, method] = node.call.split('.');
  return method ? charmest[factory](args[0])[method](args[1]) : charmest[factory](...args);
}

describe('beside Java Hamcrest', () => {
  const failing = cases.filter(({ matches }) => !matches);

  it('gives the same verdicts', () => {
    expect(cases).to.have.length(1500);
    for (const each of cases) {
      expect(build(each.matcher).matches(each.actual), JSON.stringify(each)).to.equal(each.matches);
    }
  });

  it('gives the same descriptions', () => {
    for (const { matcher, description } of cases) expect(charmest.descriptionOf(build(matcher))).to.equal(description);
  });

  it('starts a simple mismatch with the same line', () => {
    // Java does not escape quotes in every mismatch.
    const simple = failing.filter(
      ({ matcher, actual }) => !matcher.args.some(isCall) && !Array.isArray(actual) && !/["\\]/.test(actual),
    );
    expect(simple.length).to.be.above(100);
    for (const { matcher, actual, mismatch } of simple) {
      expect(charmest.mismatchOf(build(matcher), actual).split('\n')[0]).to.equal(mismatch);
    }
  });

  it('keeps the words of every mismatch, in their order', () => {
    for (const { matcher, actual, mismatch } of failing) {
      const ours = charmest.mismatchOf(build(matcher), actual);
      const left = wordsOf(mismatch);
      for (const word of wordsOf(ours)) if (word === left[0]) left.shift();
      expect(left, `${ours}\nJava: ${mismatch}`).to.deep.equal([]);
    }
  });
});
