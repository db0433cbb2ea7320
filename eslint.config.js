import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each folder may import only from those before it. */
const LAYERS = ['runtime', 'reflect', 'print', 'protocol', 'equality', 'explain', 'matchers', 'assertions'];
const ENTRY_POINTS = ['mock', 'junit', 'adapters', 'node', 'mocha'];

/** Helpers that the entry points share. Like them, it is built on the public API. */
const COMMON = 'common';

const MOCK_LAYERS = ['recording', 'stubbing', 'verifying'];

/** An entry point gets a copy of what it imports, so these hold no class or state that has to exist once. */
const STATELESS = [
  'runtime/',
  'reflect/',
  'print/(columns|escape|print-text)',
  'equality/(hash-mixing|loose/(refinements|scope))',
  'explain/(last-passing|near/(nearest(-call)?|spelling)|print-compared|scalars|text/text-difference)\\.js',
  'protocol/((foreign-)?matcher|extra-arguments)\\.js',
];
const ONLY_PUBLIC_API = {
  regex: `^(\\.\\./)+(?!${STATELESS.join('|')})(${[...LAYERS, ...ENTRY_POINTS].join('|')})/`,
  message: "An entry point reaches classes and state only through the public API, 'charmest'.",
};

const NO_NODE = {
  regex: '^node:',
  message: 'Only lib/node/ and lib/mocha/ may import from Node: the rest runs in browsers.',
};

const restrict = (folder, ...patterns) => ({
  files: [`lib/${folder}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      { patterns: ['node', 'mocha'].includes(folder) ? patterns : [...patterns, NO_NODE] },
    ],
  },
});

export default defineConfig(
  globalIgnores(['dist', 'coverage', '.cache', 'spec/consumers/.work']),
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { curly: ['error', 'multi-line', 'consistent'] } },
  {
    files: ['lib/**'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      // An assertion names itself to start a stack at its caller, which takes no `this`.
      '@typescript-eslint/unbound-method': 'off',
      // A factory looks at `arguments` to refuse extra ones, which a rest parameter would allow in its type.
      'prefer-rest-params': 'off',
    },
  },
  {
    files: ['lib/**'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts'] } })],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      // `import { type A }` still loads its module, and would hide a circle from the rule above.
      '@typescript-eslint/no-import-type-side-effects': 'error',
    },
  },
  LAYERS.map((layer, index) =>
    restrict(layer, {
      regex: `^charmest|\\.\\./(index\\.js|(${[...LAYERS.slice(index + 1), COMMON, ...ENTRY_POINTS].join('|')})/)`,
      message: `lib/${layer}/ may import only from the layers before it: ${LAYERS.join(', ')}.`,
    }),
  ),
  [COMMON, ...ENTRY_POINTS].map((folder) => restrict(folder, ONLY_PUBLIC_API)),
  MOCK_LAYERS.map((layer, index) =>
    restrict(`mock/${layer}`, ONLY_PUBLIC_API, {
      regex: `^\\.\\./(${[...MOCK_LAYERS.slice(index + 1), 'index'].join('|')})\\b`,
      message: `lib/mock/${layer}/ may import only from the folders before it: ${MOCK_LAYERS.join(', ')}.`,
    }),
  ),
  {
    files: ['spec/**', 'examples/**'],
    languageOptions: { globals: globals.mocha },
    rules: {
      '@typescript-eslint/no-explicit-any': 'off',
      // Specs need awkward values: holes, and state that nothing reads.
      'no-sparse-arrays': 'off',
      'no-unused-private-class-members': 'off',
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
);
