import { expect } from 'chai';
import { runMocha } from '../support/programs.js';

const FIXTURE = 'spec/package/fixtures/awkward-failures.js';
const MISMATCHES = [
  'but: total: expected <2n>, was <1n>',
  'but: name: expected "b", was "a"',
  'but: id: expected <2>, was <1>',
  'but: [299999]: expected <299999>, was <-1>',
  'but: threw <Error("inner") { total: 1n, owner: { name: "a", self: [Circular] } }>',
];

describe('real Mocha, on failures with awkward values @slow', () => {
  for (const [mode, flags] of Object.entries({ serial: [], parallel: ['--parallel', '--jobs', '2'] })) {
    it(`reports each one in ${mode}, briefly and with no second diff`, () => {
      const { status, output } = runMocha(...flags, FIXTURE);
      expect(status).to.equal(MISMATCHES.length);
      for (const mismatch of MISMATCHES) expect(output).to.include(mismatch);
      expect(output).to.have.length.below(5000).and.not.to.include('+ expected');
    });
  }

  it('reports each one as JSON', () => {
    const { status, output } = runMocha('--reporter', 'json', FIXTURE);
    expect(status).to.equal(MISMATCHES.length);
    expect(JSON.parse(output).failures.map(({ err }) => err.message.split('\n').at(-1).trim())).to.deep.equal(
      MISMATCHES,
    );
  });
});
