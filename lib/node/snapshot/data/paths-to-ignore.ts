// Finds the fewest paths that leave out all that cannot be stored, and nothing that can.
import { printRootPath } from '../../../description/path-place.js';
import { requirePath } from '../../../equality/loose/path-pattern.js';
import { follow } from '../../../equality/loose/places.js';
import { isNameStep, type PrintedStep, type TextStep, wildcardFor } from '../../../print/print-path.js';
import { isArray, isObject } from '../../../reflect/guards.js';
import type { Selector } from '../../../reflect/paths/parse-path.js';
import { type Path, type Step, stepsOf } from '../../../reflect/paths/path.js';
import { isPlainObject } from '../../../reflect/prototypes.js';
import { Ignored } from './stored-values.js';

/** Takes the place of such a part in a copy. */
export const REFUSED = /* @__PURE__ */ Symbol('refused');

/** A copy of a value, and the places that have been refused in it. */
interface Conversion {
  readonly copy: unknown;
  readonly refusals: readonly { readonly path: Path | undefined }[];
  /** How many objects were copied. */
  readonly size: number;
}

const MAX_PATHS = 100;
/** How many of the objects around a place are considered, at each end of its path. */
const MAX_OWNERS = 4;
/** A longer path is offered only if no shorter one will do. */
const MAX_STEPS = 20;
/** A search may copy this many objects, and beyond that the whole value this many times. */
const MIN_WORK = 100_000;
const ROUNDS_ON_LARGE_VALUE = 10;

const ANY_DEPTH: TextStep = { text: '.**', isPattern: true };

/** Converts the value again, with more paths ignored. */
type ConvertWithout = (paths: readonly string[]) => Conversion;

export interface PathsToIgnore {
  readonly paths: readonly string[];
  readonly outcome: 'exact' | 'loses data' | 'incomplete';
}

export function pathsToIgnore(first: Conversion, convertWithout: ConvertWithout): PathsToIgnore {
  const exact = search(first, convertWithout, bestPathTo);
  if (exact.isComplete) return { paths: exact.paths, outcome: 'exact' };
  // In a linked list, the ways round are too many to name.
  const byKey = search(first, convertWithout, (steps) => printRootPath(patternsFor(steps).at(-1) as PrintedStep[]));
  return byKey.isComplete
    ? { paths: byKey.paths, outcome: 'loses data' }
    : { paths: exact.paths, outcome: 'incomplete' };
}

/** Takes one path at a time until nothing is refused, and then drops those that a later one has made needless. */
function search(
  first: Conversion,
  convertWithout: ConvertWithout,
  choose: (steps: readonly Step[], copy: unknown, isFirst: boolean) => string,
): { paths: string[]; isComplete: boolean } {
  let paths: string[] = [];
  let workLeft = MIN_WORK + ROUNDS_ON_LARGE_VALUE * first.size;
  const convert = (without: readonly string[]): Conversion => {
    const conversion = convertWithout(without);
    workLeft -= conversion.size;
    return conversion;
  };
  for (let { copy, refusals } = first; refusals.length > 0; { copy, refusals } = convert(paths)) {
    const { path: place } = refusals[0];
    const path = place && workLeft > 0 && paths.length < MAX_PATHS && choose(stepsOf(place), copy, paths.length === 0);
    if (!path || paths.includes(path)) return { paths, isComplete: false };
    paths.push(path);
  }
  for (const path of paths.slice(0, -1)) {
    const others = paths.filter((other) => other !== path);
    if (workLeft > 0 && convert(others).refusals.length === 0) paths = others;
  }
  return { paths, isComplete: true };
}

/**
 * The path that covers this place, no data, and the most other places that are or were refused. Of several, the
 * narrowest.
 */
function bestPathTo(steps: readonly Step[], copy: unknown, isFirst: boolean): string {
  const lengths = [...steps.keys()]
    .map((index) => steps.length - index)
    .filter((length) => length <= MAX_OWNERS || length > steps.length - MAX_OWNERS);
  const patterns = lengths.flatMap((length) => patternsFor(steps.slice(0, length)));
  const candidates = new Set(patterns.filter(({ length }) => length <= MAX_STEPS).map(printRootPath));
  let best = { path: printRootPath(steps), count: 0 };
  for (const path of candidates) {
    const parts = partsUnder(path, copy);
    const count = parts.filter((part) => part === REFUSED || (!isFirst && part instanceof Ignored)).length;
    if (count > best.count && parts.includes(REFUSED) && !parts.some(isData)) best = { path, count };
  }
  return best.path;
}

/** What a path leads to, and all that is inside it. */
function partsUnder(path: string, copy: unknown): unknown[] {
  const { selectors } = requirePath('ignoring', path);
  // Unlike `*`, this kind of step visits a shared object only once.
  const steps = selectors.map((each): Selector => (each.type === '*' ? { ...each, type: 'skipped' } : each));
  return follow(copy, [...steps, { type: '**', source: '**' }]).reached.map(({ value }) => value);
}

/** The paths that lead to a place, of which the last is the widest. */
function patternsFor(steps: readonly Step[]): PrintedStep[][] {
  const last = steps[steps.length - 1];
  const widened = steps.map((step) => (isNameStep(step) ? step : wildcardFor(step)));
  // What one item of a list has, those that are added later are likely to have too. So that path comes first.
  return [widened.with(-1, last), [...steps], isNameStep(last) ? [ANY_DEPTH, last] : widened];
}

/** Whether ignoring this part of a copy would lose something besides the parts inside it. */
function isData(part: unknown): boolean {
  if (!isObject(part)) return part !== REFUSED;
  if (part instanceof Map || part instanceof Set) return part.size === 0;
  if (isArray(part)) return part.length === 0;
  return isPlainObject(part) ? Reflect.ownKeys(part).length === 0 : !(part instanceof Ignored);
}
