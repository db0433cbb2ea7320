import { parseString, splitCookiesString } from 'set-cookie-parser';
import { hasMethod, peek } from '../../reflect/properties.js';
import { headersOf, joinsCookies, receivedMessages, statusOf } from './message.js';

/** A cookie that a response sets, as `hasCookie` gives it to a matcher. An attribute that is absent is `undefined`. */
export interface Cookie {
  /** With its percent escapes decoded. */
  readonly value: string;
  readonly httpOnly: boolean;
  readonly secure: boolean;
  /** In seconds. */
  readonly maxAge: number | undefined;
  readonly expires: Date | undefined;
  readonly path: string | undefined;
  readonly domain: string | undefined;
  /** Always in this spelling, whichever case the server used. */
  readonly sameSite: 'Strict' | 'Lax' | 'None' | undefined;
}

export interface SetCookie {
  readonly name: string;
  readonly sentValue: string;
  readonly cookie: Cookie;
}

/** A request has headers too, but sets no cookies. */
export function isResponse(message: unknown): boolean {
  return headersOf(message) !== undefined && (statusOf(message) !== undefined || !peek(message, 'method'));
}

/** As in a browser, a later cookie replaces one with the same name, path and domain. */
export function cookiesOf(response: object): SetCookie[] {
  const headers = headersOf(response)?.get('set-cookie') ?? [];
  const lines = joinsCookies(response) ? headers.flatMap((header) => splitCookiesString(header)) : headers;
  const identityOf = ({ name, cookie }: SetCookie): string =>
    JSON.stringify([name, cookie.path, cookie.domain?.replace(/^\./, '').toLowerCase()]);
  return [...new Map(lines.flatMap(parse).map((each) => [identityOf(each), each])).values()];
}

function parse(line: string): SetCookie[] {
  // The prefix keeps the parser from dropping a name such as `constructor`.
  const parsed = parseString(`_${line.trimStart()}`, { decodeValues: false, silent: true });
  const name = parsed?.name.slice(1);
  if (!parsed || !name) return [];
  const { value, httpOnly = false, secure = false, maxAge, expires, path, domain } = parsed;
  const sameSite = (['Strict', 'Lax', 'None'] as const).find(
    (each) => each.toLowerCase() === parsed.sameSite?.toLowerCase(),
  );
  return [
    {
      name,
      sentValue: value,
      cookie: { value: decoded(value), httpOnly, secure, maxAge, expires, path, domain, sameSite },
    },
  ];
}

function decoded(value: string): string {
  try {
    return decodeURIComponent(value);
  } catch {
    return value;
  }
}

/** The reason why the cookies of a response cannot be read, if there is one. */
export function whyHidden(response: object): string | undefined {
  if (headersOf(response)?.has('set-cookie')) return undefined;
  if (hasMethod(response, 'allHeaders') && !receivedMessages.get(response)?.headers) {
    return 'whose cookies have not been read. Assert on await received(response)';
  }
  const isHidden =
    [response, peek(response, 'request'), peek(response, 'xhr')].some((each) =>
      hasMethod(each, 'getAllResponseHeaders'),
    ) ||
    (typeof Response === 'function' &&
      response instanceof Response &&
      !new Response(null, { headers: { 'set-cookie': 'a=1' } }).headers.has('set-cookie'));
  return isHidden ? 'whose cookies the browser hides from scripts' : undefined;
}
