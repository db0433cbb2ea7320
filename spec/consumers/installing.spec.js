// Follows "Your first spec" in the README, word for word, in an empty folder, with each package manager.
import { exec } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { expect } from 'chai';
import { installManager, MANAGERS, nodeThatStripsTypes, serveRepository } from './package-managers.js';
import { ROOT, setUpProject, TARBALL } from './project.js';

const [README, INSTALLING] = ['README.md', 'docs/installing.md'].map((page) => readFileSync(join(ROOT, page), 'utf8'));
const blocksOf = (text) => [...text.matchAll(/(?:^Write `(\S+)`.*\n\n)?^```\w+.*\n([^]*?)```$/gm)];
const [[, , npmSetUp], ...laterSteps] = blocksOf(/## Your first spec\n([^]*?)\n###/.exec(README)[1]);
const [[, , withoutTsx]] = blocksOf(README.split("### With Node's own type stripping")[1]);
const [pnpmSetUp, yarn4SetUp, yarn1SetUp] = blocksOf(INSTALLING).map(([, , text]) => text);

const WITH_NPM = { setUp: npmSetUp, npx: 'npx' };
const WITH_OTHERS = {
  'pnpm 12': { setUp: pnpmSetUp, npx: 'pnpm' },
  'Yarn 1': { setUp: yarn1SetUp, npx: 'yarn' },
  'Yarn 4': { setUp: yarn4SetUp, npx: 'yarn' },
};

describe("the README's first steps", () => {
  let temporary, repository;
  before(async () => {
    setUpProject();
    temporary = mkdtempSync(join(tmpdir(), 'charmest-'));
    repository = await serveRepository(join(temporary, 'charmest.git'));
  });
  after(() => {
    repository.close();
    rmSync(temporary, { recursive: true });
  });

  // The git URL gives the last commit, without any changes that are not yet in it.
  const SOURCES = {
    'a git URL': (commands) => commands.replaceAll(/<URL[^>]*>/g, repository.url),
    'a tarball': (commands) => commands.replaceAll(/git\+<URL[^>]*>/g, TARBALL).replaceAll(/^.*<URL>.*$/gm, ''),
  };

  for (const manager of Object.keys(MANAGERS)) {
    describe(`with ${manager}`, () => {
      const { setUp, npx } = WITH_OTHERS[manager] ?? WITH_NPM;
      let env;
      before(() => {
        const home = mkdtempSync(join(temporary, 'manager-'));
        env = {
          // What `npm test` exports would override the settings of the new project.
          ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('npm_'))),
          PATH: installManager(manager, home) + delimiter + process.env.PATH,
          NO_COLOR: '1',
          // `pnpm init` would pin the newest pnpm, which would then be downloaded and run in place of the one under test.
          pnpm_config_init_package_manager: 'false',
          // Yarn 1 would take an earlier tarball of the same version from its cache.
          YARN_CACHE_FOLDER: join(home, 'cache'),
          YARN_UNSAFE_HTTP_WHITELIST: '127.0.0.1',
        };
      });

      for (const [source, fillIn] of Object.entries(SOURCES)) {
        it(`lead from ${source} to a passing spec, in which each of the three tools finds its kind of fault`, async () => {
          const cwd = mkdtempSync(join(temporary, 'project-'));
          const run = (commands) =>
            new Promise((resolve) =>
              exec(`set -e\n${commands}`, { cwd, env }, (error, stdout, stderr) =>
                resolve({ status: error?.code ?? 0, output: stdout + stderr }),
              ),
            );

          let last = await run(fillIn(setUp));
          for (const [, file, text] of laterSteps) {
            expect(last.status, last.output).to.equal(0);
            if (file) {
              mkdirSync(dirname(join(cwd, file)), { recursive: true });
              writeFileSync(join(cwd, file), text);
            } else {
              last = await run(text.replaceAll('npx', npx));
            }
          }
          expect(last.output, last.output).to.include('1 passing');

          const spec = join(cwd, 'test/cart.spec.ts');
          const source = readFileSync(spec, 'utf8');
          const expectFailure = async (commands, exitCode, [right, wrong], ...texts) => {
            writeFileSync(spec, source.replace(right, wrong));
            const { status, output } = await run(commands);
            expect(status, output).to.equal(exitCode);
            for (const text of texts) expect(output).to.include(text);
          };
          const wrongQuantity = [
            ['quantity: 1', 'quantity: -1'],
            'but: an item at [1].quantity: <-1> was less than <0>',
            '> 5 |   assertThat(lines, everyItem(',
          ];
          await expectFailure(`${npx} mocha`, 1, ...wrongQuantity);
          await expectFailure(`${npx} tsc`, 2, ['greaterThan(0)', "greaterThan('0')"], 'cart.spec.ts(5,');
          const withAnd = ['greaterThan(0)', 'greaterThan(5) && greaterThan(0)'];
          await expectFailure(`${npx} eslint test`, 1, withAnd, 'charmest/no-weak-assertion');

          if (manager !== 'npm 11' || source !== 'a tarball') return;
          const node = nodeThatStripsTypes(join(temporary, 'node'));
          if (!node) return console.log('SKIPPED: type stripping needs Node 22.18, or micromamba to install it.');
          const config = join(cwd, '.mocharc.json');
          writeFileSync(config, readFileSync(config, 'utf8').replace('"import": "tsx",', ''));
          await expectFailure(
            `PATH="${env.PATH.replace(delimiter, delimiter + node + delimiter)}"\n${withoutTsx}`,
            1,
            ...wrongQuantity,
          );
        });
      }
    });
  }
});
