import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { escapeHidden } from '../../print/escape.js';
import { printExcerpt } from '../../print/print-text.js';
import { type Apply, notApplicable, OTHER_KIND, type Result } from '../../protocol/applicability.js';
import { ContainerMatcher } from '../../protocol/container-matcher.js';
import { refuseExtra } from '../../protocol/extra-arguments.js';
import { asMatcher } from '../core/equal-to.js';
import { isString } from './strings.js';

/**
 * Matches JSON text whose parsed value matches a matcher or equals a value. A byte-order mark is allowed.
 *
 * @example
 * assertThat('{"id": 7, "tags": []}', asJson(hasProperties({ id: 7 })));
 */
export function asJson(expected: unknown): Matcher<string> {
  refuseExtra('asJson', arguments);
  return new IsJson(asMatcher(expected));
}

function parse(text: string): { value: unknown } | { error: Error } {
  try {
    // Replacing the mark with a space keeps the positions in error messages correct.
    return { value: JSON.parse(text.replace(/^\ufeff/, ' ')) };
  } catch (error) {
    return { error: error as Error };
  }
}

class IsJson extends ContainerMatcher<string> {
  constructor(private readonly inner: Matcher) {
    super(isString, ['asJson', 'a string']);
  }

  protected check(actual: string, apply: Apply): Result {
    const parsed = parse(actual);
    // Invalid JSON must not pass under `not`.
    if ('error' in parsed) return notApplicable(actual, this);
    const result = apply(this.inner, parsed.value);
    return result !== OTHER_KIND && result;
  }

  describeTo(description: Description): void {
    description.appendText('JSON text of ').appendDescriptionOf(this.inner);
  }

  protected override describeMismatchSafely(actual: string, description: Description): void {
    const parsed = parse(actual);
    if ('value' in parsed) {
      description.appendMismatchOf(this.inner, parsed.value);
    } else {
      // V8 quotes a short text in its message.
      const message = parsed.error.message.replace(`, "${actual}" is not valid JSON`, '');
      const position = Number(/position (\d+)/.exec(message)?.[1] ?? 0);
      description.appendText(`was not JSON (${escapeHidden(message)}): ${printExcerpt(actual, position)}`);
    }
  }
}
