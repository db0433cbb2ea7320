// Recognises charmest's matchers and assertions in the source.
import {
  type Call,
  callOf,
  callTaking,
  isFunction,
  keyOf,
  memberOf,
  type Node,
  parentOf,
  withCasts,
  withChainedCalls,
  withoutCasts,
} from './nodes.js';
import type { SourceFile } from './source-file.js';
import { constantOf } from './values.js';

/** The exports that give no matcher, by name. A spec checks this against the real exports. */
const NOT_FACTORIES = new RegExp(
  `^(${[
    '(assert|assume|verify|do[A-Z]|restore|[A-Z]).*',
    'collected|consistently|eventually|received|settled|fail',
    'compareBy|configure|createAssertThat|descriptionOf|formatAs|isMatcher|itemsOf|mismatchOf',
    'afterWaiting|atLeast|atLeastOnce|atMost|never|only|timeout|times',
    'callsOf|captor|clearInvocations|given|inOrder|injectMocks|mock|mockFunction|reset|spy|validateMockUsage|when',
    'chaiMatchers|fromJest|mochaGlobalSetup|mochaHooks',
  ].join('|')})$`,
);
const METHODS_OF_MATCHERS = /^(matches|accepts|describe\w+|toString)$/;

export const isFactory = (name: string | undefined): boolean => name !== undefined && !NOT_FACTORIES.test(name);

/** Whether the expression surely gives a matcher. */
export function isMatcher(file: SourceFile, expression: Node, depth = 0): boolean {
  const node = file.definitionOf(expression);
  if (depth > 5) return false;
  if (node.type === 'NewExpression') return isMatcherClass(file, node.callee, depth);
  if (node.type !== 'CallExpression') return false;
  if (isFactory(file.exportNameOf(node.callee))) return true;
  const callee = file.definitionOf(node.callee);
  if (isFunction(callee)) {
    const [only, ...others] = callee.body.type === 'BlockStatement' ? callee.body.body : [];
    const result = only?.type === 'ReturnStatement' && others.length === 0 ? only.argument : callee.body;
    return !callee.async && !!result && isMatcher(file, result, depth + 1);
  }
  if (callee.type !== 'MemberExpression' || METHODS_OF_MATCHERS.test(keyOf(callee) ?? 'matches')) return false;
  // A refinement, as in `throws().withMessage()`. A method of a user's matcher may do anything.
  return isFactory(file.firstExportOf(callee.object));
}

function isMatcherClass(file: SourceFile, expression: Node, depth: number): boolean {
  if (file.exportNameOf(expression)?.endsWith('Matcher')) return true;
  const node = file.definitionOf(expression);
  const parent = node.type === 'ClassDeclaration' || node.type === 'ClassExpression' ? node.superClass : undefined;
  return !!parent && depth <= 5 && isMatcherClass(file, parent, depth + 1);
}

export interface Assertion {
  readonly call: Call;
  readonly actual: Node;
  readonly matcher: Node;
}

export function readAssertThat(file: SourceFile, call: Call): Assertion | undefined {
  const { arguments: args } = call;
  if (args.length < 2 || args.length > 3 || args.some(({ type }) => type === 'SpreadElement')) return undefined;
  return isAssertThat(file, call.callee) ? { call, actual: args.at(-2)!, matcher: args.at(-1)! } : undefined;
}

/** The export itself, the one that `assertSoftly` gives its block, or one from `createAssertThat`. */
function isAssertThat(file: SourceFile, callee: Node): boolean {
  if (file.exportNameOf(callee) === 'assertThat') return true;
  const definition = file.variableOf(callee)?.defs[0];
  if (definition?.type !== 'Parameter') return file.calledExportOf(file.definitionOf(callee)) === 'createAssertThat';
  return file.calledExportOf(callTaking(definition.node)) === 'assertSoftly';
}

/** The assertion whose value this matcher is applied to as a whole, with or without `not` and `is`. */
export function assertionAround(file: SourceFile, matcher: Node): Assertion | undefined {
  const call = callTaking(withCasts(matcher));
  if (!call) return undefined;
  if (/^(not|is)$/.test(file.calledExportOf(call) ?? '')) return assertionAround(file, call);
  const assertion = readAssertThat(file, call);
  return assertion?.matcher === withCasts(matcher) ? assertion : undefined;
}

export interface Verification {
  readonly mock: Node;
  readonly mode?: Node;
  /** The keys that lead from the mock to the function. */
  readonly keys: readonly string[];
  /** The call that has the expected arguments. */
  readonly call: Call;
}

/** Reads `verify(mock, mode).method(args)` from its first call. */
export function readVerification(file: SourceFile, start: Call): Verification | undefined {
  const callee = withoutCasts(start.callee);
  const isInOrder =
    callee.type === 'MemberExpression' &&
    keyOf(callee) === 'verify' &&
    file.calledExportOf(file.definitionOf(callee.object)) === 'inOrder';
  if (!isInOrder && file.exportNameOf(callee) !== 'verify') return undefined;
  const keys: string[] = [];
  let node = withCasts(start);
  for (let member = memberOf(node); member; member = memberOf(node)) {
    keys.push(keyOf(member) ?? '');
    node = withCasts(member);
  }
  const call = callOf(node);
  const [mock, mode] = start.arguments;
  const isLast = call && (!memberOf(call) || /^(then|catch|finally)$/.test(keyOf(memberOf(call)!) ?? ''));
  return isLast && mock ? { mock, mode, keys, call } : undefined;
}

/** `never()`, `times(0)` or `atMost(0)`, also after a time to wait. */
export function isNever(file: SourceFile, mode: Node | undefined): boolean {
  const node = mode && file.definitionOf(mode);
  if (node?.type !== 'CallExpression') return false;
  const name = file.calledExportOf(node) ?? keyOf(node.callee);
  if (name === 'never') return true;
  return /^(times|atMost)$/.test(name ?? '') && !!node.arguments[0] && constantOf(file, node.arguments[0])?.value === 0;
}

/** Whether the assertion passes when this matcher, or this expected value, does not match. */
export function isNegated(file: SourceFile, matcher: Node): boolean {
  const node = withCasts(withChainedCalls(matcher));
  const parent = parentOf(node);
  if (/^(Property|ObjectExpression|ArrayExpression)$/.test(parent.type)) return isNegated(file, parent);
  const call = callTaking(node);
  if (!call) return false;
  const name = file.calledExportOf(call);
  if (name === 'not' || name === 'hasNoneOf') return !isNegated(file, call);
  if (isFactory(name) || (!name && call.callee.type === 'MemberExpression' && isMatcher(file, call))) {
    return isNegated(file, call);
  }
  let start = withoutCasts(call.callee);
  while (start.type === 'MemberExpression') start = withoutCasts(start.object);
  return start.type === 'CallExpression' && isNever(file, readVerification(file, start)?.mode);
}
