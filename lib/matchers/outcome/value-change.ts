import { appendSpans, type Description } from '../../description/description.js';
import type { Span, Spans } from '../../description/spans.js';
import { areEqual } from '../../equality/comparison.js';
import { briefSpanOf } from '../../explain/brief-values.js';
import { describeLines } from '../../explain/describe-differences.js';
import { findDifferences } from '../../explain/differences.js';
import { needsTextDiff } from '../../explain/text/text-difference.js';
import type { CapturedValue } from './captured-value.js';

export function hasChanged(before: CapturedValue, after: CapturedValue): boolean {
  return !areEqual(after.data, before.data) || !areEqual(after.forEquals, before.forEquals);
}

/** Appends how a value has changed: both forms of it, and then the places that differ. */
export function describeChange(before: CapturedValue, after: CapturedValue, description: Description): void {
  appendSpans(description, ...changeBetween(before, after));
  const form = areEqual(after.data, before.data) ? 'forEquals' : 'data';
  const differences = findDifferences(after[form], before[form]);
  const isLongText =
    typeof before.data === 'string' && typeof after.data === 'string' && needsTextDiff(after.data, before.data);
  if (isLongText || differences.all.some(({ path, type }) => path || type !== 'changed')) {
    description.appendIndented(() => describeLines({ ...differences, hints: [] }, description));
  }
}

export function changeBetween(before: CapturedValue, after: CapturedValue): Spans {
  return ['changed it from ', spanAt(before), ' to ', spanAt(after)];
}

export function spanAt({ printable }: CapturedValue): Span {
  return briefSpanOf(printable, 'actual');
}
