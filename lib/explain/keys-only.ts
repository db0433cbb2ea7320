import { appendDeferred } from '../description/deferred.js';
import { appendSpans, type Attachment, type Description, spanOf } from '../description/description.js';
import type { Matcher } from '../description/matcher.js';
import type { Entry } from '../description/record.js';
import { briefRecordOf } from '../description/recording-description.js';
import type { Span } from '../description/spans.js';
import { holds } from '../protocol/verdict.js';
import { isArray, isObject } from '../reflect/guards.js';
import { withoutRecording } from '../runtime/activity.js';

// Map and property matchers show only the keys of a value. They mark their mismatch to say so. Code that prints the
// same value itself, as `anyOf` and `eventually` do, finds the mark through any wrapper and does the same.

const KEYS_ONLY = /* @__PURE__ */ Symbol.for('charmest.keys-only');

interface Mark extends Attachment {
  readonly [KEYS_ONLY]: { readonly value: unknown; readonly applies?: () => boolean };
}

/** @param applies For a composite matcher: whether any of its parts shows only keys. It is called only when needed. */
export function markKeysOnly(value: unknown, description: Description, applies?: () => boolean): Description {
  const mark: Mark = { [KEYS_ONLY]: { value, applies } };
  return description.attach(mark);
}

/** The keys of a list say nothing, and its start is enough to show that it is one. */
const MAX_LIST_LENGTH = 80;

/** Prints the keys of a map or an object without their values, because any value may be a secret. */
export function spanOfKeys(value: unknown): Span {
  const style = isArray(value) ? { limit: MAX_LIST_LENGTH } : { isKeysOnly: isObject(value) };
  return spanOf(value, 'actual', { keepsQuotes: true, ...style });
}

export function appendKeysOf(value: unknown, description: Description): Description {
  return appendDeferred(description, value, (later) => appendSpans(later, spanOfKeys(value)));
}

/** Whether a matcher shows only the keys of this value, both when it matches and when it does not. */
export function showsKeysOnly(matcher: Matcher, actual: unknown): boolean {
  const write = (description: Description): unknown =>
    holds(matcher, actual) ? description.appendMatchOf(matcher, actual) : description.appendMismatchOf(matcher, actual);
  try {
    return isObject(actual) && withoutRecording(() => isMarkedIn(briefRecordOf(write), actual));
  } catch {
    // A part of a combination may rely on the earlier parts having passed, and the verdict never ran this one.
    return false;
  }
}

function isMarkedIn(entries: readonly Entry[], value: unknown): boolean {
  const inner: (readonly Entry[])[] = [];
  for (const entry of entries) {
    if (typeof entry === 'string') continue;
    const mark = entry.type === 'attachment' ? (entry.attachment as Partial<Mark>)[KEYS_ONLY] : undefined;
    if (mark && mark.value === value) return mark.applies?.() ?? true;
    if (entry.type === 'list') inner.push(...entry.lines);
    else if ('entries' in entry) inner.push(entry.entries);
  }
  return inner.some((each) => isMarkedIn(each, value));
}
