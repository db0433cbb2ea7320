import { printValue } from '../../../print/print.js';
import { bytesOf, isKind } from '../../../reflect/kind.js';
import { hasMethod, peek } from '../../../reflect/properties.js';
import { isPlainObject } from '../../../reflect/prototypes.js';
import { headersOf, receivedMessages, statusOf } from '../message.js';

/** The text of a body, or why there is none to look at. */
export type BodyText = { readonly text: string } | { readonly text?: undefined; readonly problem: string };

const UNREAD = { problem: 'has not been read. Assert on await received(response)' };

export function isUnread(body: BodyText | undefined): boolean {
  return body === UNREAD;
}

/** Where clients keep a body that they have read, the truest first: `body` and `data` may have been parsed. */
const PLACES = ['text', 'responseText', 'rawBody', 'body', 'payload', 'data'];

/** `undefined` for a value that is no response or request, or that keeps no body. */
export function bodyOf(message: unknown): BodyText | undefined {
  if (statusOf(message) === undefined && !headersOf(message)) return undefined;
  const known = receivedMessages.get(message as object);
  if (known) return known.body;
  for (const content of PLACES.map((place) => peek(message, place))) {
    if (typeof content === 'string') return { text: content };
    if (isKind(content, 'bytes') || ArrayBuffer.isView(content)) {
      return decodeBody(bytesOf(content as DataView), message as object);
    }
  }
  const parsed = ['data', 'body'].map((place) => peek(message, place)).find((content) => content !== undefined);
  if (hasMethod(message, 'text') || isStream(parsed) || hasMethod(parsed, 'arrayBuffer')) return UNREAD;
  if (parsed !== undefined && typeof parsed !== 'function') {
    // A client that has a `text` gives an empty object where there was none.
    const isNone = 'text' in (message as object) && isPlainObject(parsed) && Object.keys(parsed).length === 0;
    if (!isNone) return asJsonText(parsed);
    return peek(message, 'buffered') === false ? UNREAD : { text: '' };
  }
  if (isStream(message)) return UNREAD;
  return 'body' in (message as object) || 'data' in (message as object) ? { text: '' } : undefined;
}

function asJsonText(parsed: unknown): BodyText {
  try {
    return { text: JSON.stringify(parsed) };
  } catch {
    return { problem: 'was parsed into what JSON cannot hold. Assert on that value itself' };
  }
}

export function isStream(value: unknown): value is AsyncIterable<Uint8Array | string> {
  return hasMethod(value, Symbol.asyncIterator);
}

const MARKS = [
  ['utf-8', 0xef, 0xbb, 0xbf],
  ['utf-16le', 0xff, 0xfe],
  ['utf-16be', 0xfe, 0xff],
] as const;

/** By the byte-order mark, or else the charset of the Content-Type, or else as UTF-8. */
export function decodeBody(bytes: Uint8Array, message: object): BodyText {
  const marked = MARKS.find(([, ...mark]) => mark.every((byte, index) => bytes[index] === byte))?.[0];
  const charset =
    marked ?? /charset="?([^\s";]+)/i.exec(headersOf(message)?.get('content-type')?.[0] ?? '')?.[1] ?? 'utf-8';
  try {
    if (typeof TextDecoder !== 'function' && /^utf-?8$/i.test(charset)) {
      return {
        text: decodeURIComponent(Array.from(bytes, (byte) => `%${byte.toString(16).padStart(2, '0')}`).join('')),
      };
    }
    // As a stream: some releases of Node otherwise take windows-1252 for Latin-1, and lose the euro sign.
    const decoder = new TextDecoder(charset);
    return { text: decoder.decode(bytes, { stream: true }) + decoder.decode() };
  } catch {
    return { problem: `cannot be decoded as ${printValue(charset)}` };
  }
}
