import { settings } from '../print/settings.js';
import type { Attachment } from './description.js';
import { Layout } from './layout.js';
import { RecordingDescription } from './recording-description.js';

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
