// Writes docs/reference.md from the TSDoc.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { renderConversions } from './conversions.js';
import { type Export, readPublicApi } from './public-api.js';

/** An export goes by the longest of these that its file's path starts with. */
const SECTIONS: Record<string, string[]> = {
  Core: ['matchers/core', 'matchers'],
  Text: ['matchers/text'],
  'Numbers and order': ['matchers/number'],
  'Collections and maps': ['matchers/collection'],
  Objects: ['matchers/object'],
  'Errors and promises': ['matchers/outcome'],
  Web: ['matchers/web'],
  Spies: ['matchers/spy'],
  Assertions: ['assertions'],
  'Writing matchers': ['protocol', 'description'],
  'Settings and values': ['runtime/settings', 'reflect', 'equality', 'protocol/configure', 'protocol/format-as'],
  'charmest/mock': ['mock'],
  'charmest/junit': ['junit'],
  'charmest/node': ['node'],
  'charmest/adapters': ['adapters'],
};

/** What most tests need. Each also opens its section. */
const EVERYDAY: Record<string, string[]> = {
  'A whole value': ['is', 'equalTo', 'equivalentTo', 'sameInstance', 'instanceOf', 'nullValue', 'notNullValue'],
  'A part of an object': ['hasProperties', 'hasDeepProperties', 'hasProperty', 'hasPropertyAtPath'],
  'A list': ['hasItem', 'everyItem', 'contains', 'containsInAnyOrder', 'hasSize', 'empty'],
  'A text': ['containsString', 'startsWith', 'endsWith', 'containsPattern'],
  'A number or a date': ['greaterThan', 'lessThan', 'between', 'closeTo'],
  'An error or a promise': ['throws', 'fulfilled', 'rejected'],
  'Other matchers': ['not', 'allOf', 'anyOf', 'describedAs'],
};

/** The names that exist only because Java Hamcrest has them, and what anyone else should use. */
const JAVA_ONLY: Record<string, string> = {
  array: 'contains',
  arrayContaining: 'contains',
  arrayContainingInAnyOrder: 'containsInAnyOrder',
  arrayWithSize: 'hasSize',
  CoreMatchers: '',
  emptyArray: 'empty',
  hasItemInArray: 'hasItem',
  isA: 'instanceOf',
  iterableWithSize: 'hasSize',
  matchesRegex: 'matchesPattern',
  theInstance: 'sameInstance',
  throwsException: 'throws',
  throwsExceptionWithMessage: 'throws',
};

const isJavaOnly = ({ name }: Export): boolean => Object.hasOwn(JAVA_ONLY, name);

const EVERYDAY_NAMES = Object.values(EVERYDAY).flat();

function rankOf(each: Export): number {
  const index = EVERYDAY_NAMES.indexOf(each.name);
  return index >= 0 ? index : EVERYDAY_NAMES.length + Number(isJavaOnly(each));
}

const link = (title: string): string =>
  `[${title}](#${title
    .toLowerCase()
    .replace(/[^\w ]/g, '')
    .replaceAll(' ', '-')})`;

const listing = (title: string, names: string[]): string => `- **${title}:** ${names.map(link).join(', ')}`;

function entryFor(each: Export): string[] {
  const { name, forms, summary, examples } = each;
  const instead = JAVA_ONLY[name] ? `use ${link(JAVA_ONLY[name])}` : 'import each matcher by its name';
  const mark = isJavaOnly(each) ? [`_This name is only for Java users. Otherwise, ${instead}._`] : [];
  const usage = forms[0] === name ? [] : [forms.map((form) => `\`${form}\``).join(', ')];
  return [`### ${name}`, ...usage, ...mark, summary, ...examples.map((example) => `\`\`\`ts\n${example}\n\`\`\``)];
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
      .sort((a, b) => rankOf(a) - rankOf(b) || a.name.localeCompare(b.name, 'en'));
    return { title, values: members.filter(({ isType }) => !isType), types: members.filter(({ isType }) => isType) };
  });
  const everyday = Object.entries(EVERYDAY).map(([title, names]) => listing(title, names));
  const contents = [
    ...sections.map(({ title, values }) =>
      listing(
        title,
        values.filter((each) => !isJavaOnly(each)).map(({ name }) => name),
      ),
    ),
    listing('Only for Java users', Object.keys(JAVA_ONLY)),
  ];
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
    'Most tests need only these matchers. To check:',
    everyday.join('\n'),
    '## All exports',
    'A name comes from `charmest` unless its section names another entry point. The [conversions](#conversions) from other libraries come last.',
    contents.join('\n'),
  ];
  return `${[...head, ...paragraphs, ...renderConversions()].join('\n\n')}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(new URL('../docs/reference.md', import.meta.url), renderReference(readPublicApi()));
}
