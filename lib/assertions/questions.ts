import type { Matcher } from '../protocol/matcher.js';
import { misuse, requireFunction } from '../protocol/misuse.js';
import { requireMatcher } from '../protocol/unusable.js';
import { isPlainObject } from '../reflect/prototypes.js';
import { LONGEST_DELAY } from '../runtime/clocks.js';

// What the assertions that ask a supplier again and again have in common.

export function requireQuestion(caller: string, supplier: unknown, matcher: unknown): Matcher {
  requireFunction(caller, 'a function that supplies the value, as in () => queue.length', supplier);
  return requireMatcher(caller, matcher as Matcher);
}

/** @param span The name of the option that says how long it goes on. */
export function requireDelays<Options>(caller: string, options: Options, span: keyof Options & string): Options {
  if (!isPlainObject(options)) throw misuse(caller, `options such as { ${span}: 500 }`, options);
  for (const [name, value] of Object.entries(options)) {
    if (name !== span && name !== 'interval') throw misuse(caller, `only the options ${span} and interval`, name);
    if (value !== undefined && !(typeof value === 'number' && value >= 0 && value <= LONGEST_DELAY)) {
      throw misuse(caller, `a number of milliseconds as its ${name}`, value);
    }
  }
  return options;
}
