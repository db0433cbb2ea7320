import { type ClassState, classStateOf } from '../classes/class-state.js';
import { profileOf } from '../classes/profile.js';
import { isPrimitive } from '../guards.js';
import { isKind } from '../kind.js';
import {
  fieldKeysOf,
  type Fields,
  isEnumerable,
  isPublicKey,
  jsonOf,
  type Key,
  ownValue,
  peek,
  publicNameOf,
} from '../properties.js';
import { isPlainObject } from '../prototypes.js';
import { readGetters } from './getters.js';
import { addItems, addSummary, markRepeats } from './hidden-state.js';
import { pick, type View, type ViewDraft, type ViewOptions } from './view.js';

// A document is an instance that represents the record that its `toJSON` returns. Its other fields may be an ORM's
// internal state, such as an "is new" flag. But they may also be data that `toJSON` dropped, such as a password.

export function documentViewOf(value: object, record: Fields, state: ClassState, options: ViewOptions): View {
  const view: ViewDraft = { fields: dataStoredWith(record, value, state, options), record };
  addSummary(view, record, options);
  // Its items are already in the record or the fields, unless they are private and `toJSON` leaves some state out.
  if (state.isIterable && !state.readers.every((readers) => readers.includes('toJSON'))) addItems(view, value);
  if (state.equalsSeesMore) view.unreadable = 'unreadable';
  markRepeats(view, value, state, options);
  return view;
}

/** The data that a document stores in the same places as the data in its record. A dropped password is an example. */
function dataStoredWith(record: Fields, value: object, state: ClassState, { isIgnored }: ViewOptions): Fields {
  const isShown = (key: Key): boolean => Object.hasOwn(record, key);
  const own = fieldKeysOf(value);
  const storeKey = own.find((key) => !isShown(key) && isStore(ownValue(value, key), value, record));
  const hasStore = storeKey !== undefined;
  const holdsPrimitive = (key: Key): boolean => isEnumerable(value, key) && isPrimitive(ownValue(value, key));
  const isNamed = (key: Key): boolean => state.readByEquals.includes(key) || state.readByIterator.includes(key);
  // If the data is in a store, an ORM's `equals` also reads the ORM's internal objects, so only primitives count.
  const isInUse = (key: Key): boolean =>
    hasStore ? isNamed(key) && holdsPrimitive(key) : isNamed(key) || (state.equalsReadsUnnamed && holdsPrimitive(key));
  const besideShown = new Set(state.gettersByPrototype.filter((names) => names.some(isShown)).flat());

  const showsGetters = state.getters.some(isShown);
  const showsFields = !hasStore && own.some(isShown);
  const isShownUnderOtherName = (key: Key): boolean => {
    const name = publicNameOf(key);
    return name !== key && name !== 'id' && isShown(name) && !(name in value);
  };
  // If it is not clear where the record's data is stored, every field counts.
  const countsAll = (!showsGetters && !showsFields && !hasStore) || own.some(isShownUnderOtherName);
  const counts = (key: Key): boolean =>
    countsAll || ((showsFields || !showsGetters) && (isShown(key) || isPublicKey(key))) || isInUse(key);

  const options = {
    isIgnored: (key: Key) => isIgnored?.(key) || isIgnored?.(publicNameOf(key)) || isOtherId(key, value, record),
  };
  const data = pick(
    value,
    own.filter((key) => key !== storeKey && counts(key)),
    options,
  );
  const getters = state.getters.filter((name) => besideShown.has(name) || isInUse(name));
  readGetters(value, getters, options, data);
  // An ORM's own Map subclass has fields that refer back to the document and its schema.
  for (const name of getters) if (isKind(data[name], 'map')) data[name] = new Map(data[name] as Map<unknown, unknown>);
  if (!hasStore) return data;
  const store = ownValue(value, storeKey) as Fields;
  const isLeft = (key: string): boolean => !getters.includes(key) && ownValue(store, key) !== undefined;
  return pick(store, Object.keys(store).filter(isLeft), options, data);
}

/** The record of a database row. The `equals` of a row compares identity in the database, and ignores the data. */
export function rowRecordOf(value: object): Fields | undefined {
  const record = jsonOf(value);
  if (!isPlainObject(record)) return undefined;
  // A nested part of a row uses its parent's `equals`, and has its own `toJSON`.
  if ('id' in record || '_id' in record || Object.hasOwn(value, 'toJSON')) return record;
  const { getters } = classStateOf(profileOf(value));
  if (getters.includes('id') || getters.includes('_id')) return record;
  const hasStore = Object.keys(value).some((key) => !(key in record) && isStore(ownValue(value, key), value, record));
  return hasStore && getters.some((name) => name in record) ? record : undefined;
}

/** Whether a field is the document's store: one record that holds all of its data, as in most ORMs. */
function isStore(field: unknown, value: object, record: Fields): boolean {
  if (!isPlainObject(field)) return false;
  const shown = Object.keys(record);
  return (
    shown.some((name) => Object.hasOwn(field, name) && !isEnumerable(value, name)) &&
    shown.every((name) => Object.hasOwn(field, name) || !isEnumerable(value, name))
  );
}

/** Whether `key` is `id` or `_id`, and only repeats the other one, which the record shows. */
function isOtherId(key: Key, value: object, record: Fields): boolean {
  const other = key === 'id' ? '_id' : key === '_id' ? 'id' : undefined;
  return (
    other !== undefined && !(key in record) && other in record && String(record[other]) === String(peek(value, key))
  );
}
