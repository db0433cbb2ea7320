// The other packages that are a part of the build, so that charmest has no dependencies.
import { readdirSync, readFileSync } from 'node:fs';
import { build } from 'esbuild';

/** Each package, with the functions that the library imports from it. */
const PACKAGES = {
  diff: ['diffArrays'],
  'js-tokens': ['default'],
  'jsonc-parser': ['printParseErrorCode', 'visit'],
  leven: ['default'],
  'set-cookie-parser': ['parseString', 'splitCookiesString'],
};

const PREFIX = '\0package:';

/**
 * A plugin for Rollup. It puts each package, unchanged, into a function that runs when one of its exports is first
 * called. Importing charmest then does not run the package, and a user's bundler can drop it.
 */
export const loadOnFirstUse = {
  name: 'load-on-first-use',
  resolveId: (name) => (Object.hasOwn(PACKAGES, name) ? PREFIX + name : undefined),
  load: (id) => (id.startsWith(PREFIX) ? lazyModuleFor(id.slice(PREFIX.length)) : undefined),
};

async function lazyModuleFor(name) {
  const variable = name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  const [loaded, load] = [`${variable}Exports`, `${variable}Loader`];
  const members = PACKAGES[name].map((member) => `${member}: members.${member}`);
  const wrappers = PACKAGES[name].map((member) => {
    const local = member === 'default' ? variable : member;
    return `function ${local}(...args) { return (${loaded} ?? ${load}()).${member}(...args); }
      export { ${local} as ${member} };`;
  });
  const { outputFiles } = await build({
    stdin: { contents: `import * as members from '${name}'; ${loaded} = { ${members} };`, resolveDir: '.' },
    bundle: true,
    format: 'iife',
    write: false,
    // jsonc-parser's main file is a UMD module, whose imports a bundler cannot follow.
    mainFields: ['module', 'main'],
    // As literals, patterns with \p{…} are checked when the file is parsed. This turns them into `new RegExp(…)`.
    supported: { 'regexp-unicode-property-escapes': false },
    banner: { js: `let ${loaded};\nfunction ${load}() {` },
    footer: { js: `return ${loaded};\n}\n${wrappers.join('\n')}` },
  });
  return outputFiles[0].text;
}

export function thirdPartyNotices() {
  const notices = Object.keys(PACKAGES).map((name) => {
    const licence = readdirSync(`node_modules/${name}`).find((file) => /^license(\.md)?$/i.test(file));
    return `${name}\n\n${readFileSync(`node_modules/${name}/${licence}`, 'utf8')}`;
  });
  return notices.join(`\n${'-'.repeat(80)}\n\n`);
}
