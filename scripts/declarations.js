// Rolls the declarations up into one file for each entry point, and one for the types that they share.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import { ENTRY_POINTS } from './bundle.js';

export async function declare(dir) {
  const separate = join(dir, 'separate-declarations');
  const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--outDir', separate];
  execFileSync(process.execPath, [compiler, ...flags], { stdio: 'inherit' });
  const declarationsOf = (source) => source.replace(/^lib(.*)\.ts$/, (_, path) => `${separate}${path}.d.ts`);
  const graph = await rollup({
    input: Object.fromEntries(Object.entries(ENTRY_POINTS).map(([name, source]) => [name, declarationsOf(source)])),
    external: ['eslint', 'mocha', /^node:/],
    plugins: [dts()],
  });
  const isOfMainEntryPoint = (path) =>
    Object.keys(ENTRY_POINTS).every((name) => !relative(separate, path).startsWith(name));
  for (const extension of ['d.ts', 'd.cts']) {
    const { output } = await graph.generate({
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `[name].${extension}`,
      manualChunks: (path) => (isOfMainEntryPoint(path) ? 'charmest-core' : undefined),
      minifyInternalExports: false,
    });
    for (const { fileName, code } of output) {
      // The CommonJS build exports the reporter and the ESLint plugin as the module itself.
      const text = fileName.endsWith('.d.cts') ? code.replace(/export \{ (\w+) as default \}/, 'export = $1') : code;
      writeFileSync(join(dir, fileName), text);
    }
  }
  await graph.close();
  rmSync(separate, { recursive: true });
}
