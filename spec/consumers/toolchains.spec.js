// The verdicts on a class must not depend on how it was built.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { inspect } from 'node:util';
import babel from '@babel/core';
import swc from '@swc/core';
import { expect } from 'chai';
import esbuild from 'esbuild';
import istanbul from 'istanbul-lib-instrument';
import { minify_sync as terser } from 'terser';
import typescript from 'typescript5';
import { PROJECT, setUpProject, tool } from './project.js';

const SOURCE = readFileSync(new URL('fixtures/classes.js', import.meta.url), 'utf8');

const byTypeScript = (target) => (code) => typescript.transpile(code, { target, downlevelIteration: true });
const byEsbuild = (target, minify) => (code) => esbuild.transformSync(code, { target, minify, format: 'iife' }).code;
const bySwc =
  (target, { loose, minify = false } = {}) =>
  (code) =>
    swc.transformSync(code, {
      swcrc: false,
      isModule: true,
      minify,
      jsc: { target, loose, minify: minify ? { compress: true, mangle: true } : undefined },
    }).code;
const byBabel = (options) => (code) =>
  babel.transformSync(code, {
    configFile: false,
    presets: [[tool('@babel/preset-env'), { modules: false, ...options }]],
  }).code;

const COMPILERS = {
  'as written': (code) => code,
  'TypeScript for ES2022': byTypeScript('es2022'),
  'TypeScript for ES2015': byTypeScript('es2015'),
  'TypeScript for ES5': byTypeScript('es5'),
  'esbuild for ES2022': byEsbuild('es2022'),
  'esbuild for ES2022, minified': byEsbuild('es2022', true),
  'esbuild for ES2020': byEsbuild('es2020'),
  'esbuild for ES2020, minified': byEsbuild('es2020', true),
  'SWC for ES2022': bySwc('es2022'),
  'SWC for ES2020': bySwc('es2020'),
  'SWC for ES2020, minified': bySwc('es2020', { minify: true }),
  'SWC for ES5': bySwc('es5'),
  'SWC for ES5, minified': bySwc('es5', { minify: true }),
  'SWC for ES5, loose': bySwc('es5', { loose: true }),
  'SWC for ES5, loose and minified': bySwc('es5', { loose: true, minify: true }),
  'Babel for Node 20': byBabel({ targets: { node: '20' } }),
  'Babel for Node 10': byBabel({ targets: { node: '10' } }),
  'Babel for ES5': byBabel({}),
  'Babel for ES5, loose': byBabel({ loose: true }),
};

const instrument = (code) => istanbul.createInstrumenter().instrumentSync(code, 'classes.js');
const shorten = (code) => terser(code, { toplevel: true }).code;
const PIPELINES = {
  alone: (compile) => [compile(SOURCE)],
  'before Terser': (compile) => [shorten(compile(SOURCE))],
  'after Istanbul': (compile) => [compile(instrument(SOURCE))],
  'before Istanbul': (compile) => [instrument(compile(SOURCE))],
  // A minifier inlines a helper that is called once, which in a small file is most of them.
  'a class to a file, before Terser': (compile) => smallFiles().map((file) => shorten(compile(file))),
};

/** For each paragraph that has a class, a file with that, its parent, and what all of them share. */
function smallFiles() {
  const paragraphs = SOURCE.split(/\n\n(?=\S)/);
  const classes = paragraphs.filter((text) => text.startsWith('class '));
  return classes.map((text) => {
    const parent = classes.find((each) => each.startsWith(`class ${/ extends (\w+)/.exec(text)?.[1]} `));
    return paragraphs.filter((each) => each === text || each === parent || !classes.includes(each)).join('\n');
  });
}

function run(files) {
  const classes = { seen: {}, unreadable: {}, besideGetters: {}, inWeakMaps: {} };
  for (const file of files) {
    const out = {};
    new Function('out', file)(out);
    for (const group of Object.keys(classes)) Object.assign(classes[group], out[group]);
  }
  return classes;
}

function isKnownToDiffer(name, compiler, pipeline) {
  // Terser inlines the reading of a lowered field into the test for null, so the getter seems to show the whole list.
  const isInlined = !keepsPrivateFields(compiler) && pipeline.startsWith('a class to a file');
  if (isInlined && name === 'a getter that shows a size through ?.') return true;
  // For ES5, TypeScript makes a subclass of a built-in return a bare built-in, so those classes no longer work.
  if (compiler === 'TypeScript for ES5') return /^an (error|array)/.test(name);
  // Once its helper is inlined, esbuild's private getter looks like a field, so the class equals only itself.
  return compiler === 'esbuild for ES2020' && pipeline.startsWith('a class to a file') && name === 'a private getter';
}

const keepsPrivateFields = (compiler) => /as written|ES2022|Node 20/.test(compiler);

const SEEN = {
  twins: true,
  others: false,
  equivalentTwins: true,
  equivalentOthers: false,
  changes: true,
  isIntact: true,
};
const UNREADABLE = { ...SEEN, twins: false, equivalentTwins: false, changes: 'refused' };

function verdictsOn(make, { equalTo, equivalentTo, changes }) {
  const [one, twin, other] = [make(1), make(1), make(2)];
  const before = inspect([one, twin, other], { depth: 4 });
  const verdicts = {
    twins: equalTo(twin).matches(one),
    others: equalTo(other).matches(one),
    equivalentTwins: equivalentTo(twin).matches(one),
    equivalentOthers: equivalentTo(other).matches(one),
  };
  let value = one;
  try {
    verdicts.changes = changes(() => value).matches(() => (value = other));
  } catch (error) {
    verdicts.changes = /cannot read the state/.test(error.message) ? 'refused' : error;
  }
  return { ...verdicts, isIntact: inspect([one, twin, other], { depth: 4 }) === before };
}

describe('classes get the same verdicts', () => {
  let charmest;
  before(() => {
    setUpProject();
    charmest = createRequire(join(PROJECT, 'package.json'))('charmest');
  });

  for (const [compiler, compile] of Object.entries(COMPILERS)) {
    for (const [pipeline, build] of Object.entries(PIPELINES)) {
      it(`${compiler}, ${pipeline}`, () => {
        const out = run(build(compile));
        const wrongIn = (group, verdicts) =>
          Object.entries(out[group])
            .filter(([name]) => !isKnownToDiffer(name, compiler, pipeline))
            .map(([name, make]) => ({ name, found: verdictsOn(make, charmest) }))
            .filter(({ found }) => inspect(found) !== inspect(verdicts))
            .map(({ name, found }) => `${name}: ${Object.values(found)}`);
        const wrong = [...wrongIn('seen', SEEN), ...wrongIn('inWeakMaps', UNREADABLE)];
        if (keepsPrivateFields(compiler)) wrong.push(...wrongIn('unreadable', SEEN), ...wrongIn('besideGetters', SEEN));
        const undo = charmest.configure({ readPrivateFields: !keepsPrivateFields(compiler) });
        try {
          wrong.push(...wrongIn('seen', SEEN), ...wrongIn('unreadable', UNREADABLE));
        } finally {
          undo();
        }
        expect(Object.keys(Object.assign({}, ...Object.values(out)))).to.have.lengthOf.above(35);
        expect(wrong.join('\n')).to.equal('');
      });
    }
  }
});
