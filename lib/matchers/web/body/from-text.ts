import { printValue } from '../../../description/description.js';
import { peek } from '../../../reflect/properties.js';
import { type BodyText, headerOf } from '../message.js';
import { codingProblem, codingsLeft, codingsOf, type Inflation, isKnownCoding, looksCompressed } from './codings.js';
import { charsetOf, decodeBytes, textOfBytes } from './from-bytes.js';

// A client that returns text has already decoded the body in its own way, and the bytes are gone. This file detects
// damage from that.

/** What is known of how a client made its text. */
export interface Decoding {
  readonly inflation: Inflation;
  /**
   * Node's name for the encoding that the client used, regardless of the charset. It is missing if the client may have
   * used the charset.
   */
  readonly encoding?: string;
  /** Whether the client drops trailing bytes that are only the start of a character. */
  readonly dropsEnd?: boolean;
  /** How to make this client keep the bytes. */
  readonly remedy?: string;
}

export function textOfString(text: string, message: object, decoding: Decoding, maxBytes: number): BodyText {
  if (text === '') return { text };
  const { inflation, encoding = '', remedy } = decoding;
  const charset = charsetOf(message);
  const codings = codingsLeft(message, inflation);
  const refusal = (problem: string): BodyText => ({ problem: remedy ? `${problem}. ${remedy}` : problem });

  if (/^(latin1|binary)$/i.test(encoding)) {
    const decoded = textOfBytes(bytesOfLatin1(text), message, inflation, maxBytes);
    const isUsersChoice = decoded.text === undefined && !charset && codings.length === 0 && !text.includes('\0');
    return isUsersChoice ? { text } : decoded;
  }
  if (/^(ascii|hex|base64)/i.test(encoding)) return refusal(`was given by the client as ${printValue(encoding)}`);

  const isDamaged = text.includes('\ufffd') && !(isUtf8(charset ?? 'utf-8') && sentSizeOf(message) === sizeOf(text));
  const mayBeInflated = inflation === 'unknown' && codings.every(isKnownCoding) && !isDamaged && !looksCompressed(text);
  if (codings.length > 0 && !mayBeInflated) {
    return refusal(codingProblem(codings, 'the client has turned the compressed bytes into text').problem);
  }
  const isMarked = text.startsWith('\ufeff');
  const mayLackEnd = decoding.dropsEnd && !/[>}\]\n]$/.test(text);
  if (charset && !isUtf8(charset) && isUtf8(encoding) && !isMarked && (mayLackEnd || !readsAlike(text, message))) {
    return refusal(`has the charset ${printValue(charset)}, but the client decoded it as UTF-8`);
  }
  if (isDamaged) {
    return refusal(`has bytes that the client could not decode, from index ${text.indexOf('\ufffd')} of its text`);
  }
  if (!charset && !isMarked && text.includes('\0')) {
    return refusal(`has a zero at index ${text.indexOf('\0')}, as binary data and UTF-16 with no byte-order mark do`);
  }
  return { text: isMarked ? text.slice(1) : text };
}

const isUtf8 = (encoding: string): boolean => /^utf-?8$/i.test(encoding);

function bytesOfLatin1(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** Whether the declared charset gives the same text as UTF-8, as most do for ASCII. */
function readsAlike(text: string, message: object): boolean {
  return !/[\x80-\uffff]/.test(text) && decodeBytes(bytesOfLatin1(text), message).text === text;
}

/** The bytes that a text takes in UTF-8. */
export function sizeOf(text: string): number {
  let size = text.length;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= 0x80) size += code < 0x800 || (code >= 0xd800 && code <= 0xdfff) ? 1 : 2;
  }
  return size;
}

/** The Content-Length, unless it counts compressed bytes. */
export function sentSizeOf(message: object): number | undefined {
  const length = headerOf(message, 'content-length');
  // axios deletes the Content-Encoding that it has undone, and leaves the length.
  const raw = peek(peek(peek(message, 'request'), 'res'), 'rawHeaders');
  const wasCompressed = Array.isArray(raw) && raw.some((each) => /^content-encoding$/i.test(String(each)));
  return length === undefined || wasCompressed || codingsOf(message).length > 0 ? undefined : Number(length);
}
