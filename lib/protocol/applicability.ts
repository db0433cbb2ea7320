import type { Matcher } from '../description/matcher.js';
import { isPresent } from '../reflect/guards.js';
import { isJsonText } from '../reflect/json-text.js';
import type { Step } from '../reflect/paths/path.js';
import { isPromise, isThenable } from '../reflect/promises.js';
import { replayable } from '../reflect/replay.js';
import { noteCrash } from '../runtime/assertion-context.js';
import { holds, verdictOf } from './verdict.js';

// A mismatch is either definite, or it means that the matcher does not apply to that kind of value. `accepts` says
// which, and a negation passes only on a definite one.

/**
 * A short cut for speed, on a matcher whose `accepts` depends on the verdicts of its parts. It answers `matches` and
 * `accepts` in one pass. Asking one after the other would double the work at each level of nested negations.
 */
export const JUDGE = /* @__PURE__ */ Symbol.for('charmest.judge');

/** On a matcher for one kind of value: the words with which a failure names the matcher and that kind. */
export const TAKES = /* @__PURE__ */ Symbol.for('charmest.takes');

export type Takes = readonly [name: string, kind: string];

export interface Judging {
  readonly [JUDGE]?: (actual: unknown) => Result;
  readonly [TAKES]?: Takes;
}

/** A matcher did not apply to the value at `path`. The matcher is missing if that value was compared with data. */
export interface NotApplicable {
  readonly matcher?: Matcher;
  readonly actual: unknown;
  readonly path: readonly Step[];
  readonly takes?: Takes;
}

export function notApplicable(actual: unknown, matcher?: Matcher, takes?: Takes): NotApplicable {
  return { matcher, actual, path: [], takes };
}

/** A definite mismatch by a matcher that is made for another kind of value, like that of `is(5)` on a string. */
export const OTHER_KIND = 'other kind';

/** `true` is a match, and `false` a definite mismatch by a matcher that is made for this kind of value. */
export type Result = boolean | typeof OTHER_KIND | NotApplicable;

/** How a container applies a matcher to a part: with `holds` for `matches`, and with `judge` for `accepts`. */
export type Apply = (matcher: Matcher, actual: unknown, ...path: Step[]) => Result;

export function accepts(matcher: Matcher, actual: unknown): boolean {
  return verdictOf(matcher, 'accepts', matcher.accepts?.(replayable(actual)) ?? acceptsByDefault(actual));
}

/** A matcher applies to a promise only if it says so, because a promise usually means that an `await` is missing. */
export function acceptsByDefault(actual: unknown): boolean {
  return !isPromise(actual);
}

/** Whether a value matches, and if not, whether that is definite. A `path` leads to the value from its container. */
export function judge(matcher: Matcher, actual: unknown, ...path: Step[]): Result {
  try {
    const result = (matcher as Judging)[JUDGE]?.(replayable(actual)) ?? judgeByMethods(matcher, actual);
    return path.length > 0 ? inContainer(result, path) : result;
  } catch (error) {
    noteCrash(error, actual, path);
    throw error;
  }
}

function judgeByMethods(matcher: Matcher, actual: unknown): Result {
  if (!accepts(matcher, actual)) return judgeRefused(matcher, actual);
  return holds(matcher, actual) || (isPresent(actual) ? false : OTHER_KIND);
}

/** The result for a value that a matcher does not accept. `matches` may match it all the same. */
export function judgeRefused(matcher: Matcher, actual: unknown): Result {
  try {
    if (holds(matcher, actual)) return true;
  } catch {
    // It has said that it cannot take this value.
  }
  const takes = (matcher as Judging)[TAKES];
  // A matcher for any kind only suspects a thenable that is no promise. A query builder may be in a list on purpose.
  return !takes && isThenable(actual) && !isPromise(actual) ? OTHER_KIND : notApplicable(actual, matcher, takes);
}

/** The mismatch of a matcher that can be asked about any value, on a kind that it is not made for. */
export function otherKind(actual: unknown): Result {
  return acceptsByDefault(actual) ? OTHER_KIND : notApplicable(actual);
}

/** A matcher of properties does not apply to JSON text, which has none until it is parsed. */
export function unparsed(name: string, actual: unknown): false | NotApplicable {
  return isJsonText(actual) && notApplicable(actual, undefined, [name, 'an object']);
}

/** The result for a container, from that for the part at `path`. An absent part is a definite mismatch. */
export function inContainer(result: Result, path: readonly Step[]): boolean | NotApplicable {
  if (typeof result !== 'object') return result === true;
  return (result.path.length > 0 || isPresent(result.actual)) && { ...result, path: [...path, ...result.path] };
}

/** The result for the negation of a matcher. No negation passes on a thenable merely because it is of another kind. */
export function negated(result: Result, actual: unknown): boolean | NotApplicable {
  if (result === OTHER_KIND && isThenable(actual)) return notApplicable(actual);
  return typeof result === 'object' ? result : result !== true;
}

/** For a matcher that needs all of its parts. Its mismatch is definite if that of any part is. */
export function allParts<T>(parts: Iterable<T>, check: (part: T, index: number) => Result): Result {
  let first: NotApplicable | undefined;
  let index = 0;
  for (const part of parts) {
    try {
      const result = check(part, index++);
      if (typeof result === 'object') first ??= result;
      else if (result !== true) return result;
    } catch (error) {
      // A part may rely on the earlier ones having matched, and `matches` would not have run this one.
      if (!first) throw error;
    }
  }
  return first ?? true;
}

/**
 * For a matcher that needs any one item. Its mismatch is definite if there are no items, or that of any item is. From
 * then on, `check` is given `holds`, which is faster.
 */
export function anyItem<T>(
  items: Iterable<T>,
  apply: Apply,
  check: (item: T, apply: Apply, index: number) => Result,
): boolean | NotApplicable {
  let mismatch: false | NotApplicable | undefined;
  let index = 0;
  for (const item of items) {
    const result = check(item, mismatch === false ? holds : apply, index++);
    if (result === true) return true;
    mismatch = typeof result === 'object' ? (mismatch ?? result) : false;
  }
  return mismatch ?? false;
}

/** `anyItem` for items that are known not to match, so that the first definite mismatch decides. */
export function noItem<T>(items: Iterable<T>, check: (item: T, index: number) => Result): false | NotApplicable {
  const result = allParts(items, (item, index) => {
    const each = check(item, index);
    return each !== true && each;
  });
  return typeof result === 'object' && result;
}

/**
 * For alternatives. Their mismatch is definite if all of them apply, or one is made for this kind of value.
 *
 * @param mayMatch Whether any of them may match. If not, the first that is made for the value decides.
 */
export function anyAlternative<T>(parts: Iterable<T>, check: (part: T) => Result, mayMatch = true): Result {
  let mismatch: Result = OTHER_KIND;
  for (const part of parts) {
    const result = check(part);
    if (result === true || (result === false && !mayMatch)) return result;
    if (result === false || mismatch === OTHER_KIND) mismatch = result;
  }
  return mismatch;
}
