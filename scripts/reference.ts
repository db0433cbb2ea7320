// Writes docs/reference.md from the TSDoc.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { type Export, readPublicApi } from './public-api.js';

/** An export goes by the longest of these that its file's path starts with. */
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
  'Writing matchers': ['protocol', 'description'],
  'Settings and values': ['runtime/settings', 'reflect', 'equality', 'protocol/configure', 'protocol/format-as'],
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

function placeOf({ file }: Export): string {
  const places = Object.values(SECTIONS)
    .flat()
    .filter((place) => file.startsWith(place));
  if (places.length === 0) throw new Error(`Give lib/${file}.ts a section in scripts/reference.ts.`);
  return places.sort((a, b) => b.length - a.length)[0];
}

export function renderReference(api: Export[]): string {
  const sections = Object.entries(SECTIONS).map(([title, places]) => {
    const members = api
      .filter((each) => places.includes(placeOf(each)))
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
