// Finds the row of the table that fits an assertion.
import { getOrInsert } from '../../runtime/get-or-insert.js';
import { evaluatedPartsOf, type Node, plainItemsOf, withoutCasts } from '../source/nodes.js';
import type { SourceFile } from '../source/source-file.js';
import { isOptional } from '../source/values.js';
import { fits } from './parameters.js';
import type { Row } from './table/row.js';

/** One check of an assertion. A chain of Chai may have several. */
export interface Check {
  /** As in the table, with the flags. */
  readonly name: string;
  /** A property such as Chai's `true` has none. */
  readonly args?: readonly Node[];
  readonly isNegated?: boolean;
}

/** The arguments, by the names of their parameters. A rest parameter has a list. */
export type Bindings = ReadonlyMap<string, Node | readonly Node[]>;

export interface Form {
  readonly name: string;
  readonly parameters?: readonly string[];
}

const READS = /^(Identifier|Literal|Template(Literal|Element)|(Member|This|Chain)Expression|TS.*)$/;

export function parseForm(form: string): Form {
  const [, name, list] = /^([\w.]+)(?:\((.*)\))?$/.exec(form)!;
  return { name, parameters: list === '' ? [] : (list as string | undefined)?.split(', ') };
}

export class Table {
  private readonly rows = new Map<string, (Form & { readonly row: Row })[]>();

  constructor(...parts: (readonly Row[])[]) {
    for (const row of parts.flat()) {
      const form = parseForm(row.form);
      getOrInsert(this.rows, form.name, () => []).push({ ...form, row });
    }
  }

  has(name: string): boolean {
    return this.rows.has(name);
  }

  isAboutOutcome(name: string): boolean {
    return this.rows.get(name)?.[0].row.takes === 'outcome';
  }

  find(file: SourceFile, check: Check, subject?: Node): { row: Row; bindings: Bindings } | undefined {
    for (const { row, parameters } of this.rows.get(check.name) ?? []) {
      if (!row.to && !check.isNegated) continue;
      const bindings = bind(file, parameters, check.args);
      if (!bindings || (row.on && !(subject && isOptional(file, subject, row.on)))) continue;
      if (!repeatsACall(row, bindings)) return { row, bindings };
    }
    return undefined;
  }
}

function bind(file: SourceFile, parameters: Form['parameters'], args: Check['args']): Bindings | undefined {
  const bindings = new Map<string, Node | readonly Node[]>();
  if (!parameters || !args) return !parameters && !args ? bindings : undefined;
  const hasRest = parameters.at(-1)?.startsWith('...');
  if (hasRest ? args.length < parameters.length - 1 : args.length !== parameters.length) return undefined;
  for (const [index, parameter] of parameters.entries()) {
    const found = bindOne(file, parameter, args.slice(index));
    if (!found) return undefined;
    bindings.set(...found);
  }
  return bindings;
}

function bindOne(
  file: SourceFile,
  parameter: string,
  args: readonly Node[],
): [string, Node | readonly Node[]] | undefined {
  const [first] = args;
  if (parameter.startsWith('...')) {
    const name = parameter.slice(3);
    const isFit = args.every((each) => (each.type === 'SpreadElement' ? name === 'args' : fits(file, name, each)));
    return isFit && (name !== 'texts' || args.length > 0) ? [name, args] : undefined;
  }
  if (first.type === 'SpreadElement') return undefined;
  const inner = withoutCasts(first);
  if (parameter === 'texts') return bindOne(file, '...texts', plainItemsOf(inner) ?? []);
  if (parameter === 'new Error(text)') {
    const isPlainError = inner.type === 'NewExpression' && file.globalNameOf(inner.callee) === 'Error';
    return isPlainError && inner.arguments.length === 1 ? bindOne(file, 'text', inner.arguments) : undefined;
  }
  return fits(file, parameter, first) ? [parameter, first] : undefined;
}

/** Whether the matcher would have an argument twice that is more than a name or a literal. */
function repeatsACall({ to }: Row, bindings: Bindings): boolean {
  if (typeof to !== 'string') return false;
  return [...bindings].some(([name, node]) => {
    const isRepeated = to.indexOf(`(${name}`) !== to.lastIndexOf(`(${name}`);
    return isRepeated && [node].flat().some((each) => !evaluatedPartsOf(each).every(({ type }) => READS.test(type)));
  });
}
