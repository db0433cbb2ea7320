import { appendActual } from '../../description/deferred.js';
import type { Description } from '../../description/description.js';
import { isMatcher, type Matcher } from '../../description/matcher.js';
import { markKeysOnly } from '../../explain/keys-only.js';
import { describeNearestKey } from '../../explain/near/describe-nearest.js';
import { isSecretKey } from '../../print/secrets.js';
import { anyItem, type Apply, type Result } from '../../protocol/applicability.js';
import { refuseExtra } from '../../protocol/extra-arguments.js';
import { FeatureMatcher } from '../../protocol/feature-matcher.js';
import { misuse, requireString } from '../../protocol/misuse.js';
import { asMatcher } from '../core/equal-to.js';
import { KeysOnlyMatcher } from '../core/keys-only-matcher.js';
import { textMatcher } from '../text/text-matcher.js';
import { bodyOf, UNREAD } from './body/body.js';
import { headersOf, statusOf } from './message.js';

/**
 * Matches a response of a client or of a server by its status code. A failure shows the body, if it has been read.
 *
 * @example
 * assertThat(new Response('', { status: 201 }), hasStatus(between(200, 299)));
 */
export function hasStatus(
  status: number | Matcher<number>,
): Matcher<{ readonly status: number } | { readonly statusCode?: number } | { status(): number }> {
  refuseExtra('hasStatus', arguments, 1, 'For one of several codes use oneOf().');
  if (!isMatcher(status) && !Number.isInteger(status)) throw misuse('hasStatus', 'a status code or a matcher', status);
  return new HasStatus(
    asMatcher(status),
    'a response with status',
    'status',
    (actual) => statusOf(actual) !== undefined,
  );
}

/**
 * Matches a response or a request that has this header, in any letter case. If a second argument is given, the value
 * must match it. A repeated header matches if its values joined with `, ` do, or if any one value does.
 *
 * @example
 * const response = Response.json({ id: 7 });
 * assertThat(response, hasHeader('Content-Type', containsString('json')));
 */
export function hasHeader(
  name: string,
  ...value: [value?: string | Matcher<string>]
): Matcher<{ readonly headers: object } | { getHeaders(): object }> {
  requireString('hasHeader', name, 'the name of a header');
  refuseExtra('hasHeader', arguments, 2);
  return new HasHeader(name, value.length > 0 ? textMatcher('hasHeader', value[0]) : undefined);
}

class HasStatus extends FeatureMatcher<object, number> {
  protected featureValueOf(response: object): number {
    return statusOf(response) as number;
  }

  override describeMismatch(response: object, description: Description): void {
    super.describeMismatch(response, markKeysOnly(response, description));
  }

  protected override describeMismatchSafely(response: object, description: Description): void {
    super.describeMismatchSafely(response, description);
    // A server's reason for the wrong status is usually in the body.
    const body = bodyOf(response);
    if (body?.text) appendActual(description.appendText(', with body '), body.text);
    if (body === UNREAD) description.appendHint('to see the body here, assert on await received(response).');
    // Leaves out the remedy, since the test is about the status.
    else if (body?.problem) description.appendText(`, with a body that ${body.problem.split('. ')[0]}`);
  }

  override describeMatch(response: object, description: Description): void {
    markKeysOnly(response, description).appendText('status was ').appendValue(this.featureValueOf(response));
  }
}

class HasHeader extends KeysOnlyMatcher<object> {
  constructor(
    private readonly name: string,
    private readonly value: Matcher | undefined,
  ) {
    super((actual) => headersOf(actual) !== undefined);
  }

  protected check(message: object, apply: Apply): Result {
    const values = this.valuesIn(message);
    const wanted = this.value;
    if (!values || !wanted) return values !== undefined;
    const texts = values.length > 1 ? [values.join(', '), ...values] : [values.join(', ')];
    return anyItem(texts, apply, (text, each) => each(wanted, text, 'headers', this.name));
  }

  describeTo(description: Description): void {
    description.appendText('a response with header ').appendValue(this.name);
    if (this.value) description.appendText(': ').appendDescriptionOf(this.value);
  }

  protected override describeMismatchSafely(message: object, description: Description): void {
    const values = this.valuesIn(message);
    if (values && this.value) {
      description.appendMismatchOf(this.value, values.join(', '), { feature: `header ${this.name}` });
    } else {
      const names = [...(headersOf(message)?.keys() ?? [])].sort();
      description.appendText('had no such header, only ').appendValueList('[', ', ', ']', names);
      describeNearestKey(() => names, this.name.toLowerCase(), description);
    }
  }

  protected override describeMatchSafely(message: object, description: Description): void {
    description.appendText(`header ${this.name} was `);
    if (!this.value && isSecretKey(this.name)) description.appendText('there');
    else description.appendValue(this.valuesIn(message)?.join(', '));
  }

  private valuesIn(message: object): string[] | undefined {
    return headersOf(message)?.get(this.name.toLowerCase());
  }
}
