import { abbreviatingDiffed } from '../../print/abbreviation.js';
import { MAX_EXCERPT_WIDTH, widthOf } from '../../print/columns.js';
import { assertionContext } from '../../runtime/assertion-context.js';
import { settings } from '../../runtime/settings.js';
import { isUnchanged, printValue } from '../description.js';
import { withoutValues } from '../error-spans.js';
import { Expectation } from '../expectation.js';
import type { Matcher } from '../matcher.js';
import { joinSpans, type Span, toSpan } from '../spans.js';
import { expectationOf, spansOfMismatch } from '../string-description.js';
import { joinLines, splitLines } from './lines.js';
import { withoutRepeats } from './repeats.js';
import { withoutInnerTexts, withTextsAsLines } from './text-lines.js';

/**
 * The last step for a mismatch, when all of its lines are known: it says each thing once, and shows a text as its lines.
 *
 * @param margin The column where it starts.
 */
export function finishMismatch(
  spans: readonly Span[],
  expectation: Expectation,
  margin = 0,
  maxLength = settings.maxMessageLength,
): Span[] {
  // Most mismatches are one line about a simple value.
  if (!spans.some(hasLineBreak)) return finishValues(spans);
  const lines = splitLines(spans, margin);
  const withTexts = joinLines(withTextsAsLines(withoutRepeats(withoutInnerTexts(lines), expectation)));
  const fits = joinSpans(withTexts).length <= maxLength;
  return finishValues(fits ? withTexts : joinLines(withoutRepeats(lines, expectation)));
}

function hasLineBreak({ text, printed }: Span): boolean {
  return text.includes('\n') || (typeof printed?.value === 'string' && printed.value.includes('\n'));
}

/** `finishMismatch`, for a mismatch that may be shown without its expectation. */
export function finishAlone(spans: readonly Span[], margin: number, maxLength: number): Span[] {
  const restored = spans.flatMap((span) => span.omitted?.map(toSpan) ?? span);
  return finishMismatch(restored, new Expectation(() => []), margin, maxLength);
}

/** The text after `but:`, for code that shows it apart from a failure. */
export function finishedMismatchOf(matcher: Matcher<never>, actual: unknown, isLatest?: boolean): Span[] {
  const expectation = expectationOf(matcher);
  return finishMismatch(spansOfMismatch(matcher, actual, expectation, isLatest), expectation);
}

/** A long text may have been printed before its difference was shown, so wide values are printed again. */
export function finishValues(spans: readonly Span[]): Span[] {
  const abbreviate = (span: Span): Span => {
    const { printed } = span;
    if (!printed || widthOf(span.text) <= MAX_EXCERPT_WIDTH) return span;
    const text = abbreviatingDiffed(() => printValue(printed.value, printed.style));
    return text.length < span.text.length && isUnchanged(span) ? { ...span, text } : span;
  };
  return withoutValues(assertionContext()?.diffedTexts ? spans.map(abbreviate) : spans);
}
