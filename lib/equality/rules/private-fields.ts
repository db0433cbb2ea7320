import { isApplied } from '../../description/matcher.js';
import { isPresent, isPrimitive } from '../../reflect/guards.js';
import type { Fields, Key } from '../../reflect/properties.js';
import type { View } from '../../reflect/view/view.js';
import { withCollaboratorsOf } from '../collaborators.js';
import { mix } from '../hash-mixing.js';
import type { Digest, Walk } from '../walk.js';

/** Compares the private fields in two views, after their other parts. */
export function comparePrivateFields(found: View, wanted: View, walk: Walk): boolean {
  const areNeeded = wanted.needsPrivateFields;
  const actual = new Map(found.privateFields?.map((field) => [field.key, field]));
  // What a getter shows of a field has been compared under the getter's name. If it differs there, then that has been
  // reported, or a refinement has allowed it.
  const mayRepeat = walk.hasReported || (walk.isRefined && !areNeeded);
  const isIdentical = (key: Key): boolean =>
    Object.hasOwn(wanted.fields, key) && Object.is((found.fields as Fields)[key], (wanted.fields as Fields)[key]);
  for (const { key, value, readers, isStorage } of wanted.privateFields ?? []) {
    const other = actual.get(key);
    actual.delete(key);
    if (walk.isIgnored?.(key) || (isStorage && other?.isStorage) || (mayRepeat && !readers.every(isIdentical))) {
      continue;
    }
    const goesOn = other
      ? walk.part(key, other.value, areNeeded ? value : withCollaboratorsOf(other.value, value))
      : !areNeeded || walk.missing(key, value);
    if (!goesOn) return false;
  }
  return !areNeeded || [...actual.values()].every(({ key, value }) => walk.unexpected(key, value));
}

export function hashPrivateFields({ privateFields = [], needsPrivateFields }: View, digest: Digest): number {
  let hash = 0;
  for (const { value, isStorage } of privateFields) {
    // An object may be a collaborator, which matches any other object, and also a missing one.
    const isExact = needsPrivateFields || isApplied(value) || (isPrimitive(value) && isPresent(value));
    if (!isStorage && (isExact || digest.isGuess)) hash = mix(hash, digest.of(value));
  }
  return hash;
}
