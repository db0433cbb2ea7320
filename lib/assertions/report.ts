import { appendSpans, spanOf } from '../description/description.js';
import { spansOfMessage, withSpans } from '../description/error-spans.js';
import { joinSpans, type Span, type Spans } from '../description/spans.js';
import { spansOf } from '../description/string-description.js';
import { escapeControls, withoutColours } from '../print/escape.js';
import { isFailedAssertion } from '../protocol/failed-assertion.js';
import { peek } from '../reflect/properties.js';
import type { Caller } from '../runtime/call-site.js';
import { settings } from '../runtime/settings.js';
import { type Position, printPosition, usersPositionIn } from '../runtime/stack.js';
import { AssertionError } from './assertion-error.js';
import { plainText } from './failure.js';

/** One of several failures that are reported together. */
export interface Failure {
  /** Identifies it in the report, such as `step 2`. */
  readonly label: string;
  readonly position?: Position;
  readonly error: unknown;
}

/** A failure that is labelled with the user's line, if its stack has one. */
export function failureAt(error: unknown, otherLabel: string): Failure {
  const position = usersPositionIn(error);
  return { label: position ? printPosition(position) : otherLabel, position, error };
}

/** Throws one error for all of the failures. If none is a failed assertion, the first error is rethrown. */
export function throwAll(title: string, failures: readonly Failure[], caller: Caller): void {
  if (failures.length === 0) return;
  throw failures.some(({ error }) => isFailedAssertion(error))
    ? failureOfAll(title, failures, caller)
    : failures[0].error;
}

/** One error for all of the failures. Its cause is the first error that is no failed assertion, or else the first cause. */
export function failureOfAll(title: string, failures: readonly Failure[], caller: Caller): AssertionError {
  const errors = failures.map(({ error }) => error);
  const cause =
    errors.find((each) => !isFailedAssertion(each)) ?? errors.map((each) => peek(each, 'cause')).find(Boolean);
  const spans = report(title, failures);
  return withSpans(new AssertionError(joinSpans(spans), { cause, stackStart: caller }), spans);
}

/** The fewest characters that a listed failure gets. Failures that do not fit at this length are only counted. */
const MIN_FAILURE_LENGTH = 150;

function report(title: string, failures: readonly Failure[]): Spans {
  const heading = plainText(title, settings.maxMessageLength / 4);
  const room = settings.maxMessageLength - heading.length - 30;
  const listed = failures.slice(0, Math.max(1, Math.floor(room / MIN_FAILURE_LENGTH)));
  const entries = listed.map(({ label, position, error }) => ({
    label: { text: `\n\n${escapeControls(label)}:\n  `, position },
    spans: isFailedAssertion(error) ? trimmed(spansOfMessage(error)) : ['threw ', spanOf(error, 'actual')],
  }));

  // The shortest go first, so that the room that they do not use goes to the longer ones.
  let left = room;
  [...entries]
    .sort((a, b) => joinSpans(a.spans).length - joinSpans(b.spans).length)
    .forEach((entry, index) => {
      const share = Math.floor(left / (entries.length - index)) - entry.label.text.length;
      entry.spans = [entry.label, ...spansOf((description) => appendSpans(description, ...entry.spans), share, 2)];
      left -= joinSpans(entry.spans).length;
    });
  const rest = failures.length - listed.length;
  return [heading, ...entries.flatMap(({ spans }) => spans), rest > 0 ? `\n\n… ${rest} more` : ''];
}

/** Another library's message may have colours, and white space around it. */
function trimmed(spans: readonly Span[]): Spans {
  return spans.map((span, index) => {
    const text = withoutColours(index === 0 ? span.text.replace(/^\n/, '') : span.text);
    return { ...span, text: index === spans.length - 1 ? text.trimEnd() : text };
  });
}
