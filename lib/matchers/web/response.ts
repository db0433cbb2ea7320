import { describeNearestKey } from '../../explain/near/nearness.js';
import type { Description } from '../../protocol/description.js';
import { FeatureMatcher } from '../../protocol/feature-matcher.js';
import { isMatcher, type Matcher } from '../../protocol/matcher.js';
import { misuse, refuseExtra, requireString, tooMany } from '../../protocol/misuse.js';
import { TypeSafeMatcher } from '../../protocol/type-safe-matcher.js';
import { holds } from '../../protocol/verdict.js';
import { hasMethod, isObject, peek } from '../../values/classes.js';
import { isThenable } from '../../values/promises.js';
import { asMatcher } from '../core/equal-to.js';
import { textMatcher } from '../text/text-matcher.js';

/**
 * Matches a response of fetch, supertest or `node:http` by its status code. A failure shows the body, if it has been read.
 *
 * @example
 * assertThat(new Response('', { status: 201 }), hasStatus(between(200, 299)));
 */
export function hasStatus(
  status: number | Matcher<number>,
): Matcher<{ readonly status: number } | { readonly statusCode?: number }> {
  refuseExtra('hasStatus', arguments, 'For one of several codes use oneOf().');
  if (!isMatcher(status) && !Number.isInteger(status)) throw misuse('hasStatus', 'a status code or a matcher', status);
  return new HasStatus(
    asMatcher(status),
    'a response with status',
    'status',
    (actual) => statusOf(actual) !== undefined,
  );
}

/**
 * Matches a response or a request that has this header, in any case, and if a second argument is given, with that value.
 * A repeated header matches by its values joined with `, ` or by any one of them.
 *
 * @example
 * const response = Response.json({ id: 7 });
 * assertThat(response, hasHeader('Content-Type', containsString('json')));
 */
export function hasHeader(
  name: string,
  ...value: [value?: string | Matcher<string>]
): Matcher<{ readonly headers: object }> {
  requireString('hasHeader', name, 'the name of a header');
  if (value.length > 1) throw tooMany('hasHeader');
  return new HasHeader(name, value.length > 0 ? textMatcher('hasHeader', value[0]) : undefined);
}

function statusOf(response: unknown): number | undefined {
  if (!isObject(response) || isThenable(response)) return undefined;
  return [peek(response, 'status'), peek(response, 'statusCode')].find((status) => typeof status === 'number');
}

class HasStatus extends FeatureMatcher<object, number> {
  protected featureValueOf(response: object): number {
    return statusOf(response) as number;
  }

  protected override describeMismatchSafely(response: object, description: Description): void {
    super.describeMismatchSafely(response, description);
    // A server's reason for the wrong status is usually in the body. Fetch's `text` is a method that would use it up.
    const body = peek(response, 'text');
    if (typeof body === 'string' && body !== '') description.appendText(', with body ').appendValue(body);
  }

  override describeMatch(response: object, description: Description): void {
    description.appendText('status was ').appendValue(this.featureValueOf(response));
  }
}

/** The values of each header, by its name in lower case. */
function headersOf(message: object): Map<string, string[]> {
  const headers = peek(message, 'headers') as object;
  const entries = hasMethod(headers, Symbol.iterator)
    ? (headers as Iterable<[string, unknown]>)
    : Object.entries(headers);
  const byName = new Map<string, string[]>();
  for (const [name, value] of entries) {
    const key = name.toLowerCase();
    if (value !== undefined) byName.set(key, [...(byName.get(key) ?? []), ...[value].flat().map(String)]);
  }
  return byName;
}

class HasHeader extends TypeSafeMatcher<object> {
  constructor(
    private readonly name: string,
    private readonly value: Matcher | undefined,
  ) {
    super((actual) => isObject(peek(actual, 'headers')) && !isThenable(actual));
  }

  protected matchesSafely(message: object): boolean {
    const values = this.valuesIn(message);
    const wanted = this.value;
    if (!values || !wanted) return values !== undefined;
    return holds(wanted, values.join(', ')) || (values.length > 1 && values.some((value) => holds(wanted, value)));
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
      const names = [...headersOf(message).keys()].sort();
      description.appendText('had no such header, only ').appendValueList('[', ', ', ']', names);
      describeNearestKey(names, this.name.toLowerCase(), description);
    }
  }

  override describeMatch(message: object, description: Description): void {
    description.appendText(`header ${this.name} was `).appendValue(this.valuesIn(message)?.join(', '));
  }

  private valuesIn(message: object): string[] | undefined {
    return headersOf(message).get(this.name.toLowerCase());
  }
}
