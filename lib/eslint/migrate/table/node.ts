// The functions of node:assert, without their first argument and their message.
import { looseRows, type Row, taking, UNSEEN_DIFFERENCE } from './row.js';

/** Node tests a pattern against the whole text of the error, and a function must return `true`. */
const errorRows = (name: string, matcher: string): Row[] =>
  [
    ['', '()'],
    // The text is the message of the assertion. Node fails if it is that of the error too, as a likely mistake.
    ['message', '().withMessage(not(message))'],
    ['Class', '(Class)'],
    ['regExp', '(hasToString(containsPattern(regExp)))'],
    ['fields', '(hasProperties(fields.map(patternOrValue)))'],
    ['callback', "(hasFeature('check result', callback, true))"],
  ].map(([parameter, rest]) => ({ form: `${name}(${parameter})`, to: matcher + rest }));

export const NODE: readonly Row[] = [
  { form: 'ok()', on: ['boolean'], to: 'is(true)' },
  { form: 'ok()', to: 'truthy()' },
  { form: 'strictEqual(x)', to: 'sameInstance(x)' },
  { form: 'notStrictEqual(x)', to: 'not(sameInstance(x))' },
  { form: 'deepStrictEqual(x)', to: 'equalTo(x)' },
  { form: 'notDeepStrictEqual(data)', to: 'not(equivalentTo(data))' },
  { form: 'notDeepStrictEqual(x)', to: UNSEEN_DIFFERENCE },
  { form: 'equal(NaN)', to: 'notANumber()' },
  ...looseRows('equal'),
  { form: 'notEqual(nullish)', to: 'notNullValue()' },
  { form: 'notEqual(text)', to: 'not(looselyEqualTo(text))' },
  { form: 'notEqual(finite)', to: 'not(looselyEqualTo(finite))' },
  { form: 'notEqual(x)', to: 'allOf(not(looselyEqualTo(x)), not(NaN))' },
  { form: 'deepEqual(x)', to: 'looselyDeepEqualTo(x)' },
  { form: 'notDeepEqual(data)', to: 'not(looselyDeepEqualTo(data))' },
  { form: 'notDeepEqual(x)', to: UNSEEN_DIFFERENCE },
  { form: 'match(pattern)', to: 'containsPattern(pattern)' },
  { form: 'doesNotMatch(pattern)', to: 'not(containsPattern(pattern))' },
  { form: 'ifError()', to: 'nullValue()' },
  ...taking('function', [
    ...errorRows('throws', 'throws'),
    // Any other error is thrown again, so the class or the pattern makes no difference to the verdict.
    ...['', 'message', 'Class', 'regExp'].map((parameter) => ({
      form: `doesNotThrow(${parameter})`,
      to: 'not(throws())',
    })),
  ]),
  ...taking('outcome', [
    ...errorRows('rejects', 'rejected'),
    ...['', 'message', 'Class', 'regExp'].map((parameter) => ({
      form: `doesNotReject(${parameter})`,
      to: 'fulfilled()',
    })),
  ]),
];

/** What the loose functions mean in `node:assert/strict`. */
export const STRICT_NAMES: ReadonlyMap<string, string> = new Map([
  ['equal', 'strictEqual'],
  ['notEqual', 'notStrictEqual'],
  ['deepEqual', 'deepStrictEqual'],
  ['notDeepEqual', 'notDeepStrictEqual'],
]);
