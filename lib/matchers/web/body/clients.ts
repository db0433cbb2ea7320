import { isObject } from '../../../reflect/guards.js';
import { hasMethod, peek } from '../../../reflect/properties.js';
import { codingsOf, type Inflation } from './codings.js';
import type { Decoding } from './from-text.js';

// What the shape of a message tells of how its client treats a body. Any other client is judged by the body alone.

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

/** What makes superagent keep the bytes. */
export const KEEP_BYTES = "Add .responseType('blob') to the request";

/** What keeps axios from parsing. */
export const KEEP_TEXT = "Give the request the option responseType: 'text'";

/** Whether this is a message of `node:http`, whose stream gives the bytes as they were sent. */
export function isIncoming(stream: unknown): boolean {
  return hasMethod(stream, 'pipe') && Array.isArray(peek(stream, 'rawHeaders'));
}

export function inflationOf(message: object): Inflation {
  // In Node, axios deletes the header that it has undone.
  const isNodeAxios = axiosConfigOf(message) && isIncoming(peek(peek(message, 'request'), 'res'));
  if (isNodeAxios || isInjected(message)) return 'not done';
  // Only a response that fetch has fetched has an address: one that was constructed holds what it was given.
  const isFetched = hasMethod(peek(message, 'body'), 'getReader') && 'redirected' in message && peek(message, 'url');
  const isCommon = /^(gzip|deflate|br)$/.test(codingsOf(message).join());
  return isCommon && (isFetched || isSuperagent(message)) ? 'done' : 'unknown';
}

export function decodingOf(message: object): Decoding {
  const inflation = inflationOf(message);
  if (isSuperagent(message)) return { inflation, encoding: 'utf8', dropsEnd: inflation === 'done', remedy: KEEP_BYTES };
  const config = axiosConfigOf(message);
  if (!config) return { inflation };
  // An XMLHttpRequest heeds the charset.
  const isXhr = hasMethod(peek(message, 'request'), 'getAllResponseHeaders');
  const encoding = isXhr ? undefined : ((peek(config, 'responseEncoding') as string | undefined) ?? 'utf8');
  return { inflation, encoding, remedy: "Give the request the option responseType: 'arraybuffer'" };
}
