import { type Description, printValue } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { joinSpans } from '../../description/spans.js';
import { spansOfMismatch } from '../../description/string-description.js';
import { showsKeysOnly } from '../../explain/keys-only.js';
import type { Outcome } from '../../matchers/outcome/outcome.js';
import { cutText } from '../../print/print-text.js';
import { settings } from '../../runtime/settings.js';

interface Occurrence {
  readonly first: number;
  last: number;
  count: number;
}

/** A value that prints within this length is shown itself. A longer one is shown by its mismatch. */
const SHORT = 80;
const MAX_LINE_LENGTH = 160;

/** What a wait has seen: each distinct value or error, in order, with when and how often. */
export class PollHistory {
  private tries = 0;
  private readonly byText = new Map<string, Occurrence>();
  /** How many were dropped from the middle. */
  private dropped = 0;

  constructor(private readonly matcher: Matcher) {}

  /** @param seen The supplier's result, or a description of what went wrong. */
  add(seen: Outcome | string, at: number): void {
    this.tries++;
    const text = typeof seen === 'string' ? inOneLine(seen) : this.textOf(seen);
    const known = this.byText.get(text);
    if (known) return void Object.assign(known, { last: at, count: known.count + 1 });
    this.byText.set(text, { first: at, last: at, count: 1 });
    if (this.byText.size <= Math.max(2, settings.maxListedItems)) return;
    this.byText.delete([...this.byText.keys()][this.keptAtStart]);
    this.dropped++;
  }

  describeTo(description: Description): void {
    if (this.tries === 1) return;
    if (this.byText.size === 1) {
      return void description.appendText(`\nthe same in ${this.tries === 2 ? 'both' : `all ${this.tries}`} tries`);
    }
    const lines = [...this.byText].map(([text, { first, last, count }]) => {
      return `${count === 1 ? `at ${first} ms` : `from ${first} to ${last} ms, ${count} times`}: ${cutText(text, MAX_LINE_LENGTH)}`;
    });
    if (this.dropped > 0) lines.splice(this.keptAtStart, 0, `… ${this.dropped} more`);
    description
      .appendText(`\nin ${this.tries} tries it saw:`)
      .appendIndented(() => description.appendText(lines.join('\n')));
  }

  private get keptAtStart(): number {
    return Math.floor(Math.max(2, settings.maxListedItems) / 2);
  }

  private textOf(outcome: Outcome): string {
    if (outcome.status === 'rejected') return `threw ${printValue(outcome.reason)}`;
    const printed = printValue(outcome.value);
    if (printed.length <= SHORT && !printed.includes('…') && !showsKeysOnly(this.matcher, outcome.value)) {
      return printed;
    }
    return inOneLine(joinSpans(spansOfMismatch(this.matcher, outcome.value)));
  }
}

function inOneLine(mismatch: string): string {
  return mismatch.replace(/\nhint: .*/g, '').replace(/(:?)\n\s*/g, (_, colon) => (colon ? ': ' : '; '));
}
