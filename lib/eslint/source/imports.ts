// Adds imports from charmest under names that capture nothing.
import type { Rule, Scope } from 'eslint';
import type * as ESTree from 'estree';
import { endOf, type Node, parentOf, startOf } from './nodes.js';
import { isCharmest, type SourceFile } from './source-file.js';

/** The exports that the rules write, other than those of the main entry point. */
const ENTRY_POINTS: Readonly<Record<string, readonly string[]>> = {
  'charmest/adapters': [
    'hasItemOrText',
    'hasKeys',
    'hasLengthOf',
    'includes',
    'includesEqual',
    'isEmpty',
    'looselyDeepEqualTo',
    'looselyEqualTo',
    'strictlyEqualTo',
  ],
  'charmest/junit': ['assertTrue', 'fail'],
  'charmest/mock': ['anyArgs'],
};

/** An import that the file does not have yet. */
export interface MissingImport {
  readonly module: string;
  readonly name: string;
  readonly local: string;
}

export function moduleOf(name: string): string {
  return Object.keys(ENTRY_POINTS).find((module) => ENTRY_POINTS[module].includes(name)) ?? 'charmest';
}

export class Imports {
  /** The variables at the top of the file that hold an entry point of charmest or one of its exports. */
  private readonly imported: { variable: Scope.Variable; module: string; path: readonly string[] }[] = [];
  private readonly declaredNames = new Set<string>();
  private readonly globalNames = new Set<string>();
  private readonly quote: string;

  constructor(private readonly file: SourceFile) {
    this.quote = file.code.ast.tokens.find(({ type }) => type === 'String')?.value[0] ?? "'";
    const { scopes, globalScope } = file.code.scopeManager;
    for (const { identifier } of globalScope?.through ?? []) this.globalNames.add(identifier.name);
    for (const scope of scopes) {
      for (const variable of scope.variables) {
        if (variable.defs.length === 0) {
          if (scope === globalScope && variable.references.length > 0) this.globalNames.add(variable.name);
          continue;
        }
        const origin = scope.block.type === 'Program' ? file.originOfVariable(variable) : undefined;
        if (origin && isCharmest(origin.module)) this.imported.push({ variable, ...origin });
        else this.declaredNames.add(variable.name);
      }
    }
  }

  get hasCharmest(): boolean {
    return this.imported.length > 0;
  }

  /** How to write an export of charmest at a place. If that needs an import, it is added to `missing`. */
  nameOf(name: string, at: Node, missing: MissingImport[]): string {
    const module = moduleOf(name);
    const candidates = this.imported.filter(
      (each) => each.module === module && (each.path[0] ?? name) === name && this.isVisible(each.variable, at),
    );
    const found = candidates.find(({ path }) => path.length === 1) ?? candidates.find(({ path }) => path.length === 0);
    if (found) return found.path.length === 1 ? found.variable.name : `${found.variable.name}.${name}`;
    const alias = `charmest${name[0].toUpperCase()}${name.slice(1)}`;
    let local = name;
    for (let count = 1; !this.isFree(local, at); count++) local = count === 1 ? alias : `${alias}${count}`;
    missing.push({ module, name, local });
    return local;
  }

  /** The edits that add these imports, in the file's own style. New statements go before `anchor`, if there is one. */
  add(fixer: Rule.RuleFixer, missing: readonly MissingImport[], anchor?: Node): Rule.Fix[] {
    const { code } = this.file;
    const first =
      anchor ?? this.lastStatementOfCharmest ?? code.ast.body.find((each) => !('directive' in each && each.directive))!;
    const isModule = this.isModule();
    const fixes: Rule.Fix[] = [];
    const statements: string[] = [];
    for (const module of [...new Set(missing.map((each) => each.module))].sort()) {
      const list = this.listOf(module);
      const separator = (list ? list.type === 'ImportDeclaration' : isModule) ? ' as ' : ': ';
      const specifiers = missing
        .filter((each) => each.module === module)
        .map(({ name, local }) => (name === local ? name : name + separator + local));
      const names = [...new Set(specifiers)].sort((a, b) => a.localeCompare(b, 'en')).join(', ');
      if (list) {
        const last = list.type === 'ImportDeclaration' ? list.specifiers.at(-1)! : list.properties.at(-1)!;
        fixes.push(fixer.insertTextAfter(last, `, ${names}`));
      } else {
        const from = this.quoted(module);
        statements.push(isModule ? `import { ${names} } from ${from}` : `const { ${names} } = require(${from})`);
      }
    }
    if (statements.length === 0) return fixes;
    const ending = code.ast.body.some((each) => code.text[endOf(each) - 1] === ';') ? ';' : '';
    const lines = statements.map((statement) => statement + ending + this.newline).join('');
    // A comment such as `// @ts-expect-error` on the line above must stay with its statement.
    const above = code.getCommentsBefore(first).at(-1);
    const start = above && /^\s*(@ts-(expect|ignore)|eslint-disable-next)/.test(above.value) ? above : first;
    return [...fixes, fixer.insertTextBeforeRange([startOf(start), startOf(start)], lines)];
  }

  /** A string literal with the quotes that the file uses. */
  quoted(text: string): string {
    return /['"\\\r\n]/.test(text) ? JSON.stringify(text) : this.quote + text + this.quote;
  }

  get newline(): string {
    return /\r?\n/.exec(this.file.code.text)?.[0] ?? '\n';
  }

  private get lastStatementOfCharmest(): Node | undefined {
    const last = this.imported.at(-1)?.variable.defs[0];
    return last?.type === 'ImportBinding' || last?.type === 'Variable' ? (last.parent ?? undefined) : undefined;
  }

  /** The braces of an import from this module, to which names can be added. */
  private listOf(module: string): ESTree.ImportDeclaration | ESTree.ObjectPattern | undefined {
    for (const { variable, path } of this.imported.filter((each) => each.module === module)) {
      const list = path.length === 1 ? parentOf(parentOf(variable.defs[0].name)) : undefined;
      if (list?.type === 'ImportDeclaration') return list;
      const isEarly = list && startOf(list) <= this.endOfPreamble;
      if (isEarly && list.type === 'ObjectPattern' && list.properties.at(-1)?.type === 'Property') return list;
    }
    return undefined;
  }

  /** Where the declarations at the top of the file end. A later `require` comes too late for the code above it. */
  private get endOfPreamble(): number {
    const isPreamble = (each: Node): boolean =>
      /^(Import|Variable)Declaration$/.test(each.type) || ('directive' in each && !!each.directive);
    const next = this.file.code.ast.body.find((each) => !isPreamble(each));
    return next ? startOf(next) : Infinity;
  }

  private isModule(): boolean {
    const { code, name } = this.file;
    if (code.ast.body.some(({ type }) => /^(Import|Export)/.test(type)) || /\.(m[jt]s|tsx?)$/.test(name)) return true;
    if (/\.c[jt]s$/.test(name) || code.ast.sourceType !== 'module') return false;
    return !['require', 'module', 'exports', 'jest'].some((each) => this.globalNames.has(each));
  }

  private isVisible(variable: Scope.Variable, at: Node): boolean {
    const [{ type, name }] = variable.defs;
    if (type !== 'ImportBinding' && startOf(name) > startOf(at)) return false;
    return !this.declaredNames.has(variable.name) || this.file.variableNamed(variable.name, at) === variable;
  }

  private isFree(name: string, at: Node): boolean {
    if (this.globalNames.has(name) || this.imported.some(({ variable }) => variable.name === name)) return false;
    return !this.declaredNames.has(name) || !this.file.variableNamed(name, at);
  }
}
