import type { Rule } from 'eslint';
import { isMatcher, readVerification } from '../source/matchers.js';
import {
  type Call,
  calledNameOf,
  callOf,
  callTaking,
  enclosingFunctionOf,
  type FunctionNode,
  keyOf,
  memberOf,
  type Node,
  parentOf,
} from '../source/nodes.js';
import { functionReturning, isDropped, isTest, outermostOf } from '../source/results.js';
import { type SourceFile, sourceFileOf } from '../source/source-file.js';
import { isUnused } from '../source/unused-imports.js';
import { isOneOf } from '../source/values.js';

const ASYNCHRONOUS = /^(eventually|consistently|assertRejects|collected|received|settled)$/;

export const awaitAssertion: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Report asynchronous assertions that are not awaited, and matchers that are never used' },
    hasSuggestions: true,
    schema: [],
    messages: {
      dropped: 'Nothing waits for {{name}}, so the test may end before it fails.',
      unused: 'This matcher is never used, so it checks nothing. Pass it to assertThat.',
      addAwait: 'Add await',
    },
  },

  create(context) {
    if (!context.sourceCode.text.includes('charmest')) return {};
    const file = sourceFileOf(context);
    const checkMatcher = (node: Node): void => {
      if (isUnusedMatcher(file, node)) context.report({ node, messageId: 'unused' });
    };
    return {
      NewExpression: checkMatcher,
      CallExpression(call) {
        checkMatcher(call);
        const found = asynchronousAssertionOf(file, call);
        const node = found && withHandlers(found.call);
        if (!node || !isNeverAwaited(file, node)) return;
        context.report({ node, messageId: 'dropped', data: { name: found.name }, suggest: addAwait(node) });
      },
    };
  },
};

function isUnusedMatcher(file: SourceFile, node: Node): boolean {
  const returning = functionReturning(outermostOf(node));
  if (!(isDropped(node) || (returning && isTest(returning))) || !isMatcher(file, node)) return false;
  // A function under test may build a matcher to show that its arguments are refused.
  const holder = enclosingFunctionOf(node);
  const taker = holder && callTaking(holder);
  return (
    !taker || !/^(assertThat|assertThrows|expect|throws)$/.test(file.calledExportOf(taker) ?? calledNameOf(taker) ?? '')
  );
}

function asynchronousAssertionOf(file: SourceFile, call: Call): { name: string; call: Call } | undefined {
  const name = file.exportNameOf(call.callee) ?? '';
  const isAsyncBlock = name === 'assertSoftly' && !!call.arguments[0] && isOneOf(file, call.arguments[0], ['async']);
  if (ASYNCHRONOUS.test(name) || isAsyncBlock) return { name, call };
  const verification = readVerification(file, call);
  const wait = verification?.mode && file.firstExportOf(file.definitionOf(verification.mode));
  return wait === 'timeout' || wait === 'afterWaiting'
    ? { name: `verify with ${wait}`, call: verification!.call }
    : undefined;
}

/** The promise with its `then` and `finally`. There is none if a handler gets the failure, as `done` does. */
function withHandlers(promise: Node): Node | undefined {
  const member = memberOf(promise);
  const call = member && callOf(member);
  if (!call) return promise;
  const key = keyOf(member);
  return key === 'finally' || (key === 'then' && call.arguments.length < 2) ? withHandlers(call) : undefined;
}

function isNeverAwaited(file: SourceFile, promise: Node): boolean {
  if (isDropped(promise)) return true;
  const parent = parentOf(outermostOf(promise));
  if (parent.type === 'VariableDeclarator' && !parentOf(parentOf(parent)).type.startsWith('Export')) {
    return file.code.getDeclaredVariables(parent).every(isUnused);
  }
  // `await list.map(...)` waits for the list, and not for the promises in it.
  const returning = functionReturning(outermostOf(promise));
  const map = returning && callTaking(returning);
  if (map?.callee.type !== 'MemberExpression' || keyOf(map.callee) !== 'map') return false;
  return isDropped(map) || (parentOf(map).type === 'AwaitExpression' && isOneOf(file, map.callee.object, ['array']));
}

function addAwait(node: Node): Rule.SuggestionReportDescriptor[] {
  const holder = enclosingFunctionOf(node);
  if (parentOf(node).type !== 'ExpressionStatement' || (holder && !holder.async && !canBecomeAsync(holder))) return [];
  const fix = (fixer: Rule.RuleFixer): Rule.Fix[] => [
    ...(holder && !holder.async ? [fixer.insertTextBefore(holder, 'async ')] : []),
    fixer.insertTextBefore(node, 'await '),
  ];
  return [{ messageId: 'addAwait', fix }];
}

/** Only a runner is known to wait for the function. A test that takes `done` must not return a promise. */
function canBecomeAsync(holder: FunctionNode): boolean {
  return isTest(holder) && !holder.params.some((each) => each.type === 'Identifier' && each.name === 'done');
}
