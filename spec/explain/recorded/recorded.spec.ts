// everyday.txt has a small failure of each matcher, alone and in a field. The other inputs were generated at random, and
// kept if they reach a boundary or a branch that no other spec checks. The outcomes were recorded from the library, so
// they guard against accidental change. If a text changes on purpose, run `npm run record`, and read the diff.
import { expect } from 'chai';
import { FILES, outcomeOf } from './cases.js';

for (const { name, cases } of FILES) {
  describe(`the recorded ${name}`, () => {
    for (const { code, outcome } of cases) it(code, () => expect(outcomeOf(code)).to.equal(outcome));
  });
}
