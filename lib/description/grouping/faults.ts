import { printKeyStep, shapeOfPath } from '../../print/print-path.js';
import { type Deferred, isDeferred } from '../deferred.js';
import type { Matcher } from '../matcher.js';
import { isStep, opensPath, type Place } from '../place.js';
import { type Entry, type List, type Section, soleEntryOf } from '../record.js';

/**
 * A property by which faults of one kind are compared, such as a value that they show or the amount by which a number
 * is off.
 */
export interface Column<T> {
  of(fault: T): unknown;
  /** Summarises the faults that share a value. Those faults are then not split any further. */
  words?(value: never): string;
}

/** A deferred line that gives grouping its data directly, so that its text need not be written and read. */
export interface Groupable extends Deferred {
  /** Differences of the same kind are one fault in different places. */
  readonly kind: string;
  readonly measures: readonly Column<this>[];
  /**
   * What all faults of its kind have in common. It may be empty, and is `undefined` if each fault has different
   * details.
   */
  readonly summary: string | undefined;
}

export const SIZE_AT = /* @__PURE__ */ Symbol.for('charmest.size-at');

/** A place of several steps. It saves nesting one list for each step. */
export interface SizedPlace {
  readonly step: string;
  /** The size of the collection that a step indexes into. `height` counts back from the last step. */
  [SIZE_AT](height: number): number | undefined;
}

/** A section or a list that a fault was found in. */
export interface Context {
  readonly parent: Context | undefined;
  readonly entry: Section | List;
  /** The entries around it. Apart from this one, they are all notes. */
  readonly siblings: readonly Entry[];
  /** The path so far, with a wildcard for each index or key of a Map. */
  readonly shape: string;
  /** The features that were named since the last step. They become steps if another step follows. */
  readonly features: string;
  /** The innermost matcher. */
  readonly matcher: Matcher<never> | undefined;
}

/** A line of a list, or of a nested list, that contains no further lines. */
export interface Fault {
  readonly order: number;
  /** The line of the outermost list that it is in. */
  readonly line: number;
  readonly context: Context;
  readonly entries: readonly Entry[];
  readonly groupable: Groupable | undefined;
}

/** The faults of a list. A nested list is flattened if each of its lines would repeat the path to it anyway. */
export class Faults {
  readonly all: Fault[] = [];
  /** How many lines were counted and not recorded. */
  more = 0;
  isPartial = false;
  #line = 0;

  constructor(list: List) {
    this.#addList({ parent: undefined, entry: list, siblings: [], shape: '', features: '', matcher: undefined });
  }

  #addList(context: Context): void {
    const { lines, more, isPartial } = context.entry as List;
    this.more += more;
    this.isPartial ||= isPartial;
    for (const line of lines) {
      this.#add(line, context);
      if (!context.parent) this.#line++;
    }
  }

  #add(entries: readonly Entry[], context: Context): void {
    const entry = soleEntryOf(entries);
    const { shape, features, matcher } = context;
    if (entry?.type === 'list' && entry.lines.length > 0) {
      this.#addList({ parent: context, entry, siblings: entries, shape, features, matcher });
    } else if (
      entry?.type === 'section' &&
      (entry.place === undefined || shape || features || opensPath(entry.place))
    ) {
      const step = stepOf(entry.place);
      this.#add(entry.entries, {
        parent: context,
        entry,
        siblings: entries,
        shape: step === undefined ? shape : shape + features + shapeOfStep(entry.place as Place, step),
        features: step === undefined ? features + featureOf(entry.place) : '',
        matcher: entry.matcher ?? matcher,
      });
    } else {
      const isGroupable = entry?.type === 'phrase' && isDeferred(entry.source) && 'measures' in entry.source;
      const groupable = isGroupable ? (entry.source as Groupable) : undefined;
      this.all.push({ order: this.all.length, line: this.#line, context, entries, groupable });
    }
  }
}

export function stepOf(place: Place | undefined): string | undefined {
  if (place === undefined || !isStep(place)) return undefined;
  return typeof place === 'object' ? (place as { step: string }).step : printKeyStep(place);
}

function shapeOfStep(place: Place, step: string): string {
  // A place that has only words, such as "argument 2", gets a shape of its own.
  return step === '' ? ` ${(place as { wording?: (path: string) => string }).wording?.('')}` : shapeOfPath(step);
}

function featureOf(place: Place | undefined): string {
  return typeof place === 'object' && 'feature' in place ? `.${place.feature}` : '';
}

/** The contexts of a fault, outermost first. */
export function contextsOf({ context }: Fault): Context[] {
  const contexts = [];
  for (let at: Context | undefined = context; at; at = at.parent) contexts.push(at);
  return contexts.reverse();
}

/** What a context adds to the path. */
export function pathAddedBy({ entry, parent }: Context): string {
  const step = entry.type === 'section' ? stepOf(entry.place) : undefined;
  return step ? (parent as Context).features + step : '';
}
