import { isObject } from '../../../reflect/guards.js';
import { hasMethod, peek } from '../../../reflect/properties.js';
import { codingsOf, type Inflation } from './codings.js';
import type { Decoding } from './from-text.js';

// Recognises clients by the shape of their messages, to know how each treats a body. For any other client, only the
// body is used.

/** supertest gives the same responses. */
export function isSuperagent(message: object): boolean {
  return 'buffered' in message && 'text' in message;
}

/** A response of Fastify's `inject`. With `payloadAsStream`, its `stream()` gives the same stream each time. */
export function isInjected(message: object): boolean {
  return hasMethod(message, 'stream') && 'raw' in message;
}

export function axiosConfigOf(message: object): object | undefined {
  const config = peek(message, 'config');
  return isObject(config) && 'data' in message && 'transformResponse' in config ? config : undefined;
}

/** The remedy that makes superagent keep the bytes. */
export const KEEP_BYTES = "Add .responseType('blob') to the request";

/** The remedy that stops axios from parsing. */
export const KEEP_TEXT = "Give the request the option responseType: 'text'";

/** Whether this is a message of `node:http`, whose stream gives the bytes as they were sent. */
export function isIncoming(stream: unknown): boolean {
  return hasMethod(stream, 'pipe') && Array.isArray(peek(stream, 'rawHeaders'));
}

export function inflationOf(message: object): Inflation {
  // In Node, axios deletes the header after it inflates, so a header that is still there has not been applied.
  const isNodeAxios = axiosConfigOf(message) && isIncoming(peek(peek(message, 'request'), 'res'));
  if (isNodeAxios || isInjected(message)) return 'not done';
  // Only a fetched response has a URL. A response that was constructed holds exactly what it was given.
  const isFetched = hasMethod(peek(message, 'body'), 'getReader') && 'redirected' in message && peek(message, 'url');
  const isCommon = /^(gzip|deflate|br)$/.test(codingsOf(message).join());
  return isCommon && (isFetched || isSuperagent(message)) ? 'done' : 'unknown';
}

export function decodingOf(message: object): Decoding {
  const inflation = inflationOf(message);
  if (isSuperagent(message)) return { inflation, encoding: 'utf8', dropsEnd: inflation === 'done', remedy: KEEP_BYTES };
  const config = axiosConfigOf(message);
  if (!config) return { inflation };
  // An XMLHttpRequest uses the declared charset.
  const isXhr = hasMethod(peek(message, 'request'), 'getAllResponseHeaders');
  const encoding = isXhr ? undefined : ((peek(config, 'responseEncoding') as string | undefined) ?? 'utf8');
  return { inflation, encoding, remedy: "Give the request the option responseType: 'arraybuffer'" };
}
