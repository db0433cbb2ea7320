import { escapeControls, withoutColours } from '../print/escape.js';
import { printValue } from '../print/print.js';
import { settings } from '../print/settings.js';
import { isFailedAssertion } from '../protocol/failed-assertion.js';
import { StringDescription } from '../protocol/string-description.js';
import type { Caller } from '../runtime/stack.js';
import { AssertionError } from './assertion-error.js';
import { plainText } from './failure.js';

/** Something that went wrong, among several that are reported together. */
export interface Failure {
  /** Says which it was. */
  readonly label: string;
  readonly error: unknown;
}

/** Throws for all of the failures. If none is a failed assertion, the first error is thrown as it is. */
export function throwAll(title: string, failures: readonly Failure[], caller: Caller): void {
  if (failures.length === 0) return;
  const accidents = failures.filter(({ error }) => !isFailedAssertion(error));
  if (accidents.length === failures.length) throw accidents[0].error;
  throw new AssertionError(report(title, failures), { cause: accidents.at(0)?.error, stackStart: caller });
}

/** Enough to show what went wrong in one. Those past as many as fit at this length are counted. */
const LEAST_SHARE = 150;

function report(title: string, failures: readonly Failure[]): string {
  const heading = plainText(title, settings.maxMessageLength / 4);
  const room = settings.maxMessageLength - heading.length - 30;
  const listed = failures.slice(0, Math.max(1, Math.floor(room / LEAST_SHARE)));
  const texts = listed.map(({ label, error }) => ({
    label: `\n\n${escapeControls(label)}:\n  `,
    text: isFailedAssertion(error)
      ? withoutColours(error.message).replace(/^\n/, '').trimEnd()
      : `threw ${printValue(error)}`,
  }));

  // The shortest go first, so that what they leave of an even share passes to the longer ones.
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
