// The equivalents that the manual gives for hamjest's names, run beside hamjest itself.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import * as charmest from 'charmest';
import hamjest from 'hamjest';
import { ROOT } from '../support/programs.js';

const [, section] = readFileSync(join(ROOT, 'docs/coming-from-hamjest.md'), 'utf8').split("## hamjest's other names");
const rows = [...section.matchAll(/^\| (`.*`) +\| `(.*)` +\|$/gm)].flatMap(([, theirs, ours]) =>
  theirs
    .slice(1, -1)
    .split('`, `')
    .map((each) => [each, ours]),
);

const day = new Date(10);
const evaluate = (code: string, library: object) =>
  new Function('library', 'day', `with (library) return ${code}`)(library, day);

const lists = () => [[], [1], [1, 2], [1, 2, 1], [3, 1, 2], [2, 2]];
const promises = () => [
  Promise.resolve(1),
  Promise.resolve(2),
  Promise.reject(new RangeError('low')),
  Promise.reject(new Error('low')),
];
const scalars = () => [
  undefined,
  null,
  true,
  false,
  0,
  1,
  4.5,
  5,
  '',
  'ba',
  'a',
  /a/,
  Math.max,
  new RangeError('low'),
  new RangeError('high'),
  new Error('low'),
  day,
];

/** The values to try a row on, by its name. */
const VALUES = [
  [/Item|orderedBy/, lists],
  [/^(after|before)/, () => [new Date(9), day, new Date(11), 10]],
  [/^isEmpty/, () => [...lists(), '', 'a', {}, { a: 1 }]],
  [/^(matches|failsToMatch|hasDescription)/, (library) => [library.equalTo(1), library.equalTo(2)]],
  [/Fulfilled|Rejected|willBe/, promises],
  [/^promise\(/, () => [...scalars(), Promise.resolve(1)]],
  [/./, () => [...scalars(), {}, []]],
] as const;

describe("hamjest's names", () => {
  it('all have a namesake, or stand in the manual', () => {
    const lacking = Object.keys(hamjest).filter(
      (name) => !(name in charmest) && !new RegExp(`(\\| \`|, \`|// (new )?)${name}\\b`).test(section),
    );
    expect(lacking).to.deep.equal([]);
  });

  for (const [theirs, ours] of rows) {
    it(`${theirs} judges as ${ours}`, async () => {
      const [, make] = VALUES.find(([name]) => name.test(theirs));
      const judge = (library, code, values) =>
        Promise.all(values.map((value) => evaluate(code, library).matches(value)));
      const wanted = (await judge(hamjest, theirs, make(hamjest))).map(Boolean);
      expect(wanted).to.include.members([true, false]);
      expect(
        await judge(charmest, ours, make === promises ? await Promise.allSettled(make()) : make(charmest)),
      ).to.deep.equal(wanted);
    });
  }
});

describe('the names that the manual says have another meaning', () => {
  for (const [code, value, remedy] of [
    ['array()', [1], 'instanceOf(Array)'],
    ["hasProperty('a')", { a: undefined }, "hasProperty('a', defined())"],
    ["hasProperty('a.b')", { a: { b: 1 } }, "hasPropertyAtPath('a.b')"],
    ['matchesPattern(/a/)', 'ab', 'containsPattern(/a/)'],
    ['hasSize(1)', { a: 1 }, 'aMapWithSize(1)'],
    ['empty()', {}, 'anEmptyMap()'],
  ] as const) {
    it(`${code} differs, and ${remedy} does not`, () => {
      const wanted = Boolean(evaluate(code, hamjest).matches(value));
      expect([code, remedy].map((each) => evaluate(each, charmest).matches(value))).to.deep.equal([!wanted, wanted]);
    });
  }
});
