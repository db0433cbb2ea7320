// Chai's assertions, with those of sinon-chai and chai-as-promised. A form starts with the flags that change its meaning.
import type { Kind } from '../../source/kind.js';
import { instanceRows, looseRows, NO_NEGATION, orderRows, refuse, type Row, taking, UNSEEN_DIFFERENCE } from './row.js';

const SIZED: readonly Kind[] = ['string', 'array', 'set', 'map'];
const NUMBER_OR_DATE = 'anyOf(instanceOf(Number), instanceOf(Date))';
const ORDER = {
  above: 'greaterThan',
  least: 'greaterThanOrEqualTo',
  below: 'lessThan',
  most: 'lessThanOrEqualTo',
} as const;
const CLASSES = [
  'String',
  'Number',
  'Boolean',
  'BigInt',
  'Symbol',
  'Function',
  'Array',
  'Date',
  'RegExp',
  'Map',
  'Set',
  'Promise',
];

const lengthRows = (form: string, length: string): Row[] => [
  { form, on: SIZED, to: `hasSize(${length})` },
  { form, to: `hasLengthOf(${length})` },
];

function tagRow(tag: string): Row {
  const to = `hasFeature('type', (value) => Object.prototype.toString.call(value), '[object ${tag}]')`;
  return { form: `a('${tag.toLowerCase()}')`, to, not: `anyOf(nullValue(), not(${to}))` };
}

const errorRows = (name: string, matcher: string): Row[] =>
  [
    ['', '()'],
    ['ErrorClass', '(ErrorClass)'],
    ['error', '(sameInstance(error))'],
    ['regExp', '(regExp)'],
    ['regExp, message', '(regExp)'],
    ['text', '().withMessageContaining(text)'],
    [
      'unknown',
      "(typeof unknown === 'function' ? instanceOf(unknown) : unknown instanceof Error ? sameInstance(unknown) : hasProperty('message', typeof unknown === 'string' ? containsString(unknown) : containsPattern(unknown)))",
    ],
    ['Class, regExp', '(Class).withMessage(regExp)'],
    ['Class, text', '(Class).withMessageContaining(text)'],
    ['Class, x', "(Class).withMessage(typeof x === 'string' ? containsString(x) : containsPattern(x))"],
  ].map(([parameters, rest]) => ({
    form: `${name}(${parameters})`,
    to: matcher + rest,
    not: name === 'throw' && /^(|ErrorClass|regExp|text)$/.test(parameters) ? undefined : NO_NEGATION,
    chained: `${matcher}${rest}.suchThat(rest)`,
  }));

export const CHAI: readonly Row[] = [
  { form: 'equal(x)', to: 'strictlyEqualTo(x)' },
  { form: 'deep.equal(data)', not: 'not(equivalentTo(data))' },
  { form: 'deep.equal(x)', to: 'equalTo(x)', not: UNSEEN_DIFFERENCE },
  { form: 'containSubset(record)', to: 'hasDeepProperties(record)', not: NO_NEGATION },

  { form: 'true', to: 'is(true)', not: 'not(true)' },
  { form: 'false', to: 'is(false)', not: 'not(false)' },
  { form: 'null', to: 'is(null)', not: 'not(null)' },
  { form: 'undefined', to: 'is(undefined)', not: 'defined()' },
  { form: 'NaN', to: 'notANumber()', not: 'not(NaN)' },
  { form: 'ok', on: ['boolean'], to: 'is(true)', not: 'falsy()' },
  { form: 'ok', to: 'truthy()', not: 'falsy()' },
  { form: 'exist', to: 'notNullValue()', not: 'nullValue()' },
  { form: 'empty', on: SIZED, to: 'empty()' },
  { form: 'empty', to: 'isEmpty()' },
  { form: 'finite', to: "satisfies('a finite number', Number.isFinite)" },
  { form: 'frozen', to: "satisfies('a frozen value', Object.isFrozen)" },
  { form: 'sealed', to: "satisfies('a sealed value', Object.isSealed)" },
  { form: 'extensible', to: "satisfies('an extensible value', Object.isExtensible)" },
  // With the adapter `chaiMatchers`.
  { form: 'match(matcher)', to: 'matcher' },
  { form: 'satisfy(x)', to: "hasFeature('check result', x, truthy())" },

  ...CLASSES.map((type) => ({ form: `a('${type.toLowerCase()}')`, to: `instanceOf(${type})` })),
  tagRow('Object'),
  tagRow('Error'),
  { form: "a('null')", to: 'is(null)' },
  { form: "a('undefined')", to: 'is(undefined)' },
  { form: 'callable', to: 'instanceOf(Function)' },
  ...instanceRows('instanceOf'),

  ...Object.entries(ORDER).flatMap(([name, matcher]) => orderRows(name, matcher, NUMBER_OR_DATE)),
  { form: 'within(n, y)', to: 'between(n, y)' },
  {
    form: 'within(x, y)',
    to: `allOf(${NUMBER_OR_DATE}, between(x, y))`,
    not: `allOf(${NUMBER_OR_DATE}, not(between(x, y)))`,
  },
  { form: 'closeTo(finite, y)', to: 'closeTo(finite, y)', not: NO_NEGATION },
  {
    form: 'closeTo(x, y)',
    to: "allOf(satisfies('a finite number', Number.isFinite), closeTo(x, y))",
    not: NO_NEGATION,
  },

  ...lengthRows('lengthOf(x)', 'x'),
  ...Object.entries(ORDER).flatMap(([name, matcher]) => lengthRows(`lengthOf.${name}(x)`, `${matcher}(x)`)),
  ...lengthRows('lengthOf.within(x, y)', 'between(x, y)'),

  {
    form: 'match(pattern)',
    on: ['error', 'object', 'exact number', 'number'],
    to: 'hasToString(containsPattern(pattern))',
  },
  { form: 'match(pattern)', to: 'containsPattern(pattern)' },
  { form: 'string(x)', to: 'containsString(x)' },

  { form: 'include(text)', on: ['string'], to: 'containsString(text)' },
  { form: 'include(x)', on: ['array'], to: 'hasItem(strictlyEqualTo(x))' },
  { form: 'include(text)', on: ['set'], to: 'hasItem(text)' },
  { form: 'include(fields)', to: 'hasProperties(fields.map(strictlyEqualTo))' },
  { form: 'include(x)', to: 'includes(x)' },
  { form: 'deep.include(data)', on: ['array', 'set'], not: 'not(hasItem(equivalentTo(data)))' },
  { form: 'deep.include(x)', on: ['array', 'set'], to: 'hasItem(x)', not: UNSEEN_DIFFERENCE },
  { form: 'deep.include(x)', to: 'includesEqual(x)', not: NO_NEGATION },

  ...['members', 'deep.members'].map((name) => ({ form: `${name}([])`, to: 'emptyIterable()' })),
  { form: 'members(list)', to: 'containsInAnyOrder(...list.map(strictlyEqualTo))' },
  { form: 'deep.members(list)', to: 'containsInAnyOrder(...list)', not: NO_NEGATION },
  { form: 'include.members(items)', to: 'hasItems(...items.map(strictlyEqualTo))' },
  // `hasItems` refuses a list that turns out to be empty.
  {
    form: 'include.members(list)',
    to: 'allOf(instanceOf(Array), ...list.map((item) => hasItem(strictlyEqualTo(item))))',
    not: NO_NEGATION,
  },
  { form: 'deep.include.members(items)', to: 'hasItems(...items)', not: NO_NEGATION },
  {
    form: 'deep.include.members(list)',
    to: 'allOf(instanceOf(Array), ...list.map((item) => hasItem(item)))',
    not: NO_NEGATION,
  },
  { form: 'ordered.members(items)', to: 'contains(...items.map(strictlyEqualTo))' },
  { form: 'ordered.members(list)', to: 'equalTo([...list.map(strictlyEqualTo)])', not: NO_NEGATION },
  { form: 'deep.ordered.members(items)', to: 'contains(...items)', not: NO_NEGATION },
  { form: 'deep.ordered.members(list)', to: 'equalTo([...list])', not: NO_NEGATION },
  { form: 'oneOf(list)', to: 'oneOf(...list.map(strictlyEqualTo))' },
  { form: 'deep.oneOf(list)', to: 'oneOf(...list.map(equalTo))', not: NO_NEGATION },

  { form: 'property(x)', to: 'hasProperty(x)', chained: 'hasProperty(x, rest)' },
  { form: 'property(x, y)', to: 'hasProperty(x, strictlyEqualTo(y))' },
  { form: 'deep.property(x)', to: 'hasProperty(x)', chained: 'hasProperty(x, rest)' },
  { form: 'deep.property(x, data)', not: 'not(hasProperty(x, equivalentTo(data)))' },
  { form: 'deep.property(x, y)', to: 'hasProperty(x, y)', not: UNSEEN_DIFFERENCE },
  { form: 'nested.property(path)', to: 'hasProperty(path)', chained: 'hasProperty(path, rest)' },
  ...['nested', 'deep.nested'].map((flags) => ({
    form: `${flags}.property('length', y)`,
    to: refuse('Chai does not find the length of an empty string here'),
  })),
  { form: 'nested.property(path, y)', to: 'hasProperty(path, strictlyEqualTo(y))' },
  { form: 'deep.nested.property(path, y)', to: 'hasProperty(path, y)', not: NO_NEGATION },
  { form: 'own.property(text)', to: "hasFeature('own keys', Reflect.ownKeys, hasItem(text))" },
  {
    form: 'own.property(text, y)',
    to: "allOf(hasFeature('own keys', Reflect.ownKeys, hasItem(text)), hasProperty(text, strictlyEqualTo(y)))",
  },

  ...['...texts', 'texts'].flatMap((keys) => [
    { form: `keys(${keys})`, to: 'hasKeys(containsInAnyOrder(...texts))', not: NO_NEGATION },
    { form: `include.keys(${keys})`, to: 'hasKeys(hasItems(...texts))' },
    { form: `any.keys(${keys})`, to: 'hasKeys(hasAnyOf(...texts))' },
  ]),

  ...taking('function', errorRows('throw', 'throws')),
];

/** The one function of `assert` that no chain stands for. */
export const CHAI_ASSERT: readonly Row[] = looseRows('assert.equal');

export const SINON_CHAI: readonly Row[] = taking('spy', [
  { form: 'called', to: 'wasCalled()' },
  { form: 'calledOnce', to: 'wasCalled(1)' },
  { form: 'calledTwice', to: 'wasCalled(2)' },
  { form: 'calledThrice', to: 'wasCalled(3)' },
  { form: 'callCount(x)', to: 'wasCalled(x)' },
  ...[
    ['calledWith', 'wasCalledWith(ARGUMENTS, anyArgs())'],
    ['calledWithExactly', 'wasCalledWith(ARGUMENTS)'],
    ['calledOnceWith', 'allOf(wasCalled(1), wasCalledWith(ARGUMENTS, anyArgs()))'],
    ['calledOnceWithExactly', 'allOf(wasCalled(1), wasCalledWith(ARGUMENTS))'],
  ].flatMap(([name, matcher]) => [
    { form: `${name}(...data)`, not: `not(${matcher.replace('ARGUMENTS', '...data.map(equivalentTo)')})` },
    { form: `${name}(...args)`, to: matcher.replace('ARGUMENTS', '...args'), not: UNSEEN_DIFFERENCE },
  ]),
  { form: 'calledOn(x)', to: "hasProperty('thisValues', hasItem(strictlyEqualTo(x)))", not: NO_NEGATION },
  { form: 'returned(x)', to: "hasProperty('returnValues', hasItem(x))", not: NO_NEGATION },
  { form: 'calledWithMatch(...args)', to: refuse('Sinon has its own rule for each kind of argument') },
]);

export const CHAI_AS_PROMISED: readonly Row[] = taking('outcome', [
  { form: 'fulfilled', to: 'fulfilled()', not: 'rejected()', chained: 'fulfilled(rest)' },
  { form: 'rejected', to: 'rejected()', not: 'fulfilled()', chained: 'rejected(rest)' },
  ...errorRows('rejectedWith', 'rejected'),
  { form: 'become(data)', not: 'fulfilled(not(equivalentTo(data)))' },
  { form: 'become(x)', to: 'fulfilled(x)', not: UNSEEN_DIFFERENCE },
]);
