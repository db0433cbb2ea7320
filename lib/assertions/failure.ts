import type { Description } from '../description/description.js';
import { partsOfFailure, spansOfMessage, withSpans } from '../description/error-spans.js';
import { Expectation } from '../description/expectation.js';
import { finishAlone, finishMismatch, finishValues } from '../description/finishing/finish.js';
import type { Matcher } from '../description/matcher.js';
import { cutSpans, joinSpans, type Span, SPANS, type Spans } from '../description/spans.js';
import { spansOf, StringDescription } from '../description/string-description.js';
import { wrapLines } from '../description/wrap.js';
import { refuseAsyncFields } from '../protocol/async-matchers.js';
import { holds } from '../protocol/verdict.js';
import { MATCHER } from '../runtime/activity.js';
import { enterAssertion, leaveAssertion, reviewerFor, whileExplaining } from '../runtime/assertion-context.js';
import type { Caller } from '../runtime/call-site.js';
import { settings } from '../runtime/settings.js';
import { activity, type Reviewer } from '../runtime/shared-state.js';
import { hasLaterTry } from '../runtime/trial.js';
import { AssertionError, type AssertionErrorOptions } from './assertion-error.js';
import { keepCrash } from './crash.js';

const EXPECTED = '\nExpected: ';
const BUT = '\n     but: ';
const MARGIN = 10;

/** Runs one assertion, and returns its error if it fails. The error's stack starts at the call of `caller`. */
export function check(
  reason: string,
  actual: unknown,
  matcher: Matcher,
  caller: Caller,
  addMore?: (description: Description) => void,
): AssertionError | undefined {
  refuseAsyncFields();
  const outer = enterAssertion();
  const { actor } = activity;
  activity.actor ||= MATCHER;
  try {
    const verdict = holds(matcher, actual);
    const reviewer = reviewerFor(outer);
    if (reviewer ? review(reviewer, verdict, actual, matcher) : verdict) return undefined;
    return mismatchFailure(reason, actual, matcher, caller, addMore);
  } catch (error) {
    keepCrash(error, caller);
    throw error;
  } finally {
    activity.actor = actor;
    leaveAssertion(outer);
  }
}

// These two are separate from `check`, so that a passing assertion does not allocate their closures.

function review(reviewer: Reviewer, verdict: boolean, actual: unknown, matcher: Matcher): boolean {
  return reviewer.review(verdict, hasLaterTry() ? undefined : (): boolean => holds(matcher, actual));
}

function mismatchFailure(
  reason: string,
  actual: unknown,
  matcher: Matcher,
  caller: Caller,
  addMore?: (description: Description) => void,
): AssertionError {
  const write = (description: Description): void => {
    description.appendMismatchOf(matcher, actual, undefined, true);
    addMore?.(description);
  };
  return whileExplaining(() => failure(reason, matcher, write, caller));
}

/**
 * Builds the error for a failure. The mismatch gets its share of the length limit first, and the expectation gets the
 * rest.
 */
export function failure(
  reason: string,
  expectation: Pick<Matcher, 'describeTo'>,
  writeMismatch: (description: StringDescription) => void,
  caller: Caller,
): AssertionError {
  const share = Math.floor(settings.maxMessageLength / 4);
  const heading = plainText(reason, share);
  const room = settings.maxMessageLength - heading.length - EXPECTED.length - BUT.length;
  const describeExpectation = (limit: number): readonly Span[] =>
    spansOf((description) => description.appendDescriptionOf(expectation), limit, MARGIN);

  let expected = describeExpectation(room);
  const { length } = joinSpans(expected);
  const maxLength = room - Math.min(length, share);
  // Only its own share of the expectation is sure to be shown.
  const stated = new Expectation(() => cutSpans(expected, share));
  const description = new StringDescription(maxLength, MARGIN, stated);
  writeMismatch(description);
  const mismatch = finishMismatch(description[SPANS], stated, MARGIN, maxLength);
  const left = room - joinSpans(mismatch).length;
  expected = finishValues(length > left ? describeExpectation(left) : expected);

  const body = [{ text: EXPECTED }, ...expected, { text: BUT }, ...mismatch];
  const wrapped = wrapLines(body, MARGIN);
  const fits = wrapped === body || heading.length + joinSpans(wrapped).length <= settings.maxMessageLength;
  const spans = [heading, ...(fits ? wrapped : body)];
  const message = joinSpans(spans);
  const error = new AssertionError(message, optionsFor(description, message, caller));
  const alone = stated.isReliedOn ? finishAlone(description[SPANS], MARGIN, maxLength) : mismatch;
  return withSpans(error, spans, { reason: heading, expected, mismatch: alone, margin: MARGIN });
}

/** Adds a hint, if there is one, to a finished failure. */
export function withHint(error: Error, hint: string | undefined): Error {
  if (hint === undefined) return error;
  const spans: Spans = [...spansOfMessage(error), `\n${' '.repeat(MARGIN)}`, { text: `hint: ${hint}`, role: 'hint' }];
  return withSpans(Object.assign(error, { message: joinSpans(spans) }), spans, partsOfFailure(error));
}

/** A user's text, escaped for the terminal and cut to a length. */
export function plainText(text: string, limit: number = settings.maxMessageLength): string {
  return text && new StringDescription(limit).appendText(text).toString();
}

function optionsFor({ attachments }: StringDescription, message: string, stackStart: Caller): AssertionErrorOptions {
  const cause = attachments.find((each) => each.cause !== undefined)?.cause;
  const diffs = attachments.filter((each) => each.diff);
  // If several equalities failed, a diff of only one would be misleading.
  const diff = diffs.length === 1 ? diffs[0].diff?.() : undefined;
  if (!diff) return { cause, stackStart };
  // When Mocha shows a diff, it drops everything after the first ": expected" in the message.
  const wouldBeCut = /^[^:]+: expected/.test(message);
  return {
    cause,
    stackStart,
    actual: diff.actual,
    expected: diff.expected,
    showDiff: (diff.isNews || settings.alwaysShowDiff) && !wouldBeCut,
  };
}

/** `assertThat` for another assertion function. The stack of a failure starts at the line that called `caller`. */
export function assertFrom(caller: Caller, reason: string, actual: unknown, matcher: Matcher<never>): void {
  const error = check(reason, actual, matcher, caller);
  if (error) throw error;
}
