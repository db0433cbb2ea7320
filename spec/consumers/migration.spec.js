// Runs the manual's table for Chai, Jest and hamjest against those libraries.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { expect as jest } from 'expect';
import hamjest from 'hamjest';
import * as charmest from '../../dist/index.js';
import { ROOT } from './project.js';

const [table] = readFileSync(join(ROOT, 'docs/coming-from-hamjest.md'), 'utf8').match(/^\| Chai (?:.+\n)+/m);
const rows = table
  .trim()
  .split('\n')
  .slice(2)
  .map((row) =>
    row
      .split('|')
      .slice(1, -1)
      .map((cell) => /`(.*?)`/.exec(cell)?.[1]),
  )
  // Snapshots need a runner.
  .filter((cells) => !cells[3].includes('Snapshot'));

class Point {
  n = 1;
}
const x = { n: 1 };
const counter = { count: 0 };
const NAMES = { x, a: { n: 1 }, item: { n: 1 }, list: [{ n: 1 }, 2], E: RangeError, get: () => counter.count };

const throwing = (error) => () => {
  throw error;
};
const calledWith = (...calls) =>
  Object.assign(() => {}, { _isMockFunction: true, getMockName: () => 'spy', mock: { calls } });
const ERRORS = [new RangeError('a part'), new RangeError('other'), new TypeError('a part')];
const RECORDS = [x, { n: 1 }, { n: '1' }, { n: 1, m: 2 }, { n: 1, m: undefined }, {}, new Point()];
const VALUES = [
  ...[undefined, null, true, '', 'a', 'ab', 'A', 'a text', 'a Text', ['text']],
  ...[0, 1, 1.004, 1.006, 0.994, 1.09, 1.11, 0.89, '1', NaN],
  ...RECORDS,
  ...RECORDS.flatMap((each) => [{ a: each }, { a: each, b: 0 }, { a: { b: each } }, [each], [2, each], [each, 2, 2]]),
  ...[0, 1, 2, -1].map((amount) => () => (counter.count += amount)),
  ...ERRORS.map(throwing),
];

const evaluate = (code, ...scopes) =>
  new Function('scope', `with (scope) return ${code}`)(Object.assign({}, ...scopes, NAMES));

async function passes(assertion) {
  try {
    await assertion();
    return true;
  } catch {
    return false;
  }
}

const SOURCES = {
  Chai: (code, value) => evaluate(`assertion.to.${code}`, { assertion: expect(value) }),
  Jest: (code, value) =>
    /^(to|rejects)/.test(code)
      ? evaluate(`assertion.${code}`, { assertion: jest(value) })
      : jest(value).toEqual(evaluate(`jest.${code}`, { jest })),
  hamjest: (code, value) =>
    hamjest[code.startsWith('isRej') ? 'promiseThat' : 'assertThat'](value, evaluate(code, hamjest)),
};

function valuesFor(code) {
  if (code.startsWith('wasCalled')) {
    return [calledWith(), calledWith([{ n: 1 }, 2]), ...RECORDS.map((each) => calledWith([0], [each]))];
  }
  return code.startsWith('rejected') ? [Promise.resolve(1), ...ERRORS.map((error) => Promise.reject(error))] : VALUES;
}

describe('the table for Chai, Jest and hamjest', () => {
  for (const cells of rows) {
    const ours = cells[3];
    Object.entries(SOURCES).forEach(([library, assertWithSource], column) => {
      const theirs = cells[column];
      if (!theirs) return;
      it(`gives ${ours}, which is as strict as ${theirs} of ${library}`, async () => {
        const values = valuesFor(ours);
        const outcomes = await Promise.allSettled(values);
        const matched = [];
        for (const [index, value] of values.entries()) {
          const actual = ours.startsWith('rejected') ? outcomes[index] : value;
          if (await passes(() => charmest.assertThat(actual, evaluate(ours, charmest)))) matched.push(value);
        }
        expect(matched).not.to.have.lengthOf(0);
        expect(matched.length).to.be.below(values.length);
        const tooLoose = [];
        for (const value of matched) if (!(await passes(() => assertWithSource(theirs, value)))) tooLoose.push(value);
        expect(tooLoose).to.deep.equal([]);
      });
    });
  }
});
