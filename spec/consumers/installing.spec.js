import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { install, ROOT, runNode, setUpProject, TARBALL } from './project.js';

describe('outside the checkout, the package', () => {
  let folder;
  before(setUpProject);
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'charmest-'))));
  afterEach(() => rmSync(folder, { recursive: true }));

  // The git URL gives the last commit, without any changes that are not yet in it.
  for (const [name, source] of Object.entries({ 'a tarball': TARBALL, 'a git URL': `git+${pathToFileURL(ROOT)}` })) {
    it(`installs and runs from ${name}`, () => {
      install(folder, source);
      const program = `import('charmest').then(({ mismatchOf }) => console.log(mismatchOf(require('charmest').is(1), 2)))`;
      expect(runNode(['-e', program], folder).output).to.equal('was <2>\n');
    });
  }
});
