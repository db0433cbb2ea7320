// Apart from snapshots.js, so that a process which measures growth loads no other library.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { assertThat } from '../../dist/index.js';
import { matchesSnapshot } from '../../dist/node.js';

export const folder = mkdtempSync(join(tmpdir(), 'snapshots-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

/** Records a value with charmest, and returns the file's path. */
export function recorded(name, value, refine = (matcher) => matcher) {
  const path = join(folder, `${name}.json`);
  const [environment, { write }] = [process.env, process.stderr];
  process.env = { UPDATE_SNAPSHOTS: '1', MOCHA_WORKER_ID: '0' };
  process.stderr.write = () => true;
  assertThat(value, refine(matchesSnapshot(path)));
  process.env = environment;
  process.stderr.write = write;
  return path;
}
