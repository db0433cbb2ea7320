import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { currentRun } from '../../assertions/awaiting/mocha-run.js';
import { getOrInsert } from '../../runtime/get-or-insert.js';
import { type Claim, snapshotClaims } from '../../runtime/shared-state.js';
import { ownerOf, printPosition, usersPositionIn } from '../../runtime/stack.js';
import { usageError } from '../../runtime/usage-error.js';
import { codeOf } from '../file-matcher.js';
import type { Location } from './location.js';
import { areSpecsIsolated, isRunning, pidOfRunner } from './processes.js';

// While snapshots are recorded, each file has a log of the contents that the run has used it for. The first entry wins.
// If the runner gives each spec its own process or globals, the logs are in a temporary folder that is named after the
// runner's process.

const { appendFileSync, lstatSync, mkdirSync, readdirSync, readFileSync, rmSync } = fs;

const hashOf = (content: string | Buffer): string => createHash('sha256').update(content).digest('hex');

/** The first entry of the run, for each entry that has been made here. Repeating an entry would not change it. */
const answers = /* @__PURE__ */ new Map<string, Claim>();

/**
 * Records that the run uses a file for some content. If it has already used the file for another, returns that claim.
 *
 * @param file Identifies the log. For the content of a file, it is the canonical path.
 * @param writes Whether the content is about to be written, rather than found there.
 */
export function claim(
  { site, callers }: Location,
  file: string,
  content: string | Buffer,
  writes: boolean,
): Claim | undefined {
  const ours = {
    content: hashOf(content),
    spec: [...new Set(callers)].filter((caller) => ownerOf({ file: caller }) === 'user').join('\n'),
    execution: currentExecution(),
    writes,
  };
  const first = getOrInsert(answers, JSON.stringify([file, ours]), () => {
    const position = usersPositionIn(site);
    const entry: Claim = { ...ours, place: position ? printPosition(position) : 'an unknown place' };
    return firstOfThisRun((areSpecsIsolated() ? appendOnDisk : appendInMemory)(file, entry));
  });
  return first.content === ours.content ? undefined : first;
}

/** Whether another worker is writing, or has written, the content that it claimed. */
export function isWriteOfOtherWorker({ writes, execution }: Claim): boolean {
  return writes !== false && execution !== currentExecution();
}

/** Under `--watch`, Mocha runs again with the same globals. Other runners give each execution new ones. */
function currentExecution(): string {
  const owner = currentRun() ?? snapshotClaims;
  if (!snapshotClaims.executions.has(owner)) snapshotClaims.executions.set(owner, randomUUID());
  return snapshotClaims.executions.get(owner) as string;
}

/** A watching runner keeps its process. A run executes each spec once, so a spec that is executed again starts a new run. */
function firstOfThisRun(log: readonly Claim[]): Claim {
  const executions = new Map<string, string>();
  let [first] = log;
  for (const entry of log) {
    if ((executions.get(entry.spec) ?? entry.execution) !== entry.execution) {
      executions.clear();
      first = entry;
    }
    executions.set(entry.spec, entry.execution);
  }
  return first;
}

function appendInMemory(path: string, entry: Claim): Claim[] {
  const log = snapshotClaims.logs.get(path) ?? [];
  snapshotClaims.logs.set(path, log);
  log.push(entry);
  return log;
}

/** An append is atomic, so processes that claim a file at the same moment agree on which was first. */
function appendOnDisk(path: string, entry: Claim): Claim[] {
  try {
    const folder = (snapshotClaims.folder ??= folderOfRun());
    const log = join(folder, hashOf(path));
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    appendFileSync(log, `${JSON.stringify(entry)}\n`);
    const lines = readFileSync(log, 'utf8').split('\n').slice(0, -1);
    return lines.map((line) => JSON.parse(line) as Claim);
  } catch (error) {
    throw usageError(
      `To record snapshots, the workers of this runner need a folder in ${tmpdir()}, which could not be used (${codeOf(error)}). Set TMPDIR to one that can.`,
    );
  }
}

/** Also removes the folders of runs that are over, since no worker can know that it is the last of its own. */
function folderOfRun(): string {
  const user = process.getuid?.() ?? 0;
  const parent = join(tmpdir(), `charmest-snapshots-${user}`);
  mkdirSync(parent, { recursive: true, mode: 0o700 });
  // Another user could create this path first, and a link there would make the removal below delete other files.
  const stats = lstatSync(parent);
  if (!stats.isDirectory() || stats.uid !== user) throw new Error(`${parent} is not a folder of this user`);
  for (const name of readdirSync(parent)) {
    if (/^\d+$/.test(name) && !isRunning(Number(name))) rmSync(join(parent, name), { recursive: true, force: true });
  }
  return join(parent, String(pidOfRunner()));
}
