// Turns an assertion that was read into the code that replaces it.
import { canMoveMessage, hasEffects, isStable } from '../source/evaluation-order.js';
import type { Imports, MissingImport } from '../source/imports.js';
import { calledNameOf, endOf, isFunction, keyOf, type Node, parentOf, startOf, withoutCasts } from '../source/nodes.js';
import { NUMBERS, OBJECTS } from '../source/kind.js';
import { isDropped, isUnread } from '../source/results.js';
import type { SourceFile } from '../source/source-file.js';
import { isOneOf } from '../source/values.js';
import { type Bindings, Table } from './lookup.js';
import { writeAwaited } from './promises.js';
import { apiOf, type Library, type Options } from './libraries.js';
import type { Assertion, Step } from './read.js';
import { CHAI, CHAI_AS_PROMISED, CHAI_ASSERT, SINON_CHAI } from './table/chai.js';
import { CHANGES_SUBJECT } from './table/chai-words.js';
import { ASYMMETRIC, JEST, VITEST } from './table/jest.js';
import { NODE } from './table/node.js';
import { refuse, type Refusal, type Row } from './table/row.js';
import { Writer, type Written } from './writer.js';

export interface Conversion {
  /** What is replaced. */
  readonly node: Node;
  readonly code: string;
  readonly missing: readonly MissingImport[];
}

const TABLES: Readonly<Record<Library, Table>> = {
  chai: new Table(CHAI, CHAI_ASSERT, SINON_CHAI, CHAI_AS_PROMISED),
  jest: new Table(JEST),
  vitest: new Table(VITEST, JEST, CHAI),
  node: new Table(NODE),
};
const PARTS = new Table(ASYMMETRIC);

export const isRefusal = (result: object | string): result is Refusal =>
  typeof result === 'object' && 'reason' in result;

export class Converter {
  private readonly writer: Writer;
  private readonly table: Table;
  private readonly messages: Node[];
  /** The arguments that the original evaluates before it calls the function under test or waits for the promise. */
  private readonly args: Node[];

  constructor(
    private readonly file: SourceFile,
    private readonly imports: Imports,
    private readonly options: Options,
    private readonly assertion: Assertion,
  ) {
    this.writer = new Writer(file, imports, assertion.node, (node) => this.convertPart(node));
    this.table = TABLES[assertion.library];
    this.messages = [...assertion.messages];
    this.args = assertion.steps.flatMap(({ args = [] }) => args.filter((each) => each.range));
  }

  convert(): Conversion | Refusal {
    const result = this.write();
    if (isRefusal(result)) return result;
    const { hiddenGlobal, missing } = this.writer;
    if (hiddenGlobal) return refuse(`the matcher needs the global ${hiddenGlobal}, which this file hides`);
    return { node: result.node, code: this.withComments(result.node, result.code), missing };
  }

  private write(): { node: Node; code: string } | Refusal {
    const { file, writer } = this;
    const { node, subject, steps, hasValue } = this.assertion;
    if (steps[0]?.name === 'fail' && !subject) return this.writeFailure(steps[0].args!);
    if (steps.length === 0) return refuse(isDropped(node) ? 'it checks nothing' : 'its chain goes on elsewhere');
    if (!subject || subject.type === 'SpreadElement') return refuse('its value is not written as an argument');
    if (steps.slice(1).some(({ args = [] }) => args.some((each) => hasEffects(file, each)))) {
      return refuse('its last arguments would be evaluated before its first check. Put them in constants first');
    }
    const isAsync = steps.some(({ name, after }) => after ?? this.table.isAboutOutcome(name));
    if (this.keepsNarrowing(subject)) return this.writeCondition(subject);
    const matcher = isAsync ? this.matcherForPromise(subject) : this.matcherFor(steps, subject);
    if (isRefusal(matcher)) return matcher;
    if (hasValue && !isUnread(file, node)) return refuse('its result may be used, and assertThat returns nothing');
    const reason = this.writeReason(subject);
    if (isRefusal(reason)) return reason;
    if (!isAsync) return { node, code: writer.call('assertThat', ...reason, writer.copy(subject), matcher.code) };
    if (![...this.args, ...this.messages].every((each) => isStable(file, each))) {
      return refuse('its arguments would be evaluated after the promise has settled. Put them in constants first');
    }
    return writeAwaited(file, writer, this.assertion, reason, matcher);
  }

  private writeFailure(args: readonly Node[]): { node: Node; code: string } | Refusal {
    if (args.length > 1 || args[0]?.type === 'SpreadElement') return refuse('fail takes only a message');
    const [message] = args;
    // An error is given as it is, so that it becomes the cause. In TypeScript it must be a string.
    const isFit = message && (!this.file.isTypeScript || isOneOf(this.file, message, ['string']));
    const texts = args.map((each) =>
      isFit ? this.writer.copy(each) : `${this.writer.global('String')}(${this.writer.copy(each)})`,
    );
    return { node: this.assertion.node, code: this.writer.call('fail', ...texts) };
  }

  /** `assert(user)` narrows a type that may be null or a union. `assertTrue` does so too, and `truthy` does not. */
  private keepsNarrowing(subject: Node): boolean {
    if (!this.assertion.narrows || !this.file.isTypeScript) return false;
    if (subject.type === 'BinaryExpression') return /^([=!]=|in)/.test(subject.operator);
    return !isOneOf(this.file, subject, [...OBJECTS, ...NUMBERS, 'string']);
  }

  private writeCondition(subject: Node): { node: Node; code: string } | Refusal {
    const reason = this.writeReason(subject);
    if (isRefusal(reason)) return reason;
    const { file, writer } = this;
    const condition = isOneOf(file, subject, ['boolean']) ? writer.copy(subject) : `!!${writer.operand(subject)}`;
    return { node: this.assertion.node, code: writer.call('assertTrue', ...reason, condition) };
  }

  /** The message comes first in charmest, and must be a string. */
  private writeReason(subject: Node): string[] | Refusal {
    const { file, writer, messages } = this;
    if (messages.length === 0) return [];
    const [message] = messages;
    if (messages.length > 1 || message.type === 'SpreadElement') return refuse('it has more than one message');
    const passed = [subject, ...this.args].filter((each) => startOf(each) < startOf(message));
    if (!canMoveMessage(file, message, passed)) {
      return refuse('its message would be evaluated before its values. Put the values in constants first');
    }
    if (isOneOf(file, message, ['string'])) return [writer.copy(message)];
    if (isOneOf(file, message, [...OBJECTS, ...NUMBERS])) {
      return [`${writer.global('String')}(${writer.copy(message)})`];
    }
    return [`${writer.global('String')}(${writer.operand(message)} ?? ${writer.text('')})`];
  }

  /** With `isForValue`, the matcher is for the value that the promise gives, and not for its outcome. */
  private matcherForPromise(subject: Node): (Written & { isForValue?: boolean }) | Refusal {
    const { steps } = this.assertion;
    const [first, ...others] = steps;
    const own = [`${first.after}.${first.name}`, first.name].find((name) => this.table.isAboutOutcome(name));
    if (others.some(({ after }) => !after) || (!own && !first.after)) {
      return refuse('a part of it checks the promise itself, and not how it ends');
    }
    if (own) return this.matcherFor([{ ...first, name: own }, ...others]);
    if (steps.some(({ name }) => this.table.isAboutOutcome(name))) return refuse('it waits for more than one promise');
    const inner = this.matcherFor(steps);
    if (isRefusal(inner)) return inner;
    if (first.after === 'rejects') return { code: this.writer.call('rejected', inner.code) };
    if (isOneOf(this.file, subject, ['promise'])) return { ...inner, isForValue: true };
    return { code: this.writer.call('fulfilled', inner.code) };
  }

  private matcherFor(steps: readonly Step[], subject?: Node): Written | Refusal {
    const parts: Written[] = [];
    for (const [index, step] of steps.entries()) {
      const found = this.table.find(this.file, step, subject);
      if (!found) return refuse(this.whyNoRow(step));
      const unfit = subject && whyUnfit(this.file, found.row, subject);
      if (unfit) return refuse(unfit);
      const others = CHANGES_SUBJECT.has(step.name.split('.').at(-1)!) ? steps.slice(index + 1) : [];
      const part =
        others.length > 0
          ? this.writeChained(step, found.row, found.bindings, others)
          : this.writeRow(step, found.row, found.bindings);
      if (isRefusal(part)) return part;
      if (found.bindings.has('message')) this.messages.push(found.bindings.get('message') as Node);
      parts.push(part);
      if (others.length > 0) break;
    }
    return parts.length === 1 ? parts[0] : { code: this.writer.call('allOf', ...parts.map(({ code }) => code)) };
  }

  private whyNoRow({ name, args }: Step): string {
    if (!this.table.has(name)) return `there is no matcher for ${name}`;
    return args
      ? `no matcher is known to be right for ${name} with these arguments`
      : `${name} is not called, so it checks nothing`;
  }

  private writeRow({ isNegated }: Step, { to, not }: Row, bindings: Bindings): Written | Refusal {
    const template = isNegated ? (not ?? to!) : to!;
    return isRefusal(template)
      ? template
      : this.writer.fillEither(to as string, not as string | undefined, { bindings, isNegated });
  }

  private writeChained(step: Step, row: Row, bindings: Bindings, others: readonly Step[]): Written | Refusal {
    if (step.isNegated || !row.chained) {
      return refuse(`no matcher is known for a chain that goes on after ${step.name}`);
    }
    const later = others.flatMap(({ args = [] }) => args);
    if (row.takes === 'function' && !later.every((each) => isStable(this.file, each))) {
      return refuse('its last arguments would be evaluated before the function is called');
    }
    const rest = this.matcherFor(others);
    return isRefusal(rest) ? rest : this.writer.fill(row.chained, { bindings, rest: rest.code });
  }

  private convertPart(expression: Node): string | undefined {
    const node = withoutCasts(expression);
    const api = node.type === 'CallExpression' ? apiOf(this.file.originOf(node.callee), this.options) : undefined;
    if (node.type !== 'CallExpression' || api?.path[0] !== 'expect' || api.library !== this.assertion.library) {
      return undefined;
    }
    const found = PARTS.find(this.file, { name: api.path.slice(1).join('.'), args: node.arguments });
    return found && this.writer.fill(found.row.to as string, { bindings: found.bindings }).code;
  }

  /** Puts back the comments that stood between the parts that were kept. */
  private withComments(replaced: Node, code: string): string {
    const source = this.file.code;
    const comments = this.writer.lostCommentsIn(replaced);
    if (comments.length === 0) return code;
    const indent = /^\s*/.exec(source.lines[replaced.loc!.start.line - 1])![0];
    const texts = comments.map((each) => {
      const text = source.text.slice(startOf(each), endOf(each));
      return each.type === 'Line' ? text + this.imports.newline + indent : `${text} `;
    });
    if (parentOf(replaced).type === 'ExpressionStatement') return texts.join('') + code;
    // After `return` a line break would end the statement, so they go inside the last parenthesis.
    return `${code.slice(0, -1)} ${texts.join('')})`;
  }
}

function whyUnfit(file: SourceFile, { takes }: Row, subject: Node): string | undefined {
  if (takes !== 'spy' && takes !== 'function') return undefined;
  const node = file.definitionOf(subject);
  if (takes === 'spy') {
    const name = node.type === 'CallExpression' ? calledNameOf(node) : keyOf(node);
    return /^(first|second|third|last|get)Call$/.test(name ?? '')
      ? 'it checks one call, and the matchers take a whole spy'
      : undefined;
  }
  const returnsPromise =
    isOneOf(file, subject, ['async']) ||
    (isFunction(node) && node.body.type !== 'BlockStatement' && isOneOf(file, node.body, ['promise']));
  return returnsPromise ? 'the function returns a promise, whose rejection this assertion does not see' : undefined;
}
