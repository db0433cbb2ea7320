// Writes docs/reference.md from the TSDoc.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { type Export, readPublicApi } from './public-api.js';

const SECTIONS: Record<string, string[]> = {
  Assertions: ['assertions'],
  Core: ['matchers/core', 'matchers'],
  Text: ['matchers/text'],
  'Numbers and order': ['matchers/number'],
  'Collections and maps': ['matchers/collection'],
  Objects: ['matchers/object'],
  'Errors and promises': ['matchers/outcome'],
  Web: ['matchers/web'],
  Spies: ['matchers/spy'],
  'Writing matchers': ['protocol'],
  'Settings and values': ['values', 'print', 'equality'],
  'charmest/mock': ['mock'],
  'charmest/junit': ['junit'],
  'charmest/node': ['node'],
  'charmest/adapters': ['adapters'],
};

const link = (title: string): string =>
  `[${title}](#${title
    .toLowerCase()
    .replace(/[^\w ]/g, '')
    .replaceAll(' ', '-')})`;

function entryFor({ name, forms, summary, examples }: Export): string[] {
  const usage = forms[0] === name ? [] : [forms.map((form) => `\`${form}\``).join(', ')];
  return [`### ${name}`, ...usage, summary, ...examples.map((example) => `\`\`\`ts\n${example}\n\`\`\``)];
}

export function renderReference(api: Export[]): string {
  const unplaced = api.find(({ folder }) => !Object.values(SECTIONS).flat().includes(folder));
  if (unplaced) throw new Error(`Give lib/${unplaced.folder}/ a section in scripts/reference.ts.`);
  const sections = Object.entries(SECTIONS).map(([title, folders]) => {
    const members = api
      .filter(({ folder }) => folders.includes(folder))
      .sort((a, b) => a.name.localeCompare(b.name, 'en'));
    return { title, values: members.filter(({ isType }) => !isType), types: members.filter(({ isType }) => isType) };
  });
  const contents = sections.map(
    ({ title, values }) => `- **${title}:** ${values.map(({ name }) => link(name)).join(', ')}`,
  );
  const paragraphs = sections.flatMap(({ title, values, types }) => [
    `## ${title}`,
    ...values.flatMap(entryFor),
    ...(types.length > 0
      ? [`### Types: ${title}`, types.map(({ name, summary }) => `- \`${name}\`: ${summary}`).join('\n')]
      : []),
  ]);
  const head = [
    '# Reference',
    '<!-- Made from the TSDoc by `npm run reference`. -->',
    'Every export. A name comes from `charmest` unless its section names another entry point.',
  ];
  return `${[...head, contents.join('\n'), ...paragraphs].join('\n\n')}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(new URL('../docs/reference.md', import.meta.url), renderReference(readPublicApi()));
}
