// Builds dist/: an ES module and a CommonJS file for each entry point, each with its source map and declarations.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { minify } from 'terser';
import { bundle } from './bundle.js';

const BUNDLED_PACKAGES = ['diff', 'js-tokens', 'jsonc-parser', 'leven', 'set-cookie-parser'];

/**
 * Importing is mostly parsing, so less text loads sooner. Unlike esbuild, Terser keeps the marks that let a user's bundler
 * drop unused matchers. Names stay, since messages and stacks show them, and lines are short, since Node may print one.
 */
async function shorten(path) {
  const { code, map } = await minify(readFileSync(path, 'utf8'), {
    // A class or an arrow function takes its name from the variable that holds it.
    toplevel: false,
    compress: false,
    keep_classnames: true,
    keep_fnames: true,
    format: { ascii_only: true, max_line_len: 200, preserve_annotations: true },
    sourceMap: { content: readFileSync(`${path}.map`, 'utf8'), includeSources: true, url: `${basename(path)}.map` },
  });
  writeFileSync(path, code);
  writeFileSync(`${path}.map`, map);
}

function declare() {
  const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--outDir', 'dist/types'];
  execFileSync(process.execPath, [compiler, ...flags], { stdio: 'inherit' });
  for (const file of readdirSync('dist/types', { recursive: true }).filter((name) => name.endsWith('.d.ts'))) {
    const path = join('dist/types', file);
    const forCommonJs = readFileSync(path, 'utf8').replace(/(['"]\.\.?\/[^'"]+)\.js(['"])/g, '$1.cjs$2');
    writeFileSync(path.replace(/\.d\.ts$/, '.d.cts'), forCommonJs);
  }
}

/** The CommonJS build exports the reporter as the module itself. */
function declareReporterAsModule() {
  const path = 'dist/types/mocha/reporter/index.d.cts';
  writeFileSync(path, readFileSync(path, 'utf8').replace('export default ', 'export = '));
}

function writeNotices() {
  const notices = BUNDLED_PACKAGES.map((name) => {
    const licence = readdirSync(`node_modules/${name}`).find((file) => /^license(\.md)?$/i.test(file));
    return `${name}\n\n${readFileSync(`node_modules/${name}/${licence}`, 'utf8')}`;
  });
  writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices.join(`\n${'-'.repeat(80)}\n\n`));
}

rmSync('dist', { recursive: true, force: true });
await bundle('dist');
for (const file of ['index.js', 'index.cjs', 'node.js', 'node.cjs']) await shorten(`dist/${file}`);
declare();
declareReporterAsModule();
writeNotices();
