import { escapeControls } from '../print/escape.js';
import { sliceText } from '../print/print-text.js';
import { settings } from '../print/settings.js';
import { hasMethod } from '../reflect/properties.js';
import { enterAssertion, leaveAssertion } from '../runtime/assertion-scope.js';
import { type Attachment, Description, splitForListing } from './description.js';
import type { Matcher, SelfDescribing } from './matcher.js';
import { misuse } from './misuse.js';
import { isStep, leadIn, opensPath, type Place } from './place.js';
import { requireMatcher } from './unusable.js';

/** Later lines hang under the text of the first only while that starts this near the margin. */
const WIDEST_HANG = 32;

/**
 * A description that builds a string, within the size budget.
 *
 * @example
 * const description = new StringDescription().appendText('had ').appendValueList('[', ', ', ']', ['a', 1]);
 * assertThat(description.toString(), is('had ["a", <1>]'));
 */
export class StringDescription extends Description {
  /** @internal */
  readonly attachments: Attachment[] = [];
  readonly #maxLength: number;
  #text = '';
  #dropped = 0;
  #column: number;
  #indent: number;
  /** Places that were entered but not yet printed: only the first text shows how far the path leads. */
  #pending: readonly Place[] = [];
  readonly #hints = new Set<string>();

  /**
   * @param maxLength Characters past this are cut and counted.
   * @param margin The column that the text will stand at, to which later lines are indented.
   */
  constructor(maxLength: number = settings.maxMessageLength, margin = 0) {
    super();
    this.#maxLength = maxLength;
    this.#column = this.#indent = margin;
  }

  override get isFull(): boolean {
    return this.#text.length > this.#maxLength;
  }

  override get isLocated(): boolean {
    return this.#pending.some(isStep);
  }

  appendText(text: string): this {
    if (typeof text !== 'string') throw misuse('appendText', 'a string', text, 'Use appendValue() for other values.');
    if (text === '') return this;
    this.#flush(text);
    this.#write(text);
    return this;
  }

  override appendMismatchOf(matcher: Matcher<never>, actual: unknown, place?: Place): this {
    const before = this.#text.length;
    super.appendMismatchOf(matcher, actual, place);
    // A matcher that says nothing would leave the reader with no clue.
    return this.#text.length === before && !this.isFull ? this.appendText('was ').appendValue(actual) : this;
  }

  override appendAt(place: Place, write: () => void): this {
    const [pending, indent, text] = [this.#pending, this.#indent, this.#text];
    this.#pending = [...pending, place];
    write();
    const wroteNothing = this.#text.length === text.length;
    this.#pending = wroteNothing ? pending : [];
    this.#indent = wroteNothing || pending.length === 0 ? indent : indent + 2;
    return this;
  }

  override appendLines<T>(
    items: Iterable<T>,
    write: (item: T) => void,
    total?: { count?: number; isPartial?: boolean },
  ): this {
    const { listed, rest } = splitForListing(items, total);
    const outerIndent = this.#indent;
    const path = listed.length > 1 ? this.#startLines() : this.#pending;
    const indent = this.#indent;
    listed.forEach((item, index) => {
      if (this.isFull) return;
      if (index > 0) this.#write('\n');
      this.#pending = path;
      write(item);
      this.#pending = [];
      this.#indent = indent;
    });
    if (rest) this.#write(`\n${rest}`);
    this.#indent = outerIndent;
    return this;
  }

  override appendIndented(write: () => void): this {
    const indent = this.#indent;
    this.#indent += 2;
    this.appendText('\n');
    write();
    this.#indent = indent;
    return this;
  }

  override appendHint(hint: string): this {
    this.#hints.add(hint);
    return this;
  }

  override attach(attachment: Attachment): this {
    this.attachments.push(attachment);
    return this;
  }

  override toString(): string {
    if (this.#hints.size === 0 && !this.isFull) return this.#text;
    const margin = `\n${' '.repeat(this.#indent)}`;
    const hints = [...this.#hints].map((hint) => `${margin}hint: ${escapeControls(hint)}`).join('');
    if (this.#text.length + hints.length <= this.#maxLength) return this.#text + hints;
    const keptHints = hints.length <= this.#maxLength / 2 ? hints : '';
    const kept = sliceText(this.#text, 0, Math.max(0, this.#maxLength - keptHints.length - 40));
    // Explaining stops once the budget is full, so what was never written is not in the count.
    return `${kept}… at least ${this.#text.length + this.#dropped - kept.length} more characters${keptHints}`;
  }

  /** Prints once what leads to a list of lines, and returns the path that each of them is to repeat. */
  #startLines(): readonly Place[] {
    const pathStart = this.#pending.findIndex(opensPath);
    const path = pathStart < 0 ? [] : this.#pending.slice(pathStart);
    this.#pending = this.#pending.slice(0, this.#pending.length - path.length);
    const indent = this.#indent;
    this.#flush('');
    if (this.#column - indent <= WIDEST_HANG) {
      this.#indent = this.#column;
    } else {
      this.#indent = indent + 2;
      this.#text = this.#text.trimEnd();
      this.#write('\n');
    }
    return path;
  }

  #flush(next: string): void {
    if (this.#pending.length === 0) return;
    const words = leadIn(this.#pending, next, captionOf);
    this.#pending = [];
    this.#write(words);
    const hangs = words.endsWith(': ') && this.#column - this.#indent <= WIDEST_HANG;
    this.#indent = hangs ? this.#column : this.#indent + 2;
  }

  #write(text: string): void {
    const room = Math.max(0, this.#maxLength + 1 - this.#text.length);
    this.#dropped += Math.max(0, text.length - room);
    const kept = text.slice(0, room);
    const laidOut = /^[ -~]*$/.test(kept)
      ? kept
      : escapeControls(kept).replace(/\n(?!\n)/g, `\n${' '.repeat(this.#indent)}`);
    const lastBreak = laidOut.lastIndexOf('\n');
    this.#column = lastBreak < 0 ? this.#column + laidOut.length : laidOut.length - lastBreak - 1;
    this.#text += laidOut;
  }
}

function captionOf(caption: SelfDescribing): string {
  return new StringDescription(settings.maxValueLength + 100).appendDescriptionOf(caption).toString();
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
  const outer = enterAssertion();
  try {
    return new StringDescription().appendMismatchOf(matcher, actual).toString();
  } finally {
    leaveAssertion(outer);
  }
}
