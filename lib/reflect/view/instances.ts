import { type ClassState, classStateOf, type Reader } from '../class-state.js';
import { isArray, isObject, isPrimitive } from '../guards.js';
import { hasSize, jsonOf, presentedTextOf } from '../presentation.js';
import { profileOf } from '../profile.js';
import { type Fields, fieldKeysOf, isPublicKey, type Key, ownValue } from '../properties.js';
import { isInstance, isPlainObject } from '../prototypes.js';
import { countOf, holdsTheSame, readItems } from './collections.js';
import { dataBeside, publicNameOf } from './documents.js';
import { attempt, hidesState, isThrown, nonEnumerableKeysOf, readGetters } from './getters.js';
import { distinctFieldsOf, pick, type View, type ViewOptions } from './view.js';

/** The view of an instance of a class that extends no built-in kind. */
export function instanceViewOf(value: object, options: ViewOptions): View {
  const { itemShape, isFullCollection, isFromPlatform } = profileOf(value);
  const state = classStateOf(profileOf(value));
  const hasEquals = state.equals !== undefined && !options.withoutEquals;
  const json =
    (hasEquals || itemShape === 'map' || isFullCollection) && !(itemShape && hasSize(value))
      ? jsonOf(value)
      : undefined;
  if (isFullCollection && (hasEquals || itemShape !== 'list') && !isPlainObject(json)) {
    return fullCollectionViewOf(value, state, options);
  }

  const isHiding = options.readsGetters || hidesState(value);
  if (!isHiding && !hasEquals) {
    // Iterating might consume it or never end, and its fields hold all that there is.
    const keys = Object.keys(value).length > 0 ? undefined : [...fieldKeysOf(value), ...nonEnumerableKeysOf(value)];
    const fields = keys ? pick(value, keys, options) : value;
    return { fields, record: itemShape === 'map' && isPlainObject(json) ? json : fields };
  }
  if (hasEquals && isPlainObject(json)) return documentViewOf(value, json, state, options);

  // A class of the platform keeps its workings under symbols.
  const keys = isFromPlatform && state.hiddenState === 'known' ? Object.keys(value) : fieldKeysOf(value);
  const isValueObject = json === undefined ? keys.length === 0 && state.getters.length === 0 : isPrimitive(json);
  if (hasEquals && !itemShape && isValueObject) {
    const text = typeof json === 'string' ? json : presentedTextOf(value);
    return { fields: {}, text, unreadable: text === undefined || state.equalsSeesMore ? 'unreadable' : undefined };
  }
  const view = withHiddenState(value, { fields: pick(value, keys, options) }, options);
  return view.unreadable ? view : { ...view, record: recordOf(value, view) };
}

function recordOf(value: object, view: View): object | undefined {
  if (view.items) {
    const json = hasSize(value) ? undefined : jsonOf(value);
    return isPlainObject(json) ? json : undefined;
  }
  const fields = distinctFieldsOf(view);
  return view.json === undefined || isPlainObject(view.json) ? fields : { ...fields, toJSON: view.json };
}

/** Its fields with names such as `_root` are how it works, and not what it holds. */
function fullCollectionViewOf(value: object, state: ClassState, options: ViewOptions): View {
  const isData = (key: Key): boolean => {
    const field = ownValue(value, key);
    const isCompared = state.readByEquals.includes(key) && (isPrimitive(field) || !state.readByIterator.includes(key));
    // Counts and nodes are bookkeeping, but a text may be why `equals` says no.
    return isPublicKey(key) || isCompared || (state.equals !== undefined && typeof field === 'string');
  };
  const fields = pick(value, Object.keys(value).filter(isData), options);
  Object.assign(fields, readGetters(value, state.getters.filter(isPublicKey), options).values);
  const contents = attempt(() => readItems(value));
  if (isThrown(contents)) return { fields, unreadable: 'unreadable', failure: contents };
  return withRepeats({ fields, ...contents, unreadable: state.equalsSeesMore ? 'unreadable' : undefined }, []);
}

function documentViewOf(value: object, record: Fields, state: ClassState, options: ViewOptions): View {
  const fields = dataBeside(record, value, state, options);
  const view = withSummary({ fields, record }, record, options);
  // Its items are in the record or in the fields, unless they are private and `toJSON` leaves some state out.
  const hasOtherItems = state.isIterable && !state.readers.every((readers) => readers.includes('toJSON'));
  const contents = hasOtherItems ? attempt(() => readItems(value)) : undefined;
  const unreadable = state.equalsSeesMore ? 'unreadable' : undefined;
  return withRepeats({ ...view, ...(!isThrown(contents) && contents), unreadable }, state.getters, options);
}

/** Adds what the getters, the iterator and the summary show to the view of an object's fields, or of its built-in part. */
export function withHiddenState(value: object, base: View, options: ViewOptions): View {
  const profile = profileOf(value);
  const state = classStateOf(profile);
  const { values, hasEndless } = readGetters(value, state.getters, options);
  const contents = state.isIterable ? attempt(() => readItems(value)) : undefined;
  const { summary } = state;
  const json = summary && attempt(() => (value as Record<string, () => unknown>)[summary]());

  const works = (reader: Reader): boolean => {
    if (reader === Symbol.iterator) return !isThrown(contents);
    if (reader === summary) return !isThrown(json);
    const result = values[reader];
    // A proxy cannot reach the private fields of its target.
    const isOutOfReach = isThrown(result) && isInstance(result.error, TypeError);
    return (reader in values && !isOutOfReach) || options.isIgnored?.(reader) === true;
  };
  const isReadable = !state.equalsSeesMore && state.readers.every((readers) => readers.some(works));

  const fields = Object.assign(Object.create(null) as Fields, base.fields, values);
  // A formatter's `format` is a getter that gives each instance a function of its own.
  const methodKeys = isPlainObject(json) ? Object.keys(values).filter((key) => typeof values[key] === 'function') : [];
  const methods = methodKeys.length > 0 ? pick(values, methodKeys) : undefined;
  for (const key of methodKeys) delete fields[key];

  let view: View = { ...base, fields, methods, ...(!isThrown(contents) && contents) };
  if (json !== undefined && !isThrown(json)) view = withSummary(view, json, options);
  const isNamed = (name: string): boolean => name !== 'size' && name !== 'length';
  if (profile.itemShape === 'list' && !state.equals && (state.getters.some(isNamed) || isPlainObject(json))) {
    view = { ...view, itemsKey: 'items' };
  }
  const hasFields = profile.kind !== 'object' || Object.keys(value).length > 0;
  if (hasEndless && !view.items && (state.hiddenState === 'known' || !hasFields)) {
    return { ...view, unreadable: 'endless' };
  }
  const consumesItems = profile.itemShape !== undefined && !state.isIterable && hidesState(value);
  if (!isReadable || consumesItems) {
    return { ...view, unreadable: 'unreadable', failure: isThrown(contents) ? contents : undefined };
  }
  if (hasFields || view.items || (summary && works(summary)) || state.getters.some(works)) {
    return withRepeats(view, state.getters, options);
  }
  if (state.hiddenState !== 'none') return { ...view, unreadable: 'unreadable' };
  return { fields: Object.assign(fields, pick(value, nonEnumerableKeysOf(value), options)) };
}

/** Adds what a summary shows. A key of its record that no field has becomes one. The others are kept apart. */
export function withSummary(view: View, summary: unknown, options: ViewOptions): View {
  if (options.isIgnored?.('toJSON')) return view;
  if (!isPlainObject(summary)) {
    const { items } = view;
    // A list that is made from a Set or a Map has an order that is none of its content.
    const repeatsItems = items && isArray(summary) && (!isArray(items) || holdsTheSame(items, summary));
    return repeatsItems ? view : { ...view, json: summary };
  }
  const keys = fieldKeysOf(summary);
  const isTaken = (key: Key): boolean => Object.hasOwn(view.fields, key) || view.items instanceof Map;
  const json = pick(summary, keys.filter(isTaken), options);
  Object.assign(
    view.fields,
    pick(
      summary,
      keys.filter((key) => !isTaken(key)),
      options,
    ),
  );
  return { ...view, json };
}

/** Marks the fields that only hold what a getter gives, or the items, or how many those are. */
function withRepeats(view: View, getters: readonly string[], { isIgnored }: ViewOptions = {}): View {
  const { items } = view;
  const fields = view.fields as Fields;
  const repeated = fieldKeysOf(fields).filter((key) => {
    const [field, name] = [fields[key], publicNameOf(key) as string];
    if (name !== key && getters.includes(name) && isIgnored?.(name)) return true;
    if (name !== key && name in fields && Object.is(field, fields[name])) return true;
    if (!items) return false;
    return name === 'size' || name === 'length'
      ? field === countOf(items)
      : isObject(field) && holdsTheSame(items, field);
  });
  return { ...view, repeated };
}
