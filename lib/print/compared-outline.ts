import { fieldPickers, registrationFor } from '../reflect/class-registry.js';
import { derivesEndlessly, hiddenStateOf, isOutOfReach, readHiddenState } from '../reflect/hidden-state.js';
import { presentationOf } from '../reflect/presentation.js';
import { profileOf } from '../reflect/profile.js';
import { type Outline, outlineOf } from './outline.js';

/** Outlines an object with the state that equality reads, without which two unequal instances would look alike. */
export function comparedOutlineOf(value: object): Outline {
  if (isPlainData(value)) return outlineOf(value, { presented: presentationOf(value), readsFields: true });
  const profile = profileOf(value);
  const picker = registrationFor(fieldPickers, profile);
  const hidden = hiddenStateOf(value);
  if (picker) return outlineOf(value, { hidden: hidden && (picker.apply(value) as object) });
  const presented = presentationOf(value, true);
  const isRead =
    hidden?.showsSomething && !profile.equals && presented?.text === undefined && !derivesEndlessly(value, value);
  // Items alone are best shown as a collection.
  if (
    !isRead ||
    (presented?.items &&
      (profile.itemShape !== 'list' || hidden.getters.every((name) => name === 'size' || name === 'length')))
  ) {
    return outlineOf(value, { presented, readsFields: true });
  }
  const state = readHiddenState(value, hidden);
  return outlineOf(value, { hidden: isOutOfReach(state) ? undefined : state, readsFields: true });
}

function isPlainData(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === Array.prototype;
}
