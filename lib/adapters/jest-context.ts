import { printBare } from '../description/description.js';
import type { Matcher } from '../description/matcher.js';
import { equalToObject } from '../matchers/core/equal-to.js';
import { equivalentTo, hasDeepProperties } from '../matchers/object/equivalent-to.js';
import { counted } from '../print/print-text.js';
import { mismatchOf } from '../protocol/matcher-text.js';
import { isObject, isPresent, isPrimitive } from '../reflect/guards.js';

// What `expect.extend` gives a matcher as `this`, without colours.

type Tester = (this: unknown, one: unknown, other: unknown, testers: readonly Tester[]) => boolean | undefined;

const plain = (text: unknown): string => String(text);

const stringify = (value: unknown): string => printBare(value);

function typeOf(value: unknown): string {
  return value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
}

interface HintOptions {
  readonly comment?: string;
  readonly isNot?: boolean;
  readonly secondArgument?: string;
}

function matcherHint(name: string, received = 'received', expected = 'expected', options: HintOptions = {}): string {
  const call = `${options.isNot ? '.not' : ''}${name.startsWith('.') ? '' : '.'}${name}`;
  const args = [expected, expected && options.secondArgument].filter(Boolean).join(', ');
  return `expect(${received})${call}(${args})${options.comment ? ` // ${options.comment}` : ''}`;
}

function diff(expected: unknown, received: unknown): string {
  return equalToObject(expected).matches(received)
    ? 'The values do not differ.'
    : mismatchOf(equalToObject(expected), received);
}

const subsetEquality: Tester = (whole, part) =>
  isObject(part) && Object.keys(part).length > 0 ? hasDeepProperties<unknown>(part).matches(whole) : undefined;

/** Compares as `toEqual` does, or with `isStrict` as `toStrictEqual` does. A matcher may be on either side. */
function equals(one: unknown, other: unknown, testers: readonly Tester[] = [], isStrict = false): boolean {
  for (const tester of testers) {
    const verdict = tester.call({ equals }, one, other, testers);
    if (verdict !== undefined) return verdict;
  }
  const matcherFor = (expected: unknown): Matcher =>
    isStrict ? equalToObject(expected) : equivalentTo<unknown>(expected);
  return matcherFor(other).matches(one) || (!isPrimitive(one) && matcherFor(one).matches(other));
}

function ensure(holds: boolean, name: string, need: string, value: unknown): void {
  if (!holds) throw new TypeError(`${name}() needs ${need}, but got ${stringify(value)}.`);
}

const ensureIsNumber = (value: unknown, name: string): void =>
  ensure(['number', 'bigint'].includes(typeof value), name, 'a number', value);

const utils = {
  BOLD_WEIGHT: plain,
  DIM_COLOR: plain,
  EXPECTED_COLOR: plain,
  INVERTED_COLOR: plain,
  RECEIVED_COLOR: plain,
  diff,
  ensureActualIsNumber: ensureIsNumber,
  ensureExpectedIsNumber: ensureIsNumber,
  ensureNoExpected: (expected: unknown, name: string): void =>
    ensure(expected === undefined, name, 'no argument', expected),
  ensureNumbers: (received: unknown, expected: unknown, name: string): void =>
    [received, expected].forEach((each) => ensureIsNumber(each, name)),
  // Our equality already handles iterables.
  iterableEquality: (): undefined => undefined,
  matcherErrorMessage: (hint: string, generic: string, specific = ''): string =>
    `${hint}\n\nMatcher error: ${generic}\n\n${specific}`.trim(),
  matcherHint,
  pluralize: (word: string, count: number): string => counted(count, word),
  printDiffOrStringify: (expected: unknown, received: unknown, expectedLabel: string, receivedLabel: string): string =>
    `${expectedLabel}: ${stringify(expected)}\n${receivedLabel}: ${diff(expected, received).replace(/^was /, '')}`,
  printExpected: stringify,
  printReceived: stringify,
  printWithType: <T>(name: string, value: T, print: (value: T) => string): string =>
    `${isPresent(value) ? `${name} has type:  ${typeOf(value)}\n` : ''}${name} has value: ${print(value)}`,
  stringify,
  subsetEquality,
};

export function jestContext(isNot: boolean): { isNot: boolean; [name: string]: unknown } {
  return { isNot, equals, utils, customTesters: [], promise: '', expand: false };
}
