// Turns the code blocks of a page into modules that can be run and type-checked.
import ts from 'typescript';
import type { Export } from '../../scripts/public-api.js';

export interface Block {
  line: number;
  language: string;
  /** The file that it is quoted from, given as ```ts from=path. */
  from?: string;
  text: string;
}

export interface Sample {
  line: number;
  code: string;
  /** The message that it must throw: the text block that comes next. */
  failure?: string;
  hasTests: boolean;
}

export function blocksOf(page: string): Block[] {
  return [...page.matchAll(/^```(\w*)(?: from=(\S+))?\n([^]*?)\n```$/gm)].map(
    ({ 1: language, 2: from, 3: text, index }) => ({
      line: page.slice(0, index).split('\n').length,
      language,
      from,
      text,
    }),
  );
}

/** A block for each row of a table of traps, in which the weak matcher must pass and the right one must fail. */
export function trapsOf(page: string): Block[] {
  return [...page.matchAll(/^\| `(.+?)` +\| `(.+?)` +\| [^|]+ \| `(.+)` +\|$/gm)].map(
    ({ 1: value, 2: weak, 3: right, index }) => ({
      line: page.slice(0, index).split('\n').length,
      language: 'ts',
      text: [
        "import { expect } from 'chai';",
        `const value: unknown = ${value};`,
        `assertThat(value, ${weak});`,
        `expect(() => assertThat(value, ${right})).to.throw(AssertionError);`,
      ].join('\n'),
    }),
  );
}

const statementsOf = (code: string) => ts.createSourceFile('sample.ts', code, ts.ScriptTarget.Latest, true).statements;
const mentions = (code: string, name: string) => new RegExp(`\\b${name}\\b`).test(code);

function namesDeclaredBy(statement): string[] {
  const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
  return declarations.flatMap(({ name }) => (name && ts.isIdentifier(name) ? [name.text] : []));
}

/**
 * A sample may use what earlier ones on its page have declared at their top level. If it imports nothing from charmest,
 * it gets what it names.
 */
export function samplesOf(blocks: Block[], api: Export[]): Sample[] {
  const earlier: ts.Statement[] = [];
  return blocks.flatMap(({ line, language, from, text }, index) => {
    if (language !== 'ts' || from) return [];
    const statements = statementsOf(text);
    const imports = statements.filter(ts.isImportDeclaration).map((each) => each.getText());
    const own = statements.filter((each) => !ts.isImportDeclaration(each));
    const declared = own.flatMap(namesDeclaredBy);
    const hasTests = /^(it|describe|afterEach)\(/m.test(text);
    let body = own.map((each) => each.getFullText()).join('');
    for (const statement of earlier.toReversed()) {
      const names = namesDeclaredBy(statement).filter((name) => !declared.includes(name) && mentions(body, name));
      if (names.length > 0) body = `${statement.getText()}\n${body}`;
      declared.push(...names);
    }
    earlier.push(...own);
    if (!imports.some((each) => /'charmest/.test(each))) {
      for (const { name, entryPoint, isType } of api.filter(
        ({ name }) => mentions(body, name) && !declared.includes(name),
      )) {
        imports.push(`import ${isType ? 'type ' : ''}{ ${name} } from '${entryPoint}';`);
      }
    }
    const code = [
      ...imports,
      hasTests ? `describe('a sample with tests', () => {\n${body}\n});` : body,
      'export {};',
    ].join('\n');
    return {
      line,
      code,
      hasTests,
      failure: blocks[index + 1]?.language === 'text' ? blocks[index + 1].text : undefined,
    };
  });
}
