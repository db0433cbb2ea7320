// Whether an expression may be evaluated at another moment than the one at which it is written.
import type { Scope } from 'eslint';
import {
  calledNameOf,
  callTaking,
  enclosingFunctionOf,
  evaluatedPartsOf,
  keyOf,
  type Node,
  parentOf,
  rootOf,
} from './nodes.js';
import { GLOBAL, reassignmentsOf, type SourceFile } from './source-file.js';

const HOOKS = /^(before|after)(Each|All)?$/;
const WRITES = /^(Assignment|Update|Await|Yield|TaggedTemplate|Import)Expression$/;
/** The built-in functions and methods that only read their arguments. */
const READING_GLOBALS =
  /^(String|Number|Boolean|BigInt|RegExp|Set|Map|URL|\w*Error|JSON\.\w+|Buffer\.from|Object\.(keys|values|entries))$/;
const READING_METHODS = /^(toString|toFixed|join|slice|repeat|trim|toUpperCase|toLowerCase|inspect)$/;
/** Asymmetric matchers, and the matchers of Sinon. */
const MATCHER_ROOTS = /^(expect|sinon|match)$/;

export function isHook(node: Node): boolean {
  const call = callTaking(node);
  return call !== undefined && HOOKS.test(calledNameOf(call) ?? '');
}

export function hasEffects(file: SourceFile, node: Node): boolean {
  return evaluatedPartsOf(node).some((part) => {
    if (part.type === 'UnaryExpression') return part.operator === 'delete';
    if (part.type !== 'CallExpression' && part.type !== 'NewExpression') return WRITES.test(part.type);
    if (READING_METHODS.test(keyOf(part.callee) ?? '')) return false;
    const origin = file.originOf(part.callee);
    if (origin?.module === GLOBAL && READING_GLOBALS.test(origin.path.join('.'))) return false;
    if (origin?.module === 'util') return !/^(inspect|format)$/.test(origin.path[0]);
    if (part.type === 'NewExpression') return !/Error$/.test(file.textOf(part.callee));
    return !origin || !(origin.module === 'sinon' ? origin.path[0] === 'match' : MATCHER_ROOTS.test(origin.path[0]));
  });
}

/** Whether the expression gives the same value, whatever else runs before it. */
export function isStable(file: SourceFile, node: Node): boolean {
  return !hasEffects(file, node) && unstableReadsOf(file, node).length === 0;
}

/**
 * Whether a message can be evaluated before expressions that now come first. It may read a property that they do not
 * touch: if they changed it all the same, only the words of a failure would differ.
 */
export function canMoveMessage(file: SourceFile, message: Node, passed: readonly Node[]): boolean {
  if (hasEffects(file, message)) return passed.every((node) => isStable(file, node));
  const reads = unstableReadsOf(file, message);
  if (reads.length === 0) return true;
  const effects = passed.filter((node) => hasEffects(file, node));
  if (effects.length === 0) return true;
  const touched = effects.flatMap(evaluatedPartsOf).flatMap((part) => {
    if (part.type === 'AssignmentExpression') return [rootOf(part.left)];
    if (part.type === 'UpdateExpression') return [rootOf(part.argument)];
    return part.type === 'CallExpression' || part.type === 'NewExpression' ? [rootOf(part), ...part.arguments] : [];
  });
  const names = touched.map((node) => file.textOf(node));
  return reads.every((read) => read.type === 'MemberExpression' && !names.includes(file.textOf(rootOf(read))));
}

function unstableReadsOf(file: SourceFile, node: Node): Node[] {
  return evaluatedPartsOf(node).filter((part) => {
    if (part.type === 'SpreadElement') return true;
    if (part.type === 'MemberExpression') return !isConstantMember(file, part);
    const variable = file.variableOf(part);
    return variable !== undefined && mayBeReassigned(variable, part);
  });
}

/** A method that is being called, or a member with a name such as `Status.OK` or `errors.NotFound`. */
function isConstantMember(file: SourceFile, member: Node): boolean {
  const parent = parentOf(member);
  if (parent.type === 'CallExpression' && parent.callee === member) return true;
  if (parent.type === 'MemberExpression' && parent.object === member && !parent.computed) {
    return /^[A-Z]/.test(keyOf(parent) ?? '') || file.originOf(member)?.module === 'sinon';
  }
  return /^[A-Z]/.test(keyOf(member) ?? '') || file.originOf(member)?.module === 'sinon';
}

/** Only another function can assign to a variable in the middle of a statement, and a hook does not run then. */
function mayBeReassigned(variable: Scope.Variable, read: Node): boolean {
  const reader = enclosingFunctionOf(read);
  return reassignmentsOf(variable).some((reference) => {
    const writer = enclosingFunctionOf(reference.identifier as Node);
    return writer === reader ? isSameStatement(reference.identifier as Node, read) : writer && !isHook(writer);
  });
}

function isSameStatement(one: Node, other: Node): boolean {
  const statementOf = (node: Node): Node =>
    /(Statement|Declaration)$/.test(node.type) ? node : statementOf(parentOf(node));
  return statementOf(one) === statementOf(other);
}
