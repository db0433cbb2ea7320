// With CHECK_SNAPSHOTS, each process writes the snapshots that it has used to a temporary folder when its tests have
// ended. Mocha's own process then compares those with the files that exist.
import { appendFileSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { codeOf } from '../node/file-matcher.js';
import { nameOfPath } from '../node/snapshot/location.js';
import { specLeftOut, unusedFilesIn } from '../node/snapshot/unused-files.js';
import { counted } from '../print/print-text.js';
import { snapshotUse } from '../runtime/shared-state.js';

const LOGS = 'CHARMEST_SNAPSHOT_LOGS';

/** In cmd.exe, `set NAME=folder && mocha` gives the value a trailing space. */
const folderToCheck = (): string => (process.env.CHECK_SNAPSHOTS ?? '').trim();

type Use = Record<keyof typeof snapshotUse, string[]>;

/** The parts of Mocha's runner that say whether it runs every test. */
interface Filters {
  readonly _grep?: RegExp;
  readonly _defaultGrep?: RegExp;
  readonly _invert?: boolean;
  readonly _opts?: { readonly dryRun?: boolean };
  readonly suite: { hasOnly?(): boolean };
}

/**
 * Mocha's global set-up, which `--require charmest/mocha` installs. If `CHECK_SNAPSHOTS` names a folder, it fails a run
 * that leaves files in that folder unused.
 */
export function mochaGlobalSetup(): void;
export function mochaGlobalSetup(this: Mocha.Runner): void {
  // Under `--watch`, it runs once and is given no runner.
  if (!folderToCheck() || typeof this.on !== 'function') return;
  const root = process.cwd();
  const folder = resolve(folderToCheck());
  const logs = (process.env[LOGS] = mkdtempSync(join(tmpdir(), 'charmest-used-')));
  const specs = new Set<string>();
  this.on('test end', ({ file }) => file && specs.add(resolve(root, file)));
  this.once('end', () => {
    try {
      const reason = whyIncomplete(this);
      const isClean = reason ? cannotCheck(reason) : check(folder, root, [...specs], usesIn(logs));
      // Mocha takes its exit code from this count, after the listeners that were added before the run.
      if (!isClean) this.failures++;
    } catch (error) {
      cannotCheck(`the folder ${nameOfPath(folder)} of CHECK_SNAPSHOTS could not be read (${codeOf(error)})`);
      this.failures++;
    } finally {
      delete process.env[LOGS];
      rmSync(logs, { recursive: true, force: true });
    }
  });
}

/** Adds a last hook that logs the snapshots which this process has used. */
export function logUsedSnapshots(root: Mocha.Suite): void {
  if (!folderToCheck()) return;
  const logs = process.env[LOGS];
  if (!logs) return void cannotCheck('that needs a run with --require charmest/mocha, and without --watch');
  root.afterAll('charmest notes the snapshots that were used', () => {
    const use: Use = { paths: [...snapshotUse.paths], callers: [...snapshotUse.callers] };
    appendFileSync(join(logs, String(process.pid)), `${JSON.stringify(use)}\n`);
    // A worker goes on with other specs.
    for (const logged of Object.values(snapshotUse)) logged.clear();
  });
}

function usesIn(logs: string): Use[] {
  const lines = readdirSync(logs).flatMap((name) => readFileSync(join(logs, name), 'utf8').trimEnd().split('\n'));
  return lines.map((line) => JSON.parse(line) as Use);
}

function whyIncomplete(runner: Mocha.Runner): string | undefined {
  const { _grep, _defaultGrep, _invert, _opts, suite } = runner as unknown as Filters;
  const { pending = 0, tests = 0 } = runner.stats ?? {};
  if (runner.failures > 0) return 'the run has failures';
  if (_grep !== _defaultGrep || _invert || suite.hasOnly?.()) return 'the tests were filtered';
  if (pending > 0) return `${counted(pending, 'test')} ${pending === 1 ? 'was' : 'were'} skipped`;
  return tests === 0 || _opts?.dryRun ? 'no tests were run' : undefined;
}

/** Prints the result, and returns whether the run may pass. */
function check(folder: string, root: string, specs: readonly string[], uses: readonly Use[]): boolean {
  const all = (part: keyof Use): string[] => uses.flatMap((use) => use[part]);
  const unused = unusedFilesIn(folder, all('paths'));
  const leftOut = unused.length > 0 && specLeftOut(folder, root, specs, all('callers'));
  if (leftOut) return cannotCheck(`${nameOfPath(leftOut)} was not run`);
  const name = nameOfPath(folder);
  const list = unused.map((path) => `\n  ${nameOfPath(path)}`).join('');
  say(list ? `no test used ${counted(unused.length, 'file')} in ${name}:${list}` : `every file in ${name} was used.`);
  return unused.length === 0;
}

function cannotCheck(reason: string): true {
  say(`could not check for unused snapshots, because ${reason}.`);
  return true;
}

function say(text: string): void {
  process.stderr.write(`charmest: ${text}\n`);
}
