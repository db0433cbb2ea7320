// cases/ holds lines that must compile, and lines that must not. spec/consumers/ runs them on TypeScript 5.4 and 7.
import { expect } from 'chai';
import { runCompiler } from '../support/programs.js';

describe('the built declarations', function () {
  this.timeout(120_000);

  it('give every type case its result', () => {
    expect(runCompiler('--project', 'spec/types')).to.deep.equal({ status: 0, output: '' });
  });

  it('make the compiler name the two types that clash', () => {
    const { output } = runCompiler('--project', 'spec/types/clashes');
    const errors = output.split(/^(?=\S)/m);
    expect(errors).to.have.length(4);
    for (const error of errors) {
      expect(error)
        .to.match(/\bstring\b/)
        .and.match(/\bnumber\b/)
        .and.have.length.below(900);
    }
  });
});
