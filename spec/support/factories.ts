// Every exported factory with arguments to call it with, and awkward values to try its matcher on.
import { mkdirSync, writeFileSync } from 'node:fs';
import * as main from 'charmest';
import * as files from 'charmest/node';
import { z } from 'zod';
import { Box, generate, Person, range, revokedProxy, ring, Safe, throwing } from './samples.js';

const { greaterThan, isMatcher, startsWith } = main;
export const API = { ...main, ...files };

const NO_MATCHERS =
  `assertAll assertMatcher assertRejects assertSoftly assertThat assertThrows assumeThat compareBy configure consistently
  collected CoreMatchers createAssertThat descriptionOf eventually formatAs isMatcher itemsOf mismatchOf received settled`.split(
    /\s+/,
  );
const isClass = (name: string) => /^[A-Z]/.test(name);

// A scratch file, since a run with UPDATE_SNAPSHOTS=1 would write the awkward values to it.
const SNAPSHOT = new URL('../../.cache/contract.txt', import.meta.url);
mkdirSync(new URL('.', SNAPSHOT), { recursive: true });
writeFileSync(SNAPSHOT, 'a');

/** What to call each factory with, where `'a'` will not do. A factory that is forgotten here fails its test. */
const ARGUMENTS = [
  [
    [],
    `anEmptyMap distinct rejected sortedBy throws throwsException wasCalled nullValue notNullValue empty emptyArray
    emptyIterable emptyString emptyOrNullString blankString blankOrNullString notANumber defined truthy falsy
    anExistingFile anExistingDirectory anExistingFileOrDirectory aReadableFile aWritableFile`,
  ],
  [[1], 'aFileWithSize aMapWithSize arrayWithSize hasLength hasSize hasStatus iterableWithSize greaterThan lessThan'],
  [[1, 2], 'between closeTo hasEntry'],
  [[Error], 'any instanceOf isA typeCompatibleWith'],
  [[startsWith('a')], 'both either everyItem'],
  [[startsWith('a'), greaterThan(1)], 'allOf anyOf'],
  [['words', startsWith('a')], 'describedAs'],
  [['thing', (value) => value === 1], 'a an satisfies'],
  [['type', (value) => typeof value, 'number'], 'hasFeature'],
  [
    [{ name: 'jo' }],
    'equalTo equivalentTo hasDeepProperties hasItem hasProperties samePropertyValuesAs containsInAnyOrder containsOnly',
  ],
  [[[1, { name: 'jo' }]], 'isIn'],
  [[(a, b) => Number(a === b) - 1], 'comparedBy'],
  [[z.string()], 'matchesSchema'],
  [[() => 1], 'changes'],
  [[SNAPSHOT], 'matchesSnapshot'],
] as const;

export const argumentsFor = (name: string) =>
  ARGUMENTS.find(([, names]) => names.split(/\s+/).includes(name))?.[0] ?? ['a'];

export function matcherFrom(name: string) {
  const made = API[name](...argumentsFor(name));
  if (isMatcher(made)) return made;
  return made.and?.(greaterThan(1)) ?? made.or?.(greaterThan(1)) ?? made.greaterThan(1);
}

export const ZOO = {
  primitives: () => [null, undefined, true, 0, -0, 1, NaN, 1n, '', 'a', Symbol('s'), '\u001b[2J\0\ud800'],
  'large values': () => [
    'x'.repeat(100_000),
    'line\n'.repeat(10_000),
    range(20_000),
    range(50).map(() => ({ text: 'x'.repeat(5000) })),
  ],
  functions: () => [() => 1, throwing(Symbol('thrown')), async () => 1, Person, generate],
  cycles: () => [ring('a'), ((list) => (list.push(list), list))([]), ((set) => set.add(set))(new Set())],
  'revoked proxies': () => [revokedProxy(), [revokedProxy()], { name: revokedProxy() }],
  'frozen objects': () => [{}, { name: 'jo' }, [], [2, 1], [{ name: 'jo' }], new Person('jo', 1)].map(Object.freeze),
  'bare and sparse values': () => [Object.create(null), [1, , 2], { [Symbol('key')]: 1n }, Object('a'), Object(1n)],
  generators: () => [generate(), generate('a', { name: 'jo' })],
  'built-ins': () => [
    new Map([[{}, 1]]),
    new Set(['a']),
    new Date(NaN),
    /a/g,
    new Error('a'),
    Buffer.from('a'),
    new ArrayBuffer(1),
    new WeakMap(),
    new URL('file:///a'),
  ],
  'hidden state': () => [new Box(1), new Safe(1), Promise.resolve(1), new Headers({ a: '1' })],
};

export const FACTORIES = Object.keys(API).filter((each) => !NO_MATCHERS.includes(each) && !isClass(each));
