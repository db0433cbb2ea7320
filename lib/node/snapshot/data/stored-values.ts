import { formatAs } from '../../../protocol/format-as.js';
import { isIndex } from '../../../reflect/kind.js';
import type { Fields } from '../../../reflect/properties.js';

// Both a file and a value under test are converted to the same few classes: plain data, the built-ins that have a tag,
// and those below. So they can be compared, whatever classes and realm the value had.

/** A value object, by the text that it presents. As a boxed string it is compared and hashed by that text. */
export const Value = /* @__PURE__ */ named('Value', class extends String {});

/** An array that has fields beside its items. Those of a plain array are not compared. */
export const List = /* @__PURE__ */ named('List', class extends Array<unknown> {});

/** Failures print the name, which a bundler might change. */
function named<C extends object>(name: string, type: C): C {
  return Object.defineProperty(type, 'name', { value: name });
}

/** Marks an ignored place. It keeps the indexes of a list, and shows that the path matched something. */
export class Ignored {}

let ignored: Ignored | undefined;

export function ignoredMarker(): Ignored {
  if (!ignored) formatAs(Ignored, () => '(ignored)');
  return (ignored ??= new Ignored());
}

export function newError(): Error {
  // The constructor would capture a stack, which is slow and is not stored.
  return Object.create(Error.prototype) as Error;
}

/** Whether a built-in can have a field of this name without hiding one of its members. */
export function canHaveField(owner: object, key: string): boolean {
  if (owner instanceof Error) return key !== 'stack';
  return !(key in owner) || (owner instanceof RegExp && key === 'lastIndex');
}

/** Puts the fields on the owner, and returns it. An array with named ones becomes a `List`. */
export function withFields(owner: object, fields: Fields): object {
  const keys = Object.keys(fields);
  if (Array.isArray(owner) && !keys.every(isIndex)) {
    Object.setPrototypeOf(owner, List.prototype);
  }
  for (const key of keys) {
    // An enumerable `name` is printed, which is useful only if it differs from the name of the class.
    const enumerable = !(owner instanceof Error && key === 'name' && fields.name === 'Error');
    if (key === 'lastIndex' && owner instanceof RegExp) owner.lastIndex = fields.lastIndex as number;
    else Object.defineProperty(owner, key, { value: fields[key], enumerable, writable: true, configurable: true });
  }
  return owner;
}
