import { builtInNameOf, hasMethod, isObject, ownValue, prototypesOf } from './classes.js';
import { arrayOf } from './items.js';
import { kindOf } from './kind.js';
import { declaresPrivateFields } from './private-fields.js';

/** The ways to see the state that a class keeps in `#private` fields or native slots. */
export interface HiddenState {
  readonly getters: readonly string[];
  readonly hasItems: boolean;
  /** False when some of the state has no getter or item that could show it. */
  readonly isReadable: boolean;
}

// Listeners are no part of what an object is worth.
const STATELESS_BUILT_INS = ['Object', 'EventTarget'];
const KINDS_WITH_ITEMS = ['array', 'typed-array', 'map', 'set', 'headers', 'form'];

/** How to read the hidden state of the value's class; `undefined` when it has none beyond what its kind covers. */
export function hiddenStateOf(value: object): HiddenState | undefined {
  const kind = kindOf(value);
  const hasItems = kind === 'object' && hasMethod(value, Symbol.iterator) && !hasMethod(value, 'next');
  const getters = new Set<string>();
  let hasState = false;
  let isReadable = true;
  for (const prototype of prototypesOf(value)) {
    const builtIn = builtInNameOf(prototype);
    if (builtIn !== undefined && (kind !== 'object' || STATELESS_BUILT_INS.includes(builtIn))) continue;
    for (const [name, property] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (property.get) getters.add(name);
    }
    const constructor = ownValue(prototype, 'constructor');
    const isPrivate = builtIn === undefined && typeof constructor === 'function' && declaresPrivateFields(constructor);
    hasState ||= isPrivate || builtIn !== undefined;
    // An ancestor's getter cannot see these fields, so only those found so far count.
    if (isPrivate && getters.size === 0 && !hasItems && !KINDS_WITH_ITEMS.includes(kind)) isReadable = false;
  }
  if (!hasState) return undefined;
  // A library's class may be tagged like the platform's, and yet keep everything in ordinary fields.
  const showsSomething = getters.size > 0 || hasItems || kind !== 'object' || Object.keys(value).length > 0;
  return { getters: [...getters], hasItems, isReadable: isReadable && showsSomething };
}

/** Stands for the value of a getter that threw. */
class Thrown {
  constructor(readonly error: unknown) {}
}

function read(value: object, key: string): unknown {
  try {
    return (value as Record<string, unknown>)[key];
  } catch (error) {
    return new Thrown(error);
  }
}

/** The getters' values as fields, with any items under `items`. */
export function readHiddenState(value: object, { getters, hasItems }: HiddenState): Record<string, unknown> {
  const fields = Object.fromEntries(getters.map((name) => [name, read(value, name)]));
  if (hasItems) fields['items' in fields ? '[Symbol.iterator]' : 'items'] = arrayOf(value as Iterable<unknown>);
  return fields;
}

const DEEPEST_DERIVED_VALUE = 50;

/**
 * Whether getters make new objects without end, as `get negated()` does, so that comparing them would never finish.
 * Stored objects are the same at every reading, so only what differs between two readings is followed.
 */
export function derivesEndlessly(first: unknown, second: unknown, depth = 0): boolean {
  if (depth > 0 && (first === second || !isObject(first) || !isObject(second))) return false;
  if (depth > DEEPEST_DERIVED_VALUE) return true;
  const partsOf = (value: object): unknown[] => {
    const hidden = hiddenStateOf(value);
    if (hidden) return Object.values(readHiddenState(value, hidden));
    const kind = kindOf(value);
    if (kind === 'map' || kind === 'set') return [...(value as Iterable<unknown>)];
    return kind === 'object' || kind === 'array' ? Object.values(value) : [];
  };
  const firstParts = partsOf(first as object);
  if (!firstParts.some(isObject)) return false;
  const secondParts = partsOf(second as object);
  return firstParts.some((part, index) => derivesEndlessly(part, secondParts[index], depth + 1));
}
