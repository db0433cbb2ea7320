// Writes an assertion about a promise. Matchers are synchronous, so the waiting moves into the value.
import { FUNCTIONS } from '../source/kind.js';
import { type Node, parentOf, withoutCasts } from '../source/nodes.js';
import { functionReturning, isTest } from '../source/results.js';
import type { SourceFile } from '../source/source-file.js';
import { assignedValuesOf, isOneOf, isOptional } from '../source/values.js';
import { hasEffects } from '../source/evaluation-order.js';
import type { Assertion } from './read.js';
import type { Writer } from './writer.js';

export function writeAwaited(
  file: SourceFile,
  writer: Writer,
  assertion: Assertion,
  reason: readonly string[],
  matcher: { readonly code: string; readonly isForValue?: boolean },
): { node: Node; code: string } {
  const { node, subject } = assertion;
  const promise = matcher.isForValue
    ? writer.operand(subject!)
    : writer.call('settled', promiseOf(file, writer, assertion));
  const assertOn = (actual: string): string => writer.call('assertThat', ...reason, actual, matcher.code);
  const parent = parentOf(node);
  if (parent.type === 'AwaitExpression') return { node: parent, code: assertOn(`await ${promise}`) };
  const test = functionReturning(node);
  if (test?.async && isTest(test) && (parent === test || parentOf(parent) === test.body)) {
    return { node, code: assertOn(`await ${promise}`) };
  }
  const words = file.textOf(node).split(/[^\w$]+/);
  const base = matcher.isForValue ? 'value' : 'outcome';
  let name = base;
  for (let count = 2; words.includes(name); count++) name = `${base}${count}`;
  // A parenthesis at the start would continue the line before it.
  const start = promise.startsWith('(') ? `${writer.global('Promise')}.resolve${promise}` : promise;
  return { node, code: `${start}.then((${name}) => ${assertOn(name)})` };
}

/**
 * `settled` takes what a function throws or returns at once for an outcome, where the other libraries fail. So a
 * function is called here, and what may be one is never passed as it is.
 */
function promiseOf(file: SourceFile, writer: Writer, { library, subject, steps }: Assertion): string {
  const node = withoutCasts(subject!);
  if (isOptional(file, subject!, ['promise']) || isResultOfCall(file, node)) return writer.copy(subject!);
  const takesNoFunction = library === 'chai' || (library === 'vitest' && steps[0].after === 'resolves');
  if (takesNoFunction) return `${writer.operand(subject!)}.then((value) => value)`;
  if (isOptional(file, subject!, ['async'])) return writer.copy(subject!);
  const isBare =
    node.type === 'ArrowFunctionExpression' && node.params.length === 0 && node.body.type !== 'BlockStatement';
  if (isBare) return writer.copy(node.body);
  const text = writer.operand(subject!);
  if (isOneOf(file, subject!, FUNCTIONS)) return `${text}()`;
  if (hasEffects(file, node)) return `${text}.then((value) => value)`;
  return `typeof ${text} === 'function' ? ${text}() : ${text}`;
}

/** What a call returns is taken for a promise. `settled` refuses any other value but a function. */
function isResultOfCall(file: SourceFile, node: Node): boolean {
  const variable = file.variableOf(node);
  const values = variable ? assignedValuesOf(variable) : [node];
  return values?.every((value) => /^(Call|New|Import)Expression$/.test(withoutCasts(value).type)) ?? false;
}
