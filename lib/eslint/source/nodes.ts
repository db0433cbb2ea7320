// Small questions about the syntax tree.
import type { Rule } from 'eslint';
import type * as ESTree from 'estree';

export type Node = ESTree.Node;
export type Call = ESTree.CallExpression;
export type FunctionNode = ESTree.Function;

/** The nodes of TypeScript that change only the type of their `expression`. */
const CASTS = /^TS(As|Satisfies|NonNull|Instantiation)Expression$|^TSTypeAssertion$/;
const PRIMARY = /^(Identifier|Literal|TemplateLiteral|(This|Member|Call|Array|TSNonNull)Expression)$/;

export const parentOf = (node: Node): Node => (node as Rule.Node).parent as Node;
export const startOf = (node: Node | ESTree.Comment): number => node.range![0];
export const endOf = (node: Node | ESTree.Comment): number => node.range![1];

export function isInside(inner: Node | ESTree.Comment, outer: Node): boolean {
  return startOf(inner) >= startOf(outer) && endOf(inner) <= endOf(outer);
}

export function withoutCasts(node: Node): Node {
  const isWrapper = node.type === 'ChainExpression' || (node.type.startsWith('TS') && CASTS.test(node.type));
  return isWrapper ? withoutCasts((node as ESTree.ChainExpression).expression) : node;
}

/** The node together with the casts around it. */
export function withCasts(node: Node): Node {
  const parent = parentOf(node);
  return parent.type === 'ChainExpression' || CASTS.test(parent.type) ? withCasts(parent) : node;
}

/** Whether `.key` or `()` can follow the node's text, and `await` can stand before it. */
export const isPrimary = (node: Node): boolean =>
  PRIMARY.test(node.type) && !('value' in node && typeof node.value === 'number');

export function isFunction(node: Node): node is FunctionNode {
  const { type } = node;
  return type === 'ArrowFunctionExpression' || type === 'FunctionExpression' || type === 'FunctionDeclaration';
}

export function enclosingFunctionOf(node: Node): FunctionNode | undefined {
  let parent: Node | null = parentOf(node);
  while (parent && !isFunction(parent)) parent = parentOf(parent);
  return parent ?? undefined;
}

/** The name in `a.name`, `a['name']` or `{ name: … }`. */
export function keyOf(node: Node): string | undefined {
  const isKeyed = node.type === 'Property' || node.type === 'MethodDefinition' || node.type === 'PropertyDefinition';
  if (node.type !== 'MemberExpression' && !isKeyed) return undefined;
  const key = node.type === 'MemberExpression' ? node.property : node.key;
  if (key.type === 'Literal') return String(key.value);
  return key.type === 'Identifier' && !node.computed ? key.name : undefined;
}

/** `b` in `a.b`, and `a` in `a`. */
export const lastNameOf = (node: Node): string | undefined => (node.type === 'Identifier' ? node.name : keyOf(node));

export const calledNameOf = ({ callee }: Call): string | undefined => lastNameOf(callee);

/** The call in which the node is what is called. */
export function callOf(callee: Node): Call | undefined {
  const parent = parentOf(callee);
  return parent.type === 'CallExpression' && parent.callee === callee ? parent : undefined;
}

/** The call in which the node is an argument. */
export function callTaking(argument: Node): Call | undefined {
  const parent = parentOf(argument);
  return parent.type === 'CallExpression' && parent.callee !== argument ? parent : undefined;
}

/** The `.key` that follows the node. */
export function memberOf(object: Node): ESTree.MemberExpression | undefined {
  const parent = parentOf(object);
  return parent.type === 'MemberExpression' && parent.object === object ? parent : undefined;
}

/** Where a chain such as `a.b().c` starts. */
export function rootOf(node: Node): Node {
  const inner = withoutCasts(node);
  if (inner.type === 'MemberExpression') return rootOf(inner.object);
  return inner.type === 'CallExpression' ? rootOf(inner.callee) : inner;
}

/** The node with the method calls that are chained to it, as in `throws(Error).withMessage('a')`. */
export function withChainedCalls(node: Node): Node {
  const member = memberOf(node);
  const call = member && callOf(member);
  return call ? withChainedCalls(call) : node;
}

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const [key, value] of Object.entries(node)) {
    if (key === 'parent' || typeof value !== 'object') continue;
    for (const child of [value].flat() as (Partial<Node> | null)[]) if (child?.type) children.push(child as Node);
  }
  return children;
}

/** The node and all that runs when it is evaluated, which leaves out the inside of functions. */
export function evaluatedPartsOf(node: Node): Node[] {
  return isFunction(node) ? [node] : [node, ...childrenOf(node).flatMap(evaluatedPartsOf)];
}

/** The properties of an object literal, unless it has a spread, a computed key, a method or an accessor. */
export function plainPropertiesOf(node: Node): ESTree.Property[] | undefined {
  if (node.type !== 'ObjectExpression') return undefined;
  const isPlain = (each: Node): each is ESTree.Property =>
    each.type === 'Property' && each.kind === 'init' && !each.method && (keyOf(each) ?? '__proto__') !== '__proto__';
  return node.properties.every(isPlain) ? node.properties : undefined;
}

/** The items of an array literal, unless it has a spread or a hole. */
export function plainItemsOf(node: Node): Node[] | undefined {
  if (node.type !== 'ArrayExpression') return undefined;
  return node.elements.every((item) => item && item.type !== 'SpreadElement') ? (node.elements as Node[]) : undefined;
}

/** The values of such an object literal, or the items of such an array literal. */
export function plainValuesOf(node: Node): Node[] | undefined {
  return plainPropertiesOf(node)?.map(({ value }) => value) ?? plainItemsOf(node);
}
