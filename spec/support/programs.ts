import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Runs Node in the project's root. */
export function runNode(...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: ROOT,
    encoding: 'utf8',
    env: { ...process.env, FORCE_COLOR: '0' },
  });
  return { status, output: stdout + stderr };
}

export const runCompiler = (...args: string[]) =>
  runNode('node_modules/typescript/bin/tsc', '--pretty', 'false', ...args);

export const runMocha = (...args: string[]) => runNode('node_modules/mocha/bin/mocha.js', '--no-config', ...args);
