// Their verdicts are compared with those of the real libraries under spec/eslint/table/.
import { expect } from 'chai';
import { assertMatcher, containsInAnyOrder, greaterThan, hasItem, not } from 'charmest';
import * as adapters from 'charmest/adapters';
import { failureOf, judges, passes, refuses } from '../support/expectations.js';

const { hasItemOrText, hasKeys, hasLengthOf, includes, includesEqual, isEmpty } = adapters;
const { looselyDeepEqualTo, looselyEqualTo, strictlyEqualTo } = adapters;

describe('the matchers for a migration', () => {
  const one = { id: 1 };

  for (const [matcher, matches, mismatches] of [
    [strictlyEqualTo(0), [0, -0], [1, '0', null]],
    [strictlyEqualTo(one), [one], [{ id: 1 }]],
    [looselyEqualTo(1), [1, '1', true], [2, null]],
    [looselyDeepEqualTo({ ids: [1] }), [{ ids: ['1'] }], [{ ids: [2] }, { ids: [[1]] }, { ids: [1], more: undefined }]],
    [includes('a'), ['cat', ['a'], new Set('a'), new Map([[1, 'a']])], ['b', [], new Map([['a', 1]])]],
    [includes(one), [[one], { id: 1, n: 2 }], [[{ id: 1 }], { id: 2 }]],
    [includesEqual({ ids: [1] }), [[{ ids: [1] }], { ids: [1], n: 2 }], [[{ ids: [2] }], { ids: [] }]],
    [hasItemOrText('a'), ['cat', new Set('a')], ['b', new Map([[1, 'a']])]],
    [hasLengthOf(2), ['ab', [1, 2], new Set([1, 2]), Math.pow], ['a', { length: 3 }]],
    [isEmpty(), ['', [], {}, new Map()], ['a', [1], one]],
    [hasKeys(containsInAnyOrder('id')), [one, new Map([['id', 1]])], [{}, { id: 1, n: 2 }]],
  ] as any) {
    it(`judge as ${matcher}`, () => {
      judges(matcher, matches, mismatches);
      judges(not(matcher), mismatches, matches);
      assertMatcher(matcher, { matches, mismatches: mismatches.map((each) => [each]) });
    });
  }

  for (const [actual, matcher, text] of [
    [6, strictlyEqualTo(5), 'Expected: strictly equal to <5>\n     but: was <6>'],
    [NaN, strictlyEqualTo(NaN), 'Expected: strictly equal to <NaN>\n     but: was <NaN>, which is not === to itself'],
    [
      { id: 1 },
      strictlyEqualTo(one),
      'Expected: strictly equal to <{ id: 1 }>\n     but: was <{ id: 1 }>, a different instance\n          hint: the two are equal. If that is enough, use equalTo().',
    ],
    [-0, not(strictlyEqualTo(0)), 'Expected: not strictly equal to <0>\n     but: was <-0>'],
    ['6', looselyEqualTo(5), 'Expected: loosely equal to <5>\n     but: was "6"'],
    [
      { ids: ['1', '3'], name: 'jo' },
      looselyDeepEqualTo({ ids: [1, 2], name: 'jo' }),
      'Expected: loosely deep equal to <{ ids: [1, 2], name: "jo" }>\n     but: ids[1]: expected <2>, was "3"',
    ],
    [
      'a fatal eror occurred',
      includes('error'),
      'Expected: a value that includes "error"\n     but: was "a fatal eror occurred"',
    ],
    [
      'a fatal error',
      not(includes('error')),
      'Expected: not a value that includes "error"\n     but: was "a fatal error"',
    ],
    [
      ['admin', 'guest'],
      includes('owner'),
      'Expected: a value that includes "owner"\n     but: mismatches were: [was "admin", was "guest"]',
    ],
    [
      ['a'].values(),
      includes('a'),
      'Expected: a value that includes "a"\n     but: was an Object (<Array Iterator>)\n          hint: includes takes a string, an array, a Set or a Map.',
    ],
    [
      undefined,
      not(includes('a')),
      'Expected: not a value that includes "a"\n     but: was undefined, and includes takes a string, an array, a Set or a Map',
    ],
    [
      { status: 2, names: ['a'] },
      includesEqual({ status: 0 }),
      'Expected: a value that deeply includes <{ status: 0 }>\n     but: status: expected <0>, was <2>',
    ],
    [[1, 2], hasItemOrText(3), 'Expected: a value that contains <3>\n     but: mismatches were: [was <1>, was <2>]'],
    [[1, 2, 3], hasLengthOf(2), 'Expected: a value with length <2>\n     but: collection size was <3>, in <[1, 2, 3]>'],
    [
      Math.abs,
      hasLengthOf(greaterThan(1)),
      "Expected: a value with length a value greater than <1>\n     but: property 'length': <1> was equal to <1>",
    ],
    [one, isEmpty(), 'Expected: an empty value\n     but: keys was <["id"]>'],
    [
      one,
      hasKeys(hasItem('ID')),
      'Expected: a value with keys a collection containing "ID"\n     but: keys mismatches were: [was "id"]\n            the nearest is [0] "id", which differs in case',
    ],
  ] as any) {
    it(`explain a failure of ${matcher}: ${text.split('but: ')[1]?.split('\n')[0]}`, () => {
      expect(failureOf(actual, matcher).message).to.equal(`\n${text}`);
    });
  }

  it('compare loosely in cycles and at any depth, and change nothing', () => {
    const ring = (id) => {
      const node: any = { id };
      return Object.freeze(Object.assign(node, { next: node }));
    };
    const chain = (id) => Array.from({ length: 100_000 }).reduce((next) => ({ next }), id);
    judges(looselyDeepEqualTo(ring(1)), [ring('1')], [ring('2')]);
    passes(chain('1'), looselyDeepEqualTo(chain(1)));
    judges(looselyDeepEqualTo({}), [{}], [JSON.parse('{ "__proto__": 1 }')]);
  });

  it('refuse wrong arguments', () => {
    refuses(
      () => hasLengthOf(-1),
      'hasLengthOf() needs a whole number that is not negative, or a matcher, but got <-1>.',
    );
    refuses(
      () => hasKeys('id' as any),
      'hasKeys() needs a matcher, but got "id". To compare with a value, wrap it in equalTo().',
    );
  });
});
