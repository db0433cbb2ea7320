// Builds dist/: an ES module and a CommonJS file for each entry point, each with its source map and declarations.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { minify } from 'terser';

const ENTRY_POINTS = {
  index: 'lib/index.ts',
  adapters: 'lib/adapters/index.ts',
  junit: 'lib/junit/index.ts',
  mocha: 'lib/mocha/index.ts',
  mock: 'lib/mock/index.ts',
  node: 'lib/node/index.ts',
  reporter: 'lib/mocha/reporter/index.ts',
};
const BUNDLED_PACKAGES = ['diff', 'js-tokens', 'jsonc-parser', 'leven', 'set-cookie-parser'];

/** The other entry points load the main one at run time, so that its classes and registries exist once. */
const keepSelfExternal = {
  name: 'keep-self-external',
  setup: (plugin) => plugin.onResolve({ filter: /^charmest(\/mock)?$/ }, () => ({ external: true })),
};

/** The packages that run code when they load, with the functions that the library imports from each. */
const LAZY_PACKAGES = {
  diff: ['diffArrays'],
  'js-tokens': ['default'],
  'set-cookie-parser': ['parseString', 'splitCookiesString'],
};

/**
 * Bundles each of those packages, unchanged, into a function that runs when one of its exports is first called. Importing
 * charmest then does not run them, and a user's bundler can drop them.
 */
const loadOnFirstUse = {
  name: 'load-on-first-use',
  setup(plugin) {
    plugin.onResolve({ filter: /^[^.]/ }, ({ path }) =>
      Object.hasOwn(LAZY_PACKAGES, path) ? { path, namespace: 'lazy' } : undefined,
    );
    plugin.onLoad({ filter: /./, namespace: 'lazy' }, async ({ path }) => ({ contents: await lazyModuleFor(path) }));
  },
};

async function lazyModuleFor(name) {
  const members = LAZY_PACKAGES[name].map((member) => `${member}: members.${member}`);
  const wrappers = LAZY_PACKAGES[name].map(
    (member) => `function call_${member}(...args) { return (loaded ?? load()).${member}(...args); }
      export { call_${member} as ${member} };`,
  );
  const { outputFiles } = await build({
    stdin: { contents: `import * as members from '${name}'; loaded = { ${members} };`, resolveDir: '.' },
    bundle: true,
    format: 'iife',
    write: false,
    // As literals, patterns with \p{…} are checked when the file is parsed. This turns them into `new RegExp(…)`.
    supported: { 'regexp-unicode-property-escapes': false },
    banner: { js: 'let loaded; function load() {' },
    footer: { js: `return loaded; }\n${wrappers.join('\n')}` },
  });
  return outputFiles[0].text;
}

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

async function bundle(format, extension) {
  await build({
    entryPoints: ENTRY_POINTS,
    outdir: 'dist',
    outExtension: { '.js': extension },
    format,
    bundle: true,
    platform: 'node',
    target: 'es2022',
    sourcemap: true,
    external: ['mocha'],
    // jsonc-parser's main file is a UMD module, whose imports a bundler cannot follow.
    alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
    plugins: [keepSelfExternal, loadOnFirstUse],
    banner: { js: '/*! charmest, MIT licence. Parts come from other packages: see THIRD-PARTY-NOTICES.txt. */' },
  });
  for (const name of ['index', 'node']) await shorten(`dist/${name}${extension}`);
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

/** Mocha 11 takes what `require` gives for the reporter itself, and does not look for a default export. */
function exportReporterAsModule() {
  const edit = (path, change) => writeFileSync(path, change(readFileSync(path, 'utf8')));
  const assignment = 'module.exports = module.exports.default;\n';
  edit('dist/reporter.cjs', (code) => code.replace(/^(?=\/\/# sourceMappingURL=)/m, assignment));
  edit('dist/types/mocha/reporter/index.d.cts', (types) => types.replace('export default ', 'export = '));
}

function writeNotices() {
  const notices = BUNDLED_PACKAGES.map((name) => {
    const licence = readdirSync(`node_modules/${name}`).find((file) => /^license(\.md)?$/i.test(file));
    return `${name}\n\n${readFileSync(`node_modules/${name}/${licence}`, 'utf8')}`;
  });
  writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices.join(`\n${'-'.repeat(80)}\n\n`));
}

rmSync('dist', { recursive: true, force: true });
await Promise.all([bundle('esm', '.js'), bundle('cjs', '.cjs')]);
declare();
exportReporterAsModule();
writeNotices();
