// The plugin and the reporter, from the packed package, in each Mocha and with each way to run TypeScript.
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { PROJECT, ROOT, runNode, setUpProject, tool } from './project.js';

const SPEC = `import { assertThat, eventually, is } from 'charmest';
declare const it: (title: string, test: () => void) => void;
interface Account {
  balance: number;
}

const account: Account = { balance: -5 };
it('has funds', () => assertThat(account.balance as number, is(0)));
it('forgets', () => void eventually((): number => account.balance, is(0), { timeout: 10 }));
it('passes', () => {});
`;

const PLUGIN_AND_REPORTER = ['--no-config', '--require', 'charmest/mocha', '--reporter', 'charmest/reporter'];

/** Mocha and charmest have to find each other by their own names. */
function projectWith(version) {
  const folder = join(PROJECT, `mocha${version}`);
  cpSync(tool(`mocha${version}`), join(folder, 'node_modules/mocha'), { recursive: true });
  cpSync(join(PROJECT, 'node_modules/charmest'), join(folder, 'node_modules/charmest'), { recursive: true });
  return folder;
}

for (const version of [11, 12]) {
  describe(`Mocha ${version}`, () => {
    let project;
    before(() => {
      setUpProject();
      project = projectWith(version);
    });

    it('gives what spec/mocha/ asks for', () => {
      const { status, output } = runNode(['node_modules/mocha/bin/mocha.js', 'spec/mocha'], ROOT, {
        MOCHA_PROJECT: project,
      });
      expect(status, output).to.equal(0);
    });

    for (const type of ['module', 'commonjs']) {
      it(`shows the right line of TypeScript in a project of the type ${type}`, () => {
        const folder = join(project, type);
        const compilerOptions = {
          module: 'nodenext',
          target: 'es2022',
          sourceMap: true,
          outDir: 'out',
          types: [],
          rootDir: '.',
        };
        const files = {
          'package.json': JSON.stringify({ type }),
          'tsconfig.json': JSON.stringify({
            compilerOptions,
            files: ['a.spec.ts'],
          }),
          'a.spec.ts': SPEC,
        };
        mkdirSync(folder);
        for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
        cpSync(join(PROJECT, 'mocharc.json'), join(folder, '.mocharc.json'));
        expect(runNode([tool('typescript7/bin/tsc')], folder)).to.include({ status: 0, output: '' });

        const tsNode = type === 'module' ? ['--node-option', 'loader=ts-node/esm'] : ['--require', 'ts-node/register'];
        for (const args of [
          ['a.spec.ts'],
          ['--parallel', '--jobs', '2', 'a.spec.ts'],
          [...PLUGIN_AND_REPORTER, ...tsNode, 'a.spec.ts'],
          [...PLUGIN_AND_REPORTER, ...tsNode, '--parallel', '--jobs', '2', 'a.spec.ts'],
          [...PLUGIN_AND_REPORTER, 'out/a.spec.js'],
        ]) {
          const { status, output } = runNode(['../node_modules/mocha/bin/mocha.js', ...args], folder, {
            TS_NODE_COMPILER: 'typescript5',
          });
          expect(status, output).to.equal(2);
          expect(output.match(/(?<=^ +> +)\d+ \| it\('\w+/gm), output).to.deep.equal([
            "8 | it('has",
            "9 | it('forgets",
          ]);
        }
      });
    }
  });
}
