import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { allParts, judge, type Result } from '../../protocol/applicability.js';
import type { GivenMatcher } from '../../protocol/matcher-types.js';
import { type Requirement, requireWhole } from '../../protocol/requirements.js';
import { holds } from '../../protocol/verdict.js';
import { Combination, partsFrom } from './combination.js';

/**
 * Matches when every part does, and lists each one that does not. Also takes one iterable of matchers.
 *
 * @example
 * assertThat('myValue', allOf(startsWith('my'), containsString('Val')));
 */
export function allOf<V, T = V>(...parts: (GivenMatcher<T, V> | Iterable<GivenMatcher<T, V>>)[]): Matcher<T> {
  return new AllOf(partsFrom('allOf', parts));
}

export class AllOf extends Combination {
  constructor(parts: readonly Matcher[]) {
    super(parts, ' and ');
  }

  protected override requirements(): Requirement[] {
    return this.parts.map(requireWhole);
  }

  matches(actual: unknown): boolean {
    if (typeof actual === 'function') this.watchCall(actual);
    for (const part of this.parts) if (!holds(part, actual)) return false;
    return true;
  }

  protected judge(actual: unknown): Result {
    if (typeof actual === 'function') this.watchCall(actual);
    return allParts(this.parts, (part) => judge(part, actual));
  }

  override describeMismatch(actual: unknown, description: Description): void {
    const failed: { part: Matcher; thrown?: readonly [unknown] }[] = [];
    for (const part of this.parts) {
      try {
        if (!holds(part, actual)) failed.push({ part });
      } catch (error) {
        // A part may rely on the earlier ones, as in allOf(notNullValue(), mine). The verdict never ran this part.
        if (failed.length === 0) throw error;
        failed.push({ part, thrown: [error] });
      }
    }
    this.passOnKeysOnly(actual, description);
    description.appendLines(failed, ({ part, thrown }) => {
      if (!thrown) {
        description.appendMismatchOf(part, actual, { part });
      } else {
        description.appendAt({ part }, () =>
          description.appendText('could not be checked: threw ').appendValue(thrown[0]),
        );
      }
    });
  }
}
