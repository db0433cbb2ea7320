import { withoutRecording } from '../runtime/activity.js';
import { isArray } from './guards.js';
import { kindOf } from './kind.js';
import { methodIn, type Profile, profileOf } from './profile.js';
import { isPublicKey, ownValue } from './properties.js';
import { isPlainObject } from './prototypes.js';

/** How an object presents itself: as a text, as a record, or by its items. */
export type Presentation =
  | { readonly text: string; readonly record?: undefined; readonly items?: undefined }
  | { readonly record: object; readonly text?: undefined; readonly items?: undefined }
  | { readonly items: Iterable<unknown>; readonly text?: undefined; readonly record?: undefined };

/** The methods by which an object orders itself among its like. */
export const ORDERING_METHODS = ['compareTo', 'cmp', 'comparedTo'];

/**
 * What an object says of itself, if its fields would not say it: it has `equals` or an order, hides its state, or is a
 * collection. Of any other, nothing is run unless `isCompared`, which also hears a class that has `toString` and `toJSON`.
 * A caller that knows whether it hides state says so, and spares a guess.
 */
export function presentationOf(
  value: object,
  { isCompared, isHiding }: { isCompared?: boolean; isHiding?: boolean } = {},
): Presentation | undefined {
  try {
    if (kindOf(value) !== 'object') return undefined;
    if (isPlainObject(value)) {
      const isAllMethods =
        hasOwnMethods(value) && Object.keys(value).every((key) => typeof ownValue(value, key) === 'function');
      const record = isAllMethods ? jsonOf(value) : undefined;
      return isPlainObject(record) ? { record } : undefined;
    }
    const profile = profileOf(value);
    const isOpaque = Boolean(profile.equals) || (isHiding ?? profile.mayHideState) || Object.keys(value).length === 0;
    if (isOpaque || (profile.isFullCollection && profile.itemShape !== 'list')) {
      return withoutRecording(() => collectionIn(value, profile) ?? summaryOf(value, profile));
    }
    const isHeard = isCompared || hasOrder(profile) || !Object.keys(value).some(isPublicKey);
    const text = isHeard && isScalarLike(value) ? withoutRecording(() => summaryOf(value, profile))?.text : undefined;
    return text === undefined ? undefined : { text };
  } catch {
    return undefined;
  }
}

export function presentedTextOf(value: object): string | undefined {
  return presentationOf(value, { isCompared: true })?.text;
}

/** Whether a text that it presents can be taken for its whole value, as a date's or a decimal's can, and not for a label. */
export function isScalarLike(value: object): boolean {
  const profile = profileOf(value);
  return hasOrder(profile) || (profile.hasOwnToString && methodIn(profile.prototypes, 'toJSON') !== undefined);
}

export function hasOrder({ prototypes }: Profile): boolean {
  return ORDERING_METHODS.some((name) => methodIn(prototypes, name));
}

/** Whether an object literal has a `toJSON` and other functions of its own, as one that hides its state in closures has. */
export function hasOwnMethods(value: object): boolean {
  const isMethod = (key: string): boolean => typeof ownValue(value, key) === 'function';
  return isMethod('toJSON') && Object.keys(value).some((key) => key !== 'toJSON' && isMethod(key));
}

/** What `toJSON` gives; `undefined` if there is none, or it throws. */
export function jsonOf(value: object): unknown {
  try {
    return withoutRecording(() => (value as { toJSON?(): unknown }).toJSON?.());
  } catch {
    return undefined;
  }
}

/** An iterable with no size whose `toJSON` gives a record is that record, which it merely lets one loop over. */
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
