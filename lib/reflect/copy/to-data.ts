// Turns a view into data: the built-in that an object resembles, together with its fields. `changes` and snapshots each
// have a policy for it, and each goes on to convert the items and the fields.
import { kindOf } from '../kind.js';
import { MapKey } from '../paths/path.js';
import { fieldKeysOf, type Fields, isNewFunction, type Key } from '../properties.js';
import { allFieldsOf, extraJsonOf, type Items, pick, type View } from '../view/view.js';

export interface Data {
  /** A new object with its text, its scalar or its bytes, but no items. It is missing if there are only fields. */
  readonly content?: object;
  readonly items?: Items;
  readonly fields: Fields;
}

export interface DataPolicy {
  /** Whether an object that presents a record is that record, without the data that the record leaves out. */
  readonly prefersRecords: boolean;
  /** Whether a key of `toJSON` is kept if its value is not the very one that the field of that name has. */
  keepsJsonKey(value: object, field: unknown): boolean;
  /** The content of a value object or a built-in, if it is copied whole rather than item by item. */
  contentOf(value: object, view: View): object | undefined;
  /** Whether a collection has an order that counts, although its view is a Set or a Map. */
  isOrdered(value: object, view: View): boolean;
  /** Whether such a Map stays one, with a field that lists its keys. Otherwise it becomes a list of entries. */
  readonly keepsMaps: boolean;
  canHaveField(content: object, key: Key, value: object): boolean;
}

/** @param isIgnored Says which keys of an ordered Map to leave out of its order. */
export function toData(value: object, view: View, policy: DataPolicy, isIgnored?: (step: MapKey) => boolean): Data {
  const { items, scalar } = view;
  const record = policy.prefersRecords ? (view.record as Fields | undefined) : undefined;
  let fields = record ?? fieldsOf(value, view, policy);
  if (scalar !== undefined && kindOf(value) === 'object') fields = { ...fields, '(text)': scalar };
  if (record) return { fields };
  const content = policy.contentOf(value, view);
  if (content instanceof RegExp && content.lastIndex === fields.lastIndex) delete fields.lastIndex;
  if (content || !items || ArrayBuffer.isView(items)) return { content, fields };
  if (Array.isArray(items)) return { content: [], items, fields };
  if (policy.isOrdered(value, view)) {
    if (!(items instanceof Map && policy.keepsMaps)) return { content: [], items: [...items], fields };
    fields[freeKey('order', fields)] = [...items.keys()].filter((key) => !isIgnored?.(new MapKey(key)));
  }
  return { content: items instanceof Map ? new Map() : new Set(), items, fields };
}

function fieldsOf(value: object, view: View, policy: DataPolicy): Fields {
  const shown = allFieldsOf(view) as Fields;
  // A getter that returns a new function shows no state. The others are read once, so that the copy is of one moment.
  const fields = pick(shown, fieldKeysOf(shown));
  for (const key of fieldKeysOf(fields)) if (isNewFunction(shown, key, fields[key])) delete fields[key];
  const json = extraJsonOf(view, (key) => policy.keepsJsonKey(value, fields[key]));
  if (json !== undefined) fields.toJSON = json;
  return fields;
}

/** If the fields cannot be set on the content, gives the key under which the content is put beside them. */
export function keyForContent(
  value: object,
  { content, fields }: Data,
  { items, itemsKey }: View,
  policy: DataPolicy,
): string | undefined {
  const isApart =
    content && (itemsKey !== undefined || fieldKeysOf(fields).some((key) => !policy.canHaveField(content, key, value)));
  return isApart ? freeKey(itemsKey ?? (items ? 'items' : 'value'), fields) : undefined;
}

function freeKey(wanted: string, fields: Fields): string {
  return Object.hasOwn(fields, wanted) ? freeKey(`(${wanted})`, fields) : wanted;
}
