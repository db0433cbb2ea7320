// Which `#private` fields are part of a view. Reading them is slow, so the class's source says whether any can be.
import { withoutRecording } from '../../runtime/activity.js';
import { assertionContext } from '../../runtime/assertion-context.js';
import { getOrInsert } from '../../runtime/get-or-insert.js';
import { INSPECT } from '../../runtime/host.js';
import { inspectPrivateFields } from '../../runtime/inspector.js';
import { settings } from '../../runtime/settings.js';
import { formatters } from '../../runtime/shared-state.js';
import type { Kind } from '../classes/class-kind.js';
import { hasFieldPicker, registrationFor } from '../classes/class-registry.js';
import { classStateOf, type NativeField, type Reader } from '../classes/class-state.js';
import { methodIn, oncePerClass, profileOf } from '../classes/profile.js';
import { isObject, isReadable } from '../guards.js';
import { sizeOf } from '../items.js';
import { isKind, kindOf } from '../kind.js';
import { privateKeysFor } from '../private-keys.js';
import { fieldKeysOf, type Fields } from '../properties.js';
import { builtInNameOf, isInstance, isPlainObject } from '../prototypes.js';
import { rowRecordOf } from './documents.js';
import { isThrown, nonEnumerableKeysOf } from './getters.js';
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
  // An iterator's `TypeError` comes from a proxy. Any other error is the user's, and is not to be hidden.
  const hasFailed = view.failure !== undefined && !isInstance(view.failure.error, TypeError);
  const isShown = (reader: Reader): boolean => shows(view, reader) || options.isIgnored?.(reader) === true;
  const readWhere = (counts: (field: NativeField, stored: unknown) => boolean): PrivateField[] | undefined => {
    const stored = kindOf(value) === 'opaque' ? undefined : privateFieldsOf(value);
    return (
      stored &&
      keysOfNativeFields(profile).flatMap((key, index) => {
        const field = state.nativeFields[index];
        return counts(field, stored[key]) ? { key, ...unshownPartOf(stored[key], field, isShown) } : [];
      })
    );
  };

  if (view.unreadable && state.hidesOnlyNativeFields && !hasEquals && !hasFailed) {
    const privateFields = readWhere(({ returnedBy }) => !returnedBy.some(({ reader, key }) => !key && isShown(reader)));
    if (!privateFields) return view;
    // An unreadable view may also have left out properties, and its text leaves something out.
    const keys = state.isRecord ? [...fieldKeysOf(value), ...nonEnumerableKeysOf(value)] : [];
    const fields = pick(value, keys, options, { ...view.fields });
    return { ...view, fields, privateFields, needsPrivateFields: true, unreadable: undefined, text: undefined };
  }

  const isCompared = (field: NativeField): boolean => field.isUnshownArgument && !(hasEquals && field.isReadByEquals);
  const hasOwnRule = profile.isFullCollection || view.text !== undefined || (state.equals && rowRecordOf(value));
  if (hasOwnRule || !state.nativeFields.some(isCompared)) return view;
  const privateFields = readWhere(
    (field, stored) =>
      isCompared(field) && (!field.readers.includes(Symbol.iterator) || holdsMoreThan(view.items, stored)),
  );
  return { ...view, privateFields };
}

const keysOfNativeFields = /* @__PURE__ */ oncePerClass((profile) =>
  privateKeysFor(classStateOf(profile).nativeFields.map(({ name }) => name)),
);

/** All the native private fields that an instance's class declares, or `undefined` if they cannot be read. */
export function privateFieldsOf(value: object): Fields | undefined {
  const declared = keysOfNativeFields(profileOf(value));
  if (declared.length === 0 || settings.readPrivateFields === false) return undefined;
  const known = assertionContext()?.privateFields;
  return known ? getOrInsert(known, value, () => readFields(value, declared)) : readFields(value, declared);
}

function readFields(value: object, declared: readonly symbol[]): Fields | undefined {
  const entries = withoutRecording(() => inspectPrivateFields(value));
  const keys = privateKeysFor(entries.map(([name]) => name));
  // A mock, or an object from `Object.create`, has the class but not the fields.
  if (!declared.every((key) => keys.includes(key))) return undefined;
  return Object.fromEntries(declared.map((key) => [key, entries[keys.indexOf(key)][1]]));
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
): Omit<PrivateField, 'key'> {
  const returned = returnedBy.filter(({ reader }) => isShown(reader));
  if (returned.length === 0 || !isPlainObject(value)) return { value, readers };
  return {
    value: pick(value, fieldKeysOf(value), { isIgnored: (name) => returned.some(({ key }) => key === name) }),
    readers: readers.filter((each) => each === 'toJSON' || !returned.some(({ reader }) => reader === each)),
  };
}

/**
 * Whether an iterator gives only a part of each entry of a collection. Any other field that it reads may be a heap or a
 * tree, whose layout depends on how the items were added.
 */
function holdsMoreThan(items: Items | undefined, field: unknown): boolean {
  if (!items || !['array', 'map', 'set'].some((kind) => isKind(field, kind as Kind))) return false;
  const partsOf = (collection: Items): unknown[] =>
    isKind(collection, 'map') ? [...(collection as Map<unknown, unknown>)].flat() : [...collection];
  const shown = new Set(partsOf(items));
  return sizeOf(field as Items) === sizeOf(items) && partsOf(field as Items).some((part) => !shown.has(part));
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
