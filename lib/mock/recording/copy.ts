import { isApplied } from '../../protocol/matcher.js';
import { isObject } from '../../reflect/guards.js';
import { hiddenStateFor } from '../../reflect/hidden-state.js';
import { kindOf } from '../../reflect/kind.js';
import { profileOf } from '../../reflect/profile.js';
import { peek } from '../../reflect/properties.js';
import { shellOfKind } from '../../reflect/shells.js';
import { session } from '../session.js';

/**
 * A deep copy that keeps classes and cycles. What cannot be copied is kept as it is: functions, mocks, matchers, and objects
 * with state that is out of reach.
 */
export function copyOf<T>(root: T): T {
  const copies = new Map<object, object>();
  const shellFor = (value: unknown): unknown => {
    if (!isObject(value)) return value;
    if (!copies.has(value)) copies.set(value, emptyLike(value) ?? value);
    return copies.get(value);
  };
  const result = shellFor(root) as T;
  // The map grows as it is read, so depth costs no stack.
  for (const [original, copy] of copies) if (copy !== original) fill(copy, original, shellFor);
  return result;
}

function emptyLike(value: object): object | undefined {
  if (kindOf(value) === 'opaque' || session.states.has(value) || isApplied(value)) return undefined;
  const profile = profileOf(value);
  const hidesState =
    (profile.kind === 'object' && !Array.isArray(value) && profile.mayHideState) ||
    hiddenStateFor(profile).evidence !== 'none';
  const shell = hidesState ? undefined : shellOfKind(value);
  return shell && (Object.setPrototypeOf(shell, Object.getPrototypeOf(value) as object | null) as object);
}

function fill(copy: object, original: object, shellFor: (value: unknown) => unknown): void {
  const kind = kindOf(original);
  if (kind === 'map') {
    for (const [key, value] of original as Map<unknown, unknown>) {
      Map.prototype.set.call(copy, shellFor(key), shellFor(value));
    }
  } else if (kind === 'set') {
    for (const member of original as Set<unknown>) Set.prototype.add.call(copy, shellFor(member));
  } else if (['typed-array', 'url', 'headers', 'form'].includes(kind)) {
    return;
  }
  for (const key of Reflect.ownKeys(original)) {
    const { get, set, ...property } = Object.getOwnPropertyDescriptor(original, key) as PropertyDescriptor;
    // An own getter may close over the original, so what it gives now is what is kept.
    const isAsItIs = get !== undefined && !property.enumerable && key !== 'stack';
    Object.defineProperty(
      copy,
      key,
      isAsItIs ? { ...property, get, set } : { ...property, value: shellFor(peek(original, key)) },
    );
  }
}
