import type { Description } from '../../../description/description.js';
import { isMatcher, type Matcher } from '../../../description/matcher.js';
import { appendKeysOf, markKeysOnly } from '../../../explain/keys-only.js';
import type { Apply, Result } from '../../../protocol/applicability.js';
import { ContainerMatcher } from '../../../protocol/container-matcher.js';
import { refuseExtra } from '../../../protocol/extra-arguments.js';
import { misuse } from '../../../protocol/misuse.js';
import { describeWrongType } from '../../../protocol/type-safe-matcher.js';
import { refuseUnusable } from '../../../protocol/unusable.js';
import { isArray } from '../../../reflect/guards.js';
import { isPlainObject } from '../../../reflect/prototypes.js';
import { usageError } from '../../../runtime/usage-error.js';
import { textMatcher } from '../../text/text-matcher.js';
import { statusOf } from '../message.js';
import { bodyOf } from './body.js';

/**
 * Matches a response by the text of its body, after its client or `received` has read it. A body that the client keeps
 * only parsed is serialised as JSON again. If the body cannot be read correctly, it throws an error with the cause,
 * even under `not`.
 *
 * @example
 * const response = await received(Response.json({ id: 7, name: 'jo' }));
 * assertThat(response, hasBody(asJson(hasProperties({ id: 7 }))));
 */
export function hasBody(body: string | Matcher<string>): Matcher<object> {
  refuseExtra('hasBody', arguments);
  if ((isPlainObject(body) || isArray(body)) && !isMatcher(body)) {
    refuseUnusable(body);
    throw misuse('hasBody', 'a string or a matcher', body, 'For JSON write hasBody(asJson(value)).');
  }
  return new HasBody(textMatcher('hasBody', body));
}

/** Throws for a body that cannot be read, since neither verdict would be correct. */
function textIn(message: unknown): string | undefined {
  const body = bodyOf(message);
  if (body?.problem === undefined) return body?.text;
  const refusal = `hasBody() was given a body that ${body.problem}.`;
  throw body.isMisuse ? usageError(refusal) : new TypeError(refusal);
}

class HasBody extends ContainerMatcher<object> {
  constructor(private readonly wanted: Matcher) {
    super((actual) => textIn(actual) !== undefined);
  }

  protected check(actual: object, apply: Apply): Result {
    return apply(this.wanted, textIn(actual), 'body');
  }

  describeTo(description: Description): void {
    description.appendText('a response with body ').appendDescriptionOf(this.wanted);
  }

  override describeMismatch(actual: object, description: Description): void {
    // Printing a response would print its request, including the credentials.
    markKeysOnly(actual, description);
    const text = textIn(actual);
    if (text !== undefined) {
      description.appendMismatchOf(this.wanted, text, { feature: 'body' });
      const status = statusOf(actual);
      if (status !== undefined && status >= 300) description.appendText('\nthe status was ').appendValue(status);
    } else if (statusOf(actual) !== undefined) {
      description.appendText('was a response that keeps no body');
    } else {
      describeWrongType(actual, description, appendKeysOf);
    }
  }

  override describeMatch(actual: object, description: Description): void {
    markKeysOnly(actual, description).appendText('body ').appendMatchOf(this.wanted, textIn(actual));
  }
}
