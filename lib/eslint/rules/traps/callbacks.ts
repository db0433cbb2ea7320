// Functions with a body in braces that work out a result and do not return it.
import {
  type Call,
  calledNameOf,
  childrenOf,
  isFunction,
  keyOf,
  type Node,
  parentOf,
  withoutCasts,
} from '../../source/nodes.js';
import { isMatcher } from '../../source/matchers.js';
import type { SourceFile } from '../../source/source-file.js';
import type { Replacement } from '../suggestion.js';
import type { Finding, Trap, Traps } from './trap.js';

/** The place of the function whose result each export needs. */
const POSITIONS: Readonly<Record<string, number>> = {
  argThat: 0,
  changes: 0,
  compareBy: 1,
  comparedBy: 0,
  consistently: 0,
  distinct: 0,
  eventually: 0,
  hasFeature: 1,
  satisfies: 1,
  sortedBy: 0,
};
const TESTING_METHODS = /^(includes|startsWith|endsWith|test|has|every|some|equals|isArray|isInteger|isFinite|isNaN)$/;

const needsResult: Trap = (file, call, name) => withoutReturn(file, call.arguments[POSITIONS[name]], name, () => true);

/** A block of assertions may return nothing, so this reports only one that ends in a condition. */
const takesBlocks: Trap = (file, call, name) =>
  call.arguments.flatMap((block) => withoutReturn(file, block, name, isCondition));

export function suchThat(file: SourceFile, call: Call): Finding[] {
  const isOfMatcher = keyOf(call.callee) === 'suchThat' && isMatcher(file, call);
  return isOfMatcher ? withoutReturn(file, call.arguments[0], 'suchThat', isCondition) : [];
}

function withoutReturn(
  file: SourceFile,
  argument: Node | undefined,
  name: string,
  isResult: (last: Node | undefined) => boolean,
): Finding[] {
  const callback = argument && file.definitionOf(argument);
  if (!callback || !isFunction(callback) || callback.generator || callback.body.type !== 'BlockStatement') return [];
  const statements = callback.body.body;
  const last = statements.at(-1);
  const result = last?.type === 'ExpressionStatement' ? last.expression : undefined;
  if (statements.some(leavesWithResult) || !isResult(result)) return [];
  // A supplier may hold assertions, which are tried again until they pass.
  if (/^(eventually|consistently)$/.test(name) && (!result || /^(Call|Await)Expression$/.test(result.type))) return [];
  const remedies: Replacement[] = result
    ? [{ node: parentOf(result), write: (writer) => `return ${writer.copy(last!)}` }]
    : [];
  return [{ node: argument, messageId: 'noReturn', data: { name }, remedies }];
}

function leavesWithResult(node: Node): boolean {
  if (node.type === 'ThrowStatement' || (node.type === 'ReturnStatement' && node.argument)) return true;
  return !isFunction(node) && childrenOf(node).some(leavesWithResult);
}

function isCondition(expression: Node | undefined): boolean {
  const node = expression && withoutCasts(expression);
  if (node?.type === 'LogicalExpression') return isCondition(node.right);
  if (node?.type === 'CallExpression') {
    return (
      node.callee.type === 'MemberExpression' && TESTING_METHODS.test(calledNameOf(node) ?? '') && !isChained(node)
    );
  }
  if (node?.type === 'MemberExpression') return !isChained(node);
  return (
    node?.type === 'BinaryExpression' ||
    node?.type === 'Identifier' ||
    (node?.type === 'UnaryExpression' && node.operator === '!')
  );
}

/** Whether it may be another library's assertion, such as `expect(a).to.be.true` or `assert.isNaN(a)`. */
function isChained(node: Node): boolean {
  if (node.type === 'Identifier') return /^(assert|expect|should|t)$/.test(node.name);
  if (node.type === 'CallExpression') return isChained(node.callee);
  return node.type === 'MemberExpression' && (keyOf(node) === 'should' || isChained(node.object));
}

export const CALLBACKS: Traps = [
  [new RegExp(`^(${Object.keys(POSITIONS).join('|')})$`), needsResult],
  [/^(a|an|assertAll)$/, takesBlocks],
];
