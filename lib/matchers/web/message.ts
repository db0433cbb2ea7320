import type { Decoded } from '../../reflect/decode.js';
import { isObject } from '../../reflect/guards.js';
import { isThenable } from '../../reflect/promises.js';
import { hasMethod, peek } from '../../reflect/properties.js';
import { withoutRecording } from '../../runtime/activity.js';
import { sharedReceivedMessages } from '../../runtime/shared-state.js';

// Reads a response or a request by its shape, whichever client or server made it.

/** The text of a body, or the reason why there is none. */
export type BodyText = Decoded & {
  /** Its size in bytes after inflating, if that is known. */
  readonly size?: number;
  /** Whether the problem lies in the test, and not in what was sent. */
  readonly isMisuse?: boolean;
  readonly isOverLimit?: boolean;
};

/** What `received` has waited for. */
export interface Received {
  readonly body: BodyText;
  readonly headers?: object;
}

export const receivedMessages = /* @__PURE__ */ sharedReceivedMessages<Received>();

/** Calls a method if it has no parameters. One with parameters may be a setter, like a server's `status(code)`. */
function callIfGetter(message: object, name: string): unknown {
  const method = peek(message, name);
  return typeof method === 'function' && method.length === 0
    ? withoutRecording((): unknown => method.call(message))
    : undefined;
}

export function statusOf(response: unknown): number | undefined {
  if (!isObject(response) || isThenable(response)) return undefined;
  const stated = [peek(response, 'status'), peek(response, 'statusCode')].find((status) => typeof status === 'number');
  const status: unknown = stated ?? callIfGetter(response, 'status');
  return typeof status === 'number' ? status : undefined;
}

function headerSourceOf(message: object): unknown {
  if (!hasMethod(message, 'getHeaders')) {
    return (
      receivedMessages.get(message)?.headers ??
      (hasMethod(message, 'headers') ? callIfGetter(message, 'headers') : peek(message, 'headers'))
    );
  }
  // Headers that a server passed only to `writeHead` exist only in the text that it sent.
  const sent = peek(message, '_header');
  if (typeof sent !== 'string' || sent === '') return callIfGetter(message, 'getHeaders');
  return [...sent.matchAll(/\r\n([^:\r]+): ?([^\r]*)/g)].map((line) => line.slice(1));
}

/** The values of each header, by its name in lower case. Gives `undefined` for a value that has no headers. */
export function headersOf(message: unknown): Map<string, string[]> | undefined {
  const headers = isObject(message) && !isThenable(message) ? headerSourceOf(message) : undefined;
  if (!isObject(headers) || isThenable(headers)) return undefined;
  const entries = hasMethod(headers, Symbol.iterator)
    ? (headers as Iterable<[string, unknown]>)
    : Object.entries(headers);
  const byName = new Map<string, string[]>();
  for (const [name, value] of entries) {
    const key = name.toLowerCase();
    // No header can hold a line break, so some clients join a repeated one with that.
    const values = [value].flat().flatMap((each) => String(each).split('\n'));
    if (value !== undefined) byName.set(key, [...(byName.get(key) ?? []), ...values]);
  }
  return byName;
}

/** A header's values as one text. */
export function headerOf(message: object, name: string): string | undefined {
  return headersOf(message)?.get(name)?.join(', ');
}

/** Whether the client has joined the Set-Cookie headers with commas, as fetch did before it had `getSetCookie`. */
export function joinsCookies(message: object): boolean {
  const headers = headerSourceOf(message) as { get(name: string): unknown };
  return (
    hasMethod(headers, 'get') && !hasMethod(headers, 'getSetCookie') && typeof headers.get('set-cookie') === 'string'
  );
}
