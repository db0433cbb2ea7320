// Lets a test stub or verify thousands of calls without comparing each with each. Only primitive arguments are indexed,
// because objects are held by reference and may change.

import { isPrimitive } from '../../reflect/guards.js';
import { getOrInsert } from '../../runtime/get-or-insert.js';
import type { CallPattern } from '../model/call-pattern.js';
import { type Access, type Call, callsIndirectly, type MockState } from '../model/mock-state.js';
import { session } from '../model/session.js';
import type { Stub } from '../model/stubs.js';
import type { Target } from '../model/target.js';
import { hashByIdentity } from './argument-hash.js';

/** Shorter lists are searched. */
const MIN_INDEXED = 20;

/** The stubs that may match a call, oldest first. */
export function stubsWithArguments(stubs: readonly Stub[], call: Access): readonly Stub[] {
  if (stubs.length < MIN_INDEXED) return stubs;
  const groups = grouped(stubs, 'positions', ({ pattern }) => nameOf(primitivesOf(pattern).positions));
  return merged(
    Array.from(groups.values(), (group) => {
      const hash = hashAt(call, primitivesOf(group[0].pattern).positions);
      return hash === undefined ? group : grouped(group, 'hash', ({ pattern }) => primitivesOf(pattern).hash).get(hash);
    }),
  );
}

/** The stubs that may be for the member of a call, whatever their arguments, oldest first. */
export function stubsWithKey(stubs: readonly Stub[], { key }: Access): readonly Stub[] {
  // A call of a function may also fit the stub of the member that holds it.
  if (stubs.length < MIN_INDEXED || key === undefined || callsIndirectly(key)) return stubs;
  return grouped(stubs, 'key', ({ pattern }) => pattern.key).get(key) ?? [];
}

/** The calls that may match a pattern, oldest first. */
export function callsWithArguments(calls: readonly Call[], pattern: CallPattern): readonly Call[] {
  if (calls.length < MIN_INDEXED) return calls;
  const { positions, hash } = primitivesOf(pattern);
  const byHash = grouped(calls, nameOf(positions), (call) => hashAt(call, positions));
  return merged([byHash.get(hash), byHash.get(undefined)]);
}

/** The calls that returned a mock, and are not verified yet. */
export function unverifiedCallsLeadingTo(calls: readonly Call[], mock: MockState): readonly Call[] {
  // While an answer runs, its call does not have a result to be indexed by.
  if (calls.length < MIN_INDEXED || session.undoSteps) return calls.filter((call) => call.ledTo === mock);
  const byResult = grouped(calls, 'result', ({ ledTo }) => ledTo);
  const unverified = byResult.get(mock)?.filter(({ isVerified }) => !isVerified) ?? [];
  byResult.set(mock, unverified);
  return unverified;
}

/** For a call, and then for each step of its path from the last: the indexes of some arguments, and perhaps `length`. */
type Positions = readonly (readonly (number | 'length')[])[];

const nameOf = (positions: Positions): string => positions.join(';');

/** Where a pattern requires an exact primitive, and the hash that a matching call has there. */
function primitivesOf(pattern: CallPattern): { positions: Positions; hash: number } {
  const positions: (number | 'length')[][] = [];
  const values: unknown[] = [];
  for (let step: CallPattern | undefined = pattern; step; step = unstubbedStepTo(step.target)) {
    const { args } = step.access;
    const keys: (number | 'length')[] = [...args.keys()].filter((index) => isPrimitive(args[index]));
    // An object may be `anyArgs()`.
    if (keys.length === args.length) keys.push('length');
    positions.push(keys);
    for (const key of keys) values.push(args[key]);
  }
  return { positions, hash: hashByIdentity(values) };
}

/** A mock that a stub has returned may have been reached by other paths too. */
function unstubbedStepTo({ step, naming, via, routes }: Target): CallPattern | undefined {
  return naming === 'stub' || via?.stubbed || routes?.length ? undefined : step;
}

/** `undefined` if the call may match whatever a pattern has at these positions. */
function hashAt(call: Access, positions: Positions): number | undefined {
  const values: unknown[] = [];
  let step: Access | undefined = call;
  for (const [level, keys] of positions.entries()) {
    if (!step) break;
    if (callsIndirectly(step.key) || (step.via?.stubbed && level < positions.length - 1)) return undefined;
    for (const key of keys) values.push(step.args[key]);
    step = step.via?.origin;
  }
  return hashByIdentity(values);
}

interface Index<T, K> {
  /** How many items of the list are indexed, and which was the last of those. */
  count: number;
  last: T | undefined;
  readonly groups: Map<K, T[]>;
}

const indexesByList = /* @__PURE__ */ new WeakMap<object, Map<string, Index<unknown, unknown>>>();

/** The items of a growing list by their keys. `name` identifies `keyOf`, so that only new items need to be looked at. */
function grouped<T, K>(list: readonly T[], name: string, keyOf: (item: T) => K): Map<K, T[]> {
  const indexes = getOrInsert(indexesByList, list, () => new Map()) as Map<string, Index<T, K>>;
  let index = indexes.get(name);
  // The index only grows. If an item has been removed from the list, it is built again.
  if (!index || list[index.count - 1] !== index.last) {
    indexes.set(name, (index = { count: 0, last: undefined, groups: new Map() }));
  }
  for (; index.count < list.length; index.count++) {
    index.last = list[index.count];
    getOrInsert(index.groups, keyOf(index.last), () => []).push(index.last);
  }
  return index.groups;
}

function merged<T extends { readonly number: number }>(groups: readonly (readonly T[] | undefined)[]): readonly T[] {
  const found = groups.filter((group) => group !== undefined);
  return found.length === 1 ? found[0] : found.flat().sort((a, b) => a.number - b.number);
}
