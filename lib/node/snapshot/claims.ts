import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { currentRun } from '../../assertions/awaiting/mocha-run.js';
import { environmentHas } from '../../runtime/host.js';
import { type Claim, snapshotClaims } from '../../runtime/shared-state.js';
import { ownerOf, printPosition, usersPositionIn } from '../../runtime/stack.js';
import { usageError } from '../../runtime/usage-error.js';
import { codeOf } from '../file-matcher.js';
import type { Location } from './location.js';
import { canonicalPathOf } from './snapshot-file.js';

// While snapshots are recorded, each file has a log of the contents that the run has used it for. The first entry wins.
// If the runner gives each spec its own process or globals, the logs are in a temporary folder that is named after the
// runner's process.

const { appendFileSync, lstatSync, mkdirSync, readdirSync, readFileSync, rmSync } = fs;

const ISOLATING_RUNNERS = ['MOCHA_WORKER_ID', 'JEST_WORKER_ID', 'VITEST', 'NODE_TEST_CONTEXT'];

const hashOf = (content: string | Buffer): string => createHash('sha256').update(content).digest('hex');

/** Records that the run uses a file for these bytes. If it has already used the file for other bytes, returns where. */
export function claim({ path, site, callers }: Location, bytes: Buffer): string | undefined {
  const position = usersPositionIn(site);
  const ours: Claim = {
    content: hashOf(bytes),
    place: position ? printPosition(position) : 'an unknown place',
    spec: [...new Set(callers)].filter((file) => ownerOf({ file }) === 'user').join('\n'),
    execution: currentExecution(),
  };
  const append = ISOLATING_RUNNERS.some(environmentHas) ? appendOnDisk : appendInMemory;
  const first = firstOfThisRun(append(canonicalPathOf(path), ours));
  return first.content === ours.content ? undefined : first.place;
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
  const isChild = process.send !== undefined || environmentHas('NODE_TEST_CONTEXT');
  return join(parent, String(isChild ? process.ppid : process.pid));
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 is not sent. It only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) !== 'ESRCH';
  }
}
