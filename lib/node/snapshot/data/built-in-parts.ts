import type { Scope } from '../../../equality/loose/scope.js';
import { bytesOf, isKind, kindOf } from '../../../reflect/kind.js';
import { MapKey } from '../../../reflect/paths/path.js';
import { fieldKeysOf, type Fields, type Key, peek } from '../../../reflect/properties.js';
import { ignoresOrder } from '../../../reflect/view/collections.js';
import { distinctFieldsOf, extraJsonOf, type Items, pick, type View } from '../../../reflect/view/view.js';
import { usesEquals } from '../../../reflect/view/view-of.js';
import { canHaveField, Ignored, newError, Value } from './stored-values.js';
import { TYPED_ARRAYS } from './tags.js';

// An object that is not a record is stored as the built-in that it resembles, together with its fields.

interface Parts {
  /** A new built-in with its scalar or its bytes, but no items. It is `undefined` if the object has only fields. */
  readonly content: object | undefined;
  readonly items?: Items;
  readonly fields: Fields;
}

export function partsOf(value: object, view: View, scope: Scope): Parts {
  const { items } = view;
  const fields = fieldsOf(value, view);
  if (!items) return { content: scalarOf(value, view), fields };
  if (ArrayBuffer.isView(items)) return { content: copyOfBytes(value, items), fields };
  if (Array.isArray(items)) return { content: [], items, fields };
  const isOrdered = view.isOrdered === true || equalsNeedsOrder(value, items as Set<unknown>);
  if (!(items instanceof Map)) {
    return isOrdered ? { content: [], items: [...items], fields } : { content: new Set(), items, fields };
  }
  // It stays a Map, so that paths lead through its keys.
  if (isOrdered) {
    fields[freeKey('order', fields)] = [...items.keys()].filter((key) => !scope.after(new MapKey(key)).isIgnored);
  }
  return { content: new Map(), items, fields };
}

/** The class's `equals` is not available when the file is read, so it is checked now. */
function equalsNeedsOrder(value: object, { size }: { size: number }): boolean {
  return size > 1 && usesEquals(value) && kindOf(value) === 'object' && !ignoresOrder(value);
}

function fieldsOf(value: object, view: View): Fields {
  const shown = distinctFieldsOf(view) as Fields;
  const isDefault = (key: Key): boolean => key === 'lastIndex' && shown[key] === 0 && kindOf(value) === 'regexp';
  const fields = pick(
    shown,
    fieldKeysOf(shown).filter((key) => !isDefault(key)),
  );
  const json = extraJsonOf(view);
  if (json !== undefined) fields.toJSON = json;
  return fields;
}

function scalarOf(value: object, { text, scalar }: View): object | undefined {
  if (text !== undefined) return new Value(text);
  const kind = kindOf(value);
  if (kind === 'error') return newError();
  if (scalar === undefined) return undefined;
  if (kind === 'date') return new Date(scalar as number);
  return kind === 'url' ? new URL(scalar as string) : new RegExp(value as RegExp);
}

function copyOfBytes(value: object, items: Uint8Array): object {
  if (kindOf(value) === 'typed-array') {
    const name = String(peek(value, Symbol.toStringTag));
    // Any newer kind, such as Float16Array, fits this one without loss.
    return new (TYPED_ARRAYS[name] ?? Float64Array)(items as never);
  }
  const { buffer } = new Uint8Array(items);
  return ArrayBuffer.isView(value) ? new DataView(buffer) : buffer;
}

const holdsBytes = (content: object): boolean => isKind(content, 'typed-array') || isKind(content, 'bytes');

/**
 * If the fields cannot be set on the content, returns the key under which the content is stored beside them. Otherwise
 * returns `undefined`. An ignored field must not move the content, so it is removed.
 */
export function keyForContent(content: object, fields: Fields, { items, itemsKey }: View): string | undefined {
  const clashes = Object.keys(fields).filter((key) => holdsBytes(content) || !canHaveField(content, key));
  for (const key of clashes) if (fields[key] instanceof Ignored) delete fields[key];
  const isApart = itemsKey !== undefined || clashes.some((key) => Object.hasOwn(fields, key));
  return isApart ? freeKey(itemsKey ?? (items ? 'items' : 'value'), fields) : undefined;
}

/** An item of a typed array cannot be left out, so one that is ignored becomes zero. */
export function blankIgnoredBytes(content: object, scope: Scope): void {
  if (!(scope.namesItems || scope.afterAnyOther.isIgnored) || !holdsBytes(content)) return;
  const items = isKind(content, 'bytes') ? bytesOf(content as DataView) : (content as Uint8Array);
  const zero = (typeof items[0] === 'bigint' ? 0n : 0) as number;
  for (let index = 0; index < items.length; index++) if (scope.after(index).isIgnored) items[index] = zero;
}

function freeKey(wanted: string, fields: Fields): string {
  return Object.hasOwn(fields, wanted) ? freeKey(`(${wanted})`, fields) : wanted;
}
