// A scratch folder for snapshots, and control of the variables that decide whether they are recorded.
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { assertThat } from 'charmest';
import { matchesSnapshot } from 'charmest/node';

export const asItIs = (matcher) => matcher;

/** What recording has printed during the running test. */
export const printed: string[] = [];

/** Gives each test of a suite an empty working directory, so that messages have short names, and no recording. */
export function useScratchFolder() {
  const [home, environment, { write }] = [process.cwd(), process.env, process.stderr];
  beforeEach(() => {
    printed.length = 0;
    process.stderr.write = (text) => printed.push(String(text)) > 0;
    process.env = { ...environment, UPDATE_SNAPSHOTS: undefined, CI: undefined };
    process.chdir(realpathSync(mkdtempSync(join(tmpdir(), 'snapshots-'))));
  });
  afterEach(() => {
    const folder = process.cwd();
    process.chdir(home);
    process.env = environment;
    process.stderr.write = write;
    rmSync(folder, { recursive: true });
  });
}

export const snapshot = (name = 'a.json') => matchesSnapshot(join(process.cwd(), name));
export const stored = (name = 'a.json') => (existsSync(name) ? readFileSync(name, 'utf8') : undefined);
export const save = (content, name = 'a.json') => writeFileSync(name, content);

export function startRecording() {
  process.env.UPDATE_SNAPSHOTS = '1';
}

/** Records a value, and returns the file's text. */
export function record(value, name = 'a.json', refine = asItIs) {
  startRecording();
  try {
    assertThat(value, refine(snapshot(name)));
  } finally {
    delete process.env.UPDATE_SNAPSHOTS;
  }
  return stored(name);
}

let count = 0;

/** A name that the run has not used, since it may record only one value to each. */
export const newName = (extension = 'json') => `${++count}.${extension}`;

export const updateHint = (name = 'a.json') =>
  `hint: if the change is intended, run with UPDATE_SNAPSHOTS=1 to update "${name}".`;
