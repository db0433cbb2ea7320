// A user's project: the packed package installed beside the fixtures. The runners come from the folder above it.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = (relative) => fileURLToPath(new URL(relative, import.meta.url));

export const ROOT = here('../..');
export const PROJECT = here('.work');
export const TARBALL = join(PROJECT, 'charmest.tgz');

let isReady = false;

export function setUpProject() {
  if (isReady) return;
  rmSync(PROJECT, { recursive: true, force: true });
  mkdirSync(PROJECT);
  const [{ filename }] = JSON.parse(
    execFileSync('npm', ['pack', '--json', '--pack-destination', PROJECT], { cwd: ROOT, stdio: 'pipe' }),
  );
  cpSync(join(PROJECT, filename), TARBALL);
  writeFileSync(join(PROJECT, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  execFileSync('npm', ['install', '--no-audit', '--no-fund', TARBALL], { cwd: PROJECT, stdio: 'pipe' });
  cpSync(here('fixtures'), PROJECT, { recursive: true });
  for (const part of ['cases', 'clashes', 'tsconfig.json']) {
    cpSync(here(`../types/${part}`), join(PROJECT, 'types', part), { recursive: true });
  }
  isReady = true;
}

export const tool = (path) => here(`node_modules/${path}`);

export function runNode(args, cwd = PROJECT, env = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, NO_COLOR: '1', ...env },
  });
  return { status, stdout, output: stdout + stderr };
}
