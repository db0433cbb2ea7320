import { textOfMatcher } from '../protocol/description.js';
import { fieldPickers, registrationFor } from '../values/class-registry.js';
import { printBare, type PrintOptions, printValue } from '../print/print.js';
import { printStep } from '../print/print-key.js';
import { settings } from '../print/settings.js';
import { Member, type Path } from './differences.js';
import { derivesEndlessly, hiddenStateOf, readHiddenState } from '../values/hidden-state.js';
import { pickFields } from '../equality/rules/user-classes.js';
import { MapKey } from '../equality/walk.js';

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

const STEPS_AT_EACH_END = 10;

/** A path as code would write it. Of a very long one, the middle is counted. */
export function printPath(path: Path | undefined): string {
  const steps: Path['step'][] = [];
  for (let at = path; at; at = at.parent) steps.push(at.step);
  steps.reverse();
  const print = (some: Path['step'][]): string => some.map(printPathStep).join('');
  const skipped = steps.length - 2 * STEPS_AT_EACH_END;
  if (skipped < 5) return print(steps);
  return `${print(steps.slice(0, STEPS_AT_EACH_END))}… ${skipped} more …${print(steps.slice(-STEPS_AT_EACH_END))}`;
}

function printPathStep(step: Path['step']): string {
  const briefly = (value: unknown): string => printBare(value, { ...AS_COMPARED, limit: SHORTEST });
  if (step instanceof MapKey) return `.get(${briefly(step.key)})`;
  return step instanceof Member ? `.member(${briefly(step.member)})` : printStep(step);
}
