// Runs the plugin as ESLint does.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import plugin from 'charmest/eslint';
import { Linter } from 'eslint';
import { ROOT } from '../support/programs.js';

export interface Setup {
  file?: string;
  options?: object;
  /** Adds to the configuration, as a parser does. */
  config?: object;
}

const linter = new Linter({ cwd: ROOT });

function configsFor(name: 'recommended' | 'migrate', { options, config = {} }: Setup) {
  const rules = options ? { 'charmest/migrate': ['warn', options] } : {};
  return [{ files: ['**/*.?([cm])[jt]s?(x)'] }, plugin.configs[name], { rules }, config] as Linter.Config[];
}

function withoutCrash(messages: Linter.LintMessage[]) {
  const crash = messages.find(({ ruleId }) => !ruleId);
  if (crash) throw new Error(`${crash.line}: ${crash.message}`);
  return messages;
}

export function migrated(source: string, setup: Setup = {}) {
  const { output, messages } = linter.verifyAndFix(source, configsFor('migrate', setup), setup.file ?? 'a.spec.js');
  return { output, messages: withoutCrash(messages).map(({ message }) => message) };
}

export function lint(source: string, name: 'recommended' | 'migrate', setup: Setup = {}) {
  return withoutCrash(linter.verify(source, configsFor(name, setup), setup.file ?? 'a.spec.js'));
}

export const applied = (source: string, { range, text }: { range: [number, number]; text: string }) =>
  source.slice(0, range[0]) + text + source.slice(range[1]);

export async function typescriptSetup(hasTypes: boolean): Promise<Setup> {
  const { parser } = (await import('typescript-eslint')).default;
  if (!hasTypes) return { file: 'a.spec.ts', config: { languageOptions: { parser } } };
  const folder = join(ROOT, '.cache/eslint-types');
  const compilerOptions = { strict: true, module: 'nodenext', target: 'es2023', types: [], skipLibCheck: true };
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'a.spec.ts'), '');
  writeFileSync(
    join(folder, 'tsconfig.json'),
    JSON.stringify({ extends: '../../tsconfig.json', compilerOptions, include: ['.'] }),
  );
  // In CI the parser would otherwise read each file only once.
  const parserOptions = {
    project: './tsconfig.json',
    tsconfigRootDir: folder,
    disallowAutomaticSingleRunInference: true,
  };
  return { file: join(folder, 'a.spec.ts'), config: { languageOptions: { parser, parserOptions } } };
}
