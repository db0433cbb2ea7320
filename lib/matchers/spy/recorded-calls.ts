import type { Matcher } from '../../description/matcher.js';
import { isArray } from '../../reflect/guards.js';
import { hasMethod, peek } from '../../reflect/properties.js';
import { mockedFunctions } from '../../runtime/shared-state.js';
import { anything } from '../core/anything.js';

export type Call = readonly unknown[];

/** The arguments of each call of our mock, or of a Sinon, Jest, Vitest or node:test spy; `undefined` for any other value. */
export function callsOf(spy: unknown): readonly Call[] | undefined {
  if (typeof spy !== 'function') return undefined;
  const ofOurs = mockedFunctions.get(spy);
  if (ofOurs) return ofOurs();
  if (peek(spy, 'isSinonProxy') === true && hasMethod(spy, 'getCalls')) return peek(spy, 'args') as Call[];
  const calls = peek(peek(spy, 'mock'), 'calls');
  if (!isArray(calls)) return undefined;
  // node:test keeps a record of each call, where Jest and Vitest keep just its arguments.
  return calls.map((call) => (isArray(call) ? call : (peek(call, 'arguments') as Call)));
}

/** The matchers of a call pattern that ends in `anyArgs()`, with one more for each further argument. */
export function matchersWithRest(matchers: readonly Matcher[], call: Call): readonly Matcher[] {
  return [...matchers, ...call.slice(matchers.length).map(() => anything())];
}
