import { escapeControls } from '../print/escape.js';
import { bracketed, type PrintStyle, printWithin } from '../print/print.js';
import { cutText } from '../print/print-text.js';
import { AWAIT_HINT, isThenable } from '../reflect/promises.js';
import { hasMethod } from '../reflect/properties.js';
import { replayable } from '../reflect/replay.js';
import { settings } from '../runtime/settings.js';
import { describeForeignMatcher, isForeignMatcher } from './foreign-matcher.js';
import { isMatcher, type Matcher, type SelfDescribing, STATELESS } from './matcher.js';
import { describePlaces, isStep, type Place } from './place.js';
import { joinSpans, type Role, type Span, type Spans, SPANS } from './spans.js';

/** What a failure can give the test runner besides its message. */
export interface Attachment {
  /**
   * Renders both sides of a failed equality for diff views. `isNews` is true if the message itself lists no
   * differences.
   */
  readonly diff?: () => { actual: string; expected: string; isNews: boolean };
  /** An error that the code under test threw, whose stack the runner can then show. */
  readonly cause?: unknown;
}

/** What a matcher knows about the lines that it appends. */
export interface Total {
  /** The total number of lines, if the items have no length or are only the first few. */
  count?: number;
  /** Whether there may be more lines than were counted. */
  isPartial?: boolean;
  /** How many parts were checked, when each line describes one part that failed. */
  outOf?: number;
}

/**
 * The builder that a matcher writes its description and its mismatch to. It handles line breaks, indentation, paths and
 * the limit on length. Every method returns the description, for chaining.
 *
 * @example
 * const describeQueue = (queue: string[], description: Description): Description =>
 *   description.appendText('had queued ').appendValueList('[', ', ', ']', queue);
 * assertThat(String(describeQueue(['mail'], new StringDescription())), is('had queued ["mail"]'));
 */
export abstract class Description {
  /** A description that discards everything, at no cost. */
  static readonly NONE: Description = /* @__PURE__ */ new (class extends Description {
    appendText(): this {
      return this;
    }
    override get isFull(): boolean {
      return true;
    }
  })();

  /** Appends plain words. The lines after a `\n` are aligned for you, and terminal codes are escaped. */
  abstract appendText(text: string): this;

  /** Whether further text would be dropped. A matcher can check this to skip an expensive explanation. */
  get isFull(): boolean {
    return false;
  }

  /** Whether the next text will have a path in front of it. */
  get isLocated(): boolean {
    return false;
  }

  /** @internal Whether the next text will be a detail under a line, which has usually shown the value. */
  get isIndented(): boolean {
    return false;
  }

  /**
   * Appends a value: a string in quotes, `null` and `undefined` as they are, and anything else in angle brackets. It
   * appears as it is now, even if it changes later. Never throws.
   */
  appendValue(value: unknown): this {
    return this.isFull ? this : this.appendText(printValue(value));
  }

  /** Appends values between `start` and `end`. Values beyond the limit are only counted. */
  appendValueList(start: string, separator: string, end: string, values: Iterable<unknown>): this {
    return this.appendEach(start, separator, end, values, (value) => this.appendValue(value));
  }

  /** Appends the descriptions of matchers between `start` and `end`. Matchers beyond the limit are only counted. */
  appendList(start: string, separator: string, end: string, values: Iterable<SelfDescribing>): this {
    return this.appendEach(start, separator, end, values, (value) => this.appendDescriptionOf(value));
  }

  /** Like `appendList`, for items that `write` appends in its own way. */
  appendEach<T>(start: string, separator: string, end: string, items: Iterable<T>, write: (item: T) => void): this {
    if (this.isFull) return this;
    this.appendText(start);
    const { listed, rest } = splitForListing(items);
    listed.forEach((item, index) => {
      if (index > 0) this.appendText(separator);
      if (!this.isFull) write(item);
    });
    return this.appendText(rest && separator + rest).appendText(end);
  }

  appendDescriptionOf(value: SelfDescribing): this {
    // hamjest's matchers pass plain values too.
    if (!hasMethod(value, 'describeTo')) return this.appendValue(value);
    if (!this.isFull) value.describeTo(this);
    return this;
  }

  /**
   * Appends why `actual` fails `matcher`, by calling its `matches` and then its `describeMismatch`. With a `place`, the
   * paths of nested matchers join into one.
   */
  appendMismatchOf(matcher: Matcher<never>, actual: unknown, place?: Place): this;
  /** @internal `isLatest` says that the latest call of `matches` was for this value, so that no other is needed. */
  appendMismatchOf(matcher: Matcher<never>, actual: unknown, place: Place | undefined, isLatest?: boolean): this;
  appendMismatchOf(matcher: Matcher<never>, actual: unknown, place?: Place, isLatest = false): this {
    if (place !== undefined) {
      const write = (): void => void this.appendMismatchOf(matcher, actual);
      return this.appendAt(place, isStep(place) ? () => this.appendAt({ expected: matcher }, write) : write);
    }
    if (this.isFull) return this;
    if (isThenable(actual)) this.appendHint(AWAIT_HINT);
    if (!isLatest) matchAgain(matcher, actual);
    matcher.describeMismatch(replayable(actual) as never, this);
    return this;
  }

  /** Appends why `actual` matches `matcher`. */
  appendMatchOf(matcher: Matcher<never>, actual: unknown): this {
    if (this.isFull) return this;
    if (!matcher.describeMatch) return this.appendText('was ').appendValue(actual);
    matchAgain(matcher, actual);
    matcher.describeMatch(replayable(actual) as never, this);
    return this;
  }

  /** Puts what `write` appends at a place within the value. */
  appendAt(place: Place, write: () => void): this {
    if (this.isFull) return this;
    this.appendText(joinSpans(describePlaces([place], '', (caption) => [collect(caption)])));
    write();
    return this;
  }

  /**
   * Appends one aligned line for each item. Lines that repeat a fault are grouped, and lines beyond the limit are only
   * counted.
   */
  appendLines<T>(items: Iterable<T>, write: (item: T) => void, total?: Total): this {
    if (this.isFull) return this;
    const { listed, rest } = splitForListing(items, total);
    return this.appendEach('', '\n', rest && `\n${rest}`, listed, write);
  }

  /** Starts a new line, indented under the current one. Every line that `write` appends has that indent. */
  appendIndented(write: () => void): this {
    this.appendText('\n  ');
    write();
    return this;
  }

  /** Adds advice, which is shown once at the end of the message however often it is given. */
  appendHint(hint: string): this {
    return this.appendText(`\nhint: ${hint}\n`);
  }

  /** Passes a diff or a cause to the test runner. */
  attach(attachment: Attachment): this;
  attach(): this {
    return this;
  }

  /** @internal What hamjest's matchers call for `appendText`. */
  append(text: unknown): this {
    return this.appendText(String(text));
  }

  /** @internal What hamjest's matchers call for `appendIndented`. They write their own line breaks. */
  indented<T>(write: () => T): T {
    return write();
  }
}

/** A matcher may keep its reason in a field, which it has overwritten if it has seen other values since. */
function matchAgain(matcher: Matcher<never>, actual: unknown): void {
  if (STATELESS in matcher) return;
  try {
    matcher.matches(replayable(actual) as never);
  } catch {
    // It may throw on a value that it does not accept. Any other error has already reached the user from the verdict.
  }
}

/**
 * Prints a value for a failure: a string in quotes, null and undefined as they are, and anything else in angle
 * brackets. It is here because a matcher inside the value is printed through a `Description`.
 */
export function printValue(value: unknown, style?: PrintStyle): string {
  return bracketed(value, printBare(value, style));
}

/** `printValue` without the angle brackets. */
export function printBare(value: unknown, style?: PrintStyle): string {
  const { limit = settings.maxValueLength, isKeysOnly, keepsQuotes, omittedTexts } = style ?? {};
  return printWithin(value, { limit, isKeysOnly, keepsQuotes, omittedTexts, textOf: textOfMatcher });
}

/** A printed value. If it is expected, a failed equality may pair an actual value with it. */
export function spanOf(value: unknown, role?: Role, style: PrintStyle = { keepsQuotes: role !== 'expected' }): Span {
  const text = printValue(value, style);
  return { text, role, pair: role === 'expected' ? text : undefined, printed: { value, style } };
}

/** Whether a span's value still prints as it did. A matcher may have changed it since it appended it. */
export function isUnchanged({ printed, text }: Span): boolean {
  return printed !== undefined && printValue(printed.value, printed.style) === text;
}

/** Appends text with its roles. A user's own `Description` gets only the text. */
export function appendSpans(description: Description, ...spans: Spans): Description {
  const source = { [SPANS]: spans, describeTo: (plain: Description) => void plain.appendText(joinSpans(spans)) };
  return description.appendDescriptionOf(source);
}

/** A matcher inside a value prints as its description, and so does another library's. */
export function textOfMatcher(value: object): string | undefined {
  if (isMatcher(value)) return collect(value);
  if (!isForeignMatcher(value)) return undefined;
  const words = describeForeignMatcher(value, (sample) => printBare(sample));
  return escapeControls(cutText(words, settings.maxValueLength - 1));
}

function collect(matcher: SelfDescribing): string {
  let collected = '';
  new (class extends Description {
    appendText(text: string): this {
      collected += text;
      return this;
    }
  })().appendDescriptionOf(matcher);
  return escapeControls(collected);
}

/** The items that fit a list, and the words that count the others. */
function splitForListing<T>(items: Iterable<T>, { count, isPartial }: Total = {}): { listed: T[]; rest: string } {
  const listed: T[] = [];
  const size = count ?? sizeOfListing(items);
  let seen = 0;
  for (const item of items) {
    if (++seen <= settings.maxListedItems) listed.push(item);
    else if (size !== undefined || seen >= settings.maxListedItems + UNSIZED_ITEMS_COUNTED) break;
  }
  const more = (size ?? seen) - listed.length;
  const isLowerBound = isPartial || (size === undefined && more === UNSIZED_ITEMS_COUNTED);
  return { listed, rest: more > 0 ? moreInWords(more, isLowerBound) : '' };
}

export function sizeOfListing(items: Iterable<unknown>): number | undefined {
  return (items as Partial<unknown[]>).length ?? (items as Partial<Set<unknown>>).size;
}

export function moreInWords(count: number, isLowerBound: boolean): string {
  return `… ${isLowerBound ? 'at least ' : ''}${count} more`;
}

const UNSIZED_ITEMS_COUNTED = 10_000;
