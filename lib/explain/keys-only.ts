import { printKeysOf } from '../print/print-keys.js';
import { appendDeferred } from '../protocol/deferred.js';
import type { Attachment, Description } from '../protocol/description.js';
import type { Matcher } from '../protocol/matcher.js';
import type { Entry } from '../protocol/record.js';
import { briefRecordOf } from '../protocol/recording-description.js';
import { holds } from '../protocol/verdict.js';
import { isObject } from '../reflect/guards.js';
import { withoutRecording } from '../runtime/activity.js';

// Map and property matchers show the keys of a value and not its values. They say so in what they write, so that code
// which prints the same value on its own, as `anyOf` and `eventually` do, can follow them through any wrapper.

const KEYS_ONLY = /* @__PURE__ */ Symbol.for('charmest.keys-only');

interface Mark extends Attachment {
  /** The value whose keys alone are shown, or a test for it. */
  readonly [KEYS_ONLY]: { readonly value: unknown } | ((value: unknown) => boolean);
}

export function keepToKeysOf(value: unknown, description: Description): Description {
  const mark: Mark = { [KEYS_ONLY]: { value } };
  return description.attach(mark);
}

/** `keepToKeysOf`, for a matcher to which the answer is costly. */
export function markKeysOnly(description: Description, isFor: (value: unknown) => boolean): void {
  const mark: Mark = { [KEYS_ONLY]: isFor };
  description.attach(mark);
}

export function appendKeysOf(value: unknown, description: Description): Description {
  return appendDeferred(description, value, (later) => later.appendText(printKeysOf(value)));
}

/** Whether a matcher shows only the keys of this value, whether that meets it or not. */
export function showsKeysOnly(matcher: Matcher, actual: unknown): boolean {
  const isMarked = (entry: Entry): boolean => {
    if (typeof entry === 'string') return false;
    if (entry.type === 'list') return entry.lines.some((line) => line.some(isMarked));
    if (entry.type !== 'attachment') return 'entries' in entry && entry.entries.some(isMarked);
    const mark = (entry.attachment as Partial<Mark>)[KEYS_ONLY];
    return typeof mark === 'function' ? mark(actual) : mark?.value === actual;
  };
  const write = (description: Description): unknown =>
    holds(matcher, actual) ? description.appendMatchOf(matcher, actual) : description.appendMismatchOf(matcher, actual);
  try {
    return isObject(actual) && withoutRecording(() => briefRecordOf(write).some(isMarked));
  } catch {
    // A part of a combination may count on those before it, and the verdict never asked this one.
    return false;
  }
}
