import { settings } from '../runtime/settings.js';
import type { Attachment, Description } from './description.js';
import { Expectation } from './expectation.js';
import { Layout } from './layout.js';
import type { Matcher, SelfDescribing } from './matcher.js';
import { RecordingDescription } from './recording-description.js';
import { joinSpans, type Span, SPANS } from './spans.js';

/**
 * A description that builds a string, within the size budget.
 *
 * @example
 * const description = new StringDescription().appendText('had ').appendValueList('[', ', ', ']', ['a', 1]);
 * assertThat(description.toString(), is('had ["a", <1>]'));
 */
export class StringDescription extends RecordingDescription {
  /** @internal */
  readonly attachments: readonly Attachment[];
  readonly #layout: Layout;

  /**
   * @param maxLength Characters beyond this are cut and counted.
   * @param margin The column where the text will start. Later lines are indented to it.
   */
  constructor(maxLength?: number, margin?: number);
  /** @internal */
  constructor(maxLength: number | undefined, margin: number, expectation: Expectation);
  constructor(maxLength: number = settings.maxMessageLength, margin = 0, expectation?: Expectation) {
    const layout = new Layout(maxLength, margin, expectation);
    super(layout);
    this.#layout = layout;
    this.attachments = layout.attachments;
  }

  /** @internal */
  get [SPANS](): readonly Span[] {
    return this.#layout.spans;
  }

  override toString(): string {
    return joinSpans(this.#layout.spans);
  }
}

/** Lays out what `write` appends, to be a part of another text. */
export function spansOf(
  write: (description: Description) => unknown,
  maxLength?: number,
  margin?: number,
): readonly Span[] {
  const description = new StringDescription(maxLength, margin);
  write(description);
  return description[SPANS];
}

export function expectationOf(matcher: SelfDescribing): Expectation {
  return new Expectation(() => spansOf((description) => description.appendDescriptionOf(matcher)));
}

/** A mismatch, to be read together with the matcher's description. */
export function spansOfMismatch(
  matcher: Matcher<never>,
  actual: unknown,
  expectation = expectationOf(matcher),
  isLatest = false,
): readonly Span[] {
  return new StringDescription(undefined, 0, expectation).appendMismatchOf(matcher, actual, undefined, isLatest)[SPANS];
}
