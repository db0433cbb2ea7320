import { pickFields } from '../equality/rules/user-classes.js';
import { type PrintOptions, printValue } from '../print/print.js';
import { printSteps } from '../print/print-path.js';
import { settings } from '../print/settings.js';
import { textOfMatcher } from '../protocol/description.js';
import { fieldPickers, registrationFor } from '../values/class-registry.js';
import { derivesEndlessly, hiddenStateOf, readHiddenState } from '../values/hidden-state.js';
import { type Path, stepsOf } from '../values/path.js';

/** Prints the hidden state that equality reads, without which two unequal instances would look alike. */
export const AS_COMPARED: PrintOptions = {
  textOf: textOfMatcher,
  hiddenStateOf(value) {
    const hidden = hiddenStateOf(value);
    if (!hidden) return undefined;
    const picker = registrationFor(fieldPickers, value);
    if (picker) return pickFields(picker, value);
    return 'equals' in value || derivesEndlessly(value, value) ? undefined : readHiddenState(value, hidden);
  },
};

/** Enough for an object's first field or two. */
const SHORTEST = 60;

/** At half the usual length, since the differences carry the detail. In a longer list it gets less still. */
export function printCompared(value: unknown, listLength = 1): string {
  const half = settings.maxValueLength / 2;
  const limit = Math.min(half, Math.max(SHORTEST, settings.maxValueLength / listLength));
  return printValue(value, { ...AS_COMPARED, limit });
}

/** A path that can follow other steps. */
export function printPath(path: Path | undefined): string {
  return printSteps(stepsOf(path), AS_COMPARED);
}
