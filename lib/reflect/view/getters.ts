import { withoutRecording } from '../../runtime/activity.js';
import { classStateOf } from '../classes/class-state.js';
import { profileOf } from '../classes/profile.js';
import { isObject, isPrimitive, isReadable } from '../guards.js';
import { isKind, kindOf } from '../kind.js';
import { type Fields, isEnumerable, isNewFunction, jsonOf, type Key, ownValue } from '../properties.js';
import type { ViewOptions } from './view.js';

/** Whether an instance may have state apart from its fields. If so, its getters, items and summary are read. */
export function hidesState(value: object): boolean {
  if (kindOf(value) !== 'object') return false;
  const { hiddenState, showsSomething } = classStateOf(profileOf(value));
  if (hiddenState !== 'none') return true;
  if (!showsSomething) return false;
  const { length } = Object.keys(value);
  if (length === 0) return true;
  return Reflect.ownKeys(value).length > length && (nonEnumerableKeysOf(value).length > 0 || hasNativeHandle(value));
}

/** `hidesState` for an object of any kind, such as a subclass of Map with a private field. */
export function mayHideState(value: object): boolean {
  return hidesState(value) || classStateOf(profileOf(value)).hiddenState !== 'none';
}

/** A class of Node may keep its state in a native object that shows nothing, under a symbol. */
function hasNativeHandle(value: object): boolean {
  return Object.getOwnPropertySymbols(value).some((key) => {
    const field = ownValue(value, key);
    if (!isKind(field, 'object') || !profileOf(field as object).isFromPlatform) return false;
    const { hiddenState, showsSomething } = classStateOf(profileOf(field as object));
    return hiddenState === 'known' && !showsSomething;
  });
}

/** Leaves out methods, which a spy or a decorator may have added. */
export function nonEnumerableKeysOf(value: object): Key[] {
  return Reflect.ownKeys(value).filter(
    (key) => !isEnumerable(value, key) && typeof ownValue(value, key) !== 'function',
  );
}

/** Stands for the value of a getter that threw. */
class Thrown {
  constructor(readonly error: unknown) {}
}

export function attempt<T>(read: () => T): T | Thrown {
  try {
    return withoutRecording(read);
  } catch (error) {
    return new Thrown(error);
  }
}

export function isThrown(result: unknown): result is Thrown {
  return isObject(result) && isReadable(result) && result instanceof Thrown;
}

const readGetter = (value: object, name: string): unknown => attempt(() => (value as Fields)[name]);

/**
 * Reads getters, and leaves out those that expose no state. `hasEndless` says whether one made new objects without end.
 */
export function readGetters(
  value: object,
  names: readonly string[],
  { isIgnored }: ViewOptions,
  values: Fields = {},
): { values: Fields; hasEndless: boolean } {
  let hasEndless = false;
  for (const name of names) {
    if (isIgnored?.(name)) continue;
    const result = readGetter(value, name);
    if (isObject(result) && !isThrown(result) && isEndless(result, readGetter(value, name), value)) {
      hasEndless = true;
    } else if (typeof result !== 'function' || !withoutRecording(() => isNewFunction(value, name, result))) {
      values[name] = result;
    }
  }
  return { values, hasEndless };
}

const MAX_GETTER_DEPTH = 50;

/**
 * Whether getters make new objects without end, as `get negated()` does, so that comparing them would never finish. A
 * stored object is the same on every read, so only the objects that differ between two reads are followed.
 *
 * @param owner The object that has the getter. The getters of a class with `equals` are followed only if the owner has
 * `equals` too.
 */
function isEndless(first: unknown, second: unknown, owner: object, depth = 1): boolean {
  if (first === second || !isObject(first) || !isObject(second)) return false;
  if (depth > MAX_GETTER_DEPTH) return true;
  const partsOf = (value: object): unknown[] => {
    const kind = kindOf(value);
    if (kind === 'map' || kind === 'set') return [...(value as Iterable<unknown>)];
    if (kind !== 'object' && kind !== 'array') return [];
    const { equals, getters } = classStateOf(profileOf(value));
    if (equals && (!classStateOf(profileOf(owner)).equals || isPrimitive(jsonOf(value) ?? value))) return [];
    const shown = equals || hidesState(value) ? getters.map((name) => readGetter(value, name)) : [];
    return [...shown, ...(Object.values(value) as unknown[])];
  };
  const firstParts = partsOf(first);
  if (!firstParts.some(isObject)) return false;
  const secondParts = partsOf(second);
  return firstParts.some((part, index) => isEndless(part, secondParts[index], owner, depth + 1));
}
