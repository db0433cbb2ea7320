import type { Description } from '../description/description.js';
import type { Matcher } from '../description/matcher.js';
import { StringDescription } from '../description/string-description.js';
import { wrapLines } from '../description/wrap.js';
import { abbreviateDiffed } from '../explain/text/abbreviation.js';
import { settings } from '../print/settings.js';
import { refuseAsyncFields } from '../protocol/async-matchers.js';
import { holds } from '../protocol/verdict.js';
import { MATCHER } from '../runtime/activity.js';
import { enterAssertion, leaveAssertion, reviewerFor } from '../runtime/assertion-context.js';
import { activity, partsOfFailures, type Reviewer } from '../runtime/shared-state.js';
import type { Caller } from '../runtime/stack.js';
import { hasLaterTry } from '../runtime/trial.js';
import { AssertionError, type AssertionErrorOptions } from './assertion-error.js';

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
    description.appendMismatchOf(matcher, actual);
    addMore?.(description);
  };
  return failure(reason, matcher, write, caller);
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
  const describeExpectation = (limit: number): string =>
    new StringDescription(limit, MARGIN).appendDescriptionOf(expectation).toString();

  let expected = describeExpectation(room);
  const description = new StringDescription(room - Math.min(expected.length, share), MARGIN);
  writeMismatch(description);
  const mismatch = abbreviateDiffed(description.toString());
  if (expected.length + mismatch.length > room) expected = describeExpectation(room - mismatch.length);
  expected = abbreviateDiffed(expected);

  const message =
    heading + wrapWithin(EXPECTED + expected + BUT + mismatch, settings.maxMessageLength - heading.length);
  const error = new AssertionError(message, optionsFor(description, message, caller));
  partsOfFailures.set(error, { reason: heading, expected: unindented(expected), mismatch: unindented(mismatch) });
  return error;
}

function wrapWithin(text: string, maxLength: number): string {
  const wrapped = wrapLines(text, MARGIN);
  return wrapped.length <= maxLength ? wrapped : text;
}

function unindented(text: string): string {
  return text.includes('\n') ? text.replaceAll(`\n${' '.repeat(MARGIN)}`, '\n') : text;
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
