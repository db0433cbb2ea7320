// Turns each row of the table into the statements that test it.
import { parseForm } from '../../../lib/eslint/migrate/lookup.js';
import { ASSERT_FUNCTIONS } from '../../../lib/eslint/migrate/table/chai-words.js';
import { CHAI, CHAI_AS_PROMISED, CHAI_ASSERT, SINON_CHAI } from '../../../lib/eslint/migrate/table/chai.js';
import { ASYMMETRIC, JEST, VITEST } from '../../../lib/eslint/migrate/table/jest.js';
import { NODE } from '../../../lib/eslint/migrate/table/node.js';
import type { Row } from '../../../lib/eslint/migrate/table/row.js';
import { SAMPLES } from './values.js';

export interface Case {
  title: string;
  /** The row that at least one statement must use. */
  row?: Row;
  /** Each checks the variable `v`. */
  statements: string[];
  pool: string;
  kinds: readonly string[];
}

/** The rows are tested through `expect`. These need only show that each function stands for the right chain. */
const SAMPLES_OF_ASSERT = {
  x: ['1', "'a'", 'null', '{ a: 1 }', '[1, 2]', '[ONE]', "'a.b'", 'RangeError', "'string'", "['a']"],
  y: ['1', '{ b: 1 }'],
  pattern: ['/a/'],
};

function argumentListsOf(form: string, samples: Record<string, string[]> = SAMPLES): string[] {
  const { parameters = [] } = parseForm(form);
  // A parameter with no samples stands for itself, as a string literal or `Object` does.
  return parameters
    .map((name) => samples[name] ?? [name])
    .reduce(
      (lists, next) => lists.flatMap((list) => next.map((each) => [list, each].filter(Boolean).join(', '))),
      [''],
    );
}

function callsOf(form: string): string[] {
  const { name, parameters } = parseForm(form);
  return parameters ? argumentListsOf(form).map((list) => `${name}(${list})`) : [name];
}

function casesOf(rows: readonly Row[], write: (call: string, not: string) => string, hasNegations = true): Case[] {
  return rows.flatMap((row) => {
    const isTested = [typeof row.to === 'string', hasNegations && typeof (row.not ?? row.to) === 'string'];
    return ['', 'not.']
      .filter((_, index) => isTested[index])
      .map((not) => ({
        title: `${not}${row.form}${row.on ? ` on ${row.on.join(' or ')}` : ''}`,
        row,
        statements: callsOf(row.form).map((call) => (row.takes === 'outcome' ? 'await ' : '') + write(call, not)),
        pool: row.takes ?? 'value',
        kinds: row.on ?? [],
      }));
  });
}

const withSubject = (call: string) => call.replace(/\((\))?/, (_, end) => (end ? '(v)' : '(v, '));
const chaiChain = (call: string, not: string) => `expect(v).to.${not}${call}`;
const jestChain = (call: string, not: string) => `expect(v).${call.replace(/^(re\w+s\.)?/, `$1${not}`)}`;

const chaiAssert = Object.entries(ASSERT_FUNCTIONS).flatMap(([names, form]) =>
  names.split(' ').map((name): Case => {
    const isAsync = /^(fulfilled|rejectedWith|become)/.test(form);
    const isAboutError = /^(throw|rejectedWith)/.test(form);
    const lists = isAboutError
      ? ['', 'RangeError', "'low'", '/low/', "RangeError, 'low'", "null, /low/, 'a message'"]
      : argumentListsOf(form.replace(/\('\w+'\)/, ''), SAMPLES_OF_ASSERT).flatMap((list, index) =>
          index === 0 ? [list, [list, "'a message'"].filter(Boolean).join(', ')] : [list],
        );
    return {
      title: `assert.${name}`,
      statements: lists.map((list) => `${isAsync ? 'await ' : ''}${withSubject(`assert.${name}(${list})`)}`),
      pool: isAsync ? 'outcome' : isAboutError ? 'function' : 'value',
      kinds: [],
    };
  }),
);

const combined = (pool: string, statements: string[]): Case[] =>
  statements.map((statement) => ({ title: statement, statements: [statement], pool, kinds: [] }));

const CHAI_CHAINS = [
  ...combined('value', [
    'expect(v).to.be.above(1).and.below(3)',
    "expect(v).to.be.an('array').that.includes(1).and.not.include(2)",
    "expect(v).to.have.property('a').that.equals(1)",
    "expect(v).to.have.deep.property('a').that.equals({ b: 1 })",
    "expect(v).to.have.nested.property('a.b').that.is.a('number')",
    "expect(v).to.have.property('a').with.lengthOf(1)",
    'expect(v).to.have.lengthOf(2).and.be.above(1)',
    'expect(v).to.include(1).and.have.members([2])',
    'expect(v).to.not.equal(1).and.equal(2)',
    'expect(v).to.eql([1]).and.not.equal(ONE)',
    "expect(v).to.contain.any.keys('a', 'c')",
    "expect(v).to.have.any.all.keys('a')",
    "expect(v).to.have.ownProperty('a')",
    'expect(v).to.have.length.of.at.least(2)',
  ]),
  ...combined('function', [
    "expect(v).to.throw(RangeError).with.property('message', 'too low')",
    "expect(v).to.throw().that.is.an('error').and.has.property('message').that.includes('low')",
    "expect(v).to.throw(RangeError, undefined, 'a message')",
  ]),
  ...combined('outcome', [
    'await expect(v).to.eventually.equal(1)',
    'await expect(v).to.not.eventually.equal(1)',
    "await expect(v).to.eventually.have.property('a').that.equals(1)",
    'await expect(v).to.eventually.be.rejectedWith(RangeError)',
    "await expect(v).to.be.rejected.and.eventually.have.property('message', 'too low')",
    "await expect(v).to.eventually.be.rejectedWith('low').and.be.an.instanceOf(RangeError)",
    'await expect(v).to.be.fulfilled.and.eventually.deep.equal({ a: 1 })',
    'await assert.eventually.strictEqual(v, 1)',
    'return expect(v).to.eventually.equal(1)',
  ]),
];

const JEST_CHAINS = [
  ...combined('outcome', [
    'await expect(v).resolves.toBe(1)',
    'await expect(v).resolves.not.toBe(1)',
    'await expect(v).resolves.toEqual({ a: 1 })',
    'await expect(v).rejects.toBeInstanceOf(RangeError)',
    "await expect(v).rejects.toMatchObject({ message: 'too low' })",
    'await expect(v).rejects.not.toBe(LOW)',
    'await expect(() => Promise.resolve(v).then((value) => value)).rejects.toThrow(RangeError)',
    'await Promise.all([expect(v).resolves.toBe(1)])',
  ]),
  ...combined('value', [
    'expect(v).toEqual({ a: expect.any(Number) })',
    'expect(v).toEqual({ a: expect.any(Object) })',
    'expect(v).not.toEqual({ a: expect.anything() })',
    'expect(v).toStrictEqual([expect.objectContaining({ a: expect.anything() })])',
    'expect(v).toMatchObject({ a: expect.anything() })',
    'expect(v).toEqual(expect.not.objectContaining({ a: 1 }))',
    'expect(v).toEqual({ a: expect.closeTo(1) })',
  ]),
  ...combined('spy', [
    'expect(v).toHaveBeenCalledWith(expect.any(Number), expect.anything())',
    'expect(v).not.toHaveBeenCalledWith(expect.anything())',
  ]),
  ...casesOf(ASYMMETRIC, (call) => `expect(v).toEqual(expect.${call})`, false),
];

const isOverridden = ({ form }: Row) =>
  /^toHaveLength|^toHaveProperty\(path\)|^toThrow\(unknown|toThrow\((new|error)|^rejects.toThrow\((text)?\)/.test(form);

export const CASES: Record<string, Case[]> = {
  chai: [...casesOf([...CHAI, ...SINON_CHAI, ...CHAI_AS_PROMISED], chaiChain), ...CHAI_CHAINS],
  'chai-assert': [
    ...chaiAssert,
    ...casesOf(CHAI_ASSERT, (call, not) => withSubject(not ? call.replace('equal', 'notEqual') : call)),
  ],
  jest: [...casesOf(JEST, jestChain), ...JEST_CHAINS],
  vitest: [
    ...casesOf([...VITEST, ...JEST.filter((row) => !isOverridden(row))], jestChain),
    ...JEST_CHAINS,
    ...CHAI_CHAINS.filter(({ pool }) => pool !== 'outcome'),
  ],
  node: casesOf(NODE, (call) => withSubject(`assert.${call}`), false),
};
