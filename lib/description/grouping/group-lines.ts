import { splitPath, wildcardFor } from '../../print/print-path.js';
import { moreInWords } from '../description.js';
import type { Entry } from '../record.js';
import { contextsOf, type Fault, pathAddedBy, SIZE_AT, type SizedPlace } from './faults.js';
import type { Group } from './groups.js';

const INDEXES_LISTED = 5;

/** Rebuilds a fault as a line of the outermost list, with the places that lead to it and their notes. */
export function lineOf(fault: Fault): readonly Entry[] {
  return contextsOf(fault).reduceRight(
    (entries, { entry, siblings }) =>
      siblings.length === 0
        ? entries
        : siblings.flatMap((each) =>
            each !== entry ? [each] : entry.type === 'list' ? entries : [{ ...entry, entries }],
          ),
    fault.entries,
  );
}

/** The first fault of a group, and a line that counts the others. It may use up to `spare` extra lines. */
export function linesOfGroup(group: Group, spare: number, isLowerBound: boolean): (readonly Entry[])[] {
  const { faults, summary } = group;
  const steps = stepsOf(faults[0]);
  const varying = varyingSteps(faults, steps);
  if (varying.length === 0) return examplesOf(group, spare, isLowerBound);

  const count = faults.length;
  const size = varying.length === 1 ? sizeAt(faults[0], varying[0]) : undefined;
  const noun = wildcardFor(steps[varying[0]]) === '[*]' ? 'items' : 'values';
  const least = isLowerBound ? 'at least ' : '';
  const where =
    size === undefined || size < count
      ? `${least}${count} places`
      : size === count
        ? `all ${count} ${noun}`
        : `${least}${count} of ${size} ${noun}`;
  let words = `likewise in ${where}${summary ? `, ${summary}` : ''}`;
  if (varying.length === 1 && size !== count) {
    const first = faults.slice(0, INDEXES_LISTED).map((fault) => stepsOf(fault)[varying[0]].replace(/^\./, ''));
    words += `: ${first.join(', ')}${count > first.length ? ', …' : ''}`;
  }
  const step = steps.map((each, index) => (varying.includes(index) ? wildcardFor(each) : each)).join('');
  return [
    lineOf(faults[0]),
    [{ type: 'section', place: { step }, matcher: undefined, actual: undefined, entries: [words] }],
  ];
}

/**
 * Faults without a path cannot be listed by index. So as many as fit are shown, if each is one short line with its own
 * values.
 */
function examplesOf({ faults, summary }: Group, spare: number, isLowerBound: boolean): (readonly Entry[])[] {
  const isPlain = faults[0].entries.every((entry) => typeof entry === 'string' || !('entries' in entry));
  const lines = faults.slice(0, isPlain && summary === undefined ? 1 + spare : 1).map(lineOf);
  const more = faults.length - lines.length;
  return more === 0
    ? lines
    : [...lines.slice(0, -1), [...lines[lines.length - 1], `\n${moreInWords(more, isLowerBound)} like this`]];
}

function stepsOf(fault: Fault): string[] {
  return splitPath(contextsOf(fault).map(pathAddedBy).join(''));
}

/** The positions at which the paths of the faults differ from that of the first. */
function varyingSteps(faults: readonly Fault[], steps: readonly string[]): number[] {
  const { shape } = faults[0].context;
  const isOneShape = faults.every(({ context }) => context.shape === shape);
  const most = isOneShape ? shape.split('*').length - 1 : steps.length;
  const varying = new Set<number>();
  for (const fault of faults) {
    if (varying.size >= most) break;
    stepsOf(fault).forEach((step, index) => step !== steps[index] && varying.add(index));
  }
  return [...varying];
}

/** The size of the collection that a step of the fault's path indexes into, if it is known. */
function sizeAt(fault: Fault, position: number): number | undefined {
  let count = 0;
  let outOf: number | undefined;
  for (const context of contextsOf(fault)) {
    const { entry } = context;
    const { length } = splitPath(pathAddedBy(context));
    if (entry.type === 'list') outOf = entry.outOf ?? outOf;
    if (entry.type === 'list' || length === 0) continue;
    if (position < count + length) {
      const known = (entry.place as Partial<SizedPlace>)[SIZE_AT]?.(count + length - 1 - position);
      return known ?? (position === count ? outOf : undefined);
    }
    count += length;
    outOf = undefined;
  }
  return undefined;
}
