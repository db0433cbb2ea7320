import { decode, type DecoderClass } from '../../../reflect/decode.js';
import { isKind } from '../../../reflect/kind.js';
import { builtInModule } from '../../../runtime/host.js';
import { type BodyText, headerOf } from '../message.js';
import { codingProblem, codingsLeft, inflate, type Inflation, isKnownCoding, looksCompressed } from './codings.js';

export function isBytes(value: unknown): value is ArrayBufferLike | ArrayBufferView {
  return isKind(value, 'bytes') || ArrayBuffer.isView(value);
}

export function charsetOf(message: object): string | undefined {
  return /;\s*charset\s*=\s*["']?([\w.:+-]+)/i.exec(headerOf(message, 'content-type') ?? '')?.[1];
}

export function textOfBytes(bytes: Uint8Array, message: object, inflation: Inflation, maxBytes: number): BodyText {
  if (bytes.length === 0) return { text: '' };
  const codings = codingsLeft(message, inflation);
  if (codings.length === 0) return decodeBytes(bytes, message);

  const inflated = inflate(bytes, codings, maxBytes);
  if (inflated.bytes) return inflated.bytes.length === 0 ? { text: '' } : decodeBytes(inflated.bytes, message);
  if (inflated.isTooLarge) return tooLarge(maxBytes);
  const plain = inflation === 'unknown' && codings.every(isKnownCoding) ? decodeBytes(bytes, message) : undefined;
  if (plain?.text !== undefined && !looksCompressed(plain.text)) return plain;
  const failure = codingProblem(codings, inflated.cause);
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  if (!plain || plain.text !== undefined || isGzip) return failure;
  return { problem: `${failure.problem}. If the client has undone it, then the body ${plain.problem}` };
}

export function tooLarge(maxBytes: number): BodyText {
  return {
    problem: `is larger than ${maxBytes} bytes. To read more, raise the limit: received(response, { maxBytes })`,
    isOverLimit: true,
  };
}

const ADVICE = 'If it is text in another encoding, the Content-Type has to name that as its charset';

export function decodeBytes(bytes: Uint8Array, message: object): BodyText {
  const Decoder =
    (globalThis as { TextDecoder?: DecoderClass }).TextDecoder ??
    builtInModule<{ TextDecoder: DecoderClass }>('util')?.TextDecoder ??
    Utf8Decoder;
  const charset = charsetOf(message);
  // Without a mark, UTF-16 is big-endian by its standard and little-endian in browsers. Most texts start with ASCII.
  const named = /^utf-?16$/i.test(charset ?? '') && bytes[0] === 0 ? 'utf-16be' : charset;
  return { ...decode(bytes, named, Decoder, ADVICE), size: bytes.length };
}

/** For Jest's jsdom environment in early releases of Node 20, which has no other way to decode. */
class Utf8Decoder {
  constructor(label: string) {
    if (label !== 'utf-8') throw new RangeError(label);
  }

  decode(bytes: Uint8Array = new Uint8Array()): string {
    return decodeURIComponent(Array.from(bytes, (byte) => `%${byte.toString(16).padStart(2, '0')}`).join(''));
  }
}
