import type { Column } from '../../description/grouping/faults.js';
import { NO_VALUE } from '../../description/grouping/groups.js';
import { isApplied } from '../../description/matcher.js';
import { isObject, isPrimitive } from '../../reflect/guards.js';
import { isKind } from '../../reflect/kind.js';
import type { Difference } from '../difference.js';
import { briefSpanOf } from '../brief-values.js';
import { scalarTextOf, typeNameOf } from '../scalars.js';

// What repeated differences can have in common, for grouping.

/** Differences of the same kind are one fault in different places. */
export function kindOfDifference({
  type,
  reason,
  actual,
  expected,
  foundUnder,
  reordering,
  missingCount,
}: Difference): string {
  if (missingCount) return 'empty';
  if (type !== 'changed') return `${type} ${typeof foundUnder === 'string' ? foundUnder : (reordering?.type ?? '')}`;
  if (reason) return `${reason} ${typeNameOf(actual)}`;
  return isApplied(expected)
    ? `matcher ${actual === null ? 'null' : typeof actual}`
    : (changeInWords(actual, expected) ?? 'changed');
}

/** What all differences of this kind have in common, or `undefined` if each has different details. */
export function summaryOf({ type, path, reason, actual, expected, missingCount }: Difference): string | undefined {
  if (missingCount) return 'always empty';
  if (type !== 'changed') {
    return type === 'renamed' || ['string', 'symbol'].includes(typeof path?.step) ? '' : undefined;
  }
  return isApplied(expected) ? undefined : (changeInWords(actual, expected) ?? (reason === 'class' ? '' : undefined));
}

/** Describes a change of type, case or surrounding white space. */
function changeInWords(actual: unknown, expected: unknown): string | undefined {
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

function measured({ actual, expected }: Difference, measure: (found: number, wanted: number) => number): unknown {
  const areAlike =
    (typeof actual === 'number' && typeof expected === 'number') ||
    (isKind(actual, 'date') && isKind(expected, 'date'));
  if (!areAlike) return NO_VALUE;
  const value = measure(Number(actual), Number(expected));
  if (!Number.isFinite(value)) return NO_VALUE;
  // Rounded, since equal differences between floats can differ in their last digits.
  return Number.isInteger(value) ? value : Number(value.toPrecision(9));
}

export const MEASURES: readonly Column<{ readonly difference: Difference }>[] = [
  {
    of: ({ difference: { type, actual, expected } }) =>
      type === 'changed' && isPrimitive(actual) && !isApplied(expected) ? actual : NO_VALUE,
    words: (actual) => ['always ', briefSpanOf(actual)],
  },
  {
    of: ({ difference }) => measured(difference, (found, wanted) => found - wanted),
    words: (step: number) => [`always off by <${step}>`],
  },
  {
    of: ({ difference }) =>
      typeof difference.actual === 'number' ? measured(difference, (found, wanted) => found / wanted) : NO_VALUE,
    words: (factor: number) => [`always <${factor}> times as much`],
  },
];
