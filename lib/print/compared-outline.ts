import { registrationFor } from '../reflect/classes/class-registry.js';
import { classStateOf } from '../reflect/classes/class-state.js';
import { profileOf } from '../reflect/classes/profile.js';
import type { Key } from '../reflect/properties.js';
import { hidesState } from '../reflect/view/getters.js';
import { presentationOf } from '../reflect/view/presentation.js';
import { distinctFieldsOf, extraJsonOf } from '../reflect/view/view.js';
import { viewOf } from '../reflect/view/view-of.js';
import { isIgnoredGetter } from '../runtime/ignored-keys.js';
import { fieldPickers } from '../runtime/shared-state.js';
import { type Outline, outlineOf } from './outline.js';

/**
 * Outlines an object including the hidden state that equality reads. Otherwise two unequal instances could print alike.
 */
export function comparedOutlineOf(value: object): Outline {
  const isIgnored = (key: Key): boolean => isIgnoredGetter(value, key);
  const readsField = (key: Key): boolean => !isIgnored(key);
  if (isPlainData(value)) return outlineOf(value, { presented: presentationOf(value), readsField });
  const profile = profileOf(value);
  const state = classStateOf(profile);
  const isHiding = hidesState(value) || state.hiddenState !== 'none';
  const picker = registrationFor(fieldPickers, profile);
  if (picker) return outlineOf(value, { hidden: isHiding ? (picker.apply(value) as object) : undefined });

  const presented = presentationOf(value, { isCompared: true, isHiding });
  if (presented?.items === value && !state.isIterable) return outlineOf(value, { readsField });
  const isRead = isHiding && state.showsSomething && !state.equals && presented?.text === undefined;
  const view = isRead ? viewOf(value, { isIgnored }) : undefined;
  // An object that has nothing but items is printed as a collection.
  if (
    !view ||
    view.unreadable === 'endless' ||
    (presented?.items && !view.itemsKey && (view.items || state.getters.length === 0))
  ) {
    return outlineOf(value, { presented, readsField });
  }
  const { items, itemsKey } = view;
  const toJSON = extraJsonOf(view);
  const hidden = {
    ...distinctFieldsOf(view),
    ...(itemsKey && { [itemsKey]: items }),
    ...(toJSON !== undefined && { toJSON }),
  };
  return outlineOf(value, { hidden, readsField, isPartial: view.unreadable !== undefined });
}

function isPlainData(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === Array.prototype;
}
