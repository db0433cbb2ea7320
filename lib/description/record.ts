import type { Attachment } from './description.js';
import type { Matcher, SelfDescribing } from './matcher.js';
import type { Place } from './place.js';
import { joinSpans, type Role, type Span, type Spans } from './spans.js';

/** One thing that was appended to a description. A string is plain text. */
export type Entry = string | Text | Value | Phrase | Section | Block | List | Note;

/** Text whose parts have roles. */
export interface Text {
  readonly type: 'text';
  readonly spans: Spans;
}

/** A value in a line that may never be shown. */
export interface Value {
  readonly type: 'value';
  readonly value: unknown;
  readonly role?: Role;
  /** Its text, if the value may change before the line is shown. */
  readonly printed?: Span;
}

/** A matcher's description, or deferred text. */
interface Phrase {
  readonly type: 'phrase';
  readonly source: SelfDescribing;
}

/** The entries that were written at a place, or by a matcher to explain why `actual` fails it, or both. */
export interface Section {
  readonly type: 'section';
  readonly place: Place | undefined;
  readonly matcher: Matcher<never> | undefined;
  readonly actual: unknown;
  readonly entries: readonly Entry[];
}

/** An indented block, or a matcher's explanation of why a value matched. */
export interface Block {
  readonly type: 'indented' | 'match';
  readonly entries: readonly Entry[];
}

export interface List {
  readonly type: 'list';
  readonly lines: readonly (readonly Entry[])[];
  /** How many more lines there are than these. */
  readonly more: number;
  /** Whether `more` is only a lower bound. */
  readonly isPartial: boolean;
  /** How many parts were checked, if the matcher said so. */
  readonly outOf: number | undefined;
}

/** A hint or an attachment. It is not printed on the line where it was added. */
export type Note =
  { readonly type: 'hint'; readonly hint: string } | { readonly type: 'attachment'; readonly attachment: Attachment };

function isNote(entry: Entry): entry is Note {
  return typeof entry !== 'string' && (entry.type === 'hint' || entry.type === 'attachment');
}

/** The words of an entry that is only text. */
export function wordsOf(entry: string | Text): string {
  return typeof entry === 'string' ? entry : joinSpans(entry.spans);
}

/** The only entry apart from notes, unless that entry is plain text. */
export function soleEntryOf(entries: readonly Entry[]): Exclude<Entry, string | Note> | undefined {
  let sole;
  for (const entry of entries) {
    if (isNote(entry)) continue;
    if (sole || typeof entry === 'string') return undefined;
    sole = entry;
  }
  return sole;
}

/** The matcher that wrote a mismatch, if the matchers around it added nothing. */
export function innermostMatcherOf(entries: readonly Entry[]): Matcher<never> | undefined {
  const entry = soleEntryOf(entries);
  if (entry?.type !== 'section' || entry.place !== undefined) return undefined;
  return innermostMatcherOf(entry.entries) ?? entry.matcher;
}
