// Which `#private` fields are part of a view. Reading them is slow, so the class's source says whether any can be.
import { withoutRecording } from '../../runtime/activity.js';
import { assertionContext } from '../../runtime/assertion-context.js';
import { getOrInsert } from '../../runtime/get-or-insert.js';
import { INSPECT } from '../../runtime/host.js';
import { inspectPrivateFields } from '../../runtime/inspector.js';
import { settings } from '../../runtime/settings.js';
import { formatters } from '../../runtime/shared-state.js';
import { hasFieldPicker, registrationFor } from '../classes/class-registry.js';
import { classStateOf, type NativeField, type Reader } from '../classes/class-state.js';
import { methodIn, profileOf } from '../classes/profile.js';
import { isObject, isReadable } from '../guards.js';
import { sizeOf } from '../items.js';
import { isArrayMapOrSet, isKind, kindOf } from '../kind.js';
import { privateKeysFor } from '../private-keys.js';
import { fieldKeysOf, type Fields } from '../properties.js';
import { builtInNameOf, isPlainObject } from '../prototypes.js';
import { rowRecordOf } from './documents.js';
import { isThrown, nonEnumerableKeysOf } from './getters.js';
import { isUsersFailure } from './hidden-state.js';
import { type Items, pick, type PrivateField, type View, type ViewOptions } from './view.js';

/**
 * Adds all of the private fields to a view that is unreadable without them. To any other view it adds those that the
 * constructor sets from its arguments, and so leaves out a cache or a serial number. What the view shows is not repeated.
 */
export function withPrivateFields(view: View, value: object, options: ViewOptions = {}): View {
  if (view.fields === value || !isReadable(value)) return view;
  const profile = profileOf(value);
  const state = classStateOf(profile);
  if ((!view.unreadable && !state.hasUnshownArguments) || hasFieldPicker(profile)) return view;
  const hasEquals = state.equals !== undefined && !options.withoutEquals;
  const isNeeded =
    view.unreadable !== undefined && state.hidesOnlyNativeFields && !hasEquals && !isUsersFailure(view.failure);
  const isShown = (reader: Reader): boolean => shows(view, reader) || options.isIgnored?.(reader) === true;
  const readWhere = (counts: (field: NativeField) => boolean): PrivateField[] | undefined => {
    const stored = kindOf(value) === 'opaque' ? undefined : privateFieldsOf(value);
    if (!stored) return undefined;
    return state.nativeFields.filter(counts).map((field) => ({
      key: field.key,
      isStorage: !isNeeded && storesItems(stored[field.key], field, view),
      ...unshownPartOf(stored[field.key], field, isShown),
    }));
  };

  if (isNeeded) {
    const privateFields = readWhere(
      ({ returnedBy }) => !returnedBy.some(({ reader, property }) => !property && isShown(reader)),
    );
    if (!privateFields) return view;
    // An unreadable view may also have left out properties, and its text leaves something out.
    const keys = state.isRecord ? [...fieldKeysOf(value), ...nonEnumerableKeysOf(value)] : [];
    const fields = pick(value, keys, options, { ...view.fields });
    return { ...view, fields, privateFields, needsPrivateFields: true, unreadable: undefined, text: undefined };
  }

  const isCompared = (field: NativeField): boolean => field.isUnshownArgument && !(hasEquals && field.isReadByEquals);
  if (!state.nativeFields.some(isCompared)) return view;
  const hasOwnRule = profile.isFullCollection || view.text !== undefined || (state.equals && rowRecordOf(value));
  return hasOwnRule ? view : { ...view, privateFields: readWhere(isCompared) };
}

/** All the native private fields that an instance's class declares, or `undefined` if they cannot be read. */
export function privateFieldsOf(value: object): Fields | undefined {
  const declared = classStateOf(profileOf(value)).nativeFields;
  if (declared.length === 0 || settings.readPrivateFields === false) return undefined;
  const known = assertionContext()?.privateFields;
  return known ? getOrInsert(known, value, () => readFields(value, declared)) : readFields(value, declared);
}

function readFields(value: object, declared: readonly NativeField[]): Fields | undefined {
  const entries = withoutRecording(() => inspectPrivateFields(value));
  const keys = privateKeysFor(entries.map(([name]) => name));
  // A mock, or an object from `Object.create`, has the class but not the fields.
  if (!declared.every(({ key }) => keys.includes(key))) return undefined;
  return Object.fromEntries(declared.map(({ key }) => [key, entries[keys.indexOf(key)][1]]));
}

function shows({ fields, items, json }: View, reader: Reader): boolean {
  if (reader === Symbol.iterator) return items !== undefined;
  if (reader === 'toJSON' || reader === 'resolvedOptions') return json !== undefined;
  return Object.hasOwn(fields, reader) && !isThrown((fields as Fields)[reader]);
}

/** Of a record, this leaves out the properties that a getter returns. */
function unshownPartOf(
  value: unknown,
  { readers, returnedBy }: NativeField,
  isShown: (reader: Reader) => boolean,
): Pick<PrivateField, 'value' | 'readers'> {
  const returned = returnedBy.filter(({ reader }) => isShown(reader));
  if (returned.length === 0 || !isPlainObject(value)) return { value, readers };
  return {
    value: pick(value, fieldKeysOf(value), { isIgnored: (name) => returned.some(({ property }) => property === name) }),
    readers: readers.filter((each) => each === 'toJSON' || !returned.some(({ reader }) => reader === each)),
  };
}

/**
 * Whether a field only stores the items that the iterator or a getter gives. It may be a heap or a tree, whose layout
 * depends on how they were added. It holds more if it has an entry for each item, and they give only a part of that.
 */
function storesItems(stored: unknown, { readers }: NativeField, { items, fields }: View): boolean {
  const partsOf = (all: Items): unknown[] =>
    isKind(all, 'map') ? [...(all as Map<unknown, unknown>)].flat() : [...all];
  return readers.some((reader) => {
    const shown = reader === Symbol.iterator ? items : (fields as Fields)[reader];
    if (!isArrayMapOrSet(stored) || !isArrayMapOrSet(shown) || sizeOf(stored) !== sizeOf(shown)) {
      return reader === Symbol.iterator;
    }
    const parts = new Set(partsOf(shown));
    return partsOf(stored).every((part) => parts.has(part));
  });
}

/**
 * Whether an instance decides for itself how it is printed. It may do so to hide a secret, so the values of its private
 * fields stay out of failures.
 */
export function hidesValues(value: unknown): boolean {
  if (!isObject(value) || !isReadable(value)) return false;
  const profile = profileOf(value);
  const owners = [value, ...profile.prototypes.filter((each) => builtInNameOf(each) === undefined)];
  return (
    ['toJSON', 'toString', INSPECT].some((key) => methodIn(owners, key)) ||
    registrationFor(formatters, profile) !== undefined
  );
}
