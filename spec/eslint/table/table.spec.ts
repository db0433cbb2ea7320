// Each row of the table, plain and negated, against the real library on a shared pool of values.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { ROOT } from '../../support/programs.js';
import { CASES } from './cases.js';
import type { Difference, Result } from './compare.js';
import { EXCEPTIONS } from './values.js';

const exceptionsFor = (...names: string[]) => names.flatMap((name) => EXCEPTIONS[name]);

/** Where a conversion may pass although the original fails. The manual lists the same. */
const WEAKER: [converted: RegExp, values: string[]][] = [
  [
    /[eE]qual|equivalentTo|hasDeepProperties|includes|has(Items?|Propert(y|ies))\(|contains|oneOf|wasCalledWith/,
    Object.values(EXCEPTIONS).flat(),
  ],
  [/instanceOf|any\(/, exceptionsFor('another realm')],
];

/** Where a conversion fails on an ordinary value that the original lets pass. */
const STRICTER: [statement: RegExp, values: RegExp, why: string][] = [
  [/match\(|notMatch\(/, /^[^']/, 'only a string is searched'],
  [/members\(|not\.toContainEqual|not\.string\(1/, /^'/, 'a string is not a collection, and a number is not a text'],
  [/include\.members\(.*concat/, /^new Set/, 'with a list that may be empty, only an array is taken'],
  [/ordered\.members\(.*concat/, /^new Set/, 'with a list that may be empty, only an array is taken'],
  [/not\.(include|nested|toHaveProperty)/, /^new Map/, 'a Map has no properties, but may have such an entry'],
  [/not\.(own|include\.keys|any\.keys)/, /^[^{[]/, 'a primitive has no keys'],
  [/toThrow\(new RangeError/, /OwnError/, 'an example of an error stands for its class alone'],
  [/toBeTypeOf\('object'/, /^null$/, 'null is not an object'],
  [/toBeCloseTo/, /^\D/, 'Vitest converts any value to a number'],
  [/not\.toContain/, /^[^[]/, 'Vitest takes any value for an empty list'],
];

const isAllowed = ({ converted, values }: Difference) =>
  WEAKER.some(([pattern, allowed]) => pattern.test(converted) && values.some((value) => allowed.includes(value)));
const isExplained = ({ statement, values }: Difference) =>
  STRICTER.some(([pattern, allowed]) => pattern.test(statement) && allowed.test(values[0]));

async function compare(library: string): Promise<Result[]> {
  const args = ['--import', 'tsx/esm', 'spec/eslint/table/compare.ts', library];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: ROOT, maxBuffer: 2 ** 28 });
  return JSON.parse(stdout);
}

describe('the table of conversions @slow', () => {
  const results: Record<string, Result[]> = {};

  before(async function () {
    this.timeout(600_000);
    await Promise.all(Object.keys(CASES).map(async (library) => (results[library] = await compare(library))));
  });

  for (const [library, cases] of Object.entries(CASES)) {
    describe(library, () => {
      cases.forEach(({ title }, index) => {
        it(`keeps the verdicts of ${title}`, () => {
          const { isRowUsed, passes, failures, weaker, stricter } = results[library][index];
          expect({ isRowUsed, passes: passes > 0, fails: failures > 0 }).to.deep.equal({
            isRowUsed: true,
            passes: true,
            fails: true,
          });
          expect(weaker.filter((each) => !isAllowed(each)).slice(0, 5), 'weaker').to.deep.equal([]);
          expect(stricter.filter((each) => !isExplained(each)).slice(0, 5), 'stricter').to.deep.equal([]);
        });
      });
    });
  }
});
