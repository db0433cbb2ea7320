import { classStateOf } from '../../reflect/classes/class-state.js';
import { profileOf } from '../../reflect/classes/profile.js';
import { isObject } from '../../reflect/guards.js';
import { isKind } from '../../reflect/kind.js';
import type { Key } from '../../reflect/properties.js';
import { rowRecordOf } from '../../reflect/view/documents.js';
import { hidesState } from '../../reflect/view/getters.js';
import type { ViewOptions } from '../../reflect/view/view.js';
import { viewOf } from '../../reflect/view/view-of.js';

/** A getter may return a copy that has cycles. */
const MAX_DEPTH = 8;

/**
 * For two instances with `equals` whose visible data is equivalent: whether a no from `equals` could only come from
 * hidden state. It could also come from a part that is ignored, or that is equivalent but not identical.
 */
export function onlyHiddenStateCanDiffer(actual: object, expected: object, { isIgnored }: ViewOptions): boolean {
  if (!hidesState(actual) && !hidesState(expected)) return false;
  const { readByEquals, equalsMayReadAny, hasBuiltInEquals, hiddenState } = classStateOf(profileOf(expected));
  // The `equals` of a database row asks which row it is, and what an ORM does not enumerate is not the row's data.
  if (hiddenState !== 'known' && rowRecordOf(expected)) return false;
  const mayReadAny = equalsMayReadAny || readByEquals.includes('toJSON');
  let hasIgnored = false;
  const isLeftOut = (key: Key): boolean => {
    const isRead = mayReadAny || readByEquals.includes(key);
    hasIgnored ||= isRead && isIgnored?.(key) === true;
    return !isRead || isIgnored?.(key) === true;
  };
  const [found, again, wanted] = [actual, actual, expected].map((value) => {
    const { fields, items } = viewOf(value, { isIgnored: isLeftOut });
    return [{ ...fields }, items];
  });
  // A built-in compares its native state, not the objects that its getters return.
  return !hasIgnored && (hasBuiltInEquals || holdsOnlyIdentical(found, again, wanted, 0));
}

/** An object that is new at each reading is not stored, so `equals` can compare only what is inside it. */
function holdsOnlyIdentical(part: unknown, again: unknown, other: unknown, depth: number): boolean {
  if (Object.is(part, other)) return true;
  if (part === again || !isObject(part) || !isObject(again) || !isObject(other) || depth > MAX_DEPTH) return false;
  const [parts, partsAgain, others] = [part, again, other].map((value): unknown[] =>
    isKind(value, 'map') || isKind(value, 'set') ? [...(value as Iterable<unknown>)] : Object.values(value),
  );
  return (
    parts.length === others.length &&
    parts.every((each, index) => holdsOnlyIdentical(each, partsAgain[index], others[index], depth + 1))
  );
}
