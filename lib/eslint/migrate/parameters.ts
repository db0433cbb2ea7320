// Which arguments each parameter of the table takes.
import { type Kind, FUNCTIONS, NULLISH, NUMBERS, OBJECTS, PRIMITIVES, WRAPPERS } from '../source/kind.js';
import {
  callOf,
  keyOf,
  memberOf,
  type Node,
  parentOf,
  plainItemsOf,
  plainPropertiesOf,
  plainValuesOf,
  withoutCasts,
} from '../source/nodes.js';
import type { Scope } from 'eslint';
import { memoize } from '../source/memoize.js';
import { isMatcher } from '../source/matchers.js';
import type { SourceFile } from '../source/source-file.js';
import { constantOf, isClass, isOneOf, isOptional, kindsOf, textConstantOf } from '../source/values.js';

type Test = (file: SourceFile, node: Node) => boolean;

/** Chai and Jest each have their own idea of the `length` of a string inside a path. */
const PATH = /^[\w$-]+(\.[\w$-]+|\[\d+\])*(?<!\.length)$/;
/** Strings and collections have these too, and are not meant. */
const KEYS_OF_COLLECTIONS = /^(length|size|\d+)$/;
const MAX_DEPTH = 20;

const any: Test = () => true;
const ofKind =
  (kinds: readonly Kind[]): Test =>
  (file, node) =>
    isOptional(file, node, kinds);
const isText = ofKind(['string']);
/** A member such as `Errors.NotFound` is as likely to be a message. */
const isErrorClass: Test = (file, node) =>
  isClass(file, node) &&
  (isOneOf(file, node, ['class']) || /(Error|Exception)$/.test(keyOf(withoutCasts(node)) ?? 'Error'));
const isUnknown: Test = (file, node) => {
  const kinds = kindsOf(file, node);
  const isEither = kinds.includes('unknown') || (kinds.includes('string') && kinds.includes('regexp'));
  return isEither && !isErrorClass(file, node);
};
const isRegExp: Test = (file, node) => isOptional(file, node, ['regexp']) && !isSticky(file, node);
const isEmptyList = (node: Node): boolean => plainItemsOf(withoutCasts(node))?.length === 0;
const isItems: Test = (_, node) => (plainItemsOf(withoutCasts(node))?.length ?? 0) > 0;

/** The manual explains each name in these words. A parameter may also be a literal, or a wrapper class. */
export const PARAMETERS: Readonly<Record<string, readonly [meaning: string, test: Test]>> = {
  x: ['any value', any],
  y: ['any value', any],
  args: ['any value', any],
  list: ['a list', (_, node) => !isEmptyList(node)],
  unknown: ['a value of an unknown kind', isUnknown],
  text: ['a string', isText],
  texts: ['a string', isText],
  message: ['a string', isText],
  n: ['a number', ofKind(NUMBERS)],
  finite: ['a constant number', (file, node) => Number.isFinite(constantOf(file, node)?.value)],
  digits: ['a whole number literal', (file, node) => /^(0|[1-9]\d*)$/.test(file.textOf(node))],
  ordinal: ['such a literal above 0', (file, node) => /^[1-9]\d*$/.test(file.textOf(node))],
  nullish: ['`null` or `undefined`', (file, node) => isOneOf(file, node, NULLISH)],
  regExp: ['a RegExp', isRegExp],
  pattern: ['a RegExp, or a value of an unknown kind', (file, node) => !isText(file, node) && !isSticky(file, node)],
  Class: ['a class', (file, node) => isClass(file, node) && !WRAPPERS.includes(file.globalNameOf(node) ?? '')],
  ErrorClass: ['a class', isErrorClass],
  asymmetric: [
    'a matcher such as `expect.any(Error)`',
    (file, node) => node.type === 'CallExpression' && isForeignMatcher(file, node.callee, true),
  ],
  error: ['an error', ofKind(['error'])],
  matcher: ['a matcher of charmest', (file, node) => isMatcher(file, node)],
  callback: ['a function', ofKind(FUNCTIONS)],
  object: ['an object', ofKind(OBJECTS)],
  key: ['a constant key', (file, node) => /^[\w$-]+$/.test(textConstantOf(file, node) ?? '')],
  path: ['a constant key or path', (file, node) => PATH.test(textConstantOf(file, node) ?? '')],
  items: ['an array literal with items', isItems],
  fields: ['an object literal with fields', (_, node) => isFields(withoutCasts(node))],
  literal: [
    'an object literal with fields, or an array literal',
    (_, node) => isFields(withoutCasts(node)) || !!plainItemsOf(withoutCasts(node)),
  ],
  data: ['primitives, or arrays and plain objects of them', (file, node) => isData(file, node, PRIMITIVES, true)],
  subset: ['such data without `undefined`', (file, node) => isSubset(file, node, true)],
  record: ['such data without `undefined` or arrays', (file, node) => isSubset(file, node, false)],
};

export function fits(file: SourceFile, parameter: string, node: Node): boolean {
  if (parameter.startsWith("'")) return textConstantOf(file, node)?.toLowerCase() === parameter.slice(1, -1);
  if (parameter === '[]') return isEmptyList(node);
  if (WRAPPERS.includes(parameter) || parameter === 'NaN') return file.globalNameOf(node) === parameter;
  return PARAMETERS[parameter][1](file, node);
}

/** Data for which `hasDeepProperties` requires every key. */
export function isSubset(file: SourceFile, node: Node, allowsLists: boolean): boolean {
  const present = PRIMITIVES.filter((kind) => kind !== 'undefined');
  return isOneOf(file, node, ['object', 'array']) && isData(file, node, present, allowsLists);
}

export function isFields(node: Node): boolean {
  const keys = plainPropertiesOf(node)?.map((property) => keyOf(property)!) ?? [];
  return keys.length > 0 && !keys.every((key) => KEYS_OF_COLLECTIONS.test(key));
}

/** `containsPattern` drops the flag that ties a pattern to the start. */
function isSticky(file: SourceFile, node: Node): boolean {
  return (constantOf(file, node)?.value as Partial<RegExp> | null | undefined)?.sticky === true;
}

/** Every library sees all of such a value, so they agree on what differs from it. */
function isData(file: SourceFile, expression: Node, leaves: readonly Kind[], allowsLists: boolean, depth = 0): boolean {
  if (isOneOf(file, expression, leaves)) return true;
  const variable = file.variableOf(withoutCasts(expression));
  if (depth > MAX_DEPTH || (variable && isChangedInPlace(variable, file))) return false;
  const node = file.definitionOf(expression);
  if (node.type === 'CallExpression') return isForeignMatcher(file, node.callee, leaves.includes('undefined'));
  // The other libraries take an object that has only private fields for one with no keys.
  if (plainPropertiesOf(node)?.every(({ value }) => isOneOf(file, value, ['undefined']))) return false;
  const parts = allowsLists || node.type !== 'ArrayExpression' ? plainValuesOf(node) : undefined;
  return parts?.every((part) => isData(file, part, leaves, allowsLists, depth + 1)) ?? false;
}

/** Another library's matcher is applied as it is. For a missing key it is given `undefined`, which some accept. */
function isForeignMatcher(file: SourceFile, callee: Node, mayAcceptUndefined: boolean): boolean {
  const origin = file.originOf(callee);
  if (origin?.module === 'sinon') return mayAcceptUndefined && origin.path[0] === 'match';
  const path = origin?.module === 'expect' && origin.path[0] !== 'expect' ? ['expect', ...origin.path] : origin?.path;
  return (
    path?.[0] === 'expect' &&
    (mayAcceptUndefined || /^(any|anything|(string|object|array)[A-Z]\w+)$/.test(path[1] ?? ''))
  );
}

const isChangedInPlace = memoize(({ references }: Scope.Variable, file: SourceFile): boolean =>
  references.some(({ identifier }) => {
    let chain = identifier as Node;
    for (let member = memberOf(chain); member; member = memberOf(member)) chain = member;
    const parent = parentOf(chain);
    if (chain === identifier) {
      return parent.type === 'CallExpression' && file.globalNameOf(parent.callee) === 'Object.assign';
    }
    return callOf(chain) !== undefined || /^(Assignment|Update|Unary)Expression$/.test(parent.type);
  }),
);
