import { environmentHas } from '../../runtime/host.js';
import { codeOf } from '../file-matcher.js';

export function isRunning(pid: number): boolean {
  try {
    // Signal 0 is not sent. It only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) !== 'ESRCH';
  }
}

/** Whether the runner may give each spec its own process or globals. */
export function areSpecsIsolated(): boolean {
  return ['MOCHA_WORKER_ID', 'JEST_WORKER_ID', 'VITEST', 'NODE_TEST_CONTEXT'].some(environmentHas);
}

/** The process of the runner, which is the parent if this one is its worker. */
export function pidOfRunner(): number {
  // Jest sets its variable in its own process too, which a tool such as Nx may have forked. The script tells them
  // apart.
  const script = (process.argv[1] ?? '').split(/[\\/]/).slice(-4);
  const isJestItself = environmentHas('JEST_WORKER_ID') && !script.some((part) => /worker|tinypool/.test(part));
  const isWorker = (process.send !== undefined && !isJestItself) || environmentHas('NODE_TEST_CONTEXT');
  return isWorker ? process.ppid : process.pid;
}
