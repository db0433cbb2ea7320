import type { Description } from '../../description/description.js';
import { isMatcher, type Matcher } from '../../description/matcher.js';
import { appendKeysOf, markKeysOnly } from '../../explain/keys-only.js';
import { describeNearestKey } from '../../explain/near/describe-nearest.js';
import { escapeHidden } from '../../print/escape.js';
import { accepts, anyItem, type Apply, notApplicable, type Result } from '../../protocol/applicability.js';
import { ContainerMatcher } from '../../protocol/container-matcher.js';
import { refuseExtra } from '../../protocol/extra-arguments.js';
import { misuse, requireString } from '../../protocol/misuse.js';
import { describeWrongType } from '../../protocol/type-safe-matcher.js';
import { refuseUnusable } from '../../protocol/unusable.js';
import { holds } from '../../protocol/verdict.js';
import { usageError } from '../../runtime/usage-error.js';
import { equalTo } from '../core/equal-to.js';
import { type Cookie, cookiesOf, isResponse, type SetCookie, whyHidden } from './cookies.js';

/**
 * Matches a response that sets the cookie of this name. A string is compared with the cookie's value. A matcher is
 * given `{ value, httpOnly, secure, maxAge, expires, path, domain, sameSite }`. A failure does not show the values of
 * other cookies.
 *
 * @example
 * const response = new Response('', { headers: { 'Set-Cookie': 'sid=a1; HttpOnly; SameSite=Lax' } });
 * assertThat(response, hasCookie('sid', 'a1'));
 * assertThat(response, hasCookie('sid', hasProperties({ httpOnly: true, sameSite: 'Lax' })));
 */
export function hasCookie(
  name: string,
  ...expected: [expected?: string | Matcher<Cookie>]
): Matcher<{ readonly headers: object } | { getHeaders(): object }> {
  requireString('hasCookie', name, 'the name of a cookie');
  refuseExtra('hasCookie', arguments, 2);
  if (!/^[^=;\s]([^=;]*[^=;\s])?$/.test(name)) {
    throw misuse('hasCookie', 'the name of a cookie', name, "For its value write hasCookie('name', 'value').");
  }
  const [wanted] = expected;
  if (expected.length > 0 && typeof wanted !== 'string' && !isMatcher(wanted)) {
    refuseUnusable(wanted);
    throw misuse(
      'hasCookie',
      'a string or a matcher',
      wanted,
      'For attributes write hasCookie(name, hasProperties({ … })).',
    );
  }
  return new HasCookie(name, wanted);
}

class HasCookie extends ContainerMatcher<object> {
  constructor(
    private readonly name: string,
    private readonly wanted: string | Matcher | undefined,
  ) {
    super((actual) => isResponse(actual));
  }

  protected check(actual: object, apply: Apply): Result {
    const result = anyItem(this.namedIn(actual), apply, (cookie, each) => this.checkCookie(cookie, each));
    // Its own mismatch has the hint for a matcher that was meant for the value.
    return typeof result === 'object' ? notApplicable(actual, this) : result;
  }

  describeTo(description: Description): void {
    const { name, wanted } = this;
    description.appendText('a response with cookie ').appendValue(name);
    if (typeof wanted === 'string') description.appendText(': ').appendValue(wanted);
    else if (wanted) description.appendText(': ').appendDescriptionOf(wanted);
  }

  override describeMismatch(actual: object, description: Description): void {
    markKeysOnly(actual, description);
    if (!isResponse(actual)) return describeWrongType(actual, description, appendKeysOf);
    const named = this.namedIn(actual);
    const others = [...new Set(cookiesOf(actual).map(({ name }) => name))].filter((name) => name !== this.name);
    if (named.length > 0) {
      named.forEach((each, index) =>
        this.describeFault(each, named.length > 1, description.appendText(index ? '\n' : '')),
      );
    } else if (others.length > 0) {
      description.appendText('had no such cookie, only ').appendValueList('[', ', ', ']', others);
      describeNearestKey(() => others, this.name, description);
    } else {
      description.appendText('set no cookies');
    }
  }

  override describeMatch(actual: object, description: Description): void {
    const { wanted } = this;
    const { cookie } = this.namedIn(actual).find((each) => this.checkCookie(each) === true) ?? {};
    markKeysOnly(actual, description).appendText(`cookie ${escapeHidden(this.name)} `);
    if (wanted === undefined) description.appendText('was set');
    else if (typeof wanted === 'string') description.appendText('was ').appendValue(cookie?.value);
    else description.appendMatchOf(wanted, cookie);
  }

  private describeFault({ cookie }: SetCookie, isOneOfSeveral: boolean, description: Description): void {
    const { wanted = '' } = this;
    const scope = isOneOfSeveral ? ` (for ${cookie.domain ?? ''}${cookie.path ?? 'the default path'})` : '';
    const feature = escapeHidden(`cookie ${this.name}${scope}`);
    if (typeof wanted === 'string') {
      return void description.appendMismatchOf(equalTo(wanted), cookie.value, { feature });
    }
    description.appendMismatchOf(wanted, cookie, { feature });
    if (!accepts(wanted, cookie) && accepts(wanted, cookie.value)) {
      description.appendHint("a matcher is given the whole cookie. For its value write hasProperty('value', matcher).");
    }
  }

  private checkCookie({ cookie, sentValue }: SetCookie, apply: Apply = holds): Result {
    const { wanted } = this;
    if (typeof wanted === 'string') return wanted === cookie.value || wanted === sentValue;
    return wanted === undefined || apply(wanted, cookie);
  }

  private namedIn(response: object): SetCookie[] {
    const cause = whyHidden(response);
    if (cause) throw usageError(`hasCookie() was given a response ${cause}.`);
    return cookiesOf(response).filter(({ name }) => name === this.name);
  }
}
