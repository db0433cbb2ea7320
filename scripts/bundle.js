// Bundles lib/ as ES modules and as CommonJS. Run it from the project's root.
import { existsSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { transform } from 'esbuild';
import { rollup } from 'rollup';
import { loadOnFirstUse } from './bundled-packages.js';

export const ENTRY_POINTS = {
  index: 'lib/index.ts',
  adapters: 'lib/adapters/index.ts',
  eslint: 'lib/eslint/index.ts',
  junit: 'lib/junit/index.ts',
  mocha: 'lib/mocha/index.ts',
  mock: 'lib/mock/index.ts',
  node: 'lib/node/index.ts',
  reporter: 'lib/mocha/reporter/index.ts',
};

const typescript = {
  name: 'typescript',
  resolveId(path, importer) {
    const source = importer && path.startsWith('.') ? resolve(importer, '..', path.replace(/\.js$/, '.ts')) : '';
    return existsSync(source) ? source : undefined;
  },
  async transform(code, path) {
    if (!path.endsWith('.ts')) return undefined;
    const compilerOptions = { verbatimModuleSyntax: true, useDefineForClassFields: false };
    return (await transform(code, { loader: 'ts', target: 'es2022', tsconfigRaw: { compilerOptions } })).code;
  },
};

/**
 * Shared code goes into as few files as possible, since each further file slows the import. The library recognises its
 * own stack frames by the name of the main one.
 */
function chunkOf(path, { getModuleInfo }) {
  const { isEntry, importers } = getModuleInfo(path);
  // A bundled package goes with the code that uses it.
  const [folder] = relative('lib', path.startsWith('\0') ? importers[0] : path).split(sep);
  if (isEntry) return undefined;
  // The Mocha plugin uses the mocks too. Of node/ it needs little, which Rollup puts in a file of its own.
  if (folder === 'mock') return 'mock';
  return Object.hasOwn(ENTRY_POINTS, folder) ? undefined : 'core';
}

export async function bundle(dir) {
  const graph = await rollup({
    input: ENTRY_POINTS,
    external: ['mocha', /^node:/],
    plugins: [typescript, loadOnFirstUse],
    onwarn({ message }) {
      throw new Error(message);
    },
  });
  for (const [format, extension] of Object.entries({ es: 'js', cjs: 'cjs' })) {
    await graph.write({
      dir,
      format,
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `charmest-[name].${extension}`,
      manualChunks: chunkOf,
      minifyInternalExports: false,
      hoistTransitiveImports: false,
      generatedCode: { preset: 'es2015', symbols: false },
      // The reporter and the ESLint plugin have only a default export, which becomes the module itself.
      exports: 'auto',
      esModule: true,
      banner: '/*! charmest, MIT licence. Parts come from other packages: see THIRD-PARTY-NOTICES.txt. */',
    });
  }
  await graph.close();
}
