import { printValue } from '../description/description.js';
import { StringDescription } from '../description/string-description.js';
import { escapeControls, withoutColours } from '../print/escape.js';
import { settings } from '../print/settings.js';
import { isFailedAssertion } from '../protocol/failed-assertion.js';
import type { Caller } from '../runtime/stack.js';
import { AssertionError } from './assertion-error.js';
import { plainText } from './failure.js';

/** One of several failures that are reported together. */
export interface Failure {
  /** Identifies it in the report, such as `step 2`. */
  readonly label: string;
  readonly error: unknown;
}

/** Throws one error for all of the failures. If none is a failed assertion, the first error is rethrown. */
export function throwAll(title: string, failures: readonly Failure[], caller: Caller): void {
  if (failures.length === 0) return;
  const otherErrors = failures.filter(({ error }) => !isFailedAssertion(error));
  if (otherErrors.length === failures.length) throw otherErrors[0].error;
  throw new AssertionError(report(title, failures), { cause: otherErrors.at(0)?.error, stackStart: caller });
}

/** The fewest characters that a listed failure gets. Failures that do not fit at this length are only counted. */
const MIN_FAILURE_LENGTH = 150;

function report(title: string, failures: readonly Failure[]): string {
  const heading = plainText(title, settings.maxMessageLength / 4);
  const room = settings.maxMessageLength - heading.length - 30;
  const listed = failures.slice(0, Math.max(1, Math.floor(room / MIN_FAILURE_LENGTH)));
  const texts = listed.map(({ label, error }) => ({
    label: `\n\n${escapeControls(label)}:\n  `,
    text: isFailedAssertion(error)
      ? withoutColours(error.message).replace(/^\n/, '').trimEnd()
      : `threw ${printValue(error)}`,
  }));

  // The shortest go first, so that the room that they do not use goes to the longer ones.
  let left = room;
  [...texts]
    .sort((a, b) => a.text.length - b.text.length)
    .forEach((entry, index) => {
      const share = Math.floor(left / (texts.length - index)) - entry.label.length;
      entry.text = entry.label + new StringDescription(share, 2).appendText(entry.text).toString();
      left -= entry.text.length;
    });
  const rest = failures.length - listed.length;
  return heading + texts.map(({ text }) => text).join('') + (rest > 0 ? `\n\n… ${rest} more` : '');
}
