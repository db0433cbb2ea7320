import { printText } from '../print/print-text.js';
import { isNotedSecret, isSecretKey } from '../print/secrets.js';
import { isObject, isReadable } from '../reflect/guards.js';
import { keyOf } from '../reflect/paths/path.js';
import { ownValue } from '../reflect/properties.js';
import { hidesState } from '../reflect/view/getters.js';
import { isScalarLike, presentationOf, presentedTextOf } from '../reflect/view/presentation.js';
import { viewOf } from '../reflect/view/view-of.js';
import { withoutRecording } from '../runtime/activity.js';
import { unlessIgnored } from '../runtime/ignored-keys.js';
import { linksOf } from './path-place.js';
import type { Place } from './place.js';

// An index says little about a row, so a line about an item of a list also gives its id, or else its name.

/** A place that the layout has entered, with the value there if a matcher is explaining that. */
export interface Entered {
  readonly place: Place;
  readonly actual?: unknown;
}

export interface ItemLabel {
  readonly words: string;
  /** The label as it appears in a printed item, or in a feature's mismatch. A line that has one of these needs no label. */
  readonly repeats: readonly string[];
}

const IDENTIFYING_KEYS = ['id', 'name'];
const MAX_VALUE_LENGTH = 50;
/** Of a longer path, only the ends are printed. */
const MAX_ITEMS = 10;

/**
 * Labels the innermost item on a path that has an id or a name. The field that the path ends at is not used as a label.
 */
export function labelOfItem(entered: readonly Entered[]): ItemLabel | undefined {
  if (!entered.some(({ place }) => linksOf(place)?.some(({ step }) => typeof step === 'number'))) return undefined;
  const path = entered.flatMap(({ place, actual }) =>
    (linksOf(place) ?? []).map(({ step }, at, links) => ({
      step,
      value: at + 1 < links.length ? links[at + 1].owner : actual,
    })),
  );
  const secretAt = path.findIndex(({ step }) =>
    isSecretKey(isObject(step) && 'text' in step ? step.text : keyOf(step)),
  );
  for (let at = path.length - 1, height = 0; at >= 0 && height < MAX_ITEMS; at--) {
    const { step, value } = path[at];
    if (typeof step !== 'number') continue;
    const lastStep = at === path.length - 2 ? path[at + 1].step : undefined;
    const keys = IDENTIFYING_KEYS.filter((key) => key !== lastStep && !isSecretKey(key));
    const identity = (secretAt < 0 || secretAt > at) && withoutRecording(() => identityOf(value, keys));
    if (identity) {
      const which = height > 0 ? `item [${step}]` : 'the item';
      return {
        words: `in ${which} with ${identity.join(' ')}`,
        repeats: [identity.join(': '), identity.join(' was ')],
      };
    }
    height++;
  }
  return undefined;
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
