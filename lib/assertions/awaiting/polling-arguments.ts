import type { Matcher } from '../../description/matcher.js';
import { requireAmounts, requireFunction } from '../../protocol/misuse.js';
import { requireMatcher } from '../../protocol/unusable.js';
import { MAX_DELAY } from '../../runtime/clocks.js';

// Checks the arguments that `eventually` and `consistently` have in common.

export function requireSupplierAndMatcher(caller: string, supplier: unknown, matcher: unknown): Matcher {
  requireFunction(caller, 'a function that supplies the value, as in () => queue.length', supplier);
  return requireMatcher(caller, matcher as Matcher);
}

/** @param span The name of the option for the total time. */
export function requireDelays<Options>(caller: string, options: Options, span: keyof Options & string): Options {
  return requireAmounts(caller, options, { [span]: 'milliseconds', interval: 'milliseconds' }, MAX_DELAY);
}
