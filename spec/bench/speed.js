import { execFileSync } from 'node:child_process';
import { Bench } from 'tinybench';
import { median, messageOf } from './data.js';
import { WORKLOADS } from './workloads.js';

/** Median milliseconds a call, by library. `unfit` are those whose message leaves the difference out. */
function measure({ name, target, batch, wrong, mustShow, libraries, yardsticks = {} }) {
  const bench = new Bench({ time: 1000, iterations: 7, warmupTime: 300, warmupIterations: 2, throws: true });
  const unfit = [];
  for (const [library, check] of Object.entries({ ...libraries, ...yardsticks })) {
    if (wrong) messageOf(() => check(...wrong));
    if (mustShow && !check(...batch[0]).includes(mustShow)) unfit.push(library);
    if (unfit.includes('charmest')) throw new Error(`charmest's message leaves out "${mustShow}".`);
    bench.add(library, () => {
      for (const [first, second] of batch) check(first, second);
    });
  }
  const times = Object.fromEntries(bench.runSync().map((task) => [task.name, task.result.latency.p50 / batch.length]));
  return { name, target, times, unfit, yardsticks: Object.keys(yardsticks) };
}

/** Each import gets a new process, and the libraries take turns so that a slow spell of the machine hits them all. */
function measureColdImport() {
  const specifiers = { charmest: 'charmest', Chai: 'chai', Jest: 'expect', Earl: 'earl', hamjest: 'hamjest' };
  const samples = Object.fromEntries(Object.keys(specifiers).map((library) => [library, []]));
  for (let round = 0; round < 21; round++) {
    for (const [library, specifier] of Object.entries(specifiers)) {
      const code = `const start = performance.now(); await import('${specifier}'); const time = performance.now() - start; console.log(time);`;
      const cwd = new URL(library === 'charmest' ? '../..' : '.', import.meta.url);
      samples[library].push(Number(execFileSync(process.execPath, ['--input-type=module', '-e', code], { cwd })));
    }
  }
  const times = Object.fromEntries(Object.entries(samples).map(([library, all]) => [library, median(all)]));
  return { name: 'A cold `import`', target: 1, times, unfit: [], yardsticks: [], rival: 'Chai' };
}

export function* measureSpeed(isChosen) {
  for (const workload of WORKLOADS) if (isChosen(workload.name)) yield measure(workload);
  if (isChosen('import')) yield measureColdImport();
}
