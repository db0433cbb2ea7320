import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { describeNearText } from '../../explain/near/describe-near-text.js';
import { nearestInText } from '../../explain/near/in-text.js';
import { requireSome, requireString } from '../../protocol/misuse.js';
import { TypeSafeMatcher } from '../../protocol/type-safe-matcher.js';
import { arrayOf, isCollection } from '../../reflect/items.js';
import { isString } from './strings.js';

/**
 * Matches a string that has all of `parts` in it, in this order and not overlapping. Also takes one iterable of them.
 *
 * @example
 * assertThat('myfoobarbaz', stringContainsInOrder('foo', 'baz'));
 */
export function stringContainsInOrder(...parts: string[] | [Iterable<string>]): Matcher<string> {
  const given: readonly unknown[] = parts.length === 1 && isCollection(parts[0]) ? arrayOf(parts[0]) : parts;
  const caller = 'stringContainsInOrder';
  return new StringContainsInOrder(
    requireSome(caller, 'string', given).map((part) => requireString(caller, part, 'strings')),
  );
}

class StringContainsInOrder extends TypeSafeMatcher<string> {
  constructor(private readonly parts: readonly string[]) {
    super(isString, ['stringContainsInOrder', 'a string']);
  }

  protected matchesSafely(actual: string): boolean {
    return this.follow(actual).found === this.parts.length;
  }

  describeTo(description: Description): void {
    description.appendValueList('a string containing ', ', ', ' in order', this.parts);
  }

  protected override describeMismatchSafely(actual: string, description: Description): void {
    const { found, from } = this.follow(actual);
    const part = this.parts[found];
    super.describeMismatchSafely(actual, description);
    description.appendText('\nwhich has no ').appendValue(part);
    if (found > 0) description.appendText(' after ').appendValue(this.parts[found - 1]);
    const early = this.lastBetween(actual, found);
    if (early >= 0) {
      return describeNearText(
        actual,
        { start: early, end: early + part.length, how: 'comes too early', score: 1 },
        description,
      );
    }
    const near = nearestInText(actual.slice(from), part);
    describeNearText(actual, near && { ...near, start: from + near.start, end: from + near.end }, description, part);
  }

  /** The last position of the part at `index` in the text that the earlier parts skipped, or -1. */
  private lastBetween(actual: string, index: number): number {
    let [from, last] = [0, -1];
    for (const earlier of this.parts.slice(0, index)) {
      const start = actual.indexOf(earlier, from);
      const offset = actual.slice(from, start).lastIndexOf(this.parts[index]);
      if (offset >= 0) last = from + offset;
      from = start + earlier.length;
    }
    return last;
  }

  /** How many of the parts come in order, and where the last of those ends. */
  private follow(actual: string): { found: number; from: number } {
    let from = 0;
    for (const [count, part] of this.parts.entries()) {
      const index = actual.indexOf(part, from);
      if (index < 0) return { found: count, from };
      from = index + part.length;
    }
    return { found: this.parts.length, from };
  }
}
