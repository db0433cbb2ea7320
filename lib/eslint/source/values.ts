// What is known about the value of an expression, from its syntax and else from its type.
import type { Scope } from 'eslint';
import type * as ESTree from 'estree';
import { BUILT_IN_KINDS, type Kind, NULLISH, NUMBERS } from './kind.js';
import { memoize } from './memoize.js';
import { isFunction, keyOf, lastNameOf, type Node, parentOf, plainItemsOf, withoutCasts } from './nodes.js';
import type { SourceFile } from './source-file.js';
import { Type } from './types.js';

type Kinds = readonly Kind[];

const UNKNOWN: Kinds = ['unknown'];

const byKind = (names: Partial<Record<Kind, string>>): Map<string | undefined, Kind> =>
  new Map(Object.entries(names).flatMap(([kind, list]) => list.split(' ').map((name) => [name, kind as Kind])));

const RESULTS_OF_GLOBALS = byKind({
  string: 'String encodeURI encodeURIComponent',
  'exact number': 'Date.now performance.now',
  number: 'Number parseInt parseFloat Math.abs Math.ceil Math.floor Math.max Math.min Math.pow Math.round Math.sqrt',
  boolean: 'Boolean Array.isArray Number.isNaN Object.is',
  array: 'Array.from Array.of Object.keys Object.values Object.entries',
  promise: 'Promise.all Promise.allSettled Promise.any Promise.race Promise.reject Promise.resolve',
});
const ANNOTATIONS = byKind({
  string: 'TSStringKeyword',
  number: 'TSNumberKeyword',
  boolean: 'TSBooleanKeyword',
  array: 'TSArrayType TSTupleType',
});
const GLOBAL_CONSTANTS = new Map<string | undefined, unknown>([
  ['undefined', undefined],
  ['NaN', NaN],
  ['Infinity', Infinity],
]);

export function kindsOf(file: SourceFile, node: Node): Kinds {
  const kinds = kindsBySyntax(file, node);
  return kinds.includes('unknown') ? (Type.of(file, node)?.kinds ?? UNKNOWN) : kinds;
}

/** Whether the value is always of one of these kinds. */
export function isOneOf(file: SourceFile, node: Node, allowed: Kinds): boolean {
  return kindsOf(file, node).every((kind) => allowed.includes(kind));
}

/** Whether the value is of one of these kinds whenever it is not null or undefined. */
export function isOptional(file: SourceFile, node: Node, allowed: Kinds): boolean {
  const kinds = kindsOf(file, node).filter((kind) => !NULLISH.includes(kind));
  return kinds.length > 0 && kinds.every((kind) => allowed.includes(kind));
}

/** The primitive or the RegExp that a literal or a constant stands for. */
export function constantOf(file: SourceFile, expression: Node): { value: unknown } | undefined {
  const node = file.definitionOf(expression);
  if (node.type === 'Literal') return { value: node.value };
  if (node.type === 'TemplateLiteral') {
    return node.quasis.length === 1 ? { value: node.quasis[0].value.cooked } : undefined;
  }
  if (node.type === 'UnaryExpression' && node.argument.type === 'Literal') {
    if (node.operator === 'void') return { value: undefined };
    return node.operator === '-' ? { value: -(node.argument.value as number) } : undefined;
  }
  const name = node.type === 'Identifier' ? file.globalNameOf(node) : undefined;
  return GLOBAL_CONSTANTS.has(name) ? { value: GLOBAL_CONSTANTS.get(name) } : undefined;
}

export function textConstantOf(file: SourceFile, node: Node | undefined): string | undefined {
  const value = node && constantOf(file, node)?.value;
  return typeof value === 'string' ? value : undefined;
}

/** A class, or a name such as `NotFound` or `errors.NotFound` that is not known to be anything else. */
export function isClass(file: SourceFile, expression: Node): boolean {
  const kinds = kindsOf(file, expression);
  if (kinds.every((kind) => kind === 'class')) return true;
  const name = lastNameOf(withoutCasts(expression));
  return (
    /^[$_]*[A-Z].*[a-z]|^URL$/.test(name ?? '') && kinds.every((kind) => kind === 'unknown' || kind === 'function')
  );
}

/** The expressions that a variable is given, if it gets its value in no other way. */
export const assignedValuesOf = memoize(({ defs, references }: Scope.Variable): Node[] | undefined => {
  if (defs.some(({ type }) => type !== 'Variable')) return undefined;
  const values = references
    .filter((reference) => reference.isWrite())
    .flatMap(({ identifier }) => {
      const parent = parentOf(identifier as Node);
      if (parent.type === 'AssignmentExpression') return parent.operator === '=' ? [parent.right] : [undefined];
      if (parent.type !== 'VariableDeclarator') return [undefined];
      const loop = parentOf(parentOf(parent));
      const items = loop.type === 'ForOfStatement' && !parent.init ? plainItemsOf(withoutCasts(loop.right)) : undefined;
      return items ?? [parent.init ?? undefined];
    });
  return values.length > 0 && values.every((value) => value !== undefined) ? values : undefined;
});

function kindsBySyntax(file: SourceFile, expression: Node): Kinds {
  const node = withoutCasts(expression);
  const kindsOfAll = (...nodes: Node[]): Kinds => kindsOfEach(file, nodes);
  if (isFunction(node)) return [node.async && !node.generator ? 'async' : 'function'];
  switch (node.type) {
    case 'Literal':
      return ['regex' in node ? 'regexp' : kindOfPrimitive(node.value)];
    case 'TemplateLiteral':
      return ['string'];
    case 'ArrayExpression':
      return ['array'];
    case 'ObjectExpression':
      return ['object'];
    case 'ClassDeclaration':
    case 'ClassExpression':
      return ['class'];
    case 'ConditionalExpression':
      return kindsOfAll(node.consequent, node.alternate);
    case 'LogicalExpression':
      return kindsOfAll(node.left, node.right);
    case 'UnaryExpression': {
      const constant = constantOf(file, node);
      if (constant) return [kindOfPrimitive(constant.value)];
      if (node.operator === 'typeof') return ['string'];
      return node.operator === 'void' ? ['undefined'] : /^(!|delete)$/.test(node.operator) ? ['boolean'] : NUMBERS;
    }
    case 'BinaryExpression': {
      if (/^([=!]==?|[<>]=?|in|instanceof)$/.test(node.operator)) return ['boolean'];
      if (node.operator !== '+') return NUMBERS;
      const sides = [kindsOfAll(node.left), kindsOfAll(node.right)];
      if (sides.some((kinds) => kinds.every((kind) => kind === 'string'))) return ['string'];
      return sides.flat().every((kind) => NUMBERS.includes(kind)) ? NUMBERS : UNKNOWN;
    }
    case 'MemberExpression':
      return keyOf(node) === 'length' ? ['exact number', 'undefined'] : UNKNOWN;
    case 'NewExpression': {
      const name = lastNameOf(node.callee);
      return [BUILT_IN_KINDS.get(file.globalNameOf(node.callee)) ?? (name?.endsWith('Error') ? 'error' : 'object')];
    }
    case 'CallExpression': {
      const callee = file.definitionOf(node.callee);
      if (isFunction(callee) && callee.async && !callee.generator) return ['promise'];
      return [RESULTS_OF_GLOBALS.get(file.globalNameOf(callee)) ?? 'unknown'];
    }
    case 'Identifier':
      return kindsOfIdentifier(file, node);
    default:
      return UNKNOWN;
  }
}

const kindsOfEach = (file: SourceFile, nodes: readonly Node[]): Kinds => [
  ...new Set(nodes.flatMap((each) => kindsBySyntax(file, each))),
];

const kindsByVariable = new WeakMap<Scope.Variable, Kinds>();

function kindsOfIdentifier(file: SourceFile, node: Node): Kinds {
  const variable = file.variableOf(node);
  if (!variable) {
    const constant = constantOf(file, node);
    return constant ? [kindOfPrimitive(constant.value)] : UNKNOWN;
  }
  if (!kindsByVariable.has(variable)) {
    // Ends the search in `n = n + step`.
    kindsByVariable.set(variable, UNKNOWN);
    kindsByVariable.set(variable, kindsOfVariable(file, variable, node));
  }
  return kindsByVariable.get(variable)!;
}

function kindsOfVariable(file: SourceFile, variable: Scope.Variable, read: Node): Kinds {
  const [{ type, name }] = variable.defs;
  if (type === 'FunctionName' || type === 'ClassName') {
    const definition = file.definitionOf(read);
    return definition === read ? UNKNOWN : kindsBySyntax(file, definition);
  }
  const { optional, typeAnnotation } = name as Annotated;
  const annotated = ANNOTATIONS.get(typeAnnotation?.typeAnnotation.type);
  if (annotated) return optional ? [annotated, 'undefined'] : [annotated];
  const values = assignedValuesOf(variable);
  if (!values) return UNKNOWN;
  const isSetAtOnce = variable.references.some(({ identifier, writeExpr }) => identifier === name && writeExpr);
  return isSetAtOnce ? kindsOfEach(file, values) : [...kindsOfEach(file, values), 'undefined'];
}

type Annotated = ESTree.Identifier & { optional?: boolean; typeAnnotation?: { typeAnnotation: { type: string } } };

function kindOfPrimitive(value: unknown): Kind {
  if (typeof value === 'number') return Number.isNaN(value) ? 'number' : 'exact number';
  return value === null ? 'null' : (typeof value as Kind);
}
