import { isApplied } from '../../description/matcher.js';
import { isArray, isPrimitive, isReadable } from '../../reflect/guards.js';
import { ownValue } from '../../reflect/properties.js';
import { isPlainObject } from '../../reflect/prototypes.js';
import type { MockState } from '../model/mock-state.js';
import { session } from '../model/session.js';

// A limited search of arguments, through arrays and object literals. It never decides whether two calls match.

const MAX_KEYS = 20;
const MAX_PARTS = 200;

/**
 * Gives `visit` the arguments and their parts, the outermost first. It opens no more once it has `most` of them.
 *
 * @param isRecord Whether to open an object other than an array.
 */
export function visitParts(
  args: readonly unknown[],
  visit: (part: unknown) => void,
  most = MAX_PARTS,
  isRecord: (part: object) => boolean = isPlainObject,
): void {
  const parts = args.slice(0, most);
  for (const part of parts) {
    visit(part);
    if (parts.length >= most || typeof part !== 'object' || !part || !isReadable(part)) continue;
    if (isArray(part)) {
      for (let index = 0; index < Math.min(part.length, MAX_KEYS); index++) parts.push(ownValue(part, index));
    } else if (isRecord(part)) {
      for (const key of firstKeysOf(part)) parts.push(ownValue(part, key));
    }
  }
}

/** Listing the keys of a large object at each of many calls would take quadratic time. */
const keysOfLargeObjects = /* @__PURE__ */ new WeakMap<object, string[]>();

function firstKeysOf(record: object): string[] {
  const keys = keysOfLargeObjects.get(record) ?? Object.keys(record);
  if (keys.length <= MAX_KEYS) return keys;
  const first = keys.slice(0, MAX_KEYS);
  keysOfLargeObjects.set(record, first);
  return first;
}

const NOTHING_SPECIAL = { mocks: [], hasMatcher: false };

/**
 * The mocks among the arguments that came from a path, and whether a matcher was found. A matcher inside an instance of
 * a class is not found.
 */
export function specialPartsOf(args: readonly unknown[]): { mocks: readonly MockState[]; hasMatcher: boolean } {
  if (args.every(isPrimitive)) return NOTHING_SPECIAL;
  const mocks: MockState[] = [];
  let hasMatcher = false;
  visitParts(args, (part) => {
    const state = session.states.get(part);
    if (state?.via) mocks.push(state);
    hasMatcher ||= state ? state.isPattern : isApplied(part);
  });
  return { mocks, hasMatcher };
}
