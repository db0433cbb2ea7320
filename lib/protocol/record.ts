import type { Attachment } from './description.js';
import type { Matcher, SelfDescribing } from './matcher.js';
import type { Place } from './place.js';

/** One thing that was appended to a description. A string is words. */
export type Entry = string | Value | Phrase | Section | Block | List | Note;

export interface Value {
  readonly type: 'value';
  readonly value: unknown;
}

/** A matcher's description, or deferred words. */
export interface Phrase {
  readonly type: 'phrase';
  readonly source: SelfDescribing;
}

/** What was written at a place, or by a matcher about why `actual` fails it, or both. */
export interface Section {
  readonly type: 'section';
  readonly place: Place | undefined;
  readonly matcher: Matcher<never> | undefined;
  readonly actual: unknown;
  readonly entries: readonly Entry[];
}

/** An indented block, or what a matcher wrote about why a value meets it. */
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

/** Something that is no part of the line in which it was given. */
export type Note =
  { readonly type: 'hint'; readonly hint: string } | { readonly type: 'attachment'; readonly attachment: Attachment };

export function isNote(entry: Entry): entry is Note {
  return typeof entry !== 'string' && (entry.type === 'hint' || entry.type === 'attachment');
}

/** The one entry that is neither words nor a note, if there is nothing else. */
export function soleEntryOf(entries: readonly Entry[]): Exclude<Entry, string | Note> | undefined {
  let sole;
  for (const entry of entries) {
    if (isNote(entry)) continue;
    if (sole || typeof entry === 'string') return undefined;
    sole = entry;
  }
  return sole;
}

/** The matcher that wrote a mismatch, when all those around it only passed it on. */
export function innermostMatcherOf(entries: readonly Entry[]): Matcher<never> | undefined {
  const entry = soleEntryOf(entries);
  if (entry?.type !== 'section' || entry.place !== undefined) return undefined;
  return innermostMatcherOf(entry.entries) ?? entry.matcher;
}
