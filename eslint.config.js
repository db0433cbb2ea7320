import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each folder may import only from those before it. */
const LAYERS = [
  'runtime',
  'reflect',
  'print',
  'description',
  'protocol',
  'equality',
  'explain',
  'matchers',
  'assertions',
  'mock',
];
const MOCK_LAYERS = ['model', 'recording', 'stubbing', 'verifying'];
/** These may import from all layers, but not from each other. Only the Mocha plugin builds on another, for snapshots. */
const ENTRY_POINTS = ['junit', 'adapters', 'node', 'mocha', 'eslint'];
const isPluginOnNode = ({ target, from }) => target === 'lib/mocha' && from === 'lib/node';

const NO_NODE = {
  regex: '^node:',
  message: 'Only lib/node/ and lib/mocha/ may import from Node: the rest runs in browsers.',
};

const NO_ENTRY_POINT = {
  regex: '^charmest|/index\\.js$',
  message: 'Import from the file that declares it, and not through an entry point.',
};

/** For `import-x/no-restricted-paths`: no folder imports from a later one, or from one of the `last`. */
const zonesOf = (parent, layers, last = []) =>
  [...layers, ...last].flatMap((folder, index, all) =>
    all
      .filter((other, at) => other !== folder && (at > index || last.includes(other)))
      .map((other) => ({ target: `${parent}/${folder}`, from: `${parent}/${other}` })),
  );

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
      'no-restricted-imports': ['error', { patterns: [NO_ENTRY_POINT, NO_NODE] }],
      'import-x/no-restricted-paths': [
        'error',
        {
          basePath: import.meta.dirname,
          zones: [
            ...zonesOf('lib', LAYERS, ENTRY_POINTS).filter((zone) => !isPluginOnNode(zone)),
            ...zonesOf('lib/mock', MOCK_LAYERS),
          ],
        },
      ],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      // `import { type A }` still loads its module, and would hide a circle from the rule above.
      '@typescript-eslint/no-import-type-side-effects': 'error',
    },
  },
  {
    files: ['lib/node/**', 'lib/mocha/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: [NO_ENTRY_POINT] }] },
  },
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
