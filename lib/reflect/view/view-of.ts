import { fieldPickers, type Registration } from '../../runtime/shared-state.js';
import { hasFieldPicker, registrationFor } from '../classes/class-registry.js';
import { classStateOf } from '../classes/class-state.js';
import { profileOf } from '../classes/profile.js';
import { isReadable } from '../guards.js';
import { kindOf } from '../kind.js';
import { fieldKeysOf, jsonOf, ownValue, peek, tagOf } from '../properties.js';
import { builtInNameOf, haveOnePrototype, isPlainObject } from '../prototypes.js';
import { builtInViewOf } from './built-ins.js';
import { hidesState } from './getters.js';
import { addHiddenState, addSummary } from './hidden-state.js';
import { instanceViewOf } from './instances.js';
import { hasOwnMethods } from './presentation.js';
import { withPrivateFields } from './private-fields.js';
import { pick, type View, type ViewDraft, type ViewOptions } from './view.js';

const UNREADABLE: View = { fields: {}, unreadable: 'unreadable' };

export function viewOf(value: object, options: ViewOptions = {}): View {
  const kind = kindOf(value);
  if (kind === 'object' && isPlainObject(value)) return plainViewOf(value, options);
  const picker = pickerFor(value);
  if (picker) {
    const fields = picker.apply(value);
    if (!isPlainObject(fields) || fieldKeysOf(fields).length === 0) return UNREADABLE;
    return { fields, record: kind === 'object' ? fields : undefined };
  }
  if (kind === 'object') return instanceViewOf(value, options);
  if (kind === 'opaque' || kind === 'iterator') return UNREADABLE;
  const view = builtInViewOf(value, kind, options);
  const profile = profileOf(value);
  if (classStateOf(profile).hiddenState !== 'none') addHiddenState(view, value, profile, options);
  return view;
}

/** The view, with the private fields if it would be unreadable without them. `viewOf` alone is the same on every host. */
export function readableViewOf(value: object, options: ViewOptions = {}): View {
  const view = viewOf(value, options);
  return view.unreadable ? withPrivateFields(view, value, options) : view;
}

/**
 * The views of two objects that are about to be compared. Both are read in the same way, even if only one has filled a
 * cache.
 */
export function viewsOf(actual: object, expected: object, options: ViewOptions = {}): [found: View, wanted: View] {
  const areOfOneClass = haveOnePrototype(actual, expected);
  const readsGetters = areOfOneClass ? hidesState(actual) || hidesState(expected) : undefined;
  const shared = { isIgnored: options.isIgnored, withoutEquals: options.withoutEquals, readsGetters };
  const views: [View, View] = [viewOf(actual, shared), viewOf(expected, shared)];
  const areWhole = areOfOneClass && !views[1].unreadable && !classStateOf(profileOf(expected)).hasUnshownArguments;
  if (areWhole) return views;
  const found = withPrivateFields(views[0], actual, shared);
  const wanted = withPrivateFields(views[1], expected, shared);
  // Private fields can only be compared with private fields.
  return found.needsPrivateFields === wanted.needsPrivateFields ? [found, wanted] : views;
}

/** Whether `equalTo` compares this object with the `equals` method of its class. */
export function usesEquals(value: object): boolean {
  if (!isReadable(value)) return false;
  const profile = profileOf(value);
  return classStateOf(profile).equals !== undefined && !hasFieldPicker(profile);
}

/** A `compareBy` for a built-in class changes its verdicts, but a date is still seen as a date. */
function pickerFor(value: object): Registration | undefined {
  if (!isReadable(value)) return undefined;
  const profile = profileOf(value);
  const picker = registrationFor(fieldPickers, profile);
  const isBuiltInKind = picker && profile.kind !== 'object' && profile.kind !== 'opaque';
  return isBuiltInKind && builtInNameOf(profile.prototypes[0]) ? undefined : picker;
}

function plainViewOf(value: object, options: ViewOptions): View {
  // `arguments` and `Math` have the same prototype as plain data, but are not plain data.
  const tag = tagOf(value);
  if (tag !== '[object Object]' && tag !== '[object Module]') {
    return tag === '[object Arguments]' || Symbol.toStringTag in value ? { fields: value } : UNREADABLE;
  }
  const json = typeof peek(value, 'toJSON') === 'function' && hasOwnMethods(value) ? jsonOf(value) : undefined;
  if (!isPlainObject(json)) return { fields: value, record: value };

  // Its state is in closures, and only `toJSON` exposes it.
  const keys = fieldKeysOf(value).filter((key) => ownValue(value, key, null) !== undefined);
  const isMethod = (key: PropertyKey): boolean => typeof ownValue(value, key) === 'function';
  const fields = pick(
    value,
    keys.filter((key) => !isMethod(key)),
    options,
  );
  const methods = pick(value, keys.filter(isMethod), options);
  const view: ViewDraft = { fields, methods, record: keys.every(isMethod) ? json : value };
  addSummary(view, json, options);
  return view;
}
