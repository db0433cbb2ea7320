import { type Deferred, isDeferred } from '../deferred.js';
import type { Matcher, SelfDescribing } from '../matcher.js';
import { type Link, linksOf, type PathPlace } from '../path-place.js';
import { opensPath, type Place } from '../place.js';
import { type Entry, type List, type Section, soleEntryOf } from '../record.js';
import type { Spans } from '../spans.js';
import { Shape } from './shape.js';

/**
 * A property by which faults of one kind are compared, such as a value that they show or the amount by which a number
 * is off.
 */
export interface Column<T> {
  of(fault: T): unknown;
  /** Summarises the faults that share a value. Those faults are then not split any further. */
  words?(value: never): Spans;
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

export function isGroupable(source: SelfDescribing): source is Groupable {
  return isDeferred(source) && 'measures' in source;
}

/** A section or a list that a fault was found in. */
export interface Context {
  readonly parent: Context | undefined;
  readonly entry: Section | List;
  /** The entries around it. Apart from this one, they are all notes. */
  readonly siblings: readonly Entry[];
  readonly shape: Shape;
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
    this.#addList({
      parent: undefined,
      entry: list,
      siblings: [],
      shape: new Shape(),
      features: '',
      matcher: undefined,
    });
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
      (entry.place === undefined || shape.steps.length > 0 || features || opensPath(entry.place))
    ) {
      const links = linksOf(entry.place);
      this.#add(entry.entries, {
        parent: context,
        entry,
        siblings: entries,
        shape: links ? shapeAfter(context, entry.place as Place, links) : shape,
        features: links ? '' : features + featureOf(entry.place),
        matcher: entry.matcher ?? matcher,
      });
    } else {
      const groupable = entry?.type === 'phrase' && isGroupable(entry.source) ? entry.source : undefined;
      this.all.push({ order: this.all.length, line: this.#line, context, entries, groupable });
    }
  }
}

function shapeAfter(context: Context, place: Place, links: readonly Link[]): Shape {
  let shape = context.features ? context.shape.after({ text: context.features }) : context.shape;
  for (const { step } of links) shape = shape.after(step);
  // A place that has only words, such as "argument 2", gets a shape of its own.
  return links.length > 0 ? shape : shape.after({ text: (place as PathPlace).wording?.('') ?? '' });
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
export function linksAddedBy({ entry, parent }: Context): readonly Link[] {
  const links = (entry.type === 'section' && linksOf(entry.place)) || [];
  return links.length > 0 && parent?.features ? [{ step: { text: parent.features } }, ...links] : links;
}
