import { isApplied } from '../../protocol/matcher.js';
import { isArray, isPrimitive } from '../../reflect/guards.js';
import { ownValue } from '../../reflect/properties.js';
import { isPlainObject } from '../../reflect/prototypes.js';
import { CallPattern } from '../call-pattern.js';
import { type Access, MockState, type Model } from './mock-state.js';

/** The mock that an access leads to: the same one for the same member and equal arguments. */
export function branchFor(access: Access, create: (state: MockState) => object, model: Model): MockState {
  const { mock, key, how, args } = access;
  const grow = (): MockState => {
    const state = new MockState(mock.ledger, model, { mock, key, how, args });
    create(state);
    return state;
  };
  const signature = signatureOf(args, DEPTH);
  if (mock.reachedBy || signature === undefined) return Object.assign(grow(), { reachedBy: new CallPattern(access) });
  const branches = (mock.branches ??= new Map<string, MockState[]>());
  const name = `${how} ${String(key)} ${signature}`;
  const alike = branches.get(name) ?? [];
  const known = alike.find(({ origin }) => new CallPattern(origin as Access).fits(access));
  if (!known) branches.set(name, [...alike, grow()]);
  return known ?? (branches.get(name)?.at(-1) as MockState);
}

/** Deep enough for `{ where: { tags: { has: 'a' } } }` among the arguments. */
const DEPTH = 5;
const MOST_PARTS = 20;

/**
 * A text that equal values share, so that many different calls are not each compared with all the others. `undefined` for
 * a value with a matcher in it.
 */
function signatureOf(value: unknown, depth: number): string | undefined {
  if (isPrimitive(value)) return String(value);
  if (isApplied(value)) return undefined;
  if (depth === 0 || !(isArray(value) || isPlainObject(value))) return '';
  const keys = isArray(value)
    ? Object.keys(value.slice(0, MOST_PARTS))
    : Object.keys(value).sort().slice(0, MOST_PARTS);
  const parts = keys.map((key) => signatureOf(ownValue(value, key), depth - 1));
  return parts.includes(undefined) ? undefined : parts.join();
}
