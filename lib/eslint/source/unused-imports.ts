// Removes an import, or a constant that holds a part of a module.
import type { Rule, Scope, SourceCode } from 'eslint';
import { endOf, type Node, parentOf, startOf, withoutCasts } from './nodes.js';

export function isUnused({ references }: Scope.Variable): boolean {
  return references.every((reference) => reference.init);
}

/** The part of the source that declares only these variables, or nothing if it is exported or does more. */
export function declarationOf(variable: Scope.Variable, unused: ReadonlySet<Node>): Node | undefined {
  let node: Node = variable.defs[0].name;
  for (let parent = parentOf(node); ; node = parent, parent = parentOf(parent)) {
    if (parent.type === 'ExportNamedDeclaration') return undefined;
    if (parent.type === 'VariableDeclarator' && !isOnlyRead(parent.init!)) return undefined;
    const parts = partsOf(parent);
    // A rest element would gain the property that is removed.
    if (parts?.some(({ type }) => type === 'RestElement')) return undefined;
    if (parts && !parts.every((part) => declaresOnly(part, unused))) return node;
    if (/^(Program|BlockStatement)$/.test(parent.type)) return node;
    if (!parts && !/Specifier$|^(Property|VariableDeclarator|TSImportEqualsDeclaration)$/.test(parent.type)) {
      return undefined;
    }
  }
}

/** Removes a statement with its line, or a part of a list with its comma. */
export function remove(fixer: Rule.RuleFixer, code: SourceCode, node: Node): Rule.Fix {
  const siblings = partsOf(parentOf(node));
  if (!siblings) {
    const lineStart = startOf(node) - node.loc!.start.column;
    const rest = /^[ \t]*\r?\n/.exec(code.text.slice(endOf(node), endOf(node) + 200))?.[0];
    const isAlone = rest !== undefined && code.text.slice(lineStart, startOf(node)).trim() === '';
    return fixer.removeRange(isAlone ? [lineStart, endOf(node) + rest.length] : node.range!);
  }
  if (node.type === 'ImportSpecifier' && siblings.length === 2 && siblings[0].type === 'ImportDefaultSpecifier') {
    const brace = code.getTokenAfter(node, ({ value }) => value === '}')!;
    return fixer.removeRange([endOf(siblings[0]), brace.range[1]]);
  }
  const [before, after] = [code.getTokenBefore(node)!, code.getTokenAfter(node)!];
  if (after.value === ',') {
    return fixer.removeRange([startOf(node), code.getTokenAfter(after, { includeComments: true })!.range![0]]);
  }
  if (before.value !== ',' || code.commentsExistBetween(before, node)) return fixer.remove(node);
  return fixer.removeRange([before.range[0], endOf(node)]);
}

function partsOf(node: Node): readonly Node[] | undefined {
  if (node.type === 'ImportDeclaration') return node.specifiers;
  if (node.type === 'ObjectPattern') return node.properties;
  return node.type === 'VariableDeclaration' ? node.declarations : undefined;
}

function declaresOnly(node: Node, unused: ReadonlySet<Node>): boolean {
  if ('local' in node) return unused.has(node.local);
  if (node.type === 'Property') return declaresOnly(node.value, unused);
  if (node.type === 'VariableDeclarator') return !!node.init && isOnlyRead(node.init) && declaresOnly(node.id, unused);
  return partsOf(node)?.every((part) => declaresOnly(part, unused)) ?? unused.has(node);
}

/** Whether it only reads from a module, unlike `chai.use(plugin).expect`. */
function isOnlyRead(expression: Node): boolean {
  const node = withoutCasts(expression);
  if (node.type === 'MemberExpression') return isOnlyRead(node.object);
  return node.type !== 'CallExpression' || (node.callee.type === 'Identifier' && node.callee.name === 'require');
}
