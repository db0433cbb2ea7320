import { isNameStep, type PrintedStep, wildcardFor } from '../../print/print-path.js';
import { isObject } from '../../reflect/guards.js';
import { peek } from '../../reflect/properties.js';
import { isPlainObject } from '../../reflect/prototypes.js';
import { moreInWords } from '../description.js';
import { type Link, placeAt, printRootPath } from '../path-place.js';
import type { Entry } from '../record.js';
import { joinSpans } from '../spans.js';
import { contextsOf, type Fault, linksAddedBy } from './faults.js';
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
  const steps = stepsTo(faults[0]);
  const varying = varyingSteps(faults, steps);
  if (varying.length === 0) return examplesOf(group, spare, isLowerBound);

  const count = faults.length;
  const size = varying.length === 1 ? sizeAt(faults[0], varying[0]) : undefined;
  const noun = typeof steps[varying[0]] === 'number' ? 'items' : 'values';
  const least = isLowerBound ? 'at least ' : '';
  const where =
    size === undefined || size < count
      ? `${least}${count} places`
      : size === count
        ? `all ${count} ${noun}`
        : `${least}${count} of ${size} ${noun}`;
  const spans = [`likewise in ${where}`, ...(summary && joinSpans(summary) ? [', ', ...summary] : [])];
  if (varying.length === 1 && size !== count) {
    const first = faults.slice(0, INDEXES_LISTED).map((fault) => printRootPath([stepsTo(fault)[varying[0]]]));
    spans.push(`: ${first.join(', ')}${count > first.length ? ', …' : ''}`);
  }
  const place = placeAt(steps.map((each, index) => (varying.includes(index) ? wildcardFor(each) : each)));
  return [
    lineOf(faults[0]),
    [{ type: 'section', place, matcher: undefined, actual: undefined, entries: [{ type: 'text', spans }] }],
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

function stepsTo(fault: Fault): PrintedStep[] {
  return contextsOf(fault).flatMap((context) => linksAddedBy(context).map(({ step }) => step));
}

/** The positions at which the paths of the faults differ from that of the first. */
function varyingSteps(faults: readonly Fault[], steps: readonly PrintedStep[]): number[] {
  const { shape } = faults[0].context;
  const isOneShape = faults.every(({ context }) => context.shape === shape);
  const most = isOneShape ? steps.filter((step) => !isNameStep(step)).length : steps.length;
  // The keys of two Maps are the same step if they read the same.
  const areSame = (one: PrintedStep, other: PrintedStep | undefined): boolean =>
    one === other || (isObject(one) && isObject(other) && printRootPath([one]) === printRootPath([other]));
  const varying = new Set<number>();
  for (const fault of faults) {
    if (varying.size >= most) break;
    stepsTo(fault).forEach((step, index) => index < steps.length && !areSame(step, steps[index]) && varying.add(index));
  }
  return [...varying];
}

/** The size of the collection that a step of the fault's path indexes into, if it is known. */
function sizeAt(fault: Fault, position: number): number | undefined {
  let count = 0;
  let outOf: number | undefined;
  for (const context of contextsOf(fault)) {
    const links = linksAddedBy(context);
    if (context.entry.type === 'list') outOf = context.entry.outOf ?? outOf;
    if (links.length === 0) continue;
    if (position < count + links.length) {
      return sizeOfOwner(links[position - count]) ?? (position === count ? outOf : undefined);
    }
    count += links.length;
    outOf = undefined;
  }
  return undefined;
}

function sizeOfOwner({ owner, isMissing }: Link): number | undefined {
  // A missing item is not one of the collection's items.
  if (isMissing) return undefined;
  const size = isPlainObject(owner) ? Object.keys(owner).length : (peek(owner, 'length') ?? peek(owner, 'size'));
  return typeof size === 'number' ? size : undefined;
}
