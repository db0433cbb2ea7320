// The reference's section on conversions, made from the table that the rule `migrate` uses.
import { PARAMETERS } from '../lib/eslint/migrate/parameters.js';
import { CHAI, CHAI_AS_PROMISED, CHAI_ASSERT, SINON_CHAI } from '../lib/eslint/migrate/table/chai.js';
import { ASYMMETRIC, JEST, VITEST } from '../lib/eslint/migrate/table/jest.js';
import { NODE } from '../lib/eslint/migrate/table/node.js';
import type { Row } from '../lib/eslint/migrate/table/row.js';
import { getOrInsert } from '../lib/runtime/get-or-insert.js';

const INTRODUCTION = [
  'These are the conversions of the ESLint rule [`migrate`](eslint.md#migrating-a-suite). The first row that fits is used. A row with kinds in parentheses needs a value that is known to be of one of them. † marks a form whose negation is left as it is, unless it has a row of its own.',
  "Where a primitive is compared, it is written as a plain value, as in `is(5)` or `hasItem(5)`. A `map` over a literal is written out for each of its parts, and a path becomes one `hasProperty` for each key. Chai's `assert` functions are converted as the chains that they stand for. A promise is checked as `await settled(promise)`.",
];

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
  return [`| ${library} | charmest |`, '| --- | --- |', ...lines].join('\n');
}

function legend(): string {
  const namesByMeaning = new Map<string, string[]>();
  for (const [name, [meaning]] of Object.entries(PARAMETERS)) {
    getOrInsert(namesByMeaning, meaning, () => []).push(`\`${name}\``);
  }
  return [...namesByMeaning].map(([meaning, names]) => `- ${names.join(', ')}: ${meaning}`).join('\n');
}

export function renderConversions(): string[] {
  const tables = Object.entries(TABLES).map(([library, rows]) => tableOf(library, rows));
  return ['## Conversions', ...INTRODUCTION, ...tables, 'The parameters take these arguments:', legend()];
}
