// cases/ holds lines that must compile, and lines that must not. spec/consumers/ runs them on TypeScript 5.4 and 7.
import { expect } from 'chai';
import { runCompiler } from '../support/programs.js';
import { expectClashes } from './clashes/expect-errors.js';

describe('the built declarations @slow', function () {
  this.timeout(120_000);

  it('give every type case its result', () => {
    expect(runCompiler('--project', 'spec/types')).to.deep.equal({ status: 0, output: '' });
  });

  it('make the compiler name the two types that clash', () => {
    expectClashes(runCompiler('--project', 'spec/types/clashes', '--pretty', 'false').output);
  });
});
