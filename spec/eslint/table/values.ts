// The values on which each conversion is compared with its original. They are written as code, so that a test can
// name one.
import { runInNewContext } from 'node:vm';

class Point {
  a = 1;
}
class SameId {
  constructor(readonly a: number) {}
  equals() {
    return true;
  }
}
class Secret {
  #value: number;
  constructor(value: number) {
    this.#value = value;
  }
}
class Bag {
  items = ['a', 1];
  *[Symbol.iterator]() {
    yield* this.items;
  }
}
class OwnError extends RangeError {}

/** The names that the code of a value may use. `ONE` and `LOW` keep their identity. */
export const NAMES = {
  ONE: { a: 1 },
  LOW: new RangeError('too low'),
  Bag,
  OwnError,
  Point,
  SameId,
  Secret,
  otherRealm: (code: string) => runInNewContext(`(${code})`),
  throwing: (error: unknown) => () => {
    throw error;
  },
};

const list = (text: string) => text.trim().split(/\s*\n\s*| {2,}/);

/** What tests ordinarily check. */
export const ORDINARY = list(`
  true  false  null  undefined  0  1  2  3  -1  1.004  1.2  ''  'a'  'ab'  'b a'  'b'
  []  [1]  [1, 2]  [2, 1]  [1, 2, 2]  ['a']  ['a', 'b']  [0]  [ONE]  [{ a: 1 }]  [{ a: 1 }, 2]  [{ a: 2 }]
  {}  ONE  { a: 1 }  { a: 2 }  { a: 0 }  { a: 'a' }  { a: 1, b: 2 }  { b: 1 }  { a: ONE }  { a: { b: 1 } }  { a: { a: 1 } }  { a: [1] }
  new Set()  new Set([1, 2])  new Set(['a'])  new Map()  new Map([['a', 1]])  new Date(1)  new Date(3)
  Object.freeze({ a: 1 })  /a/  LOW  () => 1
`);

export const AWKWARD = list(`
  NaN  -0  Infinity  1n  2n  '1'  '2'  'null'  1.005  0.995  1.5  0.5  Symbol.iterator  Object(1)  Object('a')  new Date(NaN)
  [NaN]  [-0]  [undefined]  [null]  ['1']  [[1]]  [new Point()]  [{ a: 1, b: undefined }]  [{ a: 1, b: 2 }]
  { a: undefined }  { a: -0 }  { a: NaN }  { a: '1' }  { a: 1, b: undefined }  { 'a.b': 1 }  { a: new Point() }  { a: null }
  { a: new Map([['b', 1]]) }  { a: { b: 1, c: 2 } }  { a: [1, 2] }  { a: 1, [Symbol.for('s')]: 1 }  { length: 2 }  { length: '2' }  { size: 2 }
  Object(true)  { toJSON: () => ({ a: 1 }) }  '{"a":1}'
  new Point()  new Secret(1)  new Secret(2)  new Bag()  Point  (a, b) => 1  async () => {}
  new Set([NaN])  new Set([ONE])  new Map([[1, 'a']])  new Map([['a', 1], ['b', 2]])  new WeakSet([ONE])  new WeakMap()
  ['a', 1].values()  [].values()  [1, 2].values()  Uint8Array.of(1, 2)  Buffer.from('a')  new Headers({ a: '1' })  new URLSearchParams('a=1')
  Promise.resolve(1)  new RangeError('too low')  new TypeError('a')  new URL('http://a.test')  new DOMException('a')
`);

/** The values on which charmest's equality is known to overlook what another library sees, with the manual's words. */
export const EXCEPTIONS: Record<string, string[]> = {
  'an equals method': ['new SameId(1)', 'new SameId(2)'],
  'an array by its items': ['Object.assign([1, 2], { b: 1 })', '[,]'],
  'keys that are inherited or not enumerable': [
    'Object.create({ a: 1 })',
    "Object.defineProperty({}, 'a', { value: 1 })",
  ],
  'no prototype': ['Object.assign(Object.create(null), { a: 1 })'],
  'another realm': ["otherRealm('[1, 2]')", "otherRealm('{ a: 1 }')", "otherRealm('new RangeError(`too low`)')"],
};

const ERRORS = {
  ordinary: list(
    `LOW  new RangeError('too low')  new RangeError('other')  new TypeError('too low')  new Error('too low')  new Error('')  new OwnError('too low')`,
  ),
  awkward: list(`
    'too low'  1  undefined  null  { message: 'too low' }  { message: ['low'] }  new Error('too low', { cause: 1 })
    Object.assign(new RangeError('too low'), { code: 'E1' })  Object.assign(new RangeError('x'), { name: 'low' })
  `),
};
const CALLS = {
  ordinary: list(
    `[]  [[]]  [[1]]  [['a']]  [[1, 'a']]  [[{ a: 1 }]]  [[1], [2]]  [[2], [1]]  [[1], [1], [1]]  [[ONE]]`,
  ),
  awkward: list(
    `[[1, undefined]]  [[undefined]]  [['1']]  [[-0]]  [[0]]  [[NaN]]  [[new Point()]]  [[{ a: 1, b: undefined }]]  [[{ a: 1, b: 2 }]]  [[new Secret(1)]]`,
  ),
};

export interface Pool {
  ordinary: string[];
  awkward: string[];
}

const mapped = ({ ordinary, awkward }: Pool, write: (code: string) => string, more: Pool): Pool => ({
  ordinary: [...ordinary.map(write), ...more.ordinary],
  awkward: [...awkward.map(write), ...more.awkward],
});

/** The values under test, by what a row takes. `spyWith` is given by each library. */
export const POOLS: Record<string, Pool> = {
  value: { ordinary: ORDINARY, awkward: [...AWKWARD, ...Object.values(EXCEPTIONS).flat()] },
  function: mapped(ERRORS, (error) => `throwing(${error})`, {
    ordinary: ['() => 1'],
    awkward: ['1', 'undefined', 'LOW', '() => LOW', 'Point', 'Promise.resolve(1)'],
  }),
  outcome: mapped(ERRORS, (error) => `Promise.reject(${error})`, {
    ordinary: ['Promise.resolve(1)', 'Promise.resolve({ a: 1 })'],
    awkward: list(`
      1  undefined  LOW  () => 1  throwing(LOW)  () => Promise.reject(LOW)  async () => 1  Promise.resolve(LOW)
      Promise.resolve(new Point())  Promise.resolve(throwing(LOW))  { status: 'rejected', reason: LOW }
    `),
  }),
  spy: mapped(CALLS, (calls) => `spyWith(${calls})`, {
    ordinary: [],
    awkward: ['() => 1', 'undefined', '{}', '[[1]]'],
  }),
};

/** What is passed to a parameter that takes any value, in a variable whose kind the rule cannot know. */
export const ARGUMENTS = list(`
    0  1  2  'a'  ''  null  undefined  true  ONE  { a: 1 }  [1, 2]  new Date(2)  /a/  RangeError
    NaN  -0  Infinity  '1'  1n  {}  []  { a: undefined }  [ONE]  [{ a: 1 }]  [NaN]  new Point()  Point  new Secret(1)  new SameId(1)
    new Map([['a', 1]])  new Set([1, 2])  LOW  new RangeError('too low')  'low'  /low/  (value) => value === 1  (value) => value
  `);

const LITERALS = list(`1  0  2  'a'  true  null  undefined  NaN  -0  { a: 1 }  [1, 2]  a`);
const DATA = list(`1  0  'a'  undefined  { a: 1 }  [1, 2]  {}  { a: undefined }  [{ a: 1 }]`);
const TEXTS = ["'a'", "'low'", "''"];
const PATTERNS = ['/a/', '/low/', '/^Range/', '/^$/', '/1/g'];

/** The code that is tried for each parameter of the table, the most ordinary first. `a` and `b` are variables, for each of `ARGUMENTS`. */
export const SAMPLES: Record<string, string[]> = {
  x: LITERALS,
  y: list(`1  0  2  0.1  'a'  undefined  { a: 1 }  b`),
  '...args': ['1', '', "1, 'a'", '{ a: 1 }', 'a', 'undefined', '...[1].concat()'],
  '...data': ['1', '', '0', "1, 'a'", '{ a: 1 }', 'undefined', '{}'],
  '...texts': ["'a'", "'a', 'b'"],
  texts: ["['a']", "['a', 'b']"],
  matcher: ["charmest.startsWith('a')"],
  list: ['[1, 2].concat()', '[1, 2]', '[...[1, 2]]', '[].concat()', '[1]', '[0]', '[ONE]', '[{ a: 1 }]', '[NaN]', 'a'],
  items: ['[1, 2]', '[1]', '[0]', '[ONE]', '[{ a: 1 }]', '[a]'],
  unknown: ['a'],
  text: [...TEXTS, "'1'"],
  'new Error(text)': ["new Error('too low')"],
  message: ["'a message'", "'too low'"],
  n: ['1', '0', '2', '2n', 'Infinity', 'Number(a)'],
  finite: ['1', '0'],
  digits: ['1', '0', '2'],
  ordinal: ['1', '2'],
  key: ["'a'", "'length'"],
  nullish: ['null', 'undefined'],
  regExp: PATTERNS,
  pattern: [...PATTERNS, 'new RegExp(`a`)', '/a/y'],
  Class: ['RangeError', 'Error', 'Array', 'Point', 'Function'],
  ErrorClass: ['RangeError', 'Error', 'Point'],
  asymmetric: [
    'expect.any(RangeError)',
    "expect.objectContaining({ message: 'too low' })",
    'expect.not.objectContaining({ code: 1 })',
  ],
  error: ["new RangeError('too low')", "new Error('too low', { cause: 1 })", 'knownError'],
  callback: ['(error) => error instanceof RangeError', '(error) => error.message', '() => {}'],
  object: ['{ a: 1 }', 'knownObject'],
  path: ["'a'", "'a.b'", "'a[0]'", "'length'"],
  fields: [
    '{ a: 1 }',
    '{ a: 0 }',
    '{ a: undefined }',
    '{ a }',
    '{ a: 1, b: 2 }',
    '{ a: { b: 1 } }',
    '{ message: /low/ }',
    "{ name: 'RangeError', message: 'too low' }",
  ],
  literal: ['{ a }', '{ a: undefined }', '{ a: { b: a } }', '[{ a }]', '{ a: [a] }'],
  data: DATA,
  subset: ['{ a: 1 }', '{}', '{ a: {} }', '{ a: { b: 1 } }', '{ a: [1] }', '[{ a: 1 }]', '{ a: null }', '[]'],
  record: ['{ a: 1 }', '{}', '{ a: {} }', '{ a: { b: 1 } }', '{ a: null }', '{ a: 0 }'],
};

/** A value of each kind, to show the rule that the value under test has that kind, and a test for that kind. */
export const KINDS: Record<string, [sample: string, test: (value) => boolean]> = {
  array: ['[]', Array.isArray],
  bigint: ['1n', (value) => typeof value === 'bigint'],
  boolean: ['true', (value) => typeof value === 'boolean'],
  error: ['new Error()', (value) => value instanceof Error],
  'exact number': ['1', (value) => typeof value === 'number'],
  map: ['new Map()', (value) => value instanceof Map],
  number: ['NaN', (value) => typeof value === 'number'],
  object: ['{}', (value) => value instanceof URL || value instanceof Point],
  set: ['new Set()', (value) => value instanceof Set],
  string: ["''", (value) => typeof value === 'string'],
};
