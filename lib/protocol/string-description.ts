import { settings } from '../print/settings.js';
import { hasMethod } from '../reflect/properties.js';
import { asAssertion } from '../runtime/assertion-context.js';
import type { Attachment } from './description.js';
import { Layout } from './layout.js';
import type { Matcher, SelfDescribing } from './matcher.js';
import { RecordingDescription } from './recording-description.js';
import { requireMatcher } from './unusable.js';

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
  constructor(maxLength: number = settings.maxMessageLength, margin = 0) {
    const layout = new Layout(maxLength, margin);
    super(layout);
    this.#layout = layout;
    this.attachments = layout.attachments;
  }

  override toString(): string {
    return this.#layout.toString();
  }
}

/**
 * The text that a matcher gives after `Expected:`. For testing a matcher.
 *
 * @example
 * assertThat(descriptionOf(startsWith('a')), is('a string starting with "a"'));
 */
export function descriptionOf(matcher: SelfDescribing): string {
  if (!hasMethod(matcher, 'describeTo')) requireMatcher('descriptionOf', matcher as Matcher);
  return new StringDescription().appendDescriptionOf(matcher).toString();
}

/**
 * The text that a matcher gives after `but:`, for a value that fails it. For testing a matcher.
 *
 * @example
 * assertThat(mismatchOf(greaterThan(3), 1), is('<1> was less than <3>'));
 */
export function mismatchOf(matcher: Matcher<never>, actual: unknown): string {
  requireMatcher('mismatchOf', matcher);
  return asAssertion(() => new StringDescription().appendMismatchOf(matcher, actual).toString());
}
