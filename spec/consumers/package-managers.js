// Real package managers, and a git server on loopback for them to install from.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname, join } from 'node:path';
import { createGunzip } from 'node:zlib';
import { ROOT } from './project.js';

const NPM = { npm: 'bin/npm-cli.js', npx: 'bin/npx-cli.js' };

/** They are not in package.json, because their commands would replace npm for the other specs. */
export const MANAGERS = {
  'npm 10': { source: 'npm@10.9.11', commands: NPM },
  'npm 11': { source: 'npm@11.21.3', commands: NPM },
  'npm 12': { source: 'npm@12.2.3', commands: NPM },
  'pnpm 12': { source: 'pnpm@12.30.1', commands: { pnpm: 'pnpm' } },
  'Yarn 1': { source: 'yarn@1.22.22', commands: { yarn: 'bin/yarn.js' } },
  'Yarn 4': { source: '@yarnpkg/cli-dist@4.18.1', commands: { yarn: 'bin/yarn.js' } },
};

/** Installs a package manager in `folder`, and returns a folder for `PATH` that has only its commands. */
export function installManager(name, folder) {
  const { source, commands } = MANAGERS[name];
  const bin = join(folder, 'bin');
  mkdirSync(bin, { recursive: true });
  const project = { dependencies: { manager: `npm:${source}` }, allowScripts: { pnpm: true } };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(project));
  execFileSync('npm', ['install', '--no-audit', '--no-fund'], { cwd: folder, stdio: 'pipe' });
  for (const [command, file] of Object.entries(commands)) {
    symlinkSync(join(folder, 'node_modules/manager', file), join(bin, command));
  }
  return bin;
}

/** The folder of a `node` that runs TypeScript by itself, which is installed in `folder` if this one does not. */
export function nodeThatStripsTypes(folder) {
  if (process.features.typescript) return dirname(process.execPath);
  const flags = ['--yes', '--quiet', '--prefix', folder, '--override-channels', '--channel', 'conda-forge'];
  const { error, status, stderr } = spawnSync('micromamba', ['create', ...flags, 'nodejs'], { encoding: 'utf8' });
  if (error?.code === 'ENOENT') return undefined;
  if (status !== 0) throw new Error(stderr);
  return join(folder, 'bin');
}

/** Serves the last commit of this repository over git's HTTP protocol, because Yarn 4 takes no `file:` URL. */
export async function serveRepository(folder) {
  // This checkout may be on no branch, and a package manager asks for the default one.
  execFileSync('git', ['init', '--bare', '--initial-branch=main', folder]);
  execFileSync('git', ['fetch', '--update-shallow', ROOT, 'HEAD:main'], { cwd: folder, stdio: 'pipe' });
  const server = createServer((request, response) => {
    const isListing = request.method === 'GET';
    response.setHeader('Content-Type', `application/x-git-upload-pack-${isListing ? 'advertisement' : 'result'}`);
    if (isListing) response.write('001e# service=git-upload-pack\n0000');
    const git = spawn('git', ['upload-pack', '--stateless-rpc', ...(isListing ? ['--advertise-refs'] : []), folder]);
    (request.headers['content-encoding'] === 'gzip' ? request.pipe(createGunzip()) : request).pipe(git.stdin);
    git.stdout.pipe(response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}/charmest.git`, close: () => server.close() };
}
