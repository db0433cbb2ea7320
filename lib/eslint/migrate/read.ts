// Reads an assertion of another library into one shape.
import { type Call, callOf, keyOf, memberOf, type Node } from '../source/nodes.js';
import { GLOBAL, type Origin, type SourceFile } from '../source/source-file.js';
import { constantOf } from '../source/values.js';
import { type Check, parseForm } from './lookup.js';
import { argumentCountOf, ASSERT_FUNCTIONS, FILLERS, FLAGS, FLAGS_READ, SYNONYMS } from './table/chai-words.js';
import { JEST_SYNONYMS } from './table/jest.js';
import { STRICT_NAMES } from './table/node.js';

export type Library = 'chai' | 'jest' | 'vitest' | 'node';

export interface Options {
  /** The library whose `expect` is global. */
  readonly globals?: Exclude<Library, 'node'>;
  /** The project's own modules that pass on a library's exports, by the end of their path. */
  readonly modules?: Readonly<Record<string, Exclude<Library, 'node'>>>;
}

/** A part of a library, such as `['assert', 'equal']` of Chai. */
export interface Api {
  readonly library: Library;
  readonly path: readonly string[];
}

/** A check, and how the promise under test must have ended before it is made. */
export interface Step extends Check {
  readonly after?: 'resolves' | 'rejects';
}

export interface Assertion {
  readonly library: Library;
  readonly node: Node;
  /** `fail` has none. */
  readonly subject?: Node;
  readonly steps: readonly Step[];
  readonly messages: readonly Node[];
  /** Whether its value means something: Chai returns the chain, or the error. */
  readonly hasValue: boolean;
  /** Whether it narrows the type of a condition in TypeScript. */
  readonly narrows?: boolean;
}

const MODULES = new Map<string, Library>([
  ['chai', 'chai'],
  ['@jest/globals', 'jest'],
  ['expect', 'jest'],
  ['vitest', 'vitest'],
  ['assert', 'node'],
  ['assert/strict', 'node'],
]);

const CHAINS_OF_ASSERT = new Map(
  Object.entries(ASSERT_FUNCTIONS).flatMap(([names, form]) =>
    names.split(' ').map((name, index) => [name, { ...parseForm(form), isNegated: index > 0 }] as const),
  ),
);

export function apiOf(origin: Origin | undefined, { globals, modules = {} }: Options): Api | undefined {
  if (!origin) return undefined;
  const { module, path } = origin;
  if (module === GLOBAL) {
    const isOffered = path[0] === 'expect' || (globals !== 'jest' && /^(assert|chai)$/.test(path[0]));
    if (!globals || !isOffered) return undefined;
    return path[0] === 'chai' ? { library: 'chai', path: path.slice(1) } : { library: globals, path };
  }
  const own = Object.keys(modules).find((end) => module === end || module.endsWith(`/${end}`));
  const library = MODULES.get(module) ?? (own === undefined ? undefined : modules[own]);
  if (module === 'expect' && path[0] !== 'expect') return { library: 'jest', path: ['expect', ...path] };
  return library && { library, path: module === 'assert/strict' ? ['strict', ...path] : path };
}

/** The assertion that starts with this call, if one does. */
export function readAssertion(file: SourceFile, call: Call, { library, path }: Api): Assertion | undefined {
  if (library === 'node') return readNodeAssert(file, call, path);
  const [root, ...rest] = path;
  if (root === 'assert' && library !== 'jest') return readChaiAssert(file, call, rest);
  if (root !== 'expect') return undefined;
  if (rest.length === 0) return readChain(file, call, library);
  if (/^(fail|unreachable)$/.test(rest[0])) return failure(call, library);
  if (!/^(soft|poll)$/.test(rest[0])) return undefined;
  return { ...readChain(file, call, library), steps: [{ name: `expect.${rest[0]}` }] };
}

function failure(call: Call, library: Library): Assertion {
  const steps = [{ name: 'fail', args: call.arguments }];
  return { library, node: call, steps, messages: [], hasValue: false };
}

function readNodeAssert(file: SourceFile, call: Call, path: readonly string[]): Assertion | undefined {
  const [given = 'ok', ...further] = path.filter((key) => key !== 'strict');
  if (given === 'fail') return failure(call, 'node');
  if (further.length > 0 || /^[A-Z]/.test(given)) return undefined;
  const name = (path.includes('strict') && STRICT_NAMES.get(given)) || given;
  const [subject, ...args] = call.arguments;
  const count = /^(ok|ifError)$/.test(name) ? 0 : 1;
  const own = /^(throws|rejects|doesNot(Throw|Reject))$/.test(name)
    ? withoutPlaceholders(file, args.slice(0, count))
    : args.slice(0, count);
  const steps = [{ name, args: own }];
  return {
    library: 'node',
    node: call,
    subject,
    steps,
    messages: args.slice(count),
    hasValue: false,
    narrows: name === 'ok',
  };
}

function readChaiAssert(file: SourceFile, call: Call, path: readonly string[]): Assertion {
  const after = path[0] === 'eventually' ? 'resolves' : undefined;
  const given = path.slice(after ? 1 : 0).join('.') || 'ok';
  if (given === 'fail') return failure(call, 'chai');
  const [subject, ...args] = call.arguments;
  const assertion = { library: 'chai', node: call, subject, messages: [], hasValue: false } as const;
  const chain = CHAINS_OF_ASSERT.get(given);
  if (!chain) return { ...assertion, steps: [{ name: `assert.${given}` }] };
  const { name, parameters, isNegated } = chain;
  const isFixed = parameters?.[0]?.startsWith("'");
  const count = isFixed ? 0 : (parameters?.length ?? 0);
  const fixed = isFixed ? [{ type: 'Literal', value: parameters![0].slice(1, -1) } as Node] : undefined;
  const isAboutError = /^(throw|rejectedWith)$/.test(name);
  const own = isAboutError ? withoutPlaceholders(file, args.slice(0, count)) : args.slice(0, count);
  const steps: Step[] = [{ name, args: parameters && (fixed ?? own), isNegated, after }];
  const hasValue = isAboutError || /^(fulfilled|become)$/.test(name);
  return { ...assertion, steps, messages: args.slice(count), hasValue, narrows: name === 'ok' && !isNegated };
}

function readChain(file: SourceFile, call: Call, library: Library): Assertion {
  const [subject, ...messages] = call.arguments as Node[];
  const steps: Step[] = [];
  const flags = new Set<string>();
  let after: Step['after'];
  let hasValue = false;
  let node: Node = call;
  for (
    let member = memberOf(node);
    member && !/^(then|catch|finally)$/.test(keyOf(member) ?? '');
    member = memberOf(node)
  ) {
    const word = keyOf(member) ?? file.textOf(member.property);
    const args = callOf(member)?.arguments;
    node = callOf(member) ?? member;
    const [, flag, name] = /^(?:(deep|own)\.)?(.*)$/s.exec(SYNONYMS.get(word) ?? JEST_SYNONYMS.get(word) ?? word)!;
    if (!args && /^(eventually|resolves|rejects)$/.test(name)) {
      after = name === 'rejects' ? name : 'resolves';
    } else if (!args && name === 'all') {
      flags.delete('any');
    } else if (!args && (name === 'not' || FLAGS.includes(name))) {
      flags.add(name);
    } else if (args || !(FILLERS.has(name) || name === 'a')) {
      // `include` and `lengthOf` set their flag even when they are called. `eql` sets none.
      if (FLAGS.includes(name) || flag === 'own') flags.add(flag ?? name);
      const read = FLAGS.filter((each) => (each === flag || flags.has(each)) && FLAGS_READ.get(name)?.includes(each));
      const isJest = library !== 'chai' && /^to[A-Z]/.test(name);
      const count = isJest ? Infinity : argumentCountOf(name);
      const own =
        args && /^(throw|rejectedWith)$/.test(name)
          ? withoutPlaceholders(file, args.slice(0, count))
          : args?.slice(0, count);
      const isAny = name === 'keys' && read.includes('any');
      const prefix = isAny ? read.filter((each) => each !== 'include') : read;
      steps.push({ name: [...prefix, name].join('.'), args: own, isNegated: flags.has('not'), after });
      messages.push(...(args?.slice(count) ?? []));
      hasValue = !isJest;
    }
  }
  return { library, node, subject, steps, messages, hasValue };
}

const isNullish = (file: SourceFile, node: Node): boolean => {
  const constant = constantOf(file, node);
  return constant !== undefined && (constant.value ?? null) === null;
};

/** Leaves out each `null` or `undefined` that only keeps a place. */
function withoutPlaceholders(file: SourceFile, args: readonly Node[]): Node[] {
  return args.filter((each) => !isNullish(file, each));
}
