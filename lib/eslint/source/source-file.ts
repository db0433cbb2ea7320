// What the names in a file refer to, by its scopes and imports.
import type { Rule, Scope, SourceCode } from 'eslint';
import type * as ESTree from 'estree';
import { memoize } from './memoize.js';
import { calledNameOf, keyOf, type Node, parentOf, withoutCasts } from './nodes.js';

/** Where a value comes from: a module, and the keys that lead from it to the value. */
export interface Origin {
  /** It is `GLOBAL` for a name that the file does not declare. */
  readonly module: string;
  readonly path: readonly string[];
}

export const GLOBAL = '';

export class SourceFile {
  private readonly variables = new Map<Node, Scope.Variable>();
  private readonly origins = new Map<Scope.Variable, Origin | undefined>();

  constructor(
    readonly code: SourceCode,
    readonly name: string,
  ) {
    for (const { references } of code.scopeManager.scopes) {
      for (const { identifier, resolved } of references) {
        if (resolved?.defs.length) this.variables.set(identifier as Node, resolved);
      }
    }
  }

  get isTypeScript(): boolean {
    return /\.[cm]?tsx?$/.test(this.name);
  }

  /** The node's text, in a form that can stand as an argument. */
  textOf(node: Node): string {
    const text = this.code.getText(node);
    return node.type === 'SequenceExpression' ? `(${text})` : text;
  }

  /** The variable that an identifier reads, if the file declares it. */
  variableOf(node: Node): Scope.Variable | undefined {
    return this.variables.get(node);
  }

  /** The variable that this name would read at a place, if the file declares it. */
  variableNamed(name: string, at: Node): Scope.Variable | undefined {
    let scope: Scope.Scope | null = this.code.getScope(at);
    while (scope && !scope.set.get(name)?.defs.length) scope = scope.upper;
    return scope?.set.get(name);
  }

  /** Follows variables that are never reassigned to the expression or the declaration that gives their value. */
  definitionOf(node: Node): Node {
    const seen = new Set<Node>();
    let current = withoutCasts(node);
    while (!seen.has(current)) {
      seen.add(current);
      const variable = this.variableOf(current);
      if (!variable || !isAssignedOnce(variable)) break;
      const [{ type, name, node: declaration }] = variable.defs as (Scope.Definition & { node: Node })[];
      if (type === 'FunctionName' || type === 'ClassName') return declaration;
      const { id, init } = declaration as ESTree.VariableDeclarator;
      if (type === 'Variable' && id === name && init) current = withoutCasts(init);
    }
    return current;
  }

  originOf(expression: Node): Origin | undefined {
    const node = withoutCasts(expression);
    switch (node.type) {
      case 'Identifier': {
        const variable = this.variableOf(node);
        return variable ? this.originOfVariable(variable) : { module: GLOBAL, path: [node.name] };
      }
      case 'MemberExpression':
        return partOf(this.originOf(node.object), keyOf(node));
      case 'AwaitExpression':
        return node.argument.type === 'ImportExpression' ? moduleNamed(node.argument.source) : undefined;
      case 'CallExpression': {
        // A `require` of the file's own is one from `createRequire`.
        if (node.callee.type === 'Identifier' && node.callee.name === 'require') return moduleNamed(node.arguments[0]);
        // Chai's `use` returns Chai.
        const isUse = calledNameOf(node) === 'use';
        return isUse && this.originOf(node.callee)?.module === 'chai' ? { module: 'chai', path: [] } : undefined;
      }
      default:
        return undefined;
    }
  }

  originOfVariable(variable: Scope.Variable): Origin | undefined {
    if (!this.origins.has(variable)) {
      // Ends the search in `const a = b, b = a`.
      this.origins.set(variable, undefined);
      if (isAssignedOnce(variable)) this.origins.set(variable, this.originOfBinding(variable.defs[0].name));
    }
    return this.origins.get(variable);
  }

  /** The name of a global such as `Error` or `Object.keys`. */
  globalNameOf(node: Node): string | undefined {
    const origin = this.originOf(node);
    return origin?.module === GLOBAL ? origin.path.join('.') : undefined;
  }

  /** The name under which one of charmest's entry points exports this. */
  exportNameOf(node: Node): string | undefined {
    const origin = this.originOf(node);
    if (!origin || !isCharmest(origin.module)) return undefined;
    const path = origin.path[0] === 'CoreMatchers' ? origin.path.slice(1) : origin.path;
    return path.length === 1 ? path[0] : undefined;
  }

  /** The export of charmest that this expression calls. */
  calledExportOf(expression: Node | undefined): string | undefined {
    const node = expression && withoutCasts(expression);
    return node?.type === 'CallExpression' ? this.exportNameOf(node.callee) : undefined;
  }

  /** The export of charmest whose call starts a chain, such as `throws` in `throws().withMessage()`. */
  firstExportOf(chain: Node): string | undefined {
    const node = withoutCasts(chain);
    const isChained = node.type === 'CallExpression' && node.callee.type === 'MemberExpression';
    return (
      this.calledExportOf(node) ??
      (isChained ? this.firstExportOf((node.callee as ESTree.MemberExpression).object) : undefined)
    );
  }

  private originOfBinding(target: Node): Origin | undefined {
    const parent = parentOf(target);
    switch (parent.type as Node['type'] | 'TSImportEqualsDeclaration') {
      case 'ImportSpecifier':
      case 'ImportDefaultSpecifier':
      case 'ImportNamespaceSpecifier': {
        const declaration = parentOf(parent) as ESTree.ImportDeclaration;
        if ([parent, declaration].some((each) => 'importKind' in each && each.importKind === 'type')) return undefined;
        const imported = 'imported' in parent ? parent.imported : undefined;
        const key = imported?.type === 'Identifier' ? imported.name : (imported?.value ?? 'default');
        return partOf(moduleNamed(declaration.source), String(key));
      }
      case 'TSImportEqualsDeclaration':
        return moduleNamed(
          (parent as unknown as { moduleReference: { expression?: Node } }).moduleReference.expression,
        );
      case 'VariableDeclarator': {
        const { init } = parent as ESTree.VariableDeclarator;
        return init ? this.originOf(init) : undefined;
      }
      case 'Property':
        return partOf(this.originOfBinding(parentOf(parent)), keyOf(parent));
      default:
        return undefined;
    }
  }
}

const fileOf = memoize((code: SourceCode, name: string) => new SourceFile(code, name));

/** All rules share one for a file. */
export const sourceFileOf = ({ sourceCode, filename }: Rule.RuleContext): SourceFile => fileOf(sourceCode, filename);

export const isCharmest = (module: string): boolean => module === 'charmest' || module.startsWith('charmest/');

export const reassignmentsOf = memoize(({ references }: Scope.Variable) =>
  references.filter((each) => each.isWrite() && !each.init),
);

const isAssignedOnce = (variable: Scope.Variable): boolean =>
  variable.defs.length === 1 && reassignmentsOf(variable).length === 0;

function moduleNamed(name: Node | undefined): Origin | undefined {
  const isText = name?.type === 'Literal' && typeof name.value === 'string';
  return isText ? { module: (name.value as string).replace(/^node:/, ''), path: [] } : undefined;
}

function partOf(origin: Origin | undefined, key: string | undefined): Origin | undefined {
  if (!origin || key === undefined) return undefined;
  // The default export of each module that matters here is the module itself, or its main function.
  return key === 'default' && origin.path.length === 0 ? origin : { ...origin, path: [...origin.path, key] };
}
