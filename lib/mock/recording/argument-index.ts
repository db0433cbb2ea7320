// Lets a test stub or verify thousands of calls without comparing each with each. Only primitive arguments are indexed,
// because objects are held by reference and may change.

import { isPrimitive } from '../../reflect/guards.js';
import { getOrInsert } from '../../runtime/get-or-insert.js';
import { CallPattern } from '../model/call-pattern.js';
import { type Access, type Call, callsIndirectly } from '../model/mock-state.js';
import type { Stub } from '../model/stubs.js';
import { hashByIdentity } from './argument-hash.js';

interface Numbered {
  readonly number: number;
}

interface Index<T> {
  /** How many items of the list are indexed, and which was the last of those. */
  count: number;
  last: T | undefined;
  /** Items that may fit any arguments are stored under `undefined`. */
  readonly byHash: Map<number | undefined, T[]>;
}

/** Shorter lists are searched. */
const MIN_INDEXED = 20;

type Indexes = WeakMap<object, Index<never>>;

const byArguments: Indexes = /* @__PURE__ */ new WeakMap();
const byMember: Indexes = /* @__PURE__ */ new WeakMap();

/** The stubs that may match a call, oldest first. */
export function stubsWithArguments(stubs: readonly Stub[], call: Access): readonly Stub[] {
  if (stubs.length < MIN_INDEXED) return stubs;
  return lookUp(stubs, hashOfCall(call), ({ pattern }) => hashOfPattern(pattern));
}

/** The stubs that may be for the member of a call, whatever their arguments, oldest first. */
export function stubsWithKey(stubs: readonly Stub[], { key }: Access): readonly Stub[] {
  // A call of a function may also fit the stub of the member that holds it.
  if (stubs.length < MIN_INDEXED || key === undefined || callsIndirectly(key)) return stubs;
  return lookUp(stubs, hashByIdentity([key]), ({ pattern }) => hashByIdentity([pattern.key]), byMember);
}

/** The calls that may match a pattern, oldest first. */
export function callsWithArguments(calls: readonly Call[], pattern: CallPattern): readonly Call[] {
  return calls.length < MIN_INDEXED ? calls : lookUp(calls, hashOfPattern(pattern), hashOfCall);
}

function hashOfCall({ key, args }: Access): number | undefined {
  return callsIndirectly(key) ? undefined : hashByIdentity(args);
}

function hashOfPattern({ access: { args } }: CallPattern): number | undefined {
  return args.every(isPrimitive) ? hashByIdentity(args) : undefined;
}

function lookUp<T extends Numbered>(
  list: readonly T[],
  hash: number | undefined,
  hashOf: (item: T) => number | undefined,
  indexes = byArguments,
): readonly T[] {
  if (hash === undefined) return list;
  let index = indexes.get(list) as Index<T> | undefined;
  // The index only grows. If an item has been removed from the list, it is built again.
  if (!index || list[index.count - 1] !== index.last) {
    indexes.set(list, (index = { count: 0, last: undefined, byHash: new Map() }));
  }
  for (; index.count < list.length; index.count++) {
    index.last = list[index.count];
    getOrInsert(index.byHash, hashOf(index.last), () => []).push(index.last);
  }
  const [same, others] = [index.byHash.get(hash), index.byHash.get(undefined)];
  return same && others ? [...same, ...others].sort((a, b) => a.number - b.number) : (same ?? others ?? []);
}
