import { withoutRecording } from '../../runtime/activity.js';
import { classStateOf } from '../class-state.js';
import { isObject, isPrimitive } from '../guards.js';
import { kindOf } from '../kind.js';
import { jsonOf } from '../presentation.js';
import { profileOf } from '../profile.js';
import { type Fields, isEnumerable, isNewFunction, type Key, ownValue } from '../properties.js';
import { isInstance } from '../prototypes.js';
import type { ViewOptions } from './view.js';

/** Whether there may be more to an instance than its fields, so that its getters, items and summary are read. */
export function hidesState(value: object): boolean {
  if (kindOf(value) !== 'object') return false;
  const { hiddenState, getters, isIterable, summary } = classStateOf(profileOf(value));
  if (hiddenState !== 'none') return true;
  const showsSomething = getters.length > 0 || isIterable || summary !== undefined;
  return showsSomething && (Object.keys(value).length === 0 || nonEnumerableKeysOf(value).length > 0);
}

/** Less methods, which a spy or a decorator may have put there. */
export function nonEnumerableKeysOf(value: object): Key[] {
  return Reflect.ownKeys(value).filter(
    (key) => !isEnumerable(value, key) && typeof ownValue(value, key) !== 'function',
  );
}

/** Stands for the value of a getter that threw. */
export class Thrown {
  constructor(readonly error: unknown) {}
}

export function attempt<T>(read: () => T): T | Thrown {
  try {
    return withoutRecording(read);
  } catch (error) {
    return new Thrown(error);
  }
}

/** Not by `instanceof`, which throws on a revoked proxy. */
export const isThrown = (result: unknown): result is Thrown => isInstance(result, Thrown);

const readGetter = (value: object, name: string): unknown => attempt(() => (value as Fields)[name]);

/** What the getters give. Those that show no state are left out, and `hasEndless` says if one could not be compared. */
export function readGetters(
  value: object,
  names: readonly string[],
  { isIgnored }: ViewOptions,
): { values: Fields; hasEndless: boolean } {
  const values = Object.create(null) as Fields;
  const passesEquals = classStateOf(profileOf(value)).equals !== undefined;
  let hasEndless = false;
  for (const name of names) {
    if (isIgnored?.(name)) continue;
    const result = readGetter(value, name);
    if (isObject(result) && !isThrown(result) && isEndless(result, readGetter(value, name), passesEquals)) {
      hasEndless = true;
    } else if (!withoutRecording(() => isNewFunction(value, name, result))) {
      values[name] = result;
    }
  }
  return { values, hasEndless };
}

const DEEPEST_DERIVED_VALUE = 50;

/**
 * Whether getters make new objects without end, as `get negated()` does, so that comparing them would never finish.
 * Stored objects are the same at every reading, so only what differs between two readings is followed.
 *
 * @param passesEquals Whether the comparison goes on into an object that has `equals`, as equivalence does.
 */
function isEndless(first: unknown, second: unknown, passesEquals: boolean, depth = 1): boolean {
  if (first === second || !isObject(first) || !isObject(second)) return false;
  if (depth > DEEPEST_DERIVED_VALUE) return true;
  const partsOf = (value: object): unknown[] => {
    const kind = kindOf(value);
    if (kind === 'map' || kind === 'set') return [...(value as Iterable<unknown>)];
    if (kind !== 'object' && kind !== 'array') return [];
    const { equals, getters } = classStateOf(profileOf(value));
    if (equals && (!passesEquals || isPrimitive(jsonOf(value) ?? value))) return [];
    const shown = equals || hidesState(value) ? getters.map((name) => readGetter(value, name)) : [];
    return [...shown, ...(Object.values(value) as unknown[])];
  };
  const firstParts = partsOf(first);
  if (!firstParts.some(isObject)) return false;
  const secondParts = partsOf(second);
  return firstParts.some((part, index) => isEndless(part, secondParts[index], passesEquals, depth + 1));
}
