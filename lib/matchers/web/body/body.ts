import { printValue } from '../../../description/description.js';
import { bytesOf } from '../../../reflect/kind.js';
import { hasMethod, peek } from '../../../reflect/properties.js';
import { isStream } from '../../../reflect/streams.js';
import { isPlainObject } from '../../../reflect/prototypes.js';
import { AssertionCache } from '../../../runtime/assertion-context.js';
import { type BodyText, headerOf, headersOf, receivedMessages, statusOf } from '../message.js';
import { axiosConfigOf, decodingOf, inflationOf, isSuperagent, KEEP_BYTES, KEEP_TEXT } from './clients.js';
import { isBytes, textOfBytes } from './from-bytes.js';
import { isJsonType, isParsedString, textOfParsed } from './from-parsed.js';
import { textOfString } from './from-text.js';
import { isConsumed, sourceOf } from './streams.js';

export const DEFAULT_MAX_BYTES = 50_000_000;

export const UNREAD = { problem: 'has not been read. Assert on await received(response)', isMisuse: true };

export const CONSUMED = {
  problem: 'other code has read already. Call await received(response) before anything else reads it',
  isMisuse: true,
};

/** Where clients keep a body that they have read, the most faithful first: `body` and `data` may have been parsed. */
const PLACES = ['rawPayload', 'rawBody', 'text', 'responseText', 'body', 'payload', 'data'];

const bodies = /* @__PURE__ */ new AssertionCache<unknown, BodyText | undefined>();

/** Gives `undefined` for a value that is not a response or a request, or that keeps no body. */
export function bodyOf(message: unknown): BodyText | undefined {
  return bodies.getOrInsert(
    message,
    () => receivedMessages.get(message as object)?.body ?? keptBodyOf(message, DEFAULT_MAX_BYTES),
  );
}

/** The body that the client has already read. */
export function keptBodyOf(value: unknown, maxBytes: number): BodyText | undefined {
  if (statusOf(value) === undefined && !headersOf(value)) return undefined;
  const message = value as object;
  if (isSuperagent(message) && !peek(message, 'buffered')) return notKept(message);
  for (const content of PLACES.map((place) => peek(message, place))) {
    if (typeof content === 'string') return fromString(content, message, maxBytes);
    if (isBytes(content)) return textOfBytes(bytesOf(content), message, inflationOf(message), maxBytes);
  }
  const parsed = ['data', 'body'].map((place) => peek(message, place)).find((content) => content !== undefined);
  const isPending = hasMethod(message, 'text') || isStream(parsed) || hasMethod(parsed, 'arrayBuffer');
  if (!isPending && parsed !== undefined && typeof parsed !== 'function') return fromParsed(parsed, message);
  if (isPending || sourceOf(message)) return isConsumed(message) ? CONSUMED : UNREAD;
  return 'body' in message || 'data' in message ? { text: '' } : undefined;
}

function fromString(text: string, message: object, maxBytes: number): BodyText {
  const checked = textOfString(text, message, decodingOf(message), maxBytes);
  const config = axiosConfigOf(message);
  if (checked.text === undefined || !config) return checked;
  const isParsed = isParsedString(text, message, config);
  if (isParsed === undefined) {
    return { problem: `is either a JSON string or faulty JSON, and axios does not say which. ${KEEP_TEXT}` };
  }
  return isParsed ? { text: JSON.stringify(checked.text) } : checked;
}

function fromParsed(parsed: unknown, message: object): BodyText {
  // Clients and servers put an empty object where they have parsed nothing.
  const isEmpty = isPlainObject(parsed) && Object.keys(parsed).length === 0;
  if (isSuperagent(message) && (isEmpty || !isJsonType(message))) return notKept(message);
  if (isEmpty && 'text' in message) return { text: '' };
  if (isEmpty && isStream(message) && !isConsumed(message)) return UNREAD;
  if (isEmpty && isStream(message) && !isJsonType(message)) return CONSUMED;
  const written = textOfParsed(parsed, message);
  if (written.text !== undefined) {
    return textOfString(written.text, message, { ...decodingOf(message), inflation: 'done' }, Infinity);
  }
  return { problem: `${written.problem}. ${axiosConfigOf(message) ? KEEP_TEXT : 'Assert on that value itself'}` };
}

function notKept(message: object): BodyText {
  const hasNone =
    [204, 304].includes(statusOf(message) ?? 0) ||
    headerOf(message, 'content-length') === '0' ||
    peek(peek(message, 'req'), 'method') === 'HEAD';
  if (hasNone) return { text: '' };
  const type = headerOf(message, 'content-type')?.split(';')[0];
  const aside = type ? ` (its type is ${printValue(type)})` : '';
  return { problem: `the client did not keep${aside}. ${KEEP_BYTES}`, isMisuse: true };
}
