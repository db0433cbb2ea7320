// Runs small specs in real Mocha, in a scratch project that has a fresh bundle of lib/.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ROOT } from './programs.js';

/** The consumer tests name a project that has the packed package and another Mocha. */
let project = process.env.MOCHA_PROJECT;

/** Mocha looks for a plugin from where it really is, so it is copied. The other packages are linked. */
function createProject(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'charmest-')));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  const installed = join(folder, 'node_modules/charmest');
  const program = `import('./scripts/bundle.js').then(({ bundle }) => bundle(process.argv[1]))`;
  execFileSync(process.execPath, ['-e', program, join(installed, 'dist')], { cwd: ROOT });
  cpSync(join(ROOT, 'package.json'), join(installed, 'package.json'));
  for (const name of readdirSync(join(ROOT, 'node_modules'))) {
    const [from, to] = [ROOT, folder].map((each) => join(each, 'node_modules', name));
    if (name === 'mocha') cpSync(from, to, { recursive: true });
    else symlinkSync(from, to);
  }
  return folder;
}

/** On the first line of a spec, so that its line numbers stay as written. */
const PRELUDE = `const h = require('charmest'), m = require('charmest/mock'), sleep = (ms) => new Promise((go) => setTimeout(go, ms));`;

export const PARALLEL = ['--parallel', '--jobs', '2'];

type Files = Record<string, string>;

/** Runs Node among some files. A string is the one spec, `a.spec.cjs`. */
export function nodeAmong(files: Files | string, args: string[], env: object = {}) {
  const folder = mkdtempSync(join((project ??= createProject()), 'specs-'));
  try {
    for (const [name, text] of Object.entries({
      'package.json': '{}',
      ...(typeof files === 'string' ? { 'a.spec.cjs': files } : files),
    })) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), name.endsWith('.spec.cjs') ? PRELUDE + text : text);
    }
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: folder,
      encoding: 'utf8',
      timeout: 50_000,
      env: { PATH: process.env.PATH, ...env },
    });
    const clean = (text: string) => text.replaceAll(`${folder}/`, '').replace(/ \(\d+m?s\)/g, '');
    return { status, stdout: clean(stdout), output: clean(stdout + stderr) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function mocha(files: Files | string, flags: string[] = [], env: object = {}) {
  return nodeAmong(files, ['../node_modules/mocha/bin/mocha.js', '--no-config', ...flags, '*.spec.*[jt]s'], env);
}

/** The titles of the tests by their outcome, and the errors by the title of their test. */
export function outcomes(files: Files | string, flags: string[] = []) {
  const { status, stdout } = mocha(files, ['--reporter', 'json', ...flags]);
  const { passes, failures, pending } = JSON.parse(stdout);
  const [passed, failed, skipped] = [passes, failures, pending].map((tests) => tests.map(({ title }) => title));
  return {
    status,
    passed,
    failed,
    skipped,
    errors: Object.fromEntries(failures.map(({ title, err }) => [title, err])),
  };
}

/** Each asynchronous assertion, written so that it fails, by the name that a message gives it. */
export const FAILING_WAITS = {
  'eventually()': `h.eventually(() => 1, h.is(2), { timeout: 30 })`,
  'consistently()': `h.consistently(() => 1, h.is(2))`,
  'collected()': `h.collected(new ReadableStream(), { timeout: 30 })`,
  'assertRejects()': `h.assertRejects(RangeError, sleep(10))`,
  'assertSoftly()': `h.assertSoftly(async (assertThat) => { await sleep(10); assertThat(1, h.is(2)); })`,
  'A verification with timeout()': `m.verify(m.mock('door'), m.timeout(30)).open()`,
  'A verification with afterWaiting()': `m.verify(m.mock('door'), m.afterWaiting(30)).open()`,
};

export const FAILING = FAILING_WAITS['eventually()'];
export const PASSING = `h.consistently(() => 1, h.is(1), { duration: 20 })`;

/** What Mocha prints with charmest's reporter. */
export function reported(files: Files | string, flags: string[] = [], env: object = {}) {
  return mocha(files, ['--reporter', 'charmest/reporter', ...flags], env).output;
}

/** The list of failures in a report. The frames lose the names of their functions, which differ between versions. */
export function failuresIn(output: string) {
  return output
    .split(/\d failing\n\n/)[1]
    .replace(/^( +at )(?:.* \()?(\S+:\d+):\d+\)?$/gm, '$1$2')
    .replace(/ +$/gm, '')
    .trimEnd();
}
