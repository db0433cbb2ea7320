import { isPrimitive } from '../reflect/guards.js';
import { hasMethod } from '../reflect/properties.js';
import { isSame } from '../reflect/replay.js';
import { noteCrash } from '../runtime/assertion-context.js';
import { settings } from '../runtime/settings.js';
import { usageError } from '../runtime/usage-error.js';
import { type Deferred, isDeferred } from './deferred.js';
import { type Attachment, Description, printValue, sizeOfListing, spanOf, type Total } from './description.js';
import { isGroupable } from './grouping/faults.js';
import { isMatcher, type Matcher, type SelfDescribing } from './matcher.js';
import { linksOf } from './path-place.js';
import { isStep, nameOfPlace, type Place } from './place.js';
import type { Entry } from './record.js';
import { joinSpans, type Role, SPANS, type Spans, toSpan } from './spans.js';
import { type Subject, subjectWithin } from './subject.js';

/** Receives each entry of a record as soon as it is complete. */
export interface Output {
  /** How many more characters fit. It is negative once some have been dropped. */
  readonly room: number;
  readonly isLocated: boolean;
  /**
   * Whether the record is only inspected and never shown. Such a record has few lines, and defers as much as it can.
   */
  readonly isBrief?: boolean;
  write(entry: Entry): void;
}

/** The budget for one list and everything in it, in lines. Further lines are counted but not written. */
const MAX_WORK = 550_000;
const MAX_BRIEF_WORK = 50;
const COST_OF_A_CHARACTER = 1 / 64;
const COST_OF_A_PRINTED_CHARACTER = 1 / 32;
const COST_OF_A_DESCRIPTION = 8;

/** One counter for all descriptions, so that a matcher that creates a description for each line is charged for them. */
let work = 0;

/** A description that keeps places, words and values as data, so that they can be compared before any is printed. */
export class RecordingDescription extends Description {
  readonly #output: Output;
  /** The entries of all sections that are still open, outermost first, up to `#end`. */
  readonly #open: Entry[] = [];
  #end = 0;
  #depth = 0;
  #listDepth = 0;
  #indents = 0;
  /** A lower bound on the characters that the open sections, and the open line of each list, will take. */
  #length = 0;
  #workAtStart = 0;
  /** Whether the open line is beyond those that could be listed, and is written only for grouping. */
  #isLate = false;
  #isLocated = false;
  /** Set while a matcher describes itself. */
  #role: Role | undefined;
  #subject: Subject | undefined;

  constructor(output: Output) {
    super();
    this.#output = output;
    work += COST_OF_A_DESCRIPTION;
  }

  override get isFull(): boolean {
    return this.#length > this.#output.room;
  }

  override get isLocated(): boolean {
    return this.#depth > 0 ? this.#isLocated : this.#output.isLocated;
  }

  /** @internal */
  override get isIndented(): boolean {
    return this.#indents > 0;
  }

  appendText(text: string): this {
    if (typeof text !== 'string') {
      throw usageError(`appendText() needs a string, but got ${printValue(text)}. Use appendValue() for other values.`);
    }
    work += text.length * COST_OF_A_CHARACTER;
    if (text === '') return this;
    return this.#add(this.#role ? { type: 'text', spans: [{ text, role: this.#role }] } : text, text.length);
  }

  override appendValue(value: unknown): this {
    const subject = this.#subject;
    const isSubject = subject && isSame(value, subject.actual);
    const role = this.#role ?? (isSubject ? 'actual' : undefined);
    // Outside a mismatch, this may be a description, whose texts are quoted as in Java.
    if (!this.#defers) return this.isFull ? this : this.#addSpans([spanOf(value, role, subject ? undefined : {})]);
    const canWait = this.#output.isBrief || isPrimitive(value) || (isSubject && !subject.mayBeReused);
    const printed = canWait ? undefined : spanOf(value, role);
    if (printed) work += printed.text.length * COST_OF_A_PRINTED_CHARACTER;
    return this.#add({ type: 'value', value, role, printed }, 1);
  }

  override appendDescriptionOf(source: SelfDescribing): this {
    if (!hasMethod(source, 'describeTo')) return this.appendValue(source);
    if (SPANS in source) return this.isFull ? this : this.#addSpans(source[SPANS] as Spans);
    const deferred = isDeferred(source) ? source : undefined;
    const isOfMatcher = !deferred && isMatcher(source);
    if (this.#defers && (deferred ? this.#canWait(deferred) : isOfMatcher)) {
      return this.#add({ type: 'phrase', source }, 1);
    }
    const [role, subject] = [this.#role, this.#subject];
    this.#role = isOfMatcher ? 'expected' : role;
    if (deferred) this.#subject = { actual: deferred.actual, mayBeReused: subject?.mayBeReused };
    try {
      return super.appendDescriptionOf(source);
    } finally {
      this.#role = role;
      this.#subject = subject;
    }
  }

  /** @internal */
  override appendMismatchOf(matcher: Matcher<never>, actual: unknown, place?: Place, isLatest?: boolean): this {
    if (this.isFull) return this;
    const write = (): unknown => super.appendMismatchOf(matcher, actual, undefined, isLatest);
    try {
      const entries = this.#record(write, place, subjectWithin(this.#subject, actual, place));
      return this.#add({ type: 'section', place, matcher, actual, entries });
    } catch (error) {
      const name = nameOfPlace(place);
      noteCrash(error, actual, linksOf(place)?.map(({ step }) => step) ?? (name ? [name] : []));
      throw error;
    }
  }

  override appendMatchOf(matcher: Matcher<never>, actual: unknown): this {
    const write = (): unknown => super.appendMatchOf(matcher, actual);
    return this.#add({ type: 'match', entries: this.#record(write, undefined, subjectWithin(this.#subject, actual)) });
  }

  override appendAt(place: Place, write: () => void): this {
    const entries = this.#record(write, place);
    return this.#add({ type: 'section', place, matcher: undefined, actual: undefined, entries });
  }

  override appendIndented(write: () => void): this {
    this.indented(() => {
      this.#add('\n', 1);
      write();
    });
    return this;
  }

  /** @internal */
  override indented<T>(write: () => T): T {
    let result: T | undefined;
    this.#indents++;
    try {
      this.#add({ type: 'indented', entries: this.#record(() => (result = write())) });
    } finally {
      this.#indents--;
    }
    return result as T;
  }

  override appendLines<T>(items: Iterable<T>, write: (item: T) => void, total: Total = {}): this {
    if (this.isFull) return this;
    const lines: Entry[][] = [];
    const length = this.#length;
    const { isLocated } = this;
    const size = total.count ?? sizeOfListing(items);
    let isCut = false;
    if (this.#listDepth === 0) this.#workAtStart = work;
    for (const item of items) {
      if ((isCut = !this.#hasRoomAfter(lines.length))) break;
      work++;
      this.#isLocated = isLocated;
      lines.push(this.#recordLine(write, item, lines.length));
      this.#length = length;
    }
    const more = size === undefined ? Number(isCut) : Math.max(0, size - lines.length);
    const isPartial = total.isPartial === true || (isCut && size === undefined);
    return this.#add({ type: 'list', lines, more, isPartial, outOf: total.outOf }, Math.min(lines.length, 1));
  }

  override appendHint(hint: string): this {
    return this.#add({ type: 'hint', hint });
  }

  override attach(attachment: Attachment): this {
    const isForRunner = attachment.diff !== undefined || attachment.cause !== undefined;
    return isForRunner || this.#output.isBrief ? this.#add({ type: 'attachment', attachment }) : this;
  }

  /** A subclass that overrides `appendText` expects to see all text there. */
  get #needsPlainText(): boolean {
    return this.appendText !== RecordingDescription.prototype.appendText;
  }

  /** Whether values are recorded without printing them. */
  get #defers(): boolean {
    return this.#output.isBrief === true || (this.#listDepth > 0 && !this.#needsPlainText);
  }

  /** Of an object that may be reused, only a difference in one of its parts can be described later. */
  #canWait(deferred: Deferred): boolean {
    if (this.#output.isBrief) return true;
    if (deferred.isNeededForGrouping) return false;
    return !this.#subject?.mayBeReused || (isGroupable(deferred) && deferred.actual !== this.#subject.actual);
  }

  #addSpans(given: Spans): this {
    const text = joinSpans(given);
    if (this.#needsPlainText || text === '') return this.appendText(text);
    work += text.length * COST_OF_A_CHARACTER;
    const role = this.#role;
    return this.#add(
      { type: 'text', spans: role ? given.map((span) => ({ ...toSpan(span), role })) : given },
      text.length,
    );
  }

  /** When the budget is spent, a list keeps only the lines that could be shown. At twice the budget, it keeps one. */
  #hasRoomAfter(count: number): boolean {
    const most = this.#output.isBrief ? MAX_BRIEF_WORK : MAX_WORK;
    const spent = work - this.#workAtStart;
    return spent < most || count < (spent < 2 * most ? settings.maxListedItems : 1);
  }

  #recordLine<T>(write: (item: T) => void, item: T, index: number): Entry[] {
    const wasLate = this.#isLate;
    this.#isLate ||= index >= settings.maxListedItems;
    this.#listDepth++;
    try {
      return this.#record(() => write(item));
    } finally {
      this.#listDepth--;
      this.#isLate = wasLate;
    }
  }

  #record(write: () => unknown, place?: Place, subject = this.#subject): Entry[] {
    const outerSubject = this.#subject;
    this.#subject = subject;
    const start = this.#end;
    const length = this.#length;
    const { isLocated } = this;
    this.#isLocated = isLocated || (place !== undefined && isStep(place));
    this.#depth++;
    try {
      write();
      return this.#end === start + 1 ? [this.#open[start]] : this.#open.slice(start, this.#end);
    } catch (error) {
      // This line would not normally be shown, so an error in it must not hide the failure.
      if (!this.#isLate) throw error;
      return ['could not be explained: threw ', { type: 'value', value: error }];
    } finally {
      this.#depth--;
      this.#subject = outerSubject;
      this.#end = start;
      this.#isLocated = isLocated && this.#length === length;
    }
  }

  #add(entry: Entry, length = 0): this {
    if (this.#depth === 0) {
      this.#length = 0;
      this.#output.write(entry);
    } else {
      this.#open[this.#end++] = entry;
      this.#length += length;
      if (length > 0) this.#isLocated = false;
    }
    return this;
  }
}

/** Makes a brief record of what `write` appends, for code that inspects a mismatch. */
export function briefRecordOf(write: (description: Description) => unknown): Entry[] {
  const entries: Entry[] = [];
  const room = settings.maxMessageLength;
  write(new RecordingDescription({ room, isLocated: false, isBrief: true, write: (entry) => entries.push(entry) }));
  return entries;
}
