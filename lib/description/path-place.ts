import { abbreviatingDiffed } from '../print/abbreviation.js';
import { type PrintedStep, printStep } from '../print/print-path.js';
import { textOfMatcher } from './description.js';
import { isStep, type Place } from './place.js';

/** A step of a path to a mismatch, with what is known about the value that it was read from. */
export interface Link {
  readonly step: PrintedStep;
  readonly owner?: unknown;
  /** Whether the owner has nothing at this step. */
  readonly isMissing?: boolean;
}

type Options = Omit<Extract<Place, { step: string }>, 'step'>;

const STEPS_AT_EACH_END = 10;

/**
 * The place of a built-in matcher's mismatch. Its steps stay data, so that grouping can compare them. They are printed
 * only if its line is shown.
 */
export class PathPlace {
  /** The middle of a very long path is left out. */
  readonly links: readonly Link[];
  readonly wording: Options['wording'];
  readonly isImplied: Options['isImplied'];

  constructor(links: readonly Link[], options?: Options) {
    this.wording = options?.wording;
    this.isImplied = options?.isImplied;
    const skipped = links.length - 2 * STEPS_AT_EACH_END;
    const gap = skipped < 5 ? undefined : { step: { text: `… ${skipped} more …`, isPattern: true } };
    this.links = gap ? links.toSpliced(STEPS_AT_EACH_END, skipped, gap) : links;
  }

  get step(): string {
    return abbreviatingDiffed(() => this.links.map(({ step }) => printStep(step, textOfMatcher)).join(''));
  }
}

export function placeAt(steps: readonly PrintedStep[], options?: Options): PathPlace {
  return new PathPlace(
    steps.map((step) => ({ step })),
    options,
  );
}

/** A path that starts at the value. */
export function printRootPath(steps: readonly PrintedStep[]): string {
  return placeAt(steps).step.replace(/^\./, '');
}

/** The steps that a place adds to the path, or `undefined` for a place that is only words. */
export function linksOf(place: Place | undefined): readonly Link[] | undefined {
  if (place === undefined || !isStep(place)) return undefined;
  if (typeof place !== 'object') return [{ step: place }];
  // It may come from the other build, which has another class.
  if ('links' in place) return (place as PathPlace).links;
  const { step: text } = place as { step: string };
  return text === '' ? [] : [{ step: { text } }];
}
