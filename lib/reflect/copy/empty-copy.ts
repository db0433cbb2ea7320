import { profileOf } from '../classes/profile.js';
import { bytesOf, kindOf } from '../kind.js';
import { peek, tagOf } from '../properties.js';
import { builtInNameOf, isPlainObject } from '../prototypes.js';

/**
 * A new object of the same kind, with only the content that is kept in internal slots: a date's time, a URL's text, or
 * bytes. Gives `undefined` if none can be made.
 */
export function emptyCopyOf(value: object): object | undefined {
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
      return Object.assign(new RegExp(value as RegExp), { lastIndex: peek(value, 'lastIndex') });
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
