// Composition and large values. The work is the same for each library, in its own idiom, and matchers are built inside the timed call.
import { circularDeepEqual } from 'fast-equals';
import { rows, shuffled, withOneChange } from './data.js';
import { assert, chai, charmest, deepEquality, earl, failing, hamjest, jest } from './libraries.js';

const { allOf, assertThat, containsInAnyOrder, containsString, startsWith } = charmest;

/** Each has the arguments that are timed, and `wrong` ones that every library must fail, which shows that it does the work. */
export const WORKLOADS = [
  {
    name: 'A passing `allOf(startsWith, containsString)`',
    // One call is too short to time, and one constant string could be judged once and for all by the compiler.
    batch: Array.from({ length: 1000 }, (_, index) => [`myValue ${index}`]),
    wrong: ['my other'],
    libraries: {
      charmest: (text) => assertThat(text, allOf(startsWith('my'), containsString('Val'))),
      Chai: (text) => chai(text).to.match(/^my/).and.include('Val'),
      Jest: (text) => {
        jest(text).toMatch(/^my/);
        jest(text).toContain('Val');
      },
      Earl: (text) => {
        earl(text).toMatchRegex(/^my/);
        earl(text).toInclude('Val');
      },
      hamjest: (text) =>
        hamjest.assertThat(text, hamjest.allOf(hamjest.startsWith('my'), hamjest.containsString('Val'))),
    },
  },
  {
    name: '1,000 equal nested rows',
    batch: [[rows(1000), rows(1000)]],
    wrong: [withOneChange(rows(10)), rows(10)],
    libraries: deepEquality,
    yardsticks: { 'fast-equals (circular)': (actual, expected) => assert.ok(circularDeepEqual(actual, expected)) },
  },
  {
    name: 'Failing and explaining 1 changed row in 10,000',
    batch: [[withOneChange(rows(10_000)), rows(10_000)]],
    mustShow: 'moved away',
    libraries: failing(deepEquality),
  },
  {
    name: '500 rows in any order',
    batch: [[shuffled(rows(500)), rows(500)]],
    wrong: [withOneChange(rows(10)), rows(10)],
    libraries: {
      charmest: (actual, expected) => assertThat(actual, containsInAnyOrder(...expected)),
      'node:assert': (actual, expected) => assert.deepStrictEqual(new Set(actual), new Set(expected)),
      Chai: (actual, expected) => chai(actual).to.have.deep.members(expected),
      Jest: (actual, expected) => {
        jest(actual).toHaveLength(expected.length);
        jest(actual).toEqual(jest.arrayContaining(expected));
      },
      Earl: (actual, expected) => earl(actual).toEqualUnsorted(expected),
      hamjest: (actual, expected) => hamjest.assertThat(actual, hamjest.containsInAnyOrder(...expected)),
    },
  },
];
