import { type ClassState, classStateOf, type Reader } from '../classes/class-state.js';
import type { Profile } from '../classes/profile.js';
import { isArray, isObject } from '../guards.js';
import { sizeOf } from '../items.js';
import { fieldKeysOf, type Fields, isEnumerable, publicNameOf } from '../properties.js';
import { isInstance, isPlainObject } from '../prototypes.js';
import { hasIdenticalItems, readItems } from './collections.js';
import { attempt, hidesState, isThrown, nonEnumerableKeysOf, readGetters } from './getters.js';
import { pick, type View, type ViewDraft, type ViewOptions } from './view.js';

/**
 * Adds the state that the getters, the iterator and the summary expose to a view of the object's fields or built-in
 * part.
 */
export function addHiddenState(view: ViewDraft, value: object, profile: Profile, options: ViewOptions): void {
  const state = classStateOf(profile);
  const { fields } = view;
  const { getters, summary, builtInText } = state;
  const hasEndless = readGetters(value, getters, options, fields).hasEndless;
  if (state.isIterable) addItems(view, value);
  const text = builtInText && attempt(() => builtInText.call(value));
  if (typeof text === 'string') view.scalar = text;
  const json = summary && attempt(() => (value as Record<string, () => unknown>)[summary]());

  const works = (reader: Reader): boolean => {
    if (reader === Symbol.iterator) return !view.failure;
    if (reader === summary) return !isThrown(json);
    const result = fields[reader];
    // A proxy cannot reach the private fields of its target.
    const isOutOfReach = isThrown(result) && isInstance(result.error, TypeError);
    return (Object.hasOwn(fields, reader) && !isOutOfReach) || options.isIgnored?.(reader) === true;
  };
  const hasFields = profile.kind !== 'object' || Object.keys(value).length > 0;
  const showsNothing = !hasFields && !view.items && !(summary && works(summary)) && !getters.some(works);
  const consumesItems = profile.itemShape !== undefined && !state.isIterable && hidesState(value);
  if (hasEndless && !view.items && (state.hiddenState === 'known' || !hasFields)) {
    view.unreadable = 'endless';
  } else if (state.equalsSeesMore || consumesItems || !state.readers.every((readers) => readers.some(works))) {
    view.unreadable = 'unreadable';
  } else if (showsNothing) {
    if (state.hiddenState === 'none') pick(value, nonEnumerableKeysOf(value), options, fields);
    else view.unreadable = 'unreadable';
  }

  if (isPlainObject(json)) separateMethods(view, getters);
  if (json !== undefined && !isThrown(json)) addSummary(view, json, options);
  if (profile.itemShape === 'list' && !state.equals && (isPlainObject(json) || !getters.every(isCountName))) {
    view.itemsKey = 'items';
  }
  markRepeats(view, value, state, options);
}

/**
 * Whether an iterator threw an error of the user's, which must reach them. A `TypeError` comes from a proxy, which cannot
 * reach the private fields of its target.
 */
export function isUsersFailure(failure: View['failure']): failure is NonNullable<View['failure']> {
  return failure !== undefined && !isInstance(failure.error, TypeError);
}

export function addItems(view: ViewDraft, value: object): void {
  const contents = attempt(() => readItems(value));
  if (isThrown(contents)) view.failure = contents;
  else Object.assign(view, contents);
}

/**
 * Moves function values to `methods`. For example, the `format` getter of `Intl.NumberFormat` gives each instance its
 * own function.
 */
function separateMethods(view: ViewDraft, getters: readonly string[]): void {
  const names = getters.filter((name) => typeof view.fields[name] === 'function');
  if (names.length > 0) view.methods = pick(view.fields, names);
  for (const name of names) delete view.fields[name];
}

/** Adds the summary's keys as fields. A key that is already a field goes into `json` instead. */
export function addSummary(view: ViewDraft, summary: unknown, options: ViewOptions): void {
  const { fields, items } = view;
  if (options.isIgnored?.('toJSON')) return;
  if (isPlainObject(summary)) {
    const json: Fields = (view.json = {});
    for (const key of fieldKeysOf(summary)) {
      pick(summary, [key], options, Object.hasOwn(fields, key) || items instanceof Map ? json : fields);
    }
  } else if (!items || !isArray(summary) || (isArray(items) && !hasIdenticalItems(items, summary))) {
    // Any other list only repeats the items. For a Set or a Map, its order must not count.
    view.json = summary;
  }
}

const isCountName = (name: PropertyKey): boolean => name === 'size' || name === 'length';

/** Marks the fields that only repeat the value of a getter, the items, or the number of items. */
export function markRepeats(view: ViewDraft, value: object, { getters }: ClassState, { isIgnored }: ViewOptions): void {
  const { fields, items } = view;
  view.repeated = fieldKeysOf(fields).filter((key) => {
    const name = publicNameOf(key);
    if (name !== key && !isEnumerable(value, name)) {
      if (Object.hasOwn(fields, name) && Object.is(fields[key], fields[name])) return true;
      if (getters.includes(name as string) && isIgnored?.(name)) return true;
    }
    if (!items) return false;
    const field = fields[key];
    return isCountName(name) ? field === sizeOf(items) : isObject(field) && hasIdenticalItems(items, field);
  });
}
