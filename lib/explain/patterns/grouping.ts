import { settings } from '../../print/settings.js';
import { isApplied } from '../../protocol/matcher.js';
import { isObject } from '../../reflect/guards.js';
import type { Step } from '../../reflect/path.js';
import type { Difference } from '../difference.js';
import { scalarTextOf, typeNameOf } from '../scalars.js';
import { familyOf, Repeat } from './repeats.js';

/** A line of the explanation: one difference, or the words that count the others like it. */
export type Line = { readonly difference: Difference; readonly repeat?: Repeat };

/** The shape of a path, which is the same for the same place in each item of a collection. */
export class Shape {
  private children: Map<unknown, Shape> | undefined;
  repeats: Map<string, Repeat> | undefined;

  /** @param isDictionary Whether the keys of the record that the step is taken in are data, as those of a Map are. */
  after(step: Step, isDictionary: boolean): Shape {
    const family = familyOf(step);
    const key = family === 'key' && !isDictionary ? step : FAMILIES[family];
    let child = (this.children ??= new Map<unknown, Shape>()).get(key);
    if (!child) this.children.set(key, (child = new Shape()));
    return child;
  }
}

// Numbers, which no key is.
const FAMILIES = { index: 0, map: 1, set: 2, key: 3 };

/** What is alike in differences that are one fault, apart from their place. */
export function kindOfDifference({ type, reason, actual, expected, foundUnder, reordering }: Difference): string {
  if (type !== 'changed') return `${type} ${typeof foundUnder === 'string' ? foundUnder : (reordering?.type ?? '')}`;
  if (reason) return `${reason} ${typeNameOf(actual)}`;
  return isApplied(expected)
    ? `matcher ${actual === null ? 'null' : typeof actual}`
    : (changeInWords(actual, expected) ?? 'changed');
}

/** Words for a change that is more than one of value. */
export function changeInWords(actual: unknown, expected: unknown): string | undefined {
  if (typeof actual === 'string' && typeof expected === 'string') {
    if (actual.length !== expected.length) {
      return actual.trim() === expected.trim() ? 'with other white space around it' : undefined;
    }
    return actual.toLowerCase() === expected.toLowerCase() ? 'in another case' : undefined;
  }
  if (typeof actual === typeof expected && !isObject(actual) && !isObject(expected)) return undefined;
  const [found, wanted] = [typeNameOf(actual), typeNameOf(expected)];
  if (found === wanted) return undefined;
  const text = scalarTextOf(actual);
  return `${text !== undefined && text === scalarTextOf(expected) ? 'the same value as ' : ''}${found}, not ${wanted}`;
}

const MOST_REPEATS = 10_000;
/** The same words this often are told once, even when there is room for all. */
const TIRESOME = 5;

/** Sorts differences as they are found, and then chooses the lines that tell most. */
export class Grouping {
  count = 0;
  private readonly repeats: Repeat[] = [];

  add(difference: Difference, shape: Shape): void {
    const kind = kindOfDifference(difference);
    let repeat = shape.repeats?.get(kind);
    if (!repeat && this.repeats.length < Math.max(MOST_REPEATS, settings.maxListedItems)) {
      (shape.repeats ??= new Map()).set(kind, (repeat = new Repeat()));
      this.repeats.push(repeat);
    }
    repeat?.addAndMeasure(this.count, difference);
    this.count++;
  }

  /** The lines in the order in which they were found, and how many differences they leave untold. */
  choose(): { lines: Line[]; untold: number } {
    const room = settings.maxListedItems;
    const repeats = this.repeats.flatMap((repeat) => repeat.split());
    const folded = new Set(repeats.filter((repeat) => repeat.count >= TIRESOME && isUniform(repeat)));
    let needed = repeats.reduce((sum, repeat) => sum + (folded.has(repeat) ? 1 : repeat.count), 0);
    // A run of unrelated items has no one example, so it is cut rather than folded while it hides nothing else.
    const isOneRun = repeats.length === 1 && isWholeItem(repeats[0].examples[0][1]);
    for (const repeat of isOneRun ? [] : [...repeats].sort((a, b) => b.count - a.count)) {
      if (needed <= room || repeat.count === 1) break;
      if (!folded.has(repeat)) needed -= repeat.count - 1;
      folded.add(repeat);
    }

    const all = repeats
      .flatMap((repeat): (Line & { order: number })[] =>
        folded.has(repeat)
          ? [{ order: repeat.examples[0][0], difference: repeat.examples[0][1], repeat }]
          : repeat.examples.map(([order, difference]) => ({ order, difference })),
      )
      .sort((a, b) => a.order - b.order);
    const lines = all.length <= room ? all : fairShare(all, room);
    return { lines, untold: lines.reduce((left, { repeat }) => left - (repeat?.count ?? 1), this.count) };
  }
}

/** The first line, and then by turns a single difference and a repeated one, so that neither sort crowds the other out. */
function fairShare<T extends Line>(all: readonly T[], room: number): T[] {
  const sorts = [all.filter(({ repeat }) => !repeat), all.filter(({ repeat }) => repeat)];
  const chosen = new Set([all[0]]);
  for (let turn = 0; chosen.size < room; turn++) {
    const line = sorts[turn % 2].at(turn >> 1);
    if (line) chosen.add(line);
  }
  return all.filter((line) => chosen.has(line));
}

function isWholeItem({ path }: Difference): boolean {
  return !path || familyOf(path.step) !== 'key';
}

function isUniform({ constant, examples: [[, first]] }: Repeat): boolean {
  if (first.type !== 'changed') return first.type === 'renamed' || !isWholeItem(first);
  if (isApplied(first.expected)) return false;
  return Boolean(constant) || first.reason === 'class' || changeInWords(first.actual, first.expected) !== undefined;
}
