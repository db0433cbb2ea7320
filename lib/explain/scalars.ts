import { escapeHidden } from '../print/escape.js';
import { withArticle } from '../print/print-text.js';
import { isObject, isPresent, isReadable } from '../reflect/guards.js';
import { isKind } from '../reflect/kind.js';
import { isScalarLike, presentedTextOf } from '../reflect/presentation.js';
import { profileOf } from '../reflect/profile.js';
import { isPlainObject } from '../reflect/prototypes.js';

/** The text of a value that is one scalar, by which `5`, `5n` and `"5"` are the same, as are a date and its ISO text. */
export function scalarTextOf(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (!isObject(value)) {
    return typeof value === 'function' || typeof value === 'symbol' ? undefined : `${value as number}`;
  }
  if (isKind(value, 'date')) return (value as Date).toJSON() ?? undefined;
  return isKind(value, 'object') && !isPlainObject(value) && isScalarLike(value) ? presentedTextOf(value) : undefined;
}

/** `a string`, `an Array`, `null`. */
export function typeNameOf(value: unknown): string {
  if (!isPresent(value)) return String(value);
  return withArticle(
    !isObject(value) ? typeof value : isReadable(value) ? escapeHidden(profileOf(value).name) : 'Proxy',
  );
}
