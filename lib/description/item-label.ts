import { splitPath } from '../print/print-path.js';
import { printText } from '../print/print-text.js';
import { isNotedSecret, isSecretKey } from '../print/secrets.js';
import { isObject, isReadable } from '../reflect/guards.js';
import { ownValue } from '../reflect/properties.js';
import { hidesState } from '../reflect/view/getters.js';
import { isScalarLike, presentationOf, presentedTextOf } from '../reflect/view/presentation.js';
import { viewOf } from '../reflect/view/view-of.js';
import { withoutRecording } from '../runtime/activity.js';
import { unlessIgnored } from '../runtime/ignored-keys.js';
import { stepOf } from './grouping/faults.js';
import type { Place } from './place.js';

// An index says little about a row, so a line about an item of a list also gives its id, or else its name.

export const ITEMS_ON_PATH = /* @__PURE__ */ Symbol.for('charmest.items-on-path');

export type ItemAt = readonly [index: number, item: unknown];

/** A place that knows which list items its steps pass through, innermost first. */
export interface PlaceInItems {
  readonly step: string;
  [ITEMS_ON_PATH](): Iterable<ItemAt>;
}

export interface ItemLabel {
  readonly words: string;
  /** The label as it appears in a printed item. A line that already contains this needs no label. */
  readonly asField: string;
}

const IDENTIFYING_KEYS = ['id', 'name'];
const MAX_VALUE_LENGTH = 50;
/** Of a longer path, only the ends are printed. */
const MAX_ITEMS = 10;

/** Adds the item to a place that ends in an index. */
export function withItem(place: Place, actual: unknown): Place {
  const step = isObject(actual) && !(typeof place === 'object' && ITEMS_ON_PATH in place) ? stepOf(place) : undefined;
  const index = step && /\[(\d+)\]$/.exec(step)?.[1];
  if (!index) return place;
  const located: PlaceInItems = { ...(place as object), step, [ITEMS_ON_PATH]: () => [[Number(index), actual]] };
  return located;
}

/**
 * Labels the innermost item on a path that has an id or a name. The field that the path ends at is not used as a label.
 */
export function labelOfItem(places: readonly Place[]): ItemLabel | undefined {
  const located = places.filter((place): place is PlaceInItems => typeof place === 'object' && ITEMS_ON_PATH in place);
  if (located.length === 0) return undefined;
  const path = places.map((place) => stepOf(place) ?? '').join('');
  let height = 0;
  for (const place of located.reverse()) {
    for (const [index, item] of place[ITEMS_ON_PATH]()) {
      const keys = IDENTIFYING_KEYS.filter((key) => !path.endsWith(`[${index}].${key}`) && !isSecretKey(key));
      const identity = withoutRecording(() => identityOf(item, keys));
      if (identity && !isInSecret(path.slice(0, path.lastIndexOf(`[${index}]`)))) {
        const which = height > 0 ? `item [${index}]` : 'the item';
        return { words: `in ${which} with ${identity.join(' ')}`, asField: identity.join(': ') };
      }
      if (++height === MAX_ITEMS) return undefined;
    }
  }
  return undefined;
}

function isInSecret(path: string): boolean {
  return splitPath(path).some((step) => isSecretKey(/"(.*)"/.exec(step)?.[1] ?? step.replace(/^\./, '')));
}

/** Reads only what printing the item would read. */
function identityOf(item: unknown, keys: readonly string[]): [key: string, value: string] | undefined {
  if (!isObject(item) || !isReadable(item) || isNotedSecret(item)) return undefined;
  try {
    const fields = keys.some((key) => isInherited(item, key)) ? recordOf(item) : undefined;
    for (const key of keys) {
      const text = printIdentifier(ownValue(item, key) ?? (fields && ownValue(fields, key)));
      if (text) return [key, text];
    }
  } catch {
    // It is a proxy that refuses to be read.
  }
  return undefined;
}

function recordOf(item: object): object | undefined {
  return presentationOf(item)?.record ?? (hidesState(item) ? viewOf(item, unlessIgnored(item)).record : undefined);
}

/** Whether the key is a getter of the class, as an ORM's columns are. */
function isInherited(item: object, key: string): boolean {
  return key in item && !Object.hasOwn(item, key);
}

function printIdentifier(value: unknown): string | undefined {
  if (typeof value === 'number') return String(value);
  if (typeof value === 'bigint') return `${value}n`;
  const text = isObject(value) && isScalarLike(value) ? presentedTextOf(value) : value;
  return typeof text === 'string' && text !== '' ? printText(text, MAX_VALUE_LENGTH) : undefined;
}
