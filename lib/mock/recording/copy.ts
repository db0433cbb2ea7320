import { isApplied } from '../../protocol/matcher.js';
import { builtInNameOf, isObject, isPlainObject, peek, tagOf } from '../../values/classes.js';
import { hiddenStateFor } from '../../values/hidden-state.js';
import { bytesOf, kindOf } from '../../values/kind.js';
import { profileOf } from '../../values/profile.js';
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

function shellOfKind(value: object): object | undefined {
  switch (kindOf(value)) {
    case 'object':
      return /^\[object (Object|Arguments)\]$/.test(tagOf(value)) || !isPlainObject(value) ? {} : undefined;
    case 'array':
      return [];
    case 'map':
      return new Map();
    case 'set':
      return new Set();
    case 'date':
      return new Date(Date.prototype.getTime.call(value));
    case 'regexp':
      return new RegExp(value as RegExp);
    case 'error':
      // A DOMException has its message in a slot, and never changes.
      return profileOf(value).prototypes.some((each) => builtInNameOf(each) === 'DOMException')
        ? undefined
        : new Error();
    case 'typed-array':
      return new (globalThis as unknown as Record<string, new (items: object) => object>)[
        String(peek(value, Symbol.toStringTag))
      ](value);
    case 'bytes':
      return copyOfBytes(value as DataView | ArrayBuffer);
    case 'url':
    case 'headers':
    case 'form':
      return copyOfWebObject(value);
    default:
      return undefined;
  }
}

function copyOfBytes(value: DataView | ArrayBuffer): object | undefined {
  const { buffer } = bytesOf(value).slice();
  return ArrayBuffer.isView(value)
    ? new DataView(buffer)
    : tagOf(value) === '[object ArrayBuffer]'
      ? buffer
      : undefined;
}

function copyOfWebObject(value: object): object | undefined {
  // A subclass may have any constructor.
  if (builtInNameOf(Object.getPrototypeOf(value) as object) === undefined) return undefined;
  const type = value.constructor as new (href?: unknown) => { append(...entry: unknown[]): void };
  if (kindOf(value) === 'url') return new type(peek(value, 'href'));
  const copy = new type();
  for (const entry of value as Iterable<unknown[]>) copy.append(...entry);
  return copy;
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
