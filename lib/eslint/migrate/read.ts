// Reads an assertion of another library into one shape.
import { NULLISH } from '../source/kind.js';
import { type Call, callOf, keyOf, memberOf, type Node } from '../source/nodes.js';
import type { SourceFile } from '../source/source-file.js';
import { isOneOf } from '../source/values.js';
import type { Api, Library } from './libraries.js';
import { type Check, parseForm } from './lookup.js';
import { argumentCountOf, ASSERT_FUNCTIONS, FILLERS, FLAGS, FLAGS_READ, SYNONYMS } from './table/chai-words.js';
import { JEST_SYNONYMS } from './table/jest.js';
import { STRICT_NAMES } from './table/node.js';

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

const ABOUT_ERRORS = /^(throws?|rejects|rejectedWith|doesNot(Throw|Reject))$/;

const CHAINS_OF_ASSERT = new Map(
  Object.entries(ASSERT_FUNCTIONS).flatMap(([names, form]) =>
    names.split(' ').map((name, index) => [name, { ...parseForm(form), isNegated: index > 0 }] as const),
  ),
);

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
  const steps = [{ name, args: ownArguments(file, name, args.slice(0, count)) }];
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
  // `isString` stands for `a('string')`, whose argument is not in the source.
  const isFixed = parameters?.[0]?.startsWith("'");
  const count = isFixed ? 0 : (parameters?.length ?? 0);
  const fixed = isFixed ? [{ type: 'Literal', value: parameters![0].slice(1, -1) } as Node] : undefined;
  const own = ownArguments(file, name, args.slice(0, count));
  const steps: Step[] = [{ name, args: parameters && (fixed ?? own), isNegated, after }];
  const hasValue = /^(throw|rejectedWith|fulfilled|become)$/.test(name);
  return { ...assertion, steps, messages: args.slice(count), hasValue, narrows: name === 'ok' && !isNegated };
}

function readChain(file: SourceFile, call: Call, library: Library): Assertion {
  const [subject, ...messages] = call.arguments as Node[];
  const { words, node } = wordsAfter(file, call);
  const steps: Step[] = [];
  const flags = new Set<string>();
  let after: Step['after'];
  let hasValue = false;
  for (const { word, args } of words) {
    const [, flag, name] = /^(?:(deep|own)\.)?(.*)$/s.exec(SYNONYMS.get(word) ?? JEST_SYNONYMS.get(word) ?? word)!;
    if (!args && /^(eventually|resolves|rejects)$/.test(name)) {
      after = name === 'rejects' ? name : 'resolves';
    } else if (!args && name === 'all') {
      flags.delete('any');
    } else if (!args && (name === 'not' || FLAGS.includes(name))) {
      flags.add(name);
    } else if (args || !(FILLERS.has(name) || name === 'a')) {
      // `include`, `lengthOf` and `ownProperty` set their flag for the rest of the chain. `eql` does not.
      if (FLAGS.includes(name) || flag === 'own') flags.add(flag ?? name);
      hasValue = library === 'chai' || !/^to[A-Z]/.test(name);
      const count = hasValue ? argumentCountOf(name) : Infinity;
      const own = args && ownArguments(file, name, args.slice(0, count));
      steps.push({ name: withFlags(name, [flag, ...flags]), args: own, isNegated: flags.has('not'), after });
      messages.push(...(args?.slice(count) ?? []));
    }
  }
  return { library, node, subject, steps, messages, hasValue };
}

/** The words of a chain, up to a method of the promise that it may give, and the node that holds them all. */
function wordsAfter(file: SourceFile, start: Node): { words: { word: string; args?: Node[] }[]; node: Node } {
  const words = [];
  let node = start;
  for (let member = memberOf(node); member; member = memberOf(node)) {
    const word = keyOf(member) ?? `[${file.textOf(member.property)}]`;
    if (/^(then|catch|finally)$/.test(word)) break;
    words.push({ word, args: callOf(member)?.arguments });
    node = callOf(member) ?? member;
  }
  return { words, node };
}

/** The name as the table has it. With `any`, Chai's `keys` ignores `include`. */
function withFlags(name: string, flags: readonly string[]): string {
  const read = FLAGS_READ.get(name)?.filter((flag) => flags.includes(flag)) ?? [];
  return [...read.filter((flag) => flag !== 'include' || !read.includes('any')), name].join('.');
}

/** Before the message of an assertion about an error, `null` and `undefined` only keep a place. */
function ownArguments(file: SourceFile, name: string, args: Node[]): Node[] {
  return ABOUT_ERRORS.test(name) ? args.filter((each) => !isOneOf(file, each, NULLISH)) : args;
}
