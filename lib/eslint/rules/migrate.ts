import type { Rule, Scope } from 'eslint';
import { type Conversion, Converter, isRefusal } from '../migrate/convert.js';
import { apiOf, type Options } from '../migrate/libraries.js';
import { type Assertion, readAssertion } from '../migrate/read.js';
import { refuse } from '../migrate/table/row.js';
import { isHook } from '../source/evaluation-order.js';
import { Imports } from '../source/imports.js';
import { callTaking, enclosingFunctionOf, isInside, type Node, parentOf, startOf } from '../source/nodes.js';
import { type SourceFile, sourceFileOf } from '../source/source-file.js';
import { declarationOf, isUnused, remove } from '../source/unused-imports.js';

const LIBRARY = { enum: ['chai', 'jest', 'vitest'] };
const COUNTED = refuse('expect.assertions or expect.hasAssertions counts it, and would not count assertThat');
const CAUGHT = refuse("a catch around it looks for its library's error, and could swallow charmest's");

export const migrate: Rule.RuleModule = {
  meta: {
    type: 'suggestion',
    docs: { description: 'Convert the assertions of Chai, Jest, Vitest and node:assert to charmest' },
    fixable: 'code',
    schema: [
      {
        type: 'object',
        properties: { globals: LIBRARY, modules: { type: 'object', additionalProperties: LIBRARY } },
        additionalProperties: false,
      },
    ],
    messages: {
      convertible: 'This assertion can be converted to charmest.',
      left: 'This assertion is left as it is: {{reason}}.',
      unused: 'This import is no longer used.',
    },
  },

  create(context) {
    const options = (context.options[0] ?? {}) as Options;
    const file = sourceFileOf(context);
    const assertions: Assertion[] = [];
    const counters: Node[] = [];
    return {
      CallExpression(call) {
        const api = apiOf(file.originOf(call.callee), options);
        if (!api) return;
        if (/^(assertions|hasAssertions)$/.test(api.path[1] ?? '')) counters.push(call);
        const assertion = readAssertion(file, call, api);
        if (assertion && !assertion.steps.some(({ name }) => name.endsWith('Snapshot'))) assertions.push(assertion);
      },

      'Program:exit'() {
        const imports = new Imports(file);
        const variables = file.code.scopeManager.scopes
          .flatMap((scope) => scope.variables)
          .filter((variable) => variable.defs.length > 0 && isOfLibrary(file, variable, options));
        const conversions: [Assertion, Conversion][] = [];
        for (const assertion of assertions) {
          const isCounted = assertion.library !== 'node' && counters.some((each) => counts(each, assertion.node));
          const obstacle = (isCounted && COUNTED) || (isToldApart(file, assertion.node) && CAUGHT);
          const result = obstacle || new Converter(file, imports, options, assertion).convert();
          if (isRefusal(result)) context.report({ node: assertion.node, messageId: 'left', data: { ...result } });
          else conversions.push([assertion, result]);
        }
        reportConversions(context, imports, conversions, firstStatementOf(variables));
        if (imports.hasCharmest) reportUnused(context, variables.filter(isUnused));
      },
    };
  },
};

/**
 * The imports are added in one pass, and the assertions are converted in the next. ESLint may drop any single fix, and
 * this way each one leaves a file that runs.
 */
function reportConversions(
  context: Rule.RuleContext,
  imports: Imports,
  conversions: readonly [Assertion, Conversion][],
  anchor: Node | undefined,
): void {
  let addition: Rule.Fix[] | undefined;
  for (const [assertion, { node, code, missing }] of conversions) {
    const fix = (fixer: Rule.RuleFixer): Rule.Fix | Rule.Fix[] => {
      if (missing.length === 0) return fixer.replaceText(node, code);
      return (addition ??= imports.add(
        fixer,
        conversions.flatMap(([, each]) => each.missing),
        anchor,
      ));
    };
    context.report({ node: assertion.node, messageId: 'convertible', fix });
  }
}

function reportUnused(context: Rule.RuleContext, unused: readonly Scope.Variable[]): void {
  const names = new Set<Node>(unused.map(({ defs }) => defs[0].name));
  for (const node of new Set(unused.map((variable) => declarationOf(variable, names)))) {
    if (node) context.report({ node, messageId: 'unused', fix: (fixer) => remove(fixer, context.sourceCode, node) });
  }
}

function isOfLibrary(file: SourceFile, variable: Scope.Variable, options: Options): boolean {
  // Without `modules`: a module of the project's own may have been imported for its effects too.
  const api = apiOf(file.originOfVariable(variable), { globals: options.globals });
  if (!api) return false;
  if (api.library === 'node') return !api.path.some((key) => /^[A-Z]/.test(key));
  return api.path.length === 0 ? api.library === 'chai' : /^(expect|assert)$/.test(api.path[0]);
}

function firstStatementOf(variables: readonly Scope.Variable[]): Node | undefined {
  let node: Node | undefined = variables.map(({ defs }) => defs[0].name).sort((a, b) => startOf(a) - startOf(b))[0];
  while (node && parentOf(node).type !== 'Program') node = parentOf(node);
  return node;
}

/** A count covers its test, or all tests beside its hook, and any helper that those may call. */
function counts(counter: Node, assertion: Node): boolean {
  const holder = enclosingFunctionOf(counter);
  const region = holder && isHook(holder) ? enclosingFunctionOf(holder) : holder;
  if (!region || isInside(assertion, region) || !callTaking(holder!)) return true;
  for (let each = enclosingFunctionOf(assertion); each; each = enclosingFunctionOf(each)) {
    const outer = enclosingFunctionOf(each);
    const isShared = !outer || isInside(counter, outer);
    if (isShared && (!callTaking(each) || isHook(each))) return true;
  }
  return false;
}

/** Whether a `catch` tells a failed assertion from other errors, as in `if (error instanceof AssertionError) throw error`. */
function isToldApart(file: SourceFile, assertion: Node): boolean {
  for (let node = assertion, parent = parentOf(node); parent; node = parent, parent = parentOf(node)) {
    const handler = parent.type === 'TryStatement' && parent.block === node ? parent.handler : undefined;
    if (handler && /AssertionError|ERR_ASSERTION|matcherResult/.test(file.textOf(handler))) return true;
  }
  return false;
}
