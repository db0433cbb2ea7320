import { execFileSync } from 'node:child_process';
import { Bench } from 'tinybench';
import { messageOf } from './data.js';
import { EVERYDAY } from './everyday.js';
import { PRIVATE_FIELDS } from './private-fields.js';
import { WORKLOADS } from './workloads.js';

/**
 * The least time of each contender over several rounds. They take turns, since a shared machine has slow spells that
 * would otherwise fall on one of them, and such a spell can only add time.
 */
function bestOfRounds(rounds, contenders, time) {
  const best = {};
  for (let round = 0; round < rounds; round++) {
    for (const [name, contender] of Object.entries(contenders)) {
      best[name] = Math.min(best[name] ?? Infinity, time(contender, name));
    }
  }
  return best;
}

/** Milliseconds a call, by library. `unfit` are those whose message leaves the difference out. */
function measure({ name, batch, wrong, mustShow, libraries, yardsticks = {} }, { rounds, time }) {
  const checks = { ...libraries, ...yardsticks };
  if (wrong) for (const check of Object.values(checks)) messageOf(() => check(...wrong));
  const unfit = Object.keys(checks).filter((library) => mustShow && !checks[library](...batch[0]).includes(mustShow));
  if (unfit.includes('charmest')) throw new Error(`charmest's message leaves out "${mustShow}".`);

  const times = bestOfRounds(rounds, checks, (check, library) => {
    const bench = new Bench({ time, iterations: 1, warmup: false, throws: true }).add(library, () => {
      for (const [first, second] of batch) check(first, second);
    });
    return bench.runSync()[0].result.latency.p50 / batch.length;
  });
  return { name, times, unfit, yardsticks: Object.keys(yardsticks) };
}

/** Each import gets a new process. */
function measureColdImport(name, ...flags) {
  const specifiers = { charmest: 'charmest', Chai: 'chai', Jest: 'expect', Earl: 'earl', hamjest: 'hamjest' };
  const times = bestOfRounds(31, specifiers, (specifier) => {
    const code = `const start = performance.now(); await import('${specifier}'); const time = performance.now() - start; console.log(time);`;
    const cwd = new URL(specifier === 'charmest' ? '../..' : '.', import.meta.url);
    return Number(execFileSync(process.execPath, [...flags, '--input-type=module', '-e', code], { cwd }));
  });
  return { name, times, unfit: [], yardsticks: [], rival: 'Chai' };
}

export function* measureSpeed(isChosen) {
  for (const workload of WORKLOADS) if (isChosen(workload.name)) yield measure(workload, { rounds: 15, time: 100 });
  if (!isChosen('import')) return;
  yield measureColdImport('A cold `import`');
  // A loader such as tsx turns them on, and Node then reads the map of every file that has one.
  yield measureColdImport('The same, with source maps on', '--enable-source-maps');
}

export function* measureEveryday(isChosen) {
  for (const workload of EVERYDAY) {
    if (isChosen(`everyday ${workload.name}`)) yield measure(workload, { rounds: 15, time: 25 });
  }
}

export function measurePrivateFields() {
  return PRIVATE_FIELDS.map((workload) => measure(workload, { rounds: 15, time: 100 }));
}

export async function measureSnapshots() {
  // Loaded only now, so that the rows before these run without Jest's and Vitest's snapshot packages.
  const { snapshotWorkloads } = await import('./snapshots.js');
  return (await snapshotWorkloads()).map((workload) => measure(workload, { rounds: 15, time: 100 }));
}
