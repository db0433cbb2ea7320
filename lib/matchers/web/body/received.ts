import { printValue } from '../../../print/print.js';
import { misuse } from '../../../protocol/misuse.js';
import { bytesOf } from '../../../reflect/kind.js';
import { hasMethod, peek } from '../../../reflect/properties.js';
import { usageError } from '../../../runtime/usage-error.js';
import { bodyOf, type BodyText, decodeBody, isStream, isUnread } from './body.js';
import { headersOf, receivedMessages } from '../message.js';

/**
 * Reads the body of a response or a request, so that `hasBody` can judge it and `hasStatus` show it, and returns that
 * same object. One of fetch stays readable; a stream is used up.
 *
 * @example
 * const response = await received(new Response('{"id":7}'));
 * assertThat(response, hasBody(asJson({ id: 7 })));
 */
export async function received<T extends object>(response: T | PromiseLike<T>): Promise<T> {
  const message = await response;
  const body = bodyOf(message);
  if (!body) throw misuse('received', 'a response or a request that has a body', message);
  if (!isUnread(body)) return message;
  const [bytes, headers] = [await bytesIn(message), await (message as Partial<Reader>).allHeaders?.()];
  receivedMessages.set(message, { body: bytes instanceof Uint8Array ? decodeBody(bytes, message) : bytes, headers });
  return message;
}

/** The methods by which clients give what is yet to come. */
interface Reader {
  clone(): Reader;
  arrayBuffer(): Promise<ArrayBuffer>;
  body(): Promise<Uint8Array>;
  /** A browser's response leaves its cookies out of `headers()`. */
  allHeaders(): Promise<object>;
}

async function bytesIn(message: object): Promise<Uint8Array | BodyText> {
  const source = [peek(message, 'body'), peek(message, 'data'), message].find(
    (each) => isStream(each) || hasMethod(each, 'arrayBuffer'),
  ) as Reader | undefined;
  const isUsed = (each: unknown): boolean =>
    ['bodyUsed', 'readableDidRead', 'readableEnded'].some((flag) => peek(each, flag) === true);
  if (isUsed(message) || isUsed(source)) {
    throw usageError(
      'received() was given a message whose body has been read already. Call it before anything else reads that.',
    );
  }
  if (hasMethod(message, 'arrayBuffer')) {
    // The clone of a Node stream would wait for ever for the original to be read.
    const canBeCloned = hasMethod(message, 'clone') && !hasMethod(source, 'pipe');
    return new Uint8Array(await (canBeCloned ? (message as Reader).clone() : (message as Reader)).arrayBuffer());
  }
  if (hasMethod(message, 'body')) return bytesOf(await (message as Reader).body());
  if (isStream(source)) return inflated(await drain(source), headersOf(message)?.get('content-encoding')?.join(', '));
  if (source) return new Uint8Array(await source.arrayBuffer());
  throw misuse('received', 'a response whose body can be read', message);
}

async function drain(stream: AsyncIterable<Uint8Array | string>): Promise<Uint8Array | string> {
  const chunks: (Uint8Array | string)[] = [];
  for await (const chunk of stream) chunks.push(chunk);
  // A stream that was given an encoding has decoded itself.
  if (typeof chunks[0] === 'string') return (chunks as string[]).join('');
  const bytes = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  (chunks as Uint8Array[]).reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
  return bytes;
}

/** A raw stream is still compressed as it was sent. */
async function inflated(content: Uint8Array | string, encoding = 'identity'): Promise<Uint8Array | BodyText> {
  if (typeof content === 'string') return { text: content };
  if (/^identity$/i.test(encoding) || content.length === 0) return content;
  try {
    const format = encoding.toLowerCase().replace(/^br$/, 'brotli') as 'gzip';
    const stream = new Blob([content]).stream().pipeThrough(new DecompressionStream(format));
    return new Uint8Array(await new Response(stream).arrayBuffer());
  } catch {
    return {
      problem: `has the Content-Encoding ${printValue(encoding)}, which could not be undone. Use a client that does, such as fetch`,
    };
  }
}
