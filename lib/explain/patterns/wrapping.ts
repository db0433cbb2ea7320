import { isApplied } from '../../description/matcher.js';
import { type Comparer, withoutOptions } from '../../equality/walk.js';
import { isArray, isObject } from '../../reflect/guards.js';
import { kindOf } from '../../reflect/kind.js';
import { MapKey, type Step } from '../../reflect/paths/path.js';
import { ownValue } from '../../reflect/properties.js';
import type { Finding, Wrapping } from '../difference.js';

const MAX_PLACES = 200;
const MAX_DEPTH = 4;
const MAX_ITEMS = 3;

export function wrappingOf(actual: object, expected: object, comparer: Comparer): Wrapping | undefined {
  const wanted = withoutOptions(expected) as object;
  // An empty object or list would be found everywhere.
  const hasParts = (value: object): boolean => partsOf(value).length > 0;
  const inActual = hasParts(wanted) && placeIn(actual, (part) => comparer.equal(part, expected));
  if (inActual) return { side: 'actual', steps: inActual };
  const inExpected = hasParts(actual) && placeIn(wanted, (part) => !isApplied(part) && comparer.equal(actual, part));
  return inExpected ? { side: 'expected', steps: inExpected } : undefined;
}

function placeIn(whole: object, isSought: (part: object) => boolean): Step[] | undefined {
  const places = [{ value: whole, steps: [] as Step[] }];
  for (const { value, steps } of places) {
    if (steps.length > 0 && isSought(value)) return steps;
    if (steps.length === MAX_DEPTH || isApplied(value)) continue;
    for (const [step, part] of partsOf(value)) {
      if (isObject(part) && part !== whole && places.length < MAX_PLACES) {
        places.push({ value: part, steps: [...steps, step] });
      }
    }
  }
  return undefined;
}

/** The first parts of a value, read without running a getter. */
function partsOf(value: object): (readonly [Step, unknown])[] {
  const kind = kindOf(value);
  if (kind === 'array') return Array.from((value as unknown[]).slice(0, MAX_ITEMS), (item, index) => [index, item]);
  if (kind === 'map') {
    return [...(value as Map<unknown, unknown>)].slice(0, MAX_PLACES).map(([key, part]) => [new MapKey(key), part]);
  }
  return kind === 'object'
    ? Object.keys(value)
        .slice(0, MAX_PLACES)
        .map((key) => [key, ownValue(value, key)])
    : [];
}

/**
 * Whether the differences suggest that one object wraps the other: they are of different kinds, share almost no keys,
 * or one is a list of a single item.
 */
export function mayBeWrapped(
  actual: object,
  expected: object,
  found: readonly Finding[],
  whole: Finding | undefined,
): boolean {
  if (whole) return whole.reason === 'class';
  if (isArray(expected)) return (expected.length === 1) !== ((actual as unknown[]).length === 1);
  const missing = found.filter(({ type }) => type === 'missing').length;
  return missing > 0 && kindOf(expected) === 'object' && 2 * missing >= Object.keys(expected).length;
}
