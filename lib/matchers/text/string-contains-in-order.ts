import type { Description } from '../../protocol/description.js';
import type { Matcher } from '../../protocol/matcher.js';
import { TypeSafeMatcher } from '../../protocol/type-safe-matcher.js';
import { arrayOf, isCollection } from '../../values/items.js';
import { requireSome, requireString } from '../../protocol/misuse.js';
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
    super(isString);
  }

  protected matchesSafely(actual: string): boolean {
    return this.countFound(actual) === this.parts.length;
  }

  describeTo(description: Description): void {
    description.appendValueList('a string containing ', ', ', ' in order', this.parts);
  }

  protected override describeMismatchSafely(actual: string, description: Description): void {
    const found = this.countFound(actual);
    super.describeMismatchSafely(actual, description);
    description.appendText('\nwhich has no ').appendValue(this.parts[found]);
    if (found > 0) description.appendText(' after ').appendValue(this.parts[found - 1]);
  }

  private countFound(actual: string): number {
    let from = 0;
    for (const [count, part] of this.parts.entries()) {
      const index = actual.indexOf(part, from);
      if (index < 0) return count;
      from = index + part.length;
    }
    return this.parts.length;
  }
}
