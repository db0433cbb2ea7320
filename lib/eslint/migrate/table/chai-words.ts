// The grammar of Chai's chains, and its `assert` functions as such chains.

const words = (list: string): ReadonlySet<string> => new Set(list.split(' '));

/** Words that are only there to be read. */
export const FILLERS = words('to be been is and has have with that which at of same but does still also');

/** A flag stays set for the rest of the chain. */
export const FLAGS = ['deep', 'nested', 'own', 'include', 'ordered', 'any', 'lengthOf', 'always'];

/** The flags that each assertion reads, in the order in which the table writes them. It ignores the others. */
export const FLAGS_READ: ReadonlyMap<string, readonly string[]> = new Map([
  ['equal', ['deep']],
  ['include', ['deep', 'nested', 'own']],
  ['property', ['deep', 'nested', 'own']],
  ['members', ['deep', 'include', 'ordered']],
  ['keys', ['deep', 'include', 'any']],
  ['oneOf', ['deep', 'include']],
  ...['above', 'least', 'below', 'most', 'within'].map((name): [string, string[]] => [name, ['lengthOf']]),
  ...['calledWith', 'calledWithExactly', 'calledOn', 'returned'].map((name): [string, string[]] => [name, ['always']]),
]);

/** These go on with a part of the value, or with the error. */
export const CHANGES_SUBJECT = words('property throw fulfilled rejected rejectedWith become');

export const SYNONYMS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    a: 'an',
    above: 'gt greaterThan',
    below: 'lt lessThan',
    closeTo: 'approximately',
    'deep.equal': 'eql eqls',
    equal: 'equals eq',
    exist: 'exists',
    include: 'includes contain contains',
    instanceOf: 'instanceof',
    keys: 'key',
    least: 'gte greaterThanOrEqual',
    lengthOf: 'length',
    match: 'matches',
    most: 'lte lessThanOrEqual',
    'own.property': 'ownProperty haveOwnProperty',
    satisfy: 'satisfies',
    throw: 'throws Throw',
  }).flatMap(([name, others]) => others.split(' ').map((other) => [other, name])),
);

/** How many arguments come before the message, if that is not one. */
export function argumentCountOf(name: string): number {
  if (/^(keys|called.*|callCount|returned|containSubset)$/.test(name)) return Infinity;
  return /^(property|throw|rejectedWith|within|closeTo)$/.test(name) ? 2 : 1;
}

/**
 * Each function of `assert`, as the chain that it stands for. After the chain's arguments comes the message. The
 * function's name is followed by that of its negation.
 */
export const ASSERT_FUNCTIONS: Readonly<Record<string, string>> = {
  'isOk isNotOk': 'ok',
  'ok notOk': 'ok',
  'equal notEqual': 'assert.equal(x)',
  'strictEqual notStrictEqual': 'equal(x)',
  'deepEqual notDeepEqual': 'deep.equal(x)',
  deepStrictEqual: 'deep.equal(x)',
  isAbove: 'above(x)',
  isAtLeast: 'least(x)',
  isBelow: 'below(x)',
  isAtMost: 'most(x)',
  'isTrue isNotTrue': 'true',
  'isFalse isNotFalse': 'false',
  'isNull isNotNull': 'null',
  'isNaN isNotNaN': 'NaN',
  'exists notExists': 'exist',
  'isUndefined isDefined': 'undefined',
  'isFunction isNotFunction': 'callable',
  'isCallable isNotCallable': 'callable',
  'isObject isNotObject': "a('object')",
  'isArray isNotArray': "a('array')",
  'isString isNotString': "a('string')",
  'isNumber isNotNumber': "a('number')",
  'isBoolean isNotBoolean': "a('boolean')",
  isFinite: 'finite',
  'typeOf notTypeOf': 'a(x)',
  'instanceOf notInstanceOf': 'instanceOf(x)',
  'include notInclude': 'include(x)',
  deepInclude: 'deep.include(x)',
  'match notMatch': 'match(pattern)',
  'property notProperty': 'property(x)',
  'propertyVal notPropertyVal': 'property(x, y)',
  'deepPropertyVal notDeepPropertyVal': 'deep.property(x, y)',
  'ownProperty notOwnProperty': 'own.property(x)',
  'ownPropertyVal notOwnPropertyVal': 'own.property(x, y)',
  'nestedProperty notNestedProperty': 'nested.property(x)',
  'nestedPropertyVal notNestedPropertyVal': 'nested.property(x, y)',
  deepNestedPropertyVal: 'deep.nested.property(x, y)',
  lengthOf: 'lengthOf(x)',
  'hasAnyKeys doesNotHaveAnyKeys': 'any.keys(x)',
  hasAllKeys: 'keys(x)',
  containsAllKeys: 'include.keys(x)',
  'throws doesNotThrow': 'throw(x, y)',
  throw: 'throw(x, y)',
  closeTo: 'closeTo(x, y)',
  approximately: 'closeTo(x, y)',
  'sameMembers notSameMembers': 'members(x)',
  sameDeepMembers: 'deep.members(x)',
  'sameOrderedMembers notSameOrderedMembers': 'ordered.members(x)',
  sameDeepOrderedMembers: 'deep.ordered.members(x)',
  'includeMembers notIncludeMembers': 'include.members(x)',
  includeDeepMembers: 'deep.include.members(x)',
  oneOf: 'oneOf(x)',
  'isFrozen isNotFrozen': 'frozen',
  'isSealed isNotSealed': 'sealed',
  'isExtensible isNotExtensible': 'extensible',
  'isEmpty isNotEmpty': 'empty',
  containSubset: 'containSubset(x)',
  containsSubset: 'containSubset(x)',
  isFulfilled: 'fulfilled',
  isRejected: 'rejectedWith(x, y)',
  'becomes doesNotBecome': 'become(x)',
};
