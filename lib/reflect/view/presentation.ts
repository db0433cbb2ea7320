import { withoutRecording } from '../../runtime/activity.js';
import { methodIn, type Profile, profileOf } from '../classes/profile.js';
import { isArray } from '../guards.js';
import { kindOf } from '../kind.js';
import { hasOnlyFunctions, jsonOf, ownValue } from '../properties.js';
import { isPlainObject } from '../prototypes.js';
import { mayHideState } from './getters.js';

/** How an object presents itself: as a text, as a record, or by its items. */
export type Presentation =
  | { readonly text: string; readonly record?: undefined; readonly items?: undefined }
  | { readonly record: object; readonly text?: undefined; readonly items?: undefined }
  | { readonly items: Iterable<unknown>; readonly text?: undefined; readonly record?: undefined };

/** The names of methods that compare an object with another of its class. */
export const ORDERING_METHODS = ['compareTo', 'cmp', 'comparedTo'];

/**
 * How an object presents itself, if its fields are not enough: that is, if it has `equals`, hides its state, is a
 * collection, or is a single value such as a decimal. No code of any other object is run.
 */
export function presentationOf(value: object): Presentation | undefined {
  try {
    if (kindOf(value) !== 'object') return undefined;
    if (isPlainObject(value)) {
      const record = hasOwnMethods(value) && hasOnlyFunctions(value) ? jsonOf(value) : undefined;
      return isPlainObject(record) ? { record } : undefined;
    }
    const profile = profileOf(value);
    const isOpaque = Boolean(profile.equals) || mayHideState(value) || Object.keys(value).length === 0;
    if (isOpaque || (profile.isFullCollection && profile.itemShape !== 'list')) {
      return withoutRecording(() => collectionIn(value, profile) ?? summaryOf(value, profile));
    }
    const text = isScalarLike(value) ? withoutRecording(() => summaryOf(value, profile))?.text : undefined;
    return text === undefined ? undefined : { text };
  } catch {
    return undefined;
  }
}

export function presentedTextOf(value: object): string | undefined {
  return presentationOf(value)?.text;
}

/** Whether the text that it presents is its whole value, as for a date or a decimal, rather than only a label. */
export function isScalarLike(value: object): boolean {
  const profile = profileOf(value);
  return hasOrder(profile) || (profile.hasOwnToString && methodIn(profile.prototypes, 'toJSON') !== undefined);
}

export function hasOrder({ prototypes }: Profile): boolean {
  return ORDERING_METHODS.some((name) => methodIn(prototypes, name));
}

/**
 * Whether an object literal has its own `toJSON` and other functions, which suggests that it keeps its state in
 * closures.
 */
export function hasOwnMethods(value: object): boolean {
  const isMethod = (key: string): boolean => typeof ownValue(value, key) === 'function';
  return isMethod('toJSON') && Object.keys(value).some((key) => key !== 'toJSON' && isMethod(key));
}

/** An iterable that has no size, and whose `toJSON` gives a record, is treated as that record. */
export function hasSize(value: object): boolean {
  return 'size' in value || 'length' in value;
}

function collectionIn(value: object, { itemShape }: Profile): Presentation | undefined {
  if (!itemShape) return undefined;
  const record = hasSize(value) ? undefined : jsonOf(value);
  return isPlainObject(record) ? { record } : { items: value as Iterable<unknown> };
}

function summaryOf(value: object, { hasOwnToString }: Profile): Presentation | undefined {
  const json = jsonOf(value) ?? (value as { resolvedOptions?(): unknown }).resolvedOptions?.();
  if (typeof json === 'string') return { text: json };
  // A record of one field only wraps a scalar, as in { $numberDecimal: "1.5" }.
  if (isPlainObject(json) && (!hasOwnToString || Object.keys(json).length > 1)) return { record: json };
  if (isArray(json)) return { items: json };
  const text: unknown = hasOwnToString ? (value as { toString(): unknown }).toString() : undefined;
  if (typeof text === 'string' && !/^\[object |\n/.test(text)) return { text };
  if (isPlainObject(json)) return { record: json };
  return typeof json === 'number' ? { text: String(json) } : undefined;
}
