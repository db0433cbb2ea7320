// The matchers of Jest and Vitest.
import { instanceRows, NO_NEGATION, orderRows, refuse, type Row, taking, UNSEEN_DIFFERENCE } from './row.js';

const NUMERIC = 'anyOf(instanceOf(Number), instanceOf(BigInt))';
const ORDER = {
  toBeGreaterThan: 'greaterThan',
  toBeGreaterThanOrEqual: 'greaterThanOrEqualTo',
  toBeLessThan: 'lessThan',
  toBeLessThanOrEqual: 'lessThanOrEqualTo',
} as const;

/** `closeTo` includes its bounds and `toBeCloseTo` does not, so the delta is a little less than half a unit. */
const closeRows = (parameters: string, exponent: string): Row[] => [
  {
    form: `toBeCloseTo(n${parameters})`,
    to: `closeTo(n, 0.4999e-${exponent})`,
    not: `not(closeTo(n, 0.5001e-${exponent}))`,
  },
  {
    form: `toBeCloseTo(x${parameters})`,
    to: `allOf(instanceOf(Number), closeTo(x, 0.4999e-${exponent}))`,
    not: `allOf(instanceOf(Number), not(closeTo(x, 0.5001e-${exponent})))`,
  },
];

/** Jest makes a message of whatever is thrown, so a negated message also rules out all that is not an error. */
const negationOf = (parameter: string, matcher: string): string =>
  parameter === 'ErrorClass' ? `not(${matcher})` : `anyOf(not(throws()), allOf(throws(Error), not(${matcher})))`;

/** Jest compares the message and the cause of an error that it is given, and its class unless that is `Error`. */
const errorRows = (name: string, matcher: string, anyError: string): Row[] =>
  [
    ['ErrorClass', '(ErrorClass)'],
    ['asymmetric', '(Error).suchThat(equalTo(asymmetric))'],
    ['regExp', anyError === '' ? '(regExp)' : `(${anyError}).withMessage(regExp)`],
    ['text', `(${anyError}).withMessageContaining(text)`],
    ['new Error(text)', `(Error).withMessage(text).withCause(undefined)`],
    ['error', '(error)'],
  ].map(([parameter, rest]) => ({
    form: `${name}(${parameter})`,
    to: matcher + rest,
    not:
      name === 'toThrow' && /^(ErrorClass|regExp|text)$/.test(parameter)
        ? negationOf(parameter, matcher + rest)
        : NO_NEGATION,
  }));

const callRows = (
  name: string,
  parameters: string,
  matcherFor: (args: string) => string,
  not: (matcher: string) => string,
): Row[] => [
  { form: `${name}(${parameters}...data)`, not: not(matcherFor('...data')) },
  { form: `${name}(${parameters}...args)`, to: matcherFor('...args'), not: UNSEEN_DIFFERENCE },
];
const negated = (matcher: string): string => `not(${matcher})`;
const onSpy = (matcher: string): string => `allOf(wasCalled(greaterThanOrEqualTo(0)), not(${matcher}))`;

export const JEST: readonly Row[] = [
  { form: 'toBe(x)', to: 'sameInstance(x)' },
  ...['toEqual', 'toStrictEqual'].map((name) => ({ form: `${name}(data)`, not: 'not(equivalentTo(data))' })),
  { form: 'toEqual(x)', to: 'equivalentTo(x)', not: UNSEEN_DIFFERENCE },
  { form: 'toStrictEqual(x)', to: 'equalTo(x)', not: UNSEEN_DIFFERENCE },
  { form: 'toMatchObject(subset)', to: 'hasDeepProperties(subset)', not: NO_NEGATION },
  { form: 'toMatchObject(literal)', to: 'partOf(literal)', not: NO_NEGATION },
  {
    form: 'toMatchObject(x)',
    to: refuse('hasDeepProperties overlooks a missing key if the expected value is undefined, which may be so here'),
  },

  { form: 'toBeNull()', to: 'is(null)', not: 'not(null)' },
  { form: 'toBeUndefined()', to: 'is(undefined)', not: 'defined()' },
  { form: 'toBeDefined()', to: 'defined()', not: 'is(undefined)' },
  { form: 'toBeNaN()', to: 'notANumber()', not: 'not(NaN)' },
  { form: 'toBeTruthy()', to: 'truthy()', not: 'falsy()' },
  { form: 'toBeFalsy()', to: 'falsy()', not: 'truthy()' },
  ...instanceRows('toBeInstanceOf'),

  ...Object.entries(ORDER).flatMap(([name, matcher]) => orderRows(name, matcher, NUMERIC)),
  ...closeRows('', '2'),
  ...closeRows(', digits', 'digits'),

  { form: 'toHaveLength(x)', on: ['string', 'array'], to: 'hasSize(x)' },
  {
    form: 'toHaveLength(x)',
    to: "allOf(hasProperty('length'), hasLengthOf(x))",
    not: "allOf(hasProperty('length'), not(hasLengthOf(x)))",
  },

  { form: 'toMatch(text)', to: 'containsString(text)' },
  { form: 'toMatch(regExp)', to: 'containsPattern(regExp)' },
  { form: 'toMatch(unknown)', to: "typeof unknown === 'string' ? containsString(unknown) : containsPattern(unknown)" },

  { form: 'toContain(text)', on: ['string'], to: 'containsString(text)' },
  { form: 'toContain(x)', on: ['array', 'set'], to: 'hasItem(strictlyEqualTo(x))' },
  { form: 'toContain(object)', to: 'hasItem(sameInstance(object))' },
  { form: 'toContain(x)', to: 'hasItemOrText(x)' },
  { form: 'toContainEqual(data)', not: 'not(hasItem(equivalentTo(data)))' },
  { form: 'toContainEqual(x)', to: 'hasItem(equivalentTo(x))', not: UNSEEN_DIFFERENCE },

  { form: 'toHaveProperty(path)', to: 'hasProperty(path)' },
  { form: 'toHaveProperty(path, y)', to: 'hasProperty(path, equivalentTo(y))', not: NO_NEGATION },

  ...taking('function', [
    { form: 'toThrow()', to: 'throws()' },
    ...errorRows('toThrow', 'throws', ''),
    {
      form: 'toThrow(unknown)',
      to: "typeof unknown === 'string' ? throws().withMessageContaining(unknown) : throws(unknown)",
      not: NO_NEGATION,
    },
  ]),
  ...taking('outcome', [
    { form: 'rejects.toThrow()', to: 'rejected(Error)', not: NO_NEGATION },
    ...errorRows('rejects.toThrow', 'rejected', 'Error'),
    {
      form: 'rejects.toThrow(unknown)',
      to: "unknown && typeof unknown === 'string' ? rejected(Error).withMessageContaining(unknown) : allOf(rejected(Error), rejected(unknown))",
      not: NO_NEGATION,
    },
    { form: 'resolves.toThrow()', not: 'fulfilled(not(anyOf(instanceOf(Error), instanceOf(Function))))' },
  ]),

  ...taking('spy', [
    { form: 'toHaveBeenCalled()', to: 'wasCalled()' },
    { form: 'toHaveBeenCalledTimes(x)', to: 'wasCalled(x)' },
    ...callRows('toHaveBeenCalledWith', '', (args) => `wasCalledWith(${args}.map(equivalentTo))`, negated),
    ...callRows(
      'toHaveBeenLastCalledWith',
      '',
      (args) => `hasPropertyAtPath('mock.lastCall', equalTo([${args}.map(equivalentTo)]))`,
      onSpy,
    ),
    ...callRows(
      'toHaveBeenNthCalledWith',
      'ordinal, ',
      (args) => `hasPropertyAtPath('mock.calls', hasProperty(ordinal - 1, [${args}.map(equivalentTo)]))`,
      onSpy,
    ),
    ...[
      ['toHaveReturned()', ''],
      ['toHaveReturnedWith(x)', ', value: equivalentTo(x)'],
    ].map(([form, value]) => ({
      form,
      to: `hasPropertyAtPath('mock.results', hasItem(hasProperties({ type: 'return'${value} })))`,
      not: NO_NEGATION,
    })),
    {
      form: 'toHaveLastReturnedWith(x)',
      to: "hasPropertyAtPath('mock.results', hasFeature('last result', (results) => Array.from(results).at(-1), hasProperties({ type: 'return', value: equivalentTo(x) })))",
      not: NO_NEGATION,
    },
  ]),
];

/** Where Vitest differs from Jest, or has more. It also has all of Chai's assertions. */
export const VITEST: readonly Row[] = [
  { form: 'toHaveLength(x)', on: ['string', 'array', 'set', 'map'], to: 'hasSize(x)' },
  { form: 'toHaveLength(x)', to: 'hasLengthOf(x)' },
  { form: 'toHaveProperty(key)', to: 'hasProperty(key)' },
  { form: 'toHaveProperty(path)', to: 'hasProperty(path)', not: NO_NEGATION },
  { form: 'toBeNullable()', to: 'nullValue()', not: 'notNullValue()' },
  ...['string', 'number', 'boolean', 'bigint', 'symbol', 'function', 'object'].map((type) => {
    const to = `hasFeature('type', (value) => typeof value, '${type}')`;
    return {
      form: `toBeTypeOf('${type}')`,
      to,
      not: type === 'object' ? NO_NEGATION : `anyOf(nullValue(), not(${to}))`,
    };
  }),
  ...taking('function', [
    { form: "toThrow('')", to: "throws().withMessage('')", not: NO_NEGATION },
    { form: 'toThrow(error)', to: 'throws(error)', not: NO_NEGATION },
    {
      form: 'toThrow(unknown)',
      // To Vitest, an empty text means an empty message.
      to: "unknown && typeof unknown === 'string' ? throws().withMessageContaining(unknown) : throws(unknown)",
      not: NO_NEGATION,
    },
  ]),
  ...taking('outcome', [
    { form: 'rejects.toThrow()', to: 'rejected()', not: NO_NEGATION },
    { form: "rejects.toThrow('')", to: "rejected().withMessage('')", not: NO_NEGATION },
    { form: 'rejects.toThrow(text)', to: 'rejected().withMessageContaining(text)', not: NO_NEGATION },
    { form: 'rejects.toThrow(error)', to: 'rejected(error)', not: NO_NEGATION },
    { form: 'rejects.throw()', to: refuse('Vitest gives this word of Chai another meaning. Write toThrow') },
  ]),
  ...taking('spy', [
    { form: 'toHaveBeenCalledOnce()', to: 'wasCalled(1)' },
    {
      form: 'toHaveBeenCalledExactlyOnceWith(...args)',
      to: 'allOf(wasCalled(1), wasCalledWith(...args.map(equivalentTo)))',
      not: NO_NEGATION,
    },
  ]),
];

/** The methods of `expect` that stand for a part of an expected value. Any other works in charmest as it is. */
export const ASYMMETRIC: readonly Row[] = [
  { form: 'anything()', to: 'notNullValue()' },
  ...['String', 'Number', 'Boolean', 'Class'].map((type) => ({ form: `any(${type})`, to: `any(${type})` })),
  { form: 'stringContaining(text)', to: 'containsString(text)' },
  { form: 'stringMatching(pattern)', to: 'containsPattern(pattern)' },
  { form: 'objectContaining(fields)', to: 'hasProperties(fields.map(equivalentTo))' },
  { form: 'arrayContaining(items)', to: 'allOf(instanceOf(Array), hasItems(...items.map(equivalentTo)))' },
];

/** The older names of Jest's matchers. */
export const JEST_SYNONYMS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    lastCalledWith: 'toHaveBeenLastCalledWith',
    lastReturnedWith: 'toHaveLastReturnedWith',
    nthCalledWith: 'toHaveBeenNthCalledWith',
    toBeCalled: 'toHaveBeenCalled',
    toBeCalledTimes: 'toHaveBeenCalledTimes',
    toBeCalledWith: 'toHaveBeenCalledWith',
    toReturn: 'toHaveReturned',
    toReturnWith: 'toHaveReturnedWith',
    toThrowError: 'toThrow',
  }),
);
