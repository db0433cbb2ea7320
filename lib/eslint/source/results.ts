// What becomes of the value of an expression.
import {
  calledNameOf,
  callOf,
  callTaking,
  enclosingFunctionOf,
  type FunctionNode,
  isFunction,
  type Node,
  parentOf,
  rootOf,
  withCasts,
} from './nodes.js';
import type { SourceFile } from './source-file.js';

/** Runners wait for the promise that these functions' callbacks return. */
const TESTS = /^([fx]?it|x?test|x?specify|(before|after)(Each|All)?)$/;
/** These do nothing at all with what their callback returns. */
const DISCARDING = /^(describe|context|suite|forEach|on|once|addEventListener|setTimeout|setImmediate|nextTick)$/;
/** What their callback returns becomes their own result, or a part of it. */
const FORWARDING = /^(then|catch|finally|map|waitFor)$/;

export function isTest(node: Node): boolean {
  const call = callTaking(node);
  const root = call && rootOf(call);
  return root?.type === 'Identifier' && (TESTS.test(root.name) || TESTS.test(calledNameOf(call!) ?? ''));
}

/** The function that returns this expression. */
export function functionReturning(node: Node): FunctionNode | undefined {
  const parent = parentOf(node);
  if (parent.type === 'ArrowFunctionExpression' && parent.body === node) return parent;
  return parent.type === 'ReturnStatement' ? enclosingFunctionOf(parent) : undefined;
}

/** The expression whose value this one becomes, as a branch of a condition becomes the whole. */
export function outermostOf(expression: Node): Node {
  const node = withCasts(expression);
  const parent = parentOf(node);
  const isPassedOn =
    (parent.type === 'ConditionalExpression' && parent.test !== node) ||
    (parent.type === 'LogicalExpression' && parent.right === node) ||
    (parent.type === 'SequenceExpression' && parent.expressions.at(-1) === node);
  return isPassedOn ? outermostOf(parent) : node;
}

/** Whether the value is thrown away, so that not even a promise is waited for. */
export function isDropped(expression: Node): boolean {
  const node = outermostOf(expression);
  const { type } = parentOf(node);
  if (type === 'ExpressionStatement' || type === 'SequenceExpression') return true;
  const callback = functionReturning(node);
  const call = callback && callTaking(callback);
  return call !== undefined && DISCARDING.test(calledNameOf(call) ?? '');
}

/** Whether nothing reads the value, although a promise of it may be waited for. */
export function isUnread(file: SourceFile, expression: Node, seen = new Set<Node>()): boolean {
  const node = outermostOf(expression);
  if (isDropped(node) || seen.has(node)) return true;
  seen.add(node);
  const parent = parentOf(node);
  if (parent.type === 'UnaryExpression') return parent.operator === 'void';
  if (parent.type === 'AwaitExpression' || parent.type === 'ArrayExpression') return isUnread(file, parent, seen);
  if (parent.type === 'MemberExpression') return isIgnoredByThen(file, parent, seen);
  const taker = callTaking(node);
  if (taker) return file.globalNameOf(taker.callee) === 'Promise.all' && isUnread(file, taker, seen);
  const returning = functionReturning(node);
  return returning !== undefined && isResultUnread(file, returning, seen);
}

function isIgnoredByThen(file: SourceFile, member: Node, seen: Set<Node>): boolean {
  const call = callOf(member);
  if (!call) return false;
  const [callback] = call.arguments;
  if (calledNameOf(call) === 'then') return isFunction(callback) && callback.params.length === 0;
  return /^(catch|finally)$/.test(calledNameOf(call) ?? '') && isUnread(file, call, seen);
}

function isResultUnread(file: SourceFile, returning: FunctionNode, seen: Set<Node>): boolean {
  if (isTest(returning)) return true;
  const taker = callTaking(returning);
  if (taker) return FORWARDING.test(calledNameOf(taker) ?? '') && isUnread(file, taker, seen);
  const declaration = returning.type === 'FunctionDeclaration' ? returning : parentOf(returning);
  if (declaration !== returning && declaration.type !== 'VariableDeclarator') return false;
  const statement = declaration === returning ? returning : parentOf(declaration);
  if (parentOf(statement).type.startsWith('Export')) return false;
  const [variable] = file.code.getDeclaredVariables(declaration);
  return variable.references.every(({ init, identifier }) => {
    const call = callOf(identifier as Node);
    return init || (call ? isUnread(file, call, seen) : isTest(identifier as Node));
  });
}
