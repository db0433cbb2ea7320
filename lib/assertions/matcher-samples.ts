import { printValue } from '../description/description.js';
import type { Matcher } from '../description/matcher.js';
import { textMatcher } from '../matchers/text/text-matcher.js';
import { printText } from '../print/print-text.js';
import { misuse, requireSome } from '../protocol/misuse.js';
import { isArray } from '../reflect/guards.js';
import { isPlainObject } from '../reflect/prototypes.js';

/** A text in full, or a matcher for it. */
type Text = string | Matcher<string>;

/** What `assertMatcher` expects of a matcher. */
export interface Samples<T> {
  /** What it says after `Expected:`. */
  readonly description?: Text;
  /** Values that it must match. */
  readonly matches?: readonly T[];
  /** Values that it must not match, each in a list of its own with an optional text: what it says after `but:`. */
  readonly mismatches?: readonly (readonly [value: T, mismatch?: Text])[];
}

export interface Sample {
  /** Where the user wrote it, and the value as it was then. */
  readonly label: string;
  readonly value: unknown;
  readonly shouldMatch: boolean;
  readonly mismatch?: Matcher;
}

/** The name already says which sample it is. */
const MAX_LABEL_LENGTH = 60;
const KEYS = ['description', 'matches', 'mismatches'];

/** Checks the argument of `assertMatcher`. A sample that was overlooked would make the test weaker than it looks. */
export function samplesIn(given: Samples<unknown>): readonly Sample[] {
  if (!isPlainObject(given)) throw misuse('assertMatcher', 'samples, as in { matches: [2], mismatches: [[1]] }', given);
  const otherKey = Object.keys(given).find((key) => !KEYS.includes(key));
  if (otherKey !== undefined) {
    throw misuse('assertMatcher', 'only the keys description, matches and mismatches', otherKey);
  }
  const samples = [
    ...listIn(given, 'matches').map((value, index) => sampleOf(`matches[${index}]`, value, true)),
    ...listIn(given, 'mismatches').map((entry, index) => mismatchingSample(`mismatches[${index}]`, entry)),
  ];
  return requireSome('assertMatcher', 'sample', samples, 'List values under matches and mismatches.');
}

function listIn(given: Samples<unknown>, key: 'matches' | 'mismatches'): unknown[] {
  const { [key]: list = [] } = given;
  if (!isArray(list)) throw misuse('assertMatcher', `a list as its ${key}`, list);
  return Array.from(list);
}

function mismatchingSample(name: string, entry: unknown): Sample {
  if (!isArray(entry) || entry.length === 0 || entry.length > 2) {
    throw misuse('assertMatcher', `[value] or [value, text] as ${name}`, entry);
  }
  return { ...sampleOf(name, entry[0], false), mismatch: optionalTextMatcher(entry[1]) };
}

function sampleOf(name: string, value: unknown, shouldMatch: boolean): Sample {
  const printed =
    typeof value === 'string' ? printText(value, MAX_LABEL_LENGTH) : printValue(value, { limit: MAX_LABEL_LENGTH });
  return { label: `${name} ${printed}`, value, shouldMatch };
}

export function optionalTextMatcher(text: unknown): Matcher | undefined {
  return text === undefined ? undefined : textMatcher('assertMatcher', text);
}
