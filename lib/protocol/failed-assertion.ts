import { partsOfFailure } from '../description/error-spans.js';
import { joinSpans, type Spans, toSpan, withSeparator } from '../description/spans.js';
import { withoutColours } from '../print/escape.js';
import { isObject } from '../reflect/guards.js';
import { peek } from '../reflect/properties.js';

/** Whether an error is a failed assertion: ours, Chai's, node:assert's, Vitest's, Jest's or Sinon's. */
export function isFailedAssertion(error: unknown): error is Error {
  return (
    isObject(error) &&
    (['AssertionError', 'AssertError'].includes(peek(error, 'name') as string) ||
      peek(error, 'matcherResult') !== undefined)
  );
}

/** Describes failed assertions, one on each line, for the mismatch of the matcher that ran them. */
export function describeFailures(errors: readonly Error[]): Spans {
  return withSeparator(errors.map(describeFailure), '\n');
}

function describeFailure(error: Error): Spans {
  const parts = partsOfFailure(error);
  if (!parts) return [withoutColours(error.message).trim()];
  const { reason, margin } = parts;
  const [expected, mismatch] = [parts.expected, parts.mismatch].map((spans) =>
    spans.map(toSpan).map((span) => ({ ...span, text: span.text.replaceAll(`\n${' '.repeat(margin)}`, '\n') })),
  );
  // A mismatch that starts with "was" does not say what was expected.
  const opening = joinSpans(mismatch).startsWith('was ') ? ['expected ', ...expected, ', '] : [];
  return [reason && `${reason}: `, ...opening, ...mismatch];
}
