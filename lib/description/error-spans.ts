// The spans of an error's message are kept beside the error, because reporters print all of its fields.
import { isInMochaWorker, isOwnError } from '../runtime/own-errors.js';
import { sharedMessageParts } from '../runtime/shared-state.js';
import { joinSpans, type Span, type Spans, toSpan } from './spans.js';

export interface MessageParts {
  readonly spans: readonly Span[];
  /**
   * For a failed matcher: the parts that a failure around this one repeats, and the column where they start. This
   * mismatch leaves nothing to the expectation.
   */
  readonly failure?: {
    readonly reason: string;
    readonly expected: Spans;
    readonly mismatch: Spans;
    readonly margin: number;
  };
}

const partsOfErrors = /* @__PURE__ */ sharedMessageParts<MessageParts>();

/** Under `--parallel`, Mocha sends the reporter only an error's enumerable fields, so there the spans are one too. */
export function withSpans<E extends Error>(error: E, given: Spans, failure?: MessageParts['failure']): E {
  const spans = withoutValues(given);
  partsOfErrors.set(error, { spans, failure });
  return isInMochaWorker() ? Object.assign(error, { spans: JSON.stringify(spans) }) : error;
}

type KeptField = Exclude<keyof Span, 'printed' | 'omitted'>;

/** A finished message must not keep the values of a test alive. */
export function withoutValues(spans: Spans): Span[] {
  return spans.map((span) => {
    if (typeof span === 'string' || !(span.printed ?? span.omitted)) return toSpan(span);
    // A spread that overwrites two fields is slow on Node 20.
    const { text, role, pair, keepsLine, caption, position } = span;
    return { text, role, pair, keepsLine, caption, position } satisfies Record<KeptField, unknown>;
  });
}

export function partsOfFailure(error: Error): MessageParts['failure'] {
  return partsOfErrors.get(error)?.failure;
}

/** The spans of any error's message. Text that somebody else has written or added has no role. */
export function spansOfMessage(error: Error): readonly Span[] {
  const { message, spans: sent } = error as Error & { spans?: unknown };
  const isSent = typeof sent === 'string' && isOwnError(error);
  const spans = partsOfErrors.get(error)?.spans ?? (isSent ? (JSON.parse(sent) as Span[]) : []);
  const text = joinSpans(spans);
  const start = message.indexOf(text);
  if (start < 0) return [{ text: message }];
  return [{ text: message.slice(0, start) }, ...spans, { text: message.slice(start + text.length) }].filter(
    ({ text }) => text,
  );
}
