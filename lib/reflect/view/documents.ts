import { type ClassState, classStateOf } from '../class-state.js';
import { isKind } from '../kind.js';
import { jsonOf } from '../presentation.js';
import { profileOf } from '../profile.js';
import { type Fields, fieldKeysOf, isEnumerable, isPublicKey, type Key, ownValue, peek } from '../properties.js';
import { isPlainObject } from '../prototypes.js';
import { readGetters } from './getters.js';
import { pick, type ViewOptions } from './view.js';

// A document is an instance that stands for the record that its `toJSON` gives. Its other fields may be an ORM's
// bookkeeping, such as an "is new" flag. But `toJSON` may also have dropped data, such as a password.

/** The data that a document keeps in the same places as the data that its record shows. */
export function dataBeside(record: Fields, value: object, state: ClassState, options: ViewOptions): Fields {
  const isShown = (key: Key): boolean => Object.hasOwn(record, key);
  const own = fieldKeysOf(value);
  const getters = state.gettersByPrototype.filter((names) => names.some(isShown)).flat();
  const storeKey = storeKeyOf(value, record);
  const store = storeKey === undefined ? {} : (ownValue(value, storeKey) as Fields);

  const showsGetters = getters.length > 0;
  const showsFields = !showsGetters || (storeKey === undefined && own.some(isShown));
  const showsInternalFields =
    (!showsGetters && storeKey === undefined && !own.some(isShown)) ||
    own.map(publicNameOf).some((name) => name !== 'id' && isShown(name) && !(name in value));
  const isInUse = (key: Key): boolean =>
    storeKey === undefined && (state.readByEquals.includes(key) || state.readByIterator.includes(key));
  const counts = (key: Key): boolean =>
    showsInternalFields || (showsFields && (isPublicKey(key) || isShown(key))) || isInUse(key);
  const isIgnored = (key: Key): boolean => options.isIgnored?.(key) === true || isOtherId(key, value, record);
  const stored = Object.keys(store).filter((key) => !getters.includes(key) && ownValue(store, key) !== undefined);
  const data = Object.assign(
    pick(store, stored, { isIgnored }),
    pick(
      value,
      own.filter((key) => key !== storeKey && counts(key) && !isIgnored(publicNameOf(key))),
      { isIgnored },
    ),
    readGetters(value, [...getters, ...state.getters.filter((name) => !getters.includes(name) && isInUse(name))], {
      isIgnored,
    }).values,
  );
  // An ORM's own kind of Map has fields that lead back to the document and to its schema.
  for (const key of getters) if (isKind(data[key], 'map')) data[key] = new Map(data[key] as Map<unknown, unknown>);
  return data;
}

/** The record of a database's row, whose `equals` says that two objects stand for one row, whatever they hold. */
export function rowRecordOf(value: object): Fields | undefined {
  const record = jsonOf(value);
  if (!isPlainObject(record)) return undefined;
  const { getters } = classStateOf(profileOf(value));
  const hasId = ['id', '_id'].some((key) => key in record || getters.includes(key));
  // A nested part of a row borrows its parent's `equals`, and has a `toJSON` of its own.
  if (hasId || Object.hasOwn(value, 'toJSON')) return record;
  return getters.some((name) => name in record) && storeKeyOf(value, record) !== undefined ? record : undefined;
}

/** The field in which a document keeps its data as one record, as most ORMs do. */
function storeKeyOf(value: object, record: Fields): Key | undefined {
  const shown = Object.keys(record);
  return fieldKeysOf(value).find((key) => {
    const store = Object.hasOwn(record, key) ? undefined : ownValue(value, key);
    return (
      isPlainObject(store) &&
      shown.some((name) => Object.hasOwn(store, name) && !isEnumerable(value, name)) &&
      shown.every((name) => Object.hasOwn(store, name) || !isEnumerable(value, name))
    );
  });
}

/** Whether `key` is `id` or `_id`, and only repeats the other one, which the record shows. */
function isOtherId(key: Key, value: object, record: Fields): boolean {
  const other = key === 'id' ? '_id' : key === '_id' ? 'id' : undefined;
  return (
    other !== undefined && !(key in record) && other in record && String(record[other]) === String(peek(value, key))
  );
}

/** `name` for `_name`, `$name` and `name_`. */
export function publicNameOf(key: Key): Key {
  return typeof key === 'string' ? key.replace(/^[_$]+|_$/g, '') : key;
}
