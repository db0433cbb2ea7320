// Follows "Your first spec" in the README, word for word, in an empty folder.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { ROOT, setUpProject, TARBALL } from './project.js';

const [, section] = /## Your first spec\n([^]*?)\nTo work in a clone/.exec(
  readFileSync(join(ROOT, 'README.md'), 'utf8'),
);
const steps = [...section.matchAll(/(?:^Write `(\S+)`.*\n\n)?^```\w+.*\n([^]*?)```$/gm)];

describe("the README's first steps", () => {
  let folder;
  before(() => {
    setUpProject();
    folder = mkdtempSync(join(tmpdir(), 'charmest-'));
  });
  after(() => rmSync(folder, { recursive: true }));

  const run = (commands) =>
    spawnSync('sh', ['-ec', commands], { cwd: folder, encoding: 'utf8', env: { ...process.env, NO_COLOR: '1' } });

  it('lead from an empty folder to a passing spec, whose failure has its path and source line', () => {
    let last;
    for (const [, file, text] of steps) {
      if (file) {
        mkdirSync(dirname(join(folder, file)), { recursive: true });
        writeFileSync(join(folder, file), text);
      } else {
        // installing.spec.js covers the URL, which would give the last commit rather than this code.
        last = run(text.replace('git+<URL of this repository>', JSON.stringify(TARBALL)));
        expect(last.status, last.stdout + last.stderr).to.equal(0);
      }
    }
    expect(last.stdout).to.include('1 passing');

    const spec = join(folder, 'test/cart.spec.ts');
    writeFileSync(spec, readFileSync(spec, 'utf8').replace('quantity: 1', 'quantity: -1'));
    const { status, stdout } = run('npx mocha');
    expect(status).to.equal(1);
    expect(stdout)
      .to.include('but: an item at [1].quantity: expected a value greater than <0>, but <-1> was less than <0>')
      .and.to.include('> 5 |   assertThat(lines, everyItem(');
  });
});
