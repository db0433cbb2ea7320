import { fieldPickers, type Registration, registrationFor } from './class-registry.js';
import { isObject, isPrimitive } from './guards.js';
import {
  concealedIn,
  derivesEndlessly,
  hiddenStateFor,
  hiddenStateOf,
  isOutOfReach,
  readHiddenState,
} from './hidden-state.js';
import { kindOf } from './kind.js';
import { hasOwnMethods, jsonOf, presentationOf } from './presentation.js';
import { profileOf, visibleKeysOf } from './profile.js';
import { fieldKeysOf, isPublicKey, peek, tagOf } from './properties.js';
import { isPlainObject } from './prototypes.js';

/** Whether an instance stands for one value, so that its `equals` is all there is to ask: a decimal, a date, an id. */
export function isValueObject(value: object): boolean {
  const profile = profileOf(value);
  if (!profile.equals) return false;
  const json = jsonOf(value);
  if (json !== undefined) return isPrimitive(json);
  return fieldKeysOf(value).length === 0 && hiddenStateFor(profile).getters.length === 0;
}

/** Whether an object of a user's class is a collection, rather than a record that can be looped over. */
export function holdsItems(value: object): boolean {
  const { itemShape, equals } = profileOf(value);
  return (
    itemShape !== undefined &&
    (itemShape !== 'list' || equals !== undefined || hiddenStateOf(value) !== undefined) &&
    !presentationOf(value)?.record
  );
}

/**
 * The data of a record, whatever its class and its `equals` say, as an object of fields. `undefined` for what is no record:
 * a built-in, a collection, a value object, or an object whose state cannot be read.
 */
export function dataOf(value: object): object | undefined {
  if (kindOf(value) !== 'object') return undefined;
  if (isPlainObject(value)) return plainDataOf(value);
  const profile = profileOf(value);
  const picker = registrationFor(fieldPickers, profile);
  if (picker) return pickedBy(picker, value);
  if (holdsItems(value) || isValueObject(value)) return undefined;

  const record = profile.equals || profile.itemShape === 'map' ? jsonOf(value) : undefined;
  if (isPlainObject(record)) return record;
  const hidden = profile.equals ? hiddenStateFor(profile) : hiddenStateOf(value);
  if (!hidden) return fieldKeysOf(value).length > 0 ? value : concealedIn(value);
  const keys = visibleKeysOf(value);
  if (!hidden.isReadable || (keys.length === 0 && !hidden.showsSomething)) return undefined;
  const state = readHiddenState(value, hidden);
  if (isOutOfReach(state)) return undefined;
  if (Object.values(state).some(isObject) && derivesEndlessly(state, readHiddenState(value, hidden), 1)) {
    return hidden.evidence === 'known' || keys.length === 0 ? undefined : value;
  }
  // Where a getter and toJSON give one name two forms, as a Date and its text, the getter speaks.
  if (isPlainObject(state.toJSON)) delete state.toJSON;
  // `_name` is only where `get name()` keeps its value.
  const isBacking = (key: string | symbol): boolean =>
    !isPublicKey(key) && String(key).slice(1) in state && Object.is(peek(value, key), state[String(key).slice(1)]);
  for (const key of keys) if (!isBacking(key)) state[key] = peek(value, key);
  return state;
}

function plainDataOf(value: object): object | undefined {
  // `arguments` and `Math` have the prototype of plain data, and are none.
  if (!/^\[object (Object|Module)\]$/.test(tagOf(value))) return undefined;
  if (typeof peek(value, 'toJSON') === 'function' && hasOwnMethods(value)) {
    const record = jsonOf(value);
    const isAllMethods = Object.values(value).every((each) => each === undefined || typeof each === 'function');
    if (isAllMethods && isPlainObject(record)) return record;
  }
  return value;
}

function pickedBy(picker: Registration, value: object): object | undefined {
  const fields = picker.apply(value);
  return isPlainObject(fields) && fieldKeysOf(fields).length > 0 ? fields : undefined;
}
