import { withoutRecording } from '../runtime/activity.js';
import { declaresPrivateFields, keepsStateInSideTable, readsHiddenState, usesSideTable } from './class-source.js';
import { sourceOf } from './functions.js';
import { areIdentical, isArray, isObject } from './guards.js';
import { itemsHeldBy } from './items.js';
import { kindOf } from './kind.js';
import { methodIn, oncePerClass, profileOf } from './profile.js';
import { fieldKeysOf, isEnumerable, ownValue, peek } from './properties.js';
import { builtInNameOf, isInstance, isPlainObject } from './prototypes.js';

/** The ways to see what the instances of a class hold besides their fields. */
export interface HiddenState {
  /** `known` for `#private` fields, native slots and a WeakMap that the constructor fills. */
  readonly evidence: 'known' | 'suspected' | 'none';
  readonly getters: readonly string[];
  readonly hasItems: boolean;
  /** The method that sums up an instance. */
  readonly summary: 'toJSON' | 'resolvedOptions' | undefined;
  /** Whether there is any getter, item or summary. */
  readonly showsSomething: boolean;
  /** False when some of the known state has nothing that could show it. */
  readonly isReadable: boolean;
}

// Listeners are no part of what an object is worth.
const STATELESS_BUILT_INS = ['Object', 'EventTarget'];
const KINDS_WITH_ITEMS = ['typed-array', 'map', 'set', 'headers', 'form'];

export const hiddenStateFor = /* @__PURE__ */ oncePerClass(({ prototypes, kind, itemShape }): HiddenState => {
  const isList = prototypes.some((prototype) => Array.isArray(prototype));
  const isRecord = kind === 'object' && !isList;
  const hasItems = isRecord && itemShape !== undefined;
  const hasContents = hasItems || isList || KINDS_WITH_ITEMS.includes(kind);
  const getters = new Set<string>();
  let summary: HiddenState['summary'];
  let evidence: HiddenState['evidence'] = 'none';
  let isReadable = true;
  for (const [level, prototype] of prototypes.entries()) {
    const builtIn = builtInNameOf(prototype);
    if (builtIn !== undefined && (!isRecord || STATELESS_BUILT_INS.includes(builtIn))) continue;
    for (const [name, property] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (property.get) getters.add(name);
    }
    summary ??= (['toJSON', 'resolvedOptions'] as const).find(
      (name) => typeof ownValue(prototype, name) === 'function',
    );
    const source = builtIn === undefined ? sourceOf(ownValue(prototype, 'constructor')) : '';
    const isPrivate = declaresPrivateFields(source) || keepsStateInSideTable(source);
    if (isPrivate || builtIn !== undefined) evidence = 'known';
    else if (evidence === 'none' && usesSideTable(source)) evidence = 'suspected';
    // An ancestor's getter cannot see these fields, so only those found so far count.
    if (isPrivate && getters.size === 0 && !hasContents) {
      isReadable &&= readsHiddenState('toJSON', (name) =>
        methodIn(name === 'toJSON' ? prototypes : prototypes.slice(0, level + 1), name),
      );
    }
  }
  const showsSomething = getters.size > 0 || hasItems || summary !== undefined;
  return { evidence, getters: [...getters], hasItems, summary, showsSomething, isReadable };
});

/** How to read the hidden state of a value; `undefined` when its kind and its fields are all that there is to it. */
export function hiddenStateOf(value: object): HiddenState | undefined {
  const profile = profileOf(value);
  const hidden = hiddenStateFor(profile);
  if (profile.kind === 'node' || (hidden.evidence === 'none' && !hidden.showsSomething)) return undefined;
  if (hidden.evidence !== 'none') return hidden;
  if (profile.kind !== 'object' || Array.isArray(value)) return undefined;
  return fieldKeysOf(value).length === 0 || concealedKeysOf(value).length > 0 ? hidden : undefined;
}

/** The own properties that are not enumerable, less methods, which a spy or a decorator may have put there. */
function concealedKeysOf(value: object): (string | symbol)[] {
  return Reflect.ownKeys(value).filter(
    (key) => !isEnumerable(value, key) && typeof ownValue(value, key) !== 'function',
  );
}

export function concealedIn(value: object): object {
  return Object.fromEntries(concealedKeysOf(value).map((key) => [key, peek(value, key)]));
}

/** Stands for the value of a getter that threw. */
class Thrown {
  constructor(readonly error: unknown) {}
}

function attempt(read: () => unknown): unknown {
  try {
    return withoutRecording(read);
  } catch (error) {
    return new Thrown(error);
  }
}

type Fields = Record<PropertyKey, unknown>;

export function readGetters(value: object, getters: readonly string[]): Fields {
  const fields = Object.create(null) as Fields;
  for (const name of getters) fields[name] = attempt(() => (value as Fields)[name]);
  return fields;
}

/** All that the getters, the items and the summary show, as fields. */
export function readHiddenState(value: object, { getters, hasItems, summary }: HiddenState): Fields {
  const fields = readGetters(value, getters);
  if (hasItems) fields['items' in fields ? '[Symbol.iterator]' : 'items'] = attempt(() => itemsHeldBy(value));
  if (!summary) return fields;
  const record = attempt(() => (value as Record<string, () => unknown>)[summary]());
  // A formatter's `format` is a getter, and gives each instance a function of its own.
  if (isPlainObject(record)) for (const name of getters) if (typeof fields[name] === 'function') delete fields[name];
  const repeatsItems = isArray(record) && isArray(fields.items) && areIdentical(record, fields.items);
  return repeatsItems ? fields : withSummary(fields, summary, record, value);
}

/** Adds to `fields` what a summary shows beyond them. What has no free name of its own goes under the method's. */
export function withSummary(fields: Fields, method: string, record: unknown, owner: object): Fields {
  if (!isPlainObject(record)) return Object.assign(fields, { [method]: record });
  for (const key of fieldKeysOf(record)) {
    const holder = key in fields ? fields : isEnumerable(owner, key) ? (owner as Fields) : undefined;
    if (!holder) {
      fields[key] = record[key];
    } else if (!Object.is(holder[key], record[key])) {
      fields[method] = { ...(fields[method] as object), [key]: record[key] };
    }
  }
  return fields;
}

/** Whether every reading failed with a `TypeError`, as on a proxy of an object that has `#private` fields or slots. */
export function isOutOfReach(state: Fields): boolean {
  const readings = Object.values(state);
  return readings.length > 0 && readings.every((each) => each instanceof Thrown && isInstance(each.error, TypeError));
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
    const kind = kindOf(value);
    if (kind === 'opaque') return [];
    const hidden = hiddenStateOf(value);
    // Below the top, an object with `equals` is asked, and its getters are never read.
    if (depth > 0 && profileOf(value).equals) return [];
    if (hidden) return Object.values(readHiddenState(value, hidden));
    if (kind === 'map' || kind === 'set') return [...(value as Iterable<unknown>)];
    return kind === 'object' || kind === 'array' ? Object.values(value) : [];
  };
  const firstParts = partsOf(first as object);
  if (!firstParts.some(isObject)) return false;
  const secondParts = partsOf(second as object);
  return firstParts.some((part, index) => derivesEndlessly(part, secondParts[index], depth + 1));
}
