// Writes the end of docs/eslint.md from the table that the rule `migrate` uses.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format } from 'prettier';
import { PARAMETERS } from '../lib/eslint/migrate/parameters.js';
import { CHAI, CHAI_AS_PROMISED, CHAI_ASSERT, SINON_CHAI } from '../lib/eslint/migrate/table/chai.js';
import { ASYMMETRIC, JEST, VITEST } from '../lib/eslint/migrate/table/jest.js';
import { NODE } from '../lib/eslint/migrate/table/node.js';
import type { Row } from '../lib/eslint/migrate/table/row.js';
import { getOrInsert } from '../lib/runtime/get-or-insert.js';

const MARK = '<!-- The rest is made by `npm run reference`. -->';

const TABLES: Record<string, readonly Row[]> = {
  Chai: [...CHAI, ...CHAI_ASSERT, ...SINON_CHAI, ...CHAI_AS_PROMISED],
  'Jest and Vitest': [...JEST, ...ASYMMETRIC.map((row) => ({ ...row, form: `expect.${row.form}` }))],
  'Vitest alone': VITEST,
  'node:assert': NODE,
};

/** The two comparisons of the templates that are not exports. */
const readable = (template: string): string =>
  template.replace('partOf(literal)', 'hasProperties(literal)').replace('fields.map(patternOrValue)', 'fields');

function tableOf(library: string, rows: readonly Row[]): string {
  const formsByMatcher = new Map<string, string[]>();
  for (const { form, on, to, not } of rows) {
    const [shown, matcher] = to ? [form, to] : [form.replace(/^(resolves\.)?/, '$1not.'), not];
    if (typeof matcher !== 'string') continue;
    const kinds = on?.filter((kind) => kind !== 'exact number').join(', ');
    const label = `\`${shown}\`${typeof not === 'object' ? '†' : ''}${kinds ? ` (${kinds})` : ''}`;
    getOrInsert(formsByMatcher, matcher, () => []).push(label);
  }
  const lines = [...formsByMatcher].map(([matcher, forms]) => `|${forms.join(', ')}|\`${readable(matcher)}\`|`);
  // Prettier would pad each line to the longest, and make the page several times as large.
  return ['<!-- prettier-ignore -->', `| ${library} | charmest |`, '| --- | --- |', ...lines].join('\n');
}

function legend(): string {
  const namesByMeaning = new Map<string, string[]>();
  for (const [name, [meaning]] of Object.entries(PARAMETERS)) {
    getOrInsert(namesByMeaning, meaning, () => []).push(`\`${name}\``);
  }
  return [...namesByMeaning].map(([meaning, names]) => `- ${names.join(', ')}: ${meaning}`).join('\n');
}

export function withConversions(page: string): Promise<string> {
  const tables = Object.entries(TABLES).map(([library, rows]) => tableOf(library, rows));
  const parts = [page.slice(0, page.indexOf(MARK)) + MARK, ...tables, 'The parameters take these arguments:', legend()];
  return format(parts.join('\n\n'), { parser: 'markdown', printWidth: 120, singleQuote: true });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const path = new URL('../docs/eslint.md', import.meta.url);
  writeFileSync(path, await withConversions(readFileSync(path, 'utf8')));
}
