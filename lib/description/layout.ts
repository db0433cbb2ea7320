import { escapeControls } from '../print/escape.js';
import { wholeIndex } from '../print/print-text.js';
import { settings } from '../runtime/settings.js';
import { type Attachment, moreInWords, spanOf } from './description.js';
import type { Expectation } from './expectation.js';
import { linesToShow } from './grouping/lines-to-show.js';
import { type Entered, type ItemLabel, labelOfItem } from './item-label.js';
import type { SelfDescribing } from './matcher.js';
import { describePlaces, isStep, opensPath, type Place } from './place.js';
import type { Entry, List, Section } from './record.js';
import { type Output, RecordingDescription } from './recording-description.js';
import { cutSpans, joinSpans, type Span, type Spans, toSpan } from './spans.js';

/**
 * Later lines are aligned under the first line's text only if that text starts within this many columns of the margin.
 */
const MAX_HANGING_INDENT = 32;

/** A longer description is not repeated on the next line. A short one costs less to read than to look up. */
const MAX_REPEATED_CAPTION = 24;

/** Turns a record into spans of text: it joins places into paths, aligns lines, and keeps to the size budget. */
export class Layout implements Output {
  readonly attachments: Attachment[] = [];
  readonly #maxLength: number;
  #spans: Span[] = [];
  /** The spans, joined. */
  #text = '';
  #dropped = 0;
  #column: number;
  #indent: number;
  /** Places that were entered but not yet printed. The full path is known only when the first text arrives. */
  #pending: readonly Entered[] = [];
  /** The label of the item that the current line is about. It is printed at the end of that line. */
  #item: ItemLabel | undefined;
  readonly #hints = new Set<string>();

  readonly #expectation: Expectation | undefined;
  /** The last description that belonged in front of a line, and whether it was left out. */
  #lastCaption = { text: '', isStated: false };

  /** @param expectation For a mismatch: what the line above it says. */
  constructor(maxLength: number, margin: number, expectation?: Expectation) {
    this.#expectation = expectation;
    this.#maxLength = maxLength;
    this.#column = this.#indent = margin;
  }

  get room(): number {
    return this.#maxLength - this.#text.length;
  }

  get isLocated(): boolean {
    return this.#pending.some(({ place }) => isStep(place));
  }

  write(entry: Entry): void {
    if (typeof entry === 'string') return this.#writeText([entry]);
    switch (entry.type) {
      case 'text':
        return this.#writeText(entry.spans);
      case 'value':
        return this.room < 0 ? undefined : this.#writeText([entry.printed ?? spanOf(entry.value, entry.role)]);
      case 'phrase':
        return void new RecordingDescription(this).appendDescriptionOf(entry.source);
      case 'section':
        return this.#writeSection(entry);
      case 'match':
        return this.#writeAll(entry.entries);
      case 'indented':
        return this.#writeIndented(entry.entries);
      case 'list':
        return this.#writeList(entry);
      case 'hint':
        return void this.#hints.add(entry.hint);
      case 'attachment':
        return void this.attachments.push(entry.attachment);
    }
  }

  get spans(): readonly Span[] {
    if (this.#hints.size === 0 && this.room >= 0) return this.#spans;
    const margin = `\n${' '.repeat(this.#indent)}`;
    const hints = [...this.#hints].flatMap((hint): Span[] => [
      { text: margin },
      { text: `hint: ${escapeControls(hint)}`, role: 'hint' },
    ]);
    const { length } = joinSpans(hints);
    if (length <= this.room) return [...this.#spans, ...hints];
    const keepsHints = length <= this.#maxLength / 2;
    const kept = wholeIndex(this.#text, Math.max(0, this.#maxLength - (keepsHints ? length : 0) - 40));
    // Explaining stops when the budget is full, so the count is only a lower bound.
    const text = `… at least ${this.#dropped + Math.max(0, this.#text.length - kept)} more characters`;
    return [...cutSpans(this.#spans, kept), { text }, ...(keepsHints ? hints : [])];
  }

  #writeText(spans: Spans): void {
    if (this.#pending.length > 0) this.#flush(joinSpans(spans));
    for (const span of spans) this.#print(span);
  }

  #writeAll(entries: readonly Entry[]): void {
    for (const entry of entries) this.write(entry);
  }

  #writeSection({ place, matcher, actual, entries }: Section): void {
    const [pending, indent, { length }] = [this.#pending, this.#indent, this.#text];
    if (place !== undefined) {
      this.#pending = [
        ...pending,
        { place, actual },
        ...(matcher && isStep(place) ? [{ place: { expected: matcher } }] : []),
      ];
    }
    this.#writeAll(entries);
    // If the matcher wrote nothing, show at least the value.
    if (matcher && this.#text.length === length && this.room >= 0) {
      this.#writeAll(['was ', { type: 'value', value: actual, role: 'actual' }]);
    }
    if (place === undefined) return;
    if (isStep(place)) this.#nameItem();
    const wroteNothing = this.#text.length === length;
    this.#pending = wroteNothing ? pending : [];
    this.#indent = wroteNothing || pending.length === 0 ? indent : indent + 2;
  }

  #writeIndented(entries: readonly Entry[]): void {
    const indent = this.#indent;
    this.#indent += 2;
    this.#writeAll(entries);
    this.#indent = indent;
  }

  #writeList(list: List): void {
    if (this.room < 0) return;
    const { lines, more, isPartial, isGrouped } = linesToShow(list);
    const attached = this.attachments.length;
    const outerIndent = this.#indent;
    const path = lines.length > 1 ? this.#startLines() : this.#pending;
    const indent = this.#indent;
    lines.forEach((line, index) => {
      if (this.room < 0) return;
      if (index > 0) this.#print('\n');
      this.#pending = path;
      this.#writeAll(line);
      if (path.length > 0) this.#nameItem();
      this.#pending = [];
      this.#indent = indent;
    });
    if (more > 0) this.#print(`\n${moreInWords(more, isPartial)}`);
    this.#indent = outerIndent;
    // A diff of one line would look like the diff of its whole group, so it is dropped.
    if (isGrouped) this.attachments.push(...this.attachments.splice(attached).map(({ cause }) => ({ cause })));
  }

  /** Prints the text that introduces a list of lines, and returns the path that each line repeats. */
  #startLines(): readonly Entered[] {
    const pathStart = this.#pending.findIndex(({ place }) => opensPath(place));
    const path = pathStart < 0 ? [] : this.#pending.slice(pathStart);
    this.#pending = this.#pending.slice(0, this.#pending.length - path.length);
    const indent = this.#indent;
    this.#flush('');
    if (this.#column - indent <= MAX_HANGING_INDENT) {
      this.#indent = this.#column;
    } else {
      this.#indent = indent + 2;
      this.#text = this.#text.trimEnd();
      this.#spans = cutSpans(this.#spans, this.#text.length);
      this.#print('\n');
    }
    return path;
  }

  #flush(next: string): void {
    if (this.#pending.length === 0) return;
    const places = this.#pending.map(({ place }) => place);
    const spans = describePlaces(places, next, captionOf, (caption) => this.#isStated(caption, places));
    const item = labelOfItem(this.#pending);
    this.#pending = [];
    for (const span of spans) this.#print({ caption: 'place', ...toSpan(span) });
    this.#item ??= item;
    // A block under a heading needs the full width, so it is not aligned after the path.
    const hangs =
      joinSpans(spans).endsWith(': ') && !/^.*:\n/.test(next) && this.#column - this.#indent <= MAX_HANGING_INDENT;
    this.#indent = hangs ? this.#column : this.#indent + 2;
  }

  #isStated(caption: Spans, places: readonly Place[]): boolean {
    const [last, text] = [this.#lastCaption, joinSpans(caption)];
    const isRepeat = text === last.text && (last.isStated || text.length > MAX_REPEATED_CAPTION);
    this.#lastCaption = { text, isStated: this.#expectation?.states(caption, places) || isRepeat };
    return this.#lastCaption.isStated;
  }

  #nameItem(): void {
    const item = this.#item;
    this.#item = undefined;
    if (item && !item.repeats.some((each) => this.#text.includes(each, this.#text.lastIndexOf('\n')))) {
      this.#print({ text: ` (${item.words})`, role: 'label' });
    }
  }

  #print(given: Span | string): void {
    const span = toSpan(given);
    const { text, role } = span;
    const lineEnd = this.#item ? text.search(/:?\n/) : -1;
    if (lineEnd >= 0) {
      this.#print({ text: text.slice(0, lineEnd), role });
      this.#nameItem();
      return this.#print({ text: text.slice(lineEnd), role });
    }
    const room = Math.max(0, this.room + 1);
    this.#dropped += Math.max(0, text.length - room);
    const kept = text.slice(0, room);
    const laidOut = /^[ -~]*$/.test(kept)
      ? kept
      : escapeControls(kept).replace(/\n(?!\n)/g, `\n${' '.repeat(this.#indent)}`);
    const lastBreak = laidOut.lastIndexOf('\n');
    this.#column = lastBreak < 0 ? this.#column + laidOut.length : laidOut.length - lastBreak - 1;
    this.#text += laidOut;
    if (laidOut !== '' || span.omitted) {
      this.#spans.push(laidOut === text ? span : { ...span, text: laidOut, printed: undefined });
    }
  }
}

function captionOf(source: SelfDescribing): Spans {
  const layout = new Layout(settings.maxValueLength + 100, 0);
  layout.write({ type: 'phrase', source });
  return layout.spans;
}
