import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import plugin from 'charmest/eslint';
import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { readPublicApi } from '../../scripts/public-api.js';
import { renderReference } from '../../scripts/reference.js';
import { rejectionOf, untimed } from '../support/expectations.js';
import { ROOT, runCompiler, runNode } from '../support/programs.js';
import { blocksOf, samplesOf, trapsOf } from './samples.js';

const SAMPLES = join(ROOT, '.cache/samples');
const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
/** Hides what depends on the machine, or on where a sample is run. */
const placeless = (text: string) =>
  untimed(text)
    .replaceAll('.cache/samples/', 'spec/')
    .replace(/^\S+\.ts:\d+:$/gm, 'FILE:LINE:');
const anchorsOf = (page: string) =>
  page.match(/(?<=^#+ ).*/gm).map((title) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
const api = readPublicApi();
const trapSamples: string[] = [];
const pages = ['README.md', 'CHANGELOG.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];

rmSync(SAMPLES, { recursive: true, force: true });
mkdirSync(SAMPLES, { recursive: true });
const compilerOptions = {
  strict: true,
  module: 'nodenext',
  types: ['node', 'mocha'],
  skipLibCheck: true,
  noEmit: true,
};
writeFileSync(join(SAMPLES, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['.', '../../examples'] }));
cpSync(join(ROOT, 'examples/golden'), join(SAMPLES, 'golden'), { recursive: true });

for (const page of pages) {
  const text = read(page);
  const blocks = blocksOf(text);
  // The examples of the TSDoc each stand alone.
  const samples = page.endsWith('reference.md')
    ? blocks.flatMap((block) => samplesOf([block], api))
    : samplesOf(page === 'docs/traps.md' ? [...trapsOf(text), ...blocks] : blocks, api);
  const loaders = samples.map(({ line, code }) => {
    const path = join(SAMPLES, `${page.replace(/\W/g, '-')}-${line}.ts`);
    writeFileSync(path, code);
    if (page === 'docs/traps.md') trapSamples.push(path);
    return () => import(pathToFileURL(path).href);
  });
  for (const [index, { hasTests }] of samples.entries()) if (hasTests) await loaders[index]();

  describe(page, () => {
    samples.forEach(({ line, failure, hasTests }, index) => {
      if (failure) {
        it(`fails as it says at line ${line}`, async () => {
          const { message } = await rejectionOf(loaders[index]());
          expect(placeless(message.replace(/^\n/, ''))).to.equal(placeless(failure));
        });
      } else if (!hasTests) {
        it(`passes at line ${line}`, loaders[index]);
      }
    });

    it('has no block that goes unchecked', () => {
      const { scripts } = JSON.parse(read('package.json'));
      blocks.forEach(({ line, language, from, text }, index) => {
        const where = `line ${line}`;
        if (from) {
          expect(read(from), where).to.include(text);
        } else if (language === 'text') {
          expect(
            samples.find((each) => each.line === blocks[index - 1].line),
            where,
          ).to.include({ hasTests: false });
        } else if (language === 'sh') {
          for (const [, name] of text.matchAll(/npm run (\S+)/g)) expect(scripts, where).to.have.property(name);
        } else {
          expect(language, where).to.equal('ts');
        }
      });
    });

    it('links only to files and headings that exist, and offers only exports in a column headed charmest', () => {
      for (const [link, target, anchor] of text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)) {
        const path = target ? join(dirname(page), target) : page;
        expect(existsSync(join(ROOT, path)), link).to.equal(true);
        if (anchor) expect(anchorsOf(read(path)), link).to.include(anchor);
      }
      const offers = [...text.matchAll(/\| charmest +\|\n((?:\|.*\n)+)/g)].flatMap(([, rows]) =>
        rows.match(/[^|]*\|$/gm),
      );
      const called = offers.flatMap((cell) => cell.match(/(?<![.\w])[a-z]\w*(?=\()/g) ?? []);
      expect(api.map(({ name }) => name)).to.include.members(called);
    });
  });
}

describe('the docs @slow', function () {
  this.timeout(120_000);

  it('have a reference that is up to date (npm run reference)', () => {
    expect(read('docs/reference.md')).to.equal(renderReference(api));
  });

  it('have a manual of under 16,000 words', () => {
    const manual = pages.filter((page) => !/CHANGELOG|reference/.test(page)).map(read);
    expect(manual.join('\n').match(/\S+/g).length).to.be.below(16_000);
  });

  it('have samples and examples in which the recommended rules find the traps, and nothing else', async () => {
    const parserOptions = { project: join(SAMPLES, 'tsconfig.json'), tsconfigRootDir: ROOT };
    const languageOptions = { parser: typescript.parser, parserOptions };
    const overrideConfig = [{ files: ['**/*.ts'], languageOptions }, plugin.configs.recommended];
    const eslint = new ESLint({ cwd: ROOT, overrideConfigFile: true, overrideConfig });
    const results = await eslint.lintFiles(['.cache/samples/*.ts', 'examples/**/*.ts']);
    const reportsIn = (path: string) =>
      results.find(({ filePath }) => filePath === path).messages.map(({ messageId }) => messageId);
    expect(trapSamples.map((path) => reportsIn(path).join())).to.deep.equal([
      ...['onlyItem', 'wholeText', 'plainValue', 'partOfRecord', 'dottedKey', 'wildcard', 'bothMatchers'],
      ...['emptyList', 'anyValue', 'equalsById', 'otherKind', 'onlyChange', 'cookies'],
    ]);
    const others = results
      .filter(({ filePath }) => !trapSamples.includes(filePath))
      .flatMap(({ source, messages }) => messages.map(({ line }) => source.split('\n')[line - 1].trim()));
    // The tour forgets an await on purpose.
    expect(others).to.deep.equal(['eventually(() => users(1).length, is(2), { timeout: 50 });']);
  });

  it('describe every export, and show each value in use', () => {
    const lacking = api.filter(({ summary, isType, examples }) => !summary || (!isType && examples.length === 0));
    expect(lacking.map(({ name }) => name)).to.deep.equal([]);
  });

  it('have samples and examples that compile against the built declarations', () => {
    expect(runCompiler('--project', SAMPLES)).to.deep.equal({ status: 0, output: '' });
  });

  it('have a tour that shows failures and exits with 0', () => {
    const flags = ['--config', 'examples/.mocharc.cjs', '--pass-on-failing-test-suite'];
    const { status, output } = runNode('node_modules/mocha/bin/mocha.js', ...flags, 'examples/show-failures.ts');
    // The forgotten await has a verdict only if Mocha was slower than its timeout.
    const count = (pattern: RegExp) => output.replace(/It failed: .*\n.*\n.*/, '').match(pattern).length;
    expect([status, count(/^ +but: /gm), count(/was not awaited/g), count(/^ +> +\d+ \|/gm)]).to.deep.equal([
      0, 7, 1, 8,
    ]);
  });
});
