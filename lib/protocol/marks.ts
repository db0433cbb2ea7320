// Marks on special matchers. The symbols are registered, so that every loaded copy of the package recognises them.
import { isMatcher, type Matcher } from '../description/matcher.js';
import { REQUIREMENTS, type WithRequirements } from './requirements.js';

export const UNUSABLE = /* @__PURE__ */ Symbol.for('charmest.unusable');
export const OPPOSITE = /* @__PURE__ */ Symbol.for('charmest.opposite');
/** Marks `anyArgs()`, which stands for all the remaining arguments of a call. */
export const REST = /* @__PURE__ */ Symbol.for('charmest.rest');

/** Marks a matcher that every value matches. */
export const ANY_VALUE = /* @__PURE__ */ Symbol.for('charmest.any-value');

/** Whether a matcher is marked `ANY_VALUE`, or only wraps one that is. */
export function matchesAnyValue(matcher: unknown): boolean {
  if (!isMatcher(matcher)) return false;
  const [inner, ...others] = (matcher as Partial<WithRequirements>)[REQUIREMENTS]?.() ?? [];
  return ANY_VALUE in matcher || (inner?.path.length === 0 && others.length === 0 && matchesAnyValue(inner.expected));
}

/** The arguments that a call must start with, and the `anyArgs()` after them, if there is one. */
export function splitRest(
  args: readonly unknown[],
  isRest = (argument: unknown): boolean => isMatcher(argument) && REST in argument,
): [fixed: readonly unknown[], rest?: Matcher] {
  const restAt = args.findIndex(isRest);
  if (restAt < 0) return [args];
  const rest = args[restAt] as Matcher;
  // It throws an error that says that it is in the wrong position.
  if (restAt < args.length - 1) rest.matches(undefined);
  return [args.slice(0, -1), rest];
}

/** A matcher that supplies its own negation for `not`. */
export interface Negatable {
  readonly [OPPOSITE]: Matcher | undefined;
}
