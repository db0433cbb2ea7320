// Writes the code of matchers from templates. A user's code is only ever put into the result, and is not read again.
import type { Comment } from 'estree';
import type { Imports, MissingImport } from '../source/imports.js';
import { EXACT, NULLISH, OBJECTS, PRIMITIVES } from '../source/kind.js';
import {
  endOf,
  isInside,
  isPrimary,
  keyOf,
  type Node,
  plainItemsOf,
  plainPropertiesOf,
  plainValuesOf,
  startOf,
  withoutCasts,
} from '../source/nodes.js';
import type { SourceFile } from '../source/source-file.js';
import { constantOf, isOneOf, isOptional, kindsOf, textConstantOf } from '../source/values.js';
import type { Bindings } from './lookup.js';
import { isFields, isSubset } from './parameters.js';

export interface Written {
  readonly code: string;
  /** The same as a plain value, for a place that takes a value or a matcher. */
  readonly value?: string;
}

export interface Fill {
  readonly bindings: Bindings;
  readonly isNegated?: boolean;
  /** The matcher for `rest`. */
  readonly rest?: string;
}

/** Each writes the simplest matcher that compares as its name says. The last two are not exports. */
const COMPARISONS = 'strictlyEqualTo|sameInstance|equalTo|equivalentTo|partOf|patternOrValue';
const TOKEN = new RegExp(
  [
    String.raw`'(?<text>[^']*)'`,
    String.raw`\.\.\.(?<items>\w+)(?:\.map\((?<each>\w+)\))?(?<comma>, )?`,
    String.raw`\b(?<fields>\w+)\.map\((?<eachField>\w+)\)`,
    String.raw`\b(?<comparison>${COMPARISONS})\((?<operand>\w+)\)`,
    String.raw`(?<index>ordinal - 1)`,
    String.raw`\.\w+`,
    String.raw`(?<name>\b[A-Za-z]\w*)(?<call>\()?`,
  ].join('|'),
  'g',
);
const WHOLE_COMPARISON = new RegExp(String.raw`^(${COMPARISONS})\((\w+)\)$`);

type Groups = Partial<Record<string, string>>;

export class Writer {
  readonly missing: MissingImport[] = [];
  /** The parts of the source that are in the result, with their comments. */
  private readonly copied: Node[] = [];
  /** A global that a template needs, and that the file hides. */
  hiddenGlobal?: string;

  constructor(
    private readonly file: SourceFile,
    private readonly imports: Imports,
    private readonly place: Node,
    /** Converts a matcher of the other library that stands for a part of an expected value. */
    private readonly convertPart: (node: Node) => string | undefined = () => undefined,
  ) {}

  name(exported: string): string {
    return this.imports.nameOf(exported, this.place, this.missing);
  }

  call(exported: string, ...args: string[]): string {
    return `${this.name(exported)}(${args.join(', ')})`;
  }

  copy(node: Node): string {
    this.copied.push(node);
    return this.file.textOf(node);
  }

  /** The node's text, in a form that a `.` or a `(` can follow. */
  operand(node: Node): string {
    return isPrimary(node) || node.type === 'SequenceExpression' ? this.copy(node) : `(${this.copy(node)})`;
  }

  /** A string literal. */
  text(text: string): string {
    return this.imports.quoted(text);
  }

  global(name: string): string {
    if (this.file.variableNamed(name, this.place)) this.hiddenGlobal = name;
    return name;
  }

  /** The comments inside a node that are in none of the parts that were copied. */
  lostCommentsIn(node: Node): Comment[] {
    return this.file.code.getCommentsInside(node).filter((each) => !this.copied.some((part) => isInside(each, part)));
  }

  /** Fills `to`, or `not` for a negation. If there is no `not`, the negation is `not(to)`. */
  fillEither(to: string, not: string | undefined, fill: Fill): Written {
    if (!fill.isNegated) return this.fill(to, fill);
    const written = this.fill(not ?? to, fill);
    return not ? written : { code: this.call('not', written.value ?? written.code) };
  }

  fill(template: string, fill: Fill): Written {
    const { bindings } = fill;
    const [, comparison, operand] = WHOLE_COMPARISON.exec(template) ?? [];
    if (bindings.has(operand)) return this.compare(comparison, bindings.get(operand) as Node, fill, true);
    const code = template.replace(TOKEN, (token: string, ...rest: unknown[]) =>
      this.token(token, rest.at(-1) as Groups, fill),
    );
    const outerKeys = bindings.has('path') ? this.keysOf(bindings.get('path') as Node).slice(0, -1) : [];
    // `hasPropertyAtPath` would also take the entry of a Map for a property.
    return { code: outerKeys.reduceRight((inner, key) => this.call('hasProperty', key, inner), code) };
  }

  private token(token: string, groups: Groups, fill: Fill): string {
    const { text, items, each, comma = '', fields, eachField, comparison, operand, index, name, call } = groups;
    const bound = fill.bindings.get(items ?? fields ?? operand ?? name ?? 'ordinal');
    if (text !== undefined) return this.text(text);
    if (index) return String(Number(this.copy(bound as Node)) - 1);
    if (items) {
      const list = this.spread(bound!, each, fill);
      return list && list + comma;
    }
    if (fields) return this.mapFields(withoutCasts(bound as Node), eachField!, fill);
    if (comparison) return bound ? this.argument(comparison, bound as Node, fill) : this.call(comparison, operand!);
    if (!name) return token;
    if (call) return `${this.name(name)}(`;
    if (name === 'rest') return fill.rest!;
    if (name === 'path') return this.keysOf(bound as Node).at(-1)!;
    if (bound) return this.copy(bound as Node);
    return /^[A-Z]/.test(name) ? this.global(name) : name;
  }

  private keysOf(path: Node): string[] {
    const keys = textConstantOf(this.file, path)!.match(/[\w$-]+/g)!;
    return keys.length === 1
      ? [this.copy(path)]
      : keys.map((key) => (/^(0|[1-9]\d*)$/.test(key) ? key : this.text(key)));
  }

  private spread(list: Node | readonly Node[], comparison: string | undefined, fill: Fill): string {
    const spreadOut = (node: Node): string =>
      comparison ? `...${this.operand(node)}.map(${this.mapper(comparison)})` : `...${this.operand(node)}`;
    const items = 'type' in list ? plainItemsOf(withoutCasts(list)) : list;
    if (!items) return spreadOut(list as Node);
    const write = (item: Node): string => {
      if (item.type === 'SpreadElement') return spreadOut(item.argument);
      return comparison ? this.argument(comparison, item, fill) : this.copy(item);
    };
    return items.map(write).join(', ');
  }

  /** The function that `map` is given for a comparison. */
  private mapper(comparison: string): string {
    const name = this.name(comparison);
    return comparison === 'strictlyEqualTo' ? name : `(item) => ${name}(item)`;
  }

  private mapFields(literal: Node, comparison: string, fill: Fill): string {
    return this.replaceParts(literal, (value) => this.argument(comparison, value, fill));
  }

  /** The text of an object or array literal, with each of its values written anew. */
  private replaceParts(literal: Node, write: (value: Node) => string): string {
    const { text } = this.file.code;
    const parts = plainPropertiesOf(literal) ?? plainItemsOf(literal) ?? [];
    let [result, end] = ['', startOf(literal)];
    for (const part of parts) {
      const value = part.type === 'Property' ? part.value : part;
      const code = write(value);
      const key = part.type === 'Property' && part.shorthand && code !== keyOf(part) ? `${keyOf(part)}: ` : '';
      result += text.slice(end, startOf(value)) + key + code;
      end = endOf(value);
    }
    this.copied.push(literal);
    return result + text.slice(end, endOf(literal));
  }

  private argument(comparison: string, node: Node, fill: Fill): string {
    const { code, value } = this.compare(comparison, node, fill, false);
    return value ?? code;
  }

  private compare(comparison: string, node: Node, fill: Fill, isWhole: boolean): Written {
    const { file } = this;
    const plain = (value: string): Written => ({
      code: isWhole && !fill.isNegated ? this.call('is', value) : '',
      value,
    });
    const isStrict = comparison === 'strictlyEqualTo';
    const isPlain = isStrict
      ? isOneOf(file, node, EXACT) && !(fill.isNegated && this.mayBeZero(node))
      : isOneOf(file, node, PRIMITIVES);
    if (isPlain) return plain(this.copy(node));
    if (comparison === 'patternOrValue') {
      return isOptional(file, node, ['regexp'])
        ? { code: this.call('containsPattern', this.copy(node)) }
        : plain(this.copy(node));
    }
    if (isStrict || comparison === 'sameInstance') {
      const isObject = isOneOf(file, node, [...OBJECTS, ...NULLISH]);
      return { code: this.call(isObject ? 'sameInstance' : comparison, this.copy(node)) };
    }
    // Under a negation, a matcher that is stricter than the original would make the assertion weaker.
    if (fill.isNegated) return { code: this.call(comparison, this.copy(node)) };
    const part = this.convertPart(node);
    if (part) return { code: part };
    return {
      code: comparison === 'partOf' ? this.partOf(node, fill, isWhole) : this.call(comparison, this.expected(node)),
    };
  }

  /** As `toMatchObject` compares: a literal may lack keys, and any other value must be there and be equal. */
  private partOf(node: Node, fill: Fill, isWhole: boolean): string {
    const literal = withoutCasts(node);
    if (isSubset(this.file, node, true)) return this.call('hasDeepProperties', this.expected(node));
    if (isFields(literal)) return this.call('hasProperties', this.mapFields(literal, 'partOf', fill));
    if (!plainItemsOf(literal)) return this.copy(node);
    const items = this.mapFields(literal, 'partOf', fill);
    return isWhole ? this.call('equalTo', items) : items;
  }

  /** An expected value, with charmest's matchers in place of the other library's. */
  private expected(node: Node): string {
    const part = this.convertPart(node);
    if (part) return part;
    const hasParts = this.file.textOf(node).includes('(') && plainValuesOf(node);
    return hasParts ? this.replaceParts(node, (value) => this.expected(value)) : this.copy(node);
  }

  /** `not(0)` matches -0, which is `===` to 0. */
  private mayBeZero(node: Node): boolean {
    const constant = constantOf(this.file, node);
    return constant ? constant.value === 0 : kindsOf(this.file, node).includes('exact number');
  }
}
