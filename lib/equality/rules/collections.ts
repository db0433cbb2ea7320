import { derivesEndlessly, hiddenStateFor, readGetters } from '../../reflect/hidden-state.js';
import { itemsHeldBy } from '../../reflect/items.js';
import { presentationOf } from '../../reflect/presentation.js';
import { profileOf } from '../../reflect/profile.js';
import { isPublicKey, peek } from '../../reflect/properties.js';
import { isInstance } from '../../reflect/prototypes.js';
import type { Rule, Walk } from '../walk.js';
import { compareFields, FIELDS } from './fields.js';
import { MAP, SET } from './keyed.js';
import { ARRAY } from './lists.js';

/** What an object presents, as a record, an array, a Set or a Map; `undefined` for a text, and for what has no end. */
export function contentsOf(value: object): object | undefined {
  const { record, items } = presentationOf(value) ?? {};
  if (!items || peek(items, 'size') === Infinity) return record;
  try {
    return items === value ? itemsHeldBy(value) : items;
  } catch {
    return undefined;
  }
}

function ruleFor(contents: object): Rule {
  if (contents instanceof Map) return MAP;
  return contents instanceof Set ? SET : Array.isArray(contents) ? ARRAY : FIELDS;
}

/** Compares the contents of two objects as if they were the objects themselves, so that paths lead straight to the items. */
export function compareContents(actual: object, expected: object, walk: Walk): boolean {
  const rule = ruleFor(expected);
  return rule === ruleFor(actual) ? rule.compare(actual, expected, walk) : walk.changed(actual, expected);
}

/** Compares what two collections show beside their items: their public getters, and the fields that `isShown` picks. */
export function compareShown(
  actual: object,
  expected: object,
  walk: Walk,
  isShown: (value: object, key: string | symbol) => boolean,
): boolean {
  const { getters } = hiddenStateFor(profileOf(expected));
  const contents = presentationOf(expected)?.record ?? {};
  // The size and a record's own fields have been compared with the contents.
  const isNews = (key: string | symbol): boolean => key !== 'size' && key !== 'length' && !Object.hasOwn(contents, key);
  const stable = getters.filter(
    (name) => isPublicKey(name) && isNews(name) && !derivesEndlessly(peek(expected, name), peek(expected, name), 1),
  );
  const shownBy = (value: object): object => {
    const shown = readGetters(value, stable);
    for (const key of Object.keys(value)) if (isNews(key) && isShown(value, key)) shown[key] = peek(value, key);
    return shown;
  };
  return compareFields(shownBy(actual), shownBy(expected), walk);
}

function tryItems(value: object): object | undefined {
  try {
    return itemsHeldBy(value);
  } catch (error) {
    // A proxy cannot reach the private fields of its target.
    if (isInstance(error, TypeError)) return undefined;
    throw error;
  }
}

/** For what acts as a Map or a Set without being one. Its private fields are how it works, and not what it holds. */
export const KEYED_LOOKALIKE: Rule = {
  compare(actual, expected, walk) {
    const [found, wanted] = [tryItems(actual), tryItems(expected)];
    if (!found || !wanted) return walk.changed(actual, expected, 'unreadable');
    return compareContents(found, wanted, walk) && compareShown(actual, expected, walk, (_, key) => isPublicKey(key));
  },
  hash(value, digest) {
    const items = tryItems(value);
    return items ? ruleFor(items).hash(items, digest) : 0;
  },
};
