import type { Linter, Rule } from 'eslint';
import { awaitAssertion } from './rules/await-assertion.js';
import { migrate } from './rules/migrate.js';
import { noWeakAssertion } from './rules/no-weak-assertion.js';
import { preferMatcher } from './rules/prefer-matcher.js';

interface Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<'await-assertion' | 'migrate' | 'no-weak-assertion' | 'prefer-matcher', Rule.RuleModule>;
  configs: Record<'recommended' | 'migrate', Linter.Config>;
}

/** charmest's rules, for the flat config of ESLint 9 and 10. */
const plugin: Plugin = {
  // ESLint's cache is dropped when the version changes. A spec keeps it the same as the package's.
  meta: { name: 'charmest/eslint', version: '0.4.0', namespace: 'charmest' },
  rules: {
    'await-assertion': awaitAssertion,
    migrate,
    'no-weak-assertion': noWeakAssertion,
    'prefer-matcher': preferMatcher,
  },
  configs: {
    recommended: {
      name: 'charmest/recommended',
      rules: {
        'charmest/await-assertion': 'error',
        'charmest/no-weak-assertion': 'error',
        'charmest/prefer-matcher': 'warn',
      },
    },
    migrate: { name: 'charmest/migrate', rules: { 'charmest/migrate': 'warn' } },
  },
};

for (const config of Object.values(plugin.configs)) config.plugins = { charmest: plugin };

export default plugin;
