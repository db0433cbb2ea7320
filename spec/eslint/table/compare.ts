// Runs one library's cases before and after conversion, and prints the result as JSON. It is a program because these
// libraries change Chai and share globals, so that no two can be in one process.
import * as main from 'charmest';
import * as adapters from 'charmest/adapters';
import { anyArgs } from 'charmest/mock';
import { Table } from '../../../lib/eslint/migrate/lookup.js';
import { migrated } from '../lint.js';
import { type Case, CASES } from './cases.js';
import { ARGUMENTS, KINDS, NAMES, POOLS } from './values.js';

export interface Difference {
  statement: string;
  converted: string;
  values: string[];
}

export interface Result {
  isRowUsed: boolean;
  passes: number;
  failures: number;
  /** The conversion passed, and the original failed. */
  weaker: Difference[];
  /** On ordinary values and arguments, the original passed and the conversion failed. */
  stricter: Difference[];
}

/** Makes the function `spyWith` of the values, from a library's own way to make a spy. */
const spiesOf = (makeSpy) => (calls: unknown[][]) => {
  const spy = makeSpy((first) => first);
  for (const args of calls) spy.apply(args[0], args);
  return spy;
};

async function chaiWithPlugins() {
  const chai = await import('chai');
  const sinon = (await import('sinon')).default;
  chai.use((await import('sinon-chai')).default);
  chai.use((await import('chai-as-promised')).default);
  chai.use(adapters.chaiMatchers);
  chai.config.useProxy = false;
  const spyWith = spiesOf(sinon.spy);
  return { head: "import { assert, expect } from 'chai';", expect: chai.expect, assert: chai.assert, spyWith };
}

const LIBRARIES = {
  chai: chaiWithPlugins,
  'chai-assert': chaiWithPlugins,
  async jest() {
    const [{ expect }, { fn }] = [await import('expect'), await import('jest-mock')];
    return { head: "import { expect } from '@jest/globals';", expect, spyWith: spiesOf(fn) };
  },
  async vitest() {
    const [vitest, { fn }] = [await import('@vitest/expect'), await import('@vitest/spy')];
    for (const plugin of [vitest.JestExtend, vitest.JestChaiExpect, vitest.JestAsymmetricMatchers]) {
      vitest.chai.use(plugin);
    }
    vitest.chai.config.useProxy = false;
    const { expect } = vitest.chai;
    return { head: "import { expect } from 'vitest';", expect, spyWith: spiesOf(fn) };
  },
  node: async () => ({ head: "import assert from 'node:assert';", assert: (await import('node:assert')).default }),
};

const libraryName = process.argv[2];
const { head, ...library } = await LIBRARIES[libraryName]();
const FAILED = new Error('failed');
/** Gives the verdict of `assertThat` without its text, which would take most of the time. */
function assertThat(...args) {
  if (!args.at(-1).matches(args.at(-2))) throw FAILED;
  (main.assertThat as any)(...args);
}
const scope = {
  ...main,
  ...adapters,
  charmest: main,
  anyArgs,
  assertThat,
  ...NAMES,
  ...library,
  knownError: NAMES.LOW,
  knownObject: NAMES.ONE,
};
const AsyncFunction = (async () => {}).constructor as FunctionConstructor;
// The scope is compiled once, and each piece of code is evaluated inside it.
const evaluate = new Function(...Object.keys(scope), 'return (code) => eval(code)')(...Object.values(scope));
const compile = (code: string, Kind = Function) => evaluate(`(${new Kind('v', 'a', 'b', code)})`);

const values = new Map<string, unknown>();
/** Each place has its own values, so that twins are not identical. Only an iterator is changed by a check. */
function valueOf(code: string, place = 0) {
  const key = `${place} ${code}`;
  if (!values.has(key) || code.endsWith('.values()')) values.set(key, compile(`return ${code}`)());
  return values.get(key);
}

const usedRows = new Set();
const { find } = Table.prototype;
Table.prototype.find = function (...args) {
  const found = find.apply(this, args);
  usedRows.add(found?.row);
  return found;
};

/** Converts all statements in one file, and gives each one's conversion, unless it was left. */
function convert(statements: string[], kind: string | undefined): (string | undefined)[] {
  const known = `const knownError = new RangeError(), knownObject = {}${kind ? `, v = ${KINDS[kind][0]}` : ''};`;
  const tests = statements.map((statement) => `it('', async () => { /*<*/ ${statement} /*>*/ });`);
  const ours = statements.some((each) => each.includes('charmest.')) ? "import * as charmest from 'charmest';" : '';
  const { output } = migrated([head, ours, known, ...tests].join('\n'));
  return [...output.matchAll(/\/\*<\*\/ (.*) \/\*>\*\//g)].map(([, code], index) =>
    code === statements[index] ? undefined : code,
  );
}

function passes(check, codes: string[]): boolean | Promise<boolean> {
  const args = codes.map(valueOf);
  try {
    const result = check(...args);
    return check instanceof AsyncFunction
      ? result.then(
          () => true,
          () => false,
        )
      : true;
  } catch {
    return false;
  }
}

function* valuesFor(statement: string, pool: string, kind: string | undefined) {
  const code = statement.replace(/'[^']*'|\/\w*\/|`a`|\w+:|\.\w+/g, '');
  const [usesA, usesB] = [/\ba\b/.test(code), /\bb\b/.test(code)];
  const pairs = (usesA ? ARGUMENTS : ['0']).flatMap((a) =>
    (!usesB ? ['0'] : usesA ? [a, '1', 'ONE'] : ARGUMENTS).map((b) => [a, b]),
  );
  for (const v of [...POOLS[pool].ordinary, ...POOLS[pool].awkward].filter(
    (each) => !kind || KINDS[kind][1](valueOf(each)),
  )) {
    for (const pair of pairs) {
      const isOrdinary = POOLS[pool].ordinary.includes(v) && !usesA && !usesB;
      yield { values: [v, ...pair], shown: [v, ...pair.filter((_, index) => [usesA, usesB][index])], isOrdinary };
    }
  }
}

async function compare({ row, statements, pool, kinds }: Case): Promise<Result> {
  const result: Result = { isRowUsed: false, passes: 0, failures: 0, weaker: [], stricter: [] };
  usedRows.clear();
  for (const kind of kinds.length > 0 ? kinds : [undefined]) {
    for (const [index, converted] of convert(statements, kind).entries()) {
      if (!converted) continue;
      const statement = statements[index];
      const Kind = pool === 'outcome' ? AsyncFunction : Function;
      const [before, after] = [compile(statement, Kind), compile(converted, Kind)];
      for (const { values, shown, isOrdinary } of valuesFor(statement, pool, kind)) {
        const isPass = await passes(after, values);
        result[isPass ? 'passes' : 'failures']++;
        if ((isPass || (isOrdinary && index === 0)) && (await passes(before, values)) !== isPass) {
          result[isPass ? 'weaker' : 'stricter'].push({ statement, converted, values: shown });
        }
      }
    }
  }
  return { ...result, isRowUsed: !row || usedRows.has(row) };
}

// Some of the values are rejected promises that a check never waits for.
process.on('unhandledRejection', () => {});
Error.stackTraceLimit = 0;
const results: Result[] = [];
for (const each of CASES[libraryName]) results.push(await compare(each));
console.log(JSON.stringify(results));
