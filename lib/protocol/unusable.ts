import { isMatcher, type Matcher } from '../description/matcher.js';
import { methodIn } from '../reflect/classes/profile.js';
import { isObject } from '../reflect/guards.js';
import { hasMethod } from '../reflect/properties.js';
import { prototypesOf } from '../reflect/prototypes.js';
import { usageError } from '../runtime/usage-error.js';
import { refuseUnused } from './extra-arguments.js';
import { UNUSABLE } from './marks.js';
import { misuse } from './misuse.js';

/** Marks a value that is easily mistaken for a matcher. Using it as one throws an error with this message. */
export function markUnusable<T extends object>(value: T, message: string): T {
  // The tag stops equality from treating the object as plain data and comparing its fields.
  if (isObject(value)) Object.defineProperty(value, Symbol.toStringTag, { value: 'Unfinished' });
  return Object.defineProperty(value, UNUSABLE, { value: message });
}

/**
 * Marks a factory that can be called with no arguments. If its `()` is forgotten, it is then refused instead of being
 * compared as a value.
 *
 * @param takes How many arguments it accepts, or `Infinity` if it checks that itself.
 * @param remedy What to do instead of passing more.
 */
export function factory<F extends (...args: never) => unknown>(name: string, create: F, takes = 0, remedy?: string): F {
  const guarded = (...args: unknown[]): unknown => {
    if (args.length === 0) return (create as () => unknown)();
    refuseUnused(name, args, takes, remedy);
    return create(...(args as never));
  };
  const made = Object.defineProperty(takes === Infinity ? create : guarded, 'name', { value: name }) as F;
  return markUnusable(made, `${name} is a matcher factory that was not called. Write ${name}().`);
}

/** Throws if a value that is about to be compared with was surely meant to be a matcher. */
export function refuseUnusable(value: unknown): void {
  let message: unknown;
  try {
    // Reading it directly is faster than `peek`, and this runs for every expected object.
    message = (value as Record<symbol, unknown> | undefined)?.[UNUSABLE];
    if (lacksOneMethod(value)) message = `An incomplete matcher was given as an expected value. ${THREE_METHODS}`;
  } catch {
    return;
  }
  if (typeof message === 'string') throw usageError(message);
}

const METHODS = ['matches', 'describeTo', 'describeMismatch'];
const THREE_METHODS = 'A matcher has matches(), describeTo() and describeMismatch(); BaseMatcher supplies the last.';

function lacksOneMethod(value: unknown): boolean {
  const candidate = value as Partial<Matcher>;
  if (!isObject(value) || (!candidate.describeTo && !candidate.describeMismatch) || isMatcher(value)) return false;
  // A mock has any method that is read from it, so this looks at the declared ones.
  const owners = [value, ...prototypesOf(value)];
  return METHODS.filter((name) => methodIn(owners, name)).length === 2;
}

export function requireMatcher<M extends Matcher<never>>(caller: string, value: M): M {
  if (isMatcher(value)) return value;
  if (!isObject(value) || !hasMethod(value, 'matches')) refuseUnusable(value);
  throw misuse(caller, 'a matcher', value, remedyFor(value));
}

function remedyFor(value: unknown): string {
  if (typeof value === 'function') {
    return 'Call a factory to get its matcher; for a class use instanceOf(), and for a predicate satisfies().';
  }
  if (isObject(value) && hasMethod(value, 'matches')) return THREE_METHODS;
  return 'To compare with a value, wrap it in equalTo().';
}
