import { fieldPickers, registrationFor } from '../../reflect/class-registry.js';
import { dataOf, holdsItems } from '../../reflect/data-view.js';
import { isReadable } from '../../reflect/guards.js';
import { hiddenStateFor } from '../../reflect/hidden-state.js';
import { isKind, kindOf, namedKeysOf } from '../../reflect/kind.js';
import { profileOf } from '../../reflect/profile.js';
import { isThenable } from '../../reflect/promises.js';
import { fieldKeysOf, isPublicKey } from '../../reflect/properties.js';
import { builtInNameOf, isInstance, isPlainObject } from '../../reflect/prototypes.js';
import { compareObjects, ruleForKind, resolveRule } from '../resolve-rule.js';
import { compareContents, compareShown, contentsOf } from '../rules/collections.js';
import { compareFields } from '../rules/fields.js';
import { ARRAY } from '../rules/lists.js';
import type { Walk } from '../walk.js';
import type { Looseness } from './scope.js';

/** Takes two objects through the rule for the data that they hold, whichever of the user's classes they have. */
export function compareData(actual: object, expected: object, walk: Walk, { isPartial, delta }: Looseness): boolean {
  const wanted = dataOf(expected);
  if (wanted && isPartial && isPlainObject(expected)) return compareAskedKeys(actual, wanted, walk);
  const found = wanted && dataOf(actual);
  if (found) return compareFields(found, wanted, walk);

  const kind = kindOf(expected);
  // The rule for sets first pairs off the numbers that are the same, which may leave others without a partner.
  if (delta !== undefined && kind === 'set' && isKind(actual, 'set')) {
    return (
      walk.members('set', [...(actual as Set<unknown>)], [...(expected as Set<unknown>)]) &&
      compareFields(actual, expected, walk)
    );
  }
  if (kind === 'opaque' || resolveRule(actual).family === resolveRule(expected).family) {
    return compareObjects(actual, expected, walk);
  }
  if (
    kind !== 'object' &&
    kind === kindOf(actual) &&
    builtInBaseOf(actual) === builtInBaseOf(expected) &&
    [actual, expected].every(addsOnlyFields)
  ) {
    return kind === 'array'
      ? ARRAY.compare(actual as unknown[], expected as unknown[], walk) &&
          compareFields(actual, expected, walk, namedKeysOf)
      : ruleForKind(kind, fieldKeysOf).compare(actual, expected, walk);
  }
  const [items, wantedItems] = [actual, expected].map(keyedOrHeldItemsOf);
  if (!items || !wantedItems) return compareObjects(actual, expected, walk);
  return (
    compareContents(items, wantedItems, walk) && compareShown(actual, expected, walk, (_, key) => isPublicKey(key))
  );
}

/** A key of the actual value: its own, one that its class gives it, or one of the record that it presents. */
export function readAskedKey(actual: object, key: PropertyKey): { value: unknown } | undefined {
  const owner = key in actual ? actual : dataOf(actual);
  return owner && key in owner ? { value: (owner as Record<PropertyKey, unknown>)[key] } : undefined;
}

function compareAskedKeys(actual: object, expected: object, walk: Walk): boolean {
  const wanted = expected as Record<PropertyKey, unknown>;
  const keys = fieldKeysOf(expected);
  const asksSomething = keys.some((key) => wanted[key] !== undefined);
  // Whatever has no such key would pass for {}, and so would a promise that was not awaited.
  if (
    !isReadable(actual) ||
    (isThenable(actual) && isInstance(actual, Promise)) ||
    (!asksSomething && !dataOf(actual))
  ) {
    return walk.changed(actual, expected, 'class');
  }
  return keys.every((key) => {
    const found = readAskedKey(actual, key);
    return found ? walk.part(key, found.value, wanted[key]) : walk.missing(key, wanted[key]);
  });
}

function builtInBaseOf(value: object): string | undefined {
  return profileOf(value).prototypes.map(builtInNameOf).find(Boolean);
}

/** Whether a built-in, or a subclass of one, has no rule and no state of its own beyond its fields. */
function addsOnlyFields(value: object): boolean {
  const profile = profileOf(value);
  const hasOwnRule =
    registrationFor(fieldPickers, profile) ?? (profile.kind === 'typed-array' ? undefined : profile.equals);
  return !hasOwnRule && hiddenStateFor(profile).evidence === 'none';
}

/** The contents of a Map, a Set or a user's collection, in the built-in that it acts as. */
export function keyedOrHeldItemsOf(value: object): object | undefined {
  const kind = kindOf(value);
  if (kind === 'map') return new Map(value as Map<unknown, unknown>);
  if (kind === 'set') return new Set(value as Set<unknown>);
  return kind === 'object' && holdsItems(value) && !registrationFor(fieldPickers, profileOf(value))
    ? contentsOf(value)
    : undefined;
}
