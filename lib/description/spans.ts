import type { PrintStyle } from '../print/print.js';
import type { Position } from '../runtime/stack.js';

/**
 * What a part of a failure is. `context` is an unchanged row of a diff, and `label` names the item that a line is about.
 */
export type Role = 'expected' | 'actual' | 'path' | 'label' | 'hint' | 'context' | 'caret';

/** A part of a failure. The message joins the texts, and the reporter colours them by their roles. */
export interface Span {
  readonly text: string;
  readonly role?: Role;
  /** An actual span is compared, word by word, with the last expected span that has the same `pair`. */
  readonly pair?: string;
  /** Whether the line that has this span is never wrapped. */
  readonly keepsLine?: boolean;
  /** Set on the words in front of a line's own text. `part` is the last of those that name a part of a combination. */
  readonly caption?: 'place' | 'part';
  /** On an empty span: the words that were left out here, because the expectation has them. */
  readonly omitted?: Spans;
  /** Set on the heading of one failure among several. */
  readonly position?: Position;
  /** The value that it shows, until the message is finished. An excerpt of a text has the index that it is about. */
  readonly printed?: { readonly value: unknown; readonly style: PrintStyle; readonly focus?: number };
}

/** Spans, among which a string stands for plain words. */
export type Spans = readonly (Span | string)[];

/** On something that describes itself with spans, and on a `StringDescription`. */
export const SPANS = /* @__PURE__ */ Symbol.for('charmest.spans');

export function toSpan(span: Span | string): Span {
  return typeof span === 'string' ? { text: span } : span;
}

export function joinSpans(spans: Spans): string {
  let text = '';
  for (const span of spans) text += typeof span === 'string' ? span : span.text;
  return text;
}

/** The spans of the first `length` characters. */
export function cutSpans(spans: readonly Span[], length: number): Span[] {
  const kept: Span[] = [];
  for (const span of spans) {
    if (length <= 0) break;
    kept.push(
      span.text.length <= length ? span : { text: span.text.slice(0, length), role: span.role, caption: span.caption },
    );
    length -= span.text.length;
  }
  return kept;
}

/** Puts a text between lists of spans. */
export function withSeparator(parts: readonly Spans[], separator: string): Spans {
  return parts.flatMap((part, index) => (index > 0 ? [separator, ...part] : part));
}
