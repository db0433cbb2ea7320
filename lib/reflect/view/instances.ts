import { type ClassState, classStateOf } from '../classes/class-state.js';
import { profileOf } from '../classes/profile.js';
import { isPrimitive } from '../guards.js';
import { isKind } from '../kind.js';
import { fieldKeysOf, isPublicKey, jsonOf, type Key, ownValue } from '../properties.js';
import { isPlainObject } from '../prototypes.js';
import { documentViewOf } from './documents.js';
import { hidesState, nonEnumerableKeysOf, readGetters } from './getters.js';
import { addHiddenState, addItems, markRepeats } from './hidden-state.js';
import { hasSize, presentedTextOf } from './presentation.js';
import { distinctFieldsOf, type Items, pick, type View, type ViewDraft, type ViewOptions } from './view.js';

/** The view of an instance of a class that extends no built-in kind. */
export function instanceViewOf(value: object, options: ViewOptions): View {
  const profile = profileOf(value);
  const { itemShape, isFullCollection } = profile;
  const state = classStateOf(profile);
  const hasEquals = state.equals !== undefined && !options.withoutEquals;
  const mayStandForJson = itemShape ? !hasSize(value) : hasEquals;
  const json = mayStandForJson ? jsonOf(value) : undefined;
  const record = isPlainObject(json) ? json : undefined;
  if (isFullCollection && !record && (hasEquals || itemShape !== 'list')) {
    return fullCollectionViewOf(value, state, options);
  }
  if (hasEquals && record) return documentViewOf(value, record, state, options);

  if (!hasEquals && !(options.readsGetters ?? hidesState(value))) {
    // All of its state is in its fields. Iterating might consume it, or never end.
    const wrapper = (itemShape === 'map' || itemShape === 'set') && wrapperViewOf(value, itemShape, record);
    if (wrapper) return wrapper;
    const hasFields = Object.keys(value).length > 0;
    const fields = hasFields ? value : pick(value, [...fieldKeysOf(value), ...nonEnumerableKeysOf(value)], options);
    return { fields, record: itemShape === 'map' && record ? record : fields };
  }

  // A platform class keeps its internals under symbols.
  const keys = profile.isFromPlatform && state.hiddenState === 'known' ? Object.keys(value) : fieldKeysOf(value);
  const isValueObject = json === undefined ? keys.length === 0 && state.getters.length === 0 : isPrimitive(json);
  if (hasEquals && !itemShape && isValueObject) {
    const text = typeof json === 'string' ? json : presentedTextOf(value);
    return { fields: {}, text, unreadable: text === undefined || state.equalsSeesMore ? 'unreadable' : undefined };
  }

  const view: ViewDraft = { fields: pick(value, keys, options) };
  addHiddenState(view, value, profile, options);
  if (!view.unreadable) view.record = view.items ? record : asRecord(view);
  return view;
}

/** A class that acts as a Map or a Set, and has one as its only field, is seen as that collection. */
function wrapperViewOf(value: object, itemShape: 'map' | 'set', record: object | undefined): View | undefined {
  const keys = fieldKeysOf(value);
  const items = keys.length === 1 ? ownValue(value, keys[0]) : undefined;
  const prototype = itemShape === 'map' ? Map.prototype : Set.prototype;
  const isBare =
    isKind(items, itemShape) && Object.getPrototypeOf(items) === prototype && fieldKeysOf(items as object).length === 0;
  return isBare ? { fields: value, repeated: keys, items: items as Items, record } : undefined;
}

function asRecord(view: View): object {
  const fields = distinctFieldsOf(view);
  return view.json === undefined || isPlainObject(view.json) ? fields : { ...fields, toJSON: view.json };
}

/** Internal fields, with names such as `_root`, are implementation details and are left out. */
function fullCollectionViewOf(value: object, state: ClassState, options: ViewOptions): View {
  const isData = (key: Key): boolean => {
    const field = ownValue(value, key);
    const isCompared = state.readByEquals.includes(key) && (isPrimitive(field) || !state.readByIterator.includes(key));
    // Counts and nodes are internal, but a string field may be the reason why `equals` returns false.
    return isPublicKey(key) || isCompared || (state.equals !== undefined && typeof field === 'string');
  };
  const view: ViewDraft = { fields: pick(value, Object.keys(value).filter(isData), options) };
  readGetters(value, state.getters.filter(isPublicKey), options, view.fields);
  addItems(view, value);
  if (view.failure || state.equalsSeesMore) view.unreadable = 'unreadable';
  markRepeats(view, value, state, options);
  return view;
}
