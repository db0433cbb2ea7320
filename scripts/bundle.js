// Bundles lib/ into an ES module and a CommonJS file for each entry point. Run it from the project's root.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const ENTRY_POINTS = {
  index: 'lib/index.ts',
  adapters: 'lib/adapters/index.ts',
  junit: 'lib/junit/index.ts',
  mocha: 'lib/mocha/index.ts',
  mock: 'lib/mock/index.ts',
  node: 'lib/node/index.ts',
  reporter: 'lib/mocha/reporter/index.ts',
};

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

async function bundleAs(format, extension, outdir) {
  await build({
    entryPoints: ENTRY_POINTS,
    outdir,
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
}

/** Mocha 11 takes what `require` gives for the reporter itself, and does not look for a default export. */
function exportReporterAsModule(path) {
  const assignment = 'module.exports = module.exports.default;\n';
  writeFileSync(path, readFileSync(path, 'utf8').replace(/^(?=\/\/# sourceMappingURL=)/m, assignment));
}

export async function bundle(outdir) {
  await Promise.all([bundleAs('esm', '.js', outdir), bundleAs('cjs', '.cjs', outdir)]);
  exportReporterAsModule(join(outdir, 'reporter.cjs'));
}
