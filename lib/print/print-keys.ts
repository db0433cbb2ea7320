import { isMap } from '../reflect/entries.js';
import { isArray, isObject, isReadable } from '../reflect/guards.js';
import { isKind } from '../reflect/kind.js';
import { type Entry, type Outline, OMITTED, outlineOf } from './outline.js';
import { printValue } from './print.js';

/** Prints the keys of a map or an object without their values, because any value may be a secret. */
export function printKeysOf(value: unknown): string {
  if (!isObject(value) || isArray(value) || !isReadable(value)) return printValue(value);
  const concealed = (whole: object): Outline => {
    const outline = outlineOf(whole, {
      presented: isKind(whole, 'object') && isMap(whole) ? { items: whole } : undefined,
    });
    if (whole !== value || !outline.body) return outline;
    const { body } = outline;
    const conceal = (entry: Entry): Entry =>
      entry.key || entry.field !== undefined ? { ...entry, value: OMITTED } : entry;
    return { ...outline, body: { ...body, every: (visit) => body.every((entry) => visit(conceal(entry))) } };
  };
  return printValue(value, { outlineOf: concealed });
}
