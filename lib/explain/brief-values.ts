import { spanOf } from '../description/description.js';
import type { Role, Span } from '../description/spans.js';
import type { View } from '../reflect/view/view.js';
import { settings } from '../runtime/settings.js';

/** Enough for an object's first field or two. */
const MIN_LENGTH = 60;

/**
 * Prints a value at half the usual length, since the differences give the detail. Items of a long list get even less.
 */
export function briefSpanOf(value: unknown, role?: Role, listLength = 1): Span {
  const half = settings.maxValueLength / 2;
  const limit = Math.min(half, Math.max(MIN_LENGTH, settings.maxValueLength / listLength));
  return spanOf(value, role, { limit });
}

/** Why an instance cannot be compared or stored. `name` is that of its class, with an article. */
export function unreadableInWords(name: string, reason: View['unreadable']): string {
  return reason === 'endless'
    ? `the getters of ${name} make new objects without end`
    : `the state of ${name} cannot be read`;
}
