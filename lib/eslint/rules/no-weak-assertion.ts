import type { Rule } from 'eslint';
import { getOrInsert } from '../../runtime/get-or-insert.js';
import { isMatcher } from '../source/matchers.js';
import { type Node, parentOf } from '../source/nodes.js';
import { sourceFileOf } from '../source/source-file.js';
import { type Replacement, suggest, SUGGESTION } from './suggestion.js';
import { CALLBACKS, suchThat } from './traps/callbacks.js';
import { CALLS, neverCalled } from './traps/calls.js';
import { EXPECTED_VALUES } from './traps/expected-values.js';
import { NEGATIONS } from './traps/negations.js';
import { type Finding, MESSAGES, type Trap } from './traps/trap.js';

const TRAPS = [...NEGATIONS, ...CALLS, ...EXPECTED_VALUES, ...CALLBACKS];
const trapsByExport = new Map<string, Trap[]>();

export const noWeakAssertion: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Report assertions that are weaker than they look' },
    hasSuggestions: true,
    schema: [],
    messages: { ...MESSAGES, ...SUGGESTION },
  },

  create(context) {
    if (!context.sourceCode.text.includes('charmest')) return {};
    const file = sourceFileOf(context);
    const report = ({ remedies, ...finding }: Finding): void =>
      context.report({ ...finding, suggest: remedies.flatMap((remedy) => suggest(file, remedy)) });
    return {
      CallExpression(call) {
        const name = file.exportNameOf(call.callee);
        if (name === undefined || name === 'verify') {
          [...neverCalled(file, call), ...suchThat(file, call)].forEach(report);
        } else {
          for (const trap of trapsFor(name)) [trap(file, call, name) ?? []].flat().forEach(report);
        }
      },

      LogicalExpression(node) {
        const { operator } = node;
        const parent = parentOf(node);
        if (operator === '??' || (parent.type === 'LogicalExpression' && parent.operator === operator)) return;
        const parts = operandsOf(node, operator);
        // In `isStrict && is(1)` or `given || anything()`, a condition chooses a matcher.
        if (!parts.slice(0, -1).some((part) => isMatcher(file, part))) return;
        const remedy = operator === '&&' ? 'allOf' : 'anyOf';
        const write: Replacement['write'] = (writer) => writer.call(remedy, ...parts.map((part) => writer.copy(part)));
        report({ node, messageId: 'bothMatchers', data: { operator, remedy }, remedies: [{ node, write }] });
      },
    };
  },
};

function trapsFor(name: string): Trap[] {
  return getOrInsert(trapsByExport, name, () => TRAPS.filter(([names]) => names.test(name)).map(([, trap]) => trap));
}

function operandsOf(node: Node, operator: string): Node[] {
  if (node.type !== 'LogicalExpression' || node.operator !== operator) return [node];
  return [...operandsOf(node.left, operator), ...operandsOf(node.right, operator)];
}
