import { printValue, textOfMatcher } from '../description/description.js';
import { printSteps } from '../print/print-path.js';
import { settings } from '../print/settings.js';
import type { Step } from '../reflect/paths/path.js';
import type { View } from '../reflect/view/view.js';

/** Enough for an object's first field or two. */
const MIN_LENGTH = 60;

/**
 * Prints a value at half the usual length, since the differences give the detail. Items of a long list get even less.
 */
export function printCompared(value: unknown, listLength = 1): string {
  const half = settings.maxValueLength / 2;
  const limit = Math.min(half, Math.max(MIN_LENGTH, settings.maxValueLength / listLength));
  return printValue(value, limit);
}

/** A path that starts at the value. */
export function printRootPath(steps: readonly Step[]): string {
  return printSteps(steps, textOfMatcher).replace(/^\./, '');
}

/** Why an instance cannot be compared or stored. `name` is that of its class, with an article. */
export function unreadableInWords(name: string, reason: View['unreadable']): string {
  return reason === 'endless'
    ? `the getters of ${name} make new objects without end`
    : `the state of ${name} cannot be read`;
}
