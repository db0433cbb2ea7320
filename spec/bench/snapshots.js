// Snapshots of rows. Each library reads its own file inside the timed call, as it does once for each test file.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SnapshotState as VitestState } from '@vitest/snapshot';
import { diff } from '@vitest/utils/diff';
import { SnapshotState as JestState, toMatchSnapshot } from 'jest-snapshot';
import { assertThat } from '../../dist/index.js';
import { matchesSnapshot } from '../../dist/node.js';
import { rows, withOneChange } from './data.js';
import { failing } from './libraries.js';
import { folder, recorded } from './recording.js';

function jestCheck(value) {
  const path = join(folder, 'jest.snap');
  const snapshotFormat = { escapeString: false, printBasicPrototype: false };
  const run = (actual, updateSnapshot) => {
    const snapshotState = new JestState(path, { updateSnapshot, snapshotFormat, rootDir: folder });
    const { pass, message } = toMatchSnapshot.call({ snapshotState, currentTestName: 'rows' }, actual);
    if (!pass) throw new Error(message());
    return snapshotState;
  };
  run(value, 'all').save();
  return (actual) => void run(actual, 'none');
}

async function vitestCheck(value) {
  const path = join(folder, 'vitest.snap');
  const snapshotEnvironment = {
    getHeader: () => '',
    readSnapshotFile: () => null,
    saveSnapshotFile: (file, text) => writeFileSync(file, text),
  };
  const run = (received, updateSnapshot, content) => {
    const state = new VitestState('rows.test.js', path, content, { updateSnapshot, snapshotEnvironment });
    const { pass, actual, expected } = state.match({ testId: 'rows', testName: 'rows', received });
    if (!pass) throw new Error(diff(expected, actual));
    return state;
  };
  await run(value, 'all', null).save();
  return (actual) => void run(actual, 'none', readFileSync(path, 'utf8'));
}

export async function snapshotWorkloads() {
  const path = recorded('rows', rows(10_000));
  const libraries = {
    charmest: (actual) => assertThat(actual, matchesSnapshot(path)),
    Jest: jestCheck(rows(10_000)),
    Vitest: await vitestCheck(rows(10_000)),
  };
  const withoutIds = (matcher) => matcher.ignoring('**.id');
  const pathWithoutIds = recorded('rows-without-ids', rows(10_000), withoutIds);
  const changed = [withOneChange(rows(10_000))];
  return [
    { name: 'Matching 10,000 rows', batch: [[rows(10_000)]], wrong: changed, libraries },
    {
      name: 'The same, with charmest ignoring their ids',
      batch: [[rows(10_000)]],
      wrong: changed,
      libraries: {
        ...libraries,
        charmest: (actual) => assertThat(actual, withoutIds(matchesSnapshot(pathWithoutIds))),
      },
    },
    {
      name: 'Failing on 1 changed row in 10,000',
      batch: [changed],
      mustShow: 'moved away',
      libraries: failing(libraries),
    },
  ];
}
