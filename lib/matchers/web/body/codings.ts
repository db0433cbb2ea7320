import { printValue } from '../../../description/description.js';
import { peek } from '../../../reflect/properties.js';
import { builtInModule } from '../../../runtime/host.js';
import { headerOf } from '../message.js';

// Reads the Content-Encoding of a body, and inflates the body.

/** Servers also send these, although they do not change the bytes. */
const NO_CODING = /^(|identity|none|binary|[78]bit|utf-?8|iso-8859-1)$/;

/** In the order in which the server applied them. */
export function codingsOf(message: object): string[] {
  return (headerOf(message, 'content-encoding') ?? '')
    .split(',')
    .map((coding) => coding.trim().toLowerCase())
    .filter((coding) => !NO_CODING.test(coding));
}

/** Whether a client has inflated the body. Most leave the Content-Encoding header in place either way. */
export type Inflation = 'done' | 'not done' | 'unknown';

/** The codings that the body may still be in. */
export function codingsLeft(message: object, inflation: Inflation): string[] {
  return inflation === 'done' ? [] : codingsOf(message);
}

/** The functions of `node:zlib` for each coding. Some servers send deflate without its header. */
const INFLATERS = new Map([
  ['gzip', ['gunzipSync']],
  ['x-gzip', ['gunzipSync']],
  ['deflate', ['inflateSync', 'inflateRawSync']],
  ['br', ['brotliDecompressSync']],
  ['zstd', ['zstdDecompressSync']],
]);

export const isKnownCoding = (coding: string): boolean => INFLATERS.has(coding);

type Inflater = (bytes: Uint8Array, options: object) => { buffer: Uint8Array; engine: { bytesWritten: number } };
type Zlib = Partial<Record<string, Inflater>>;

export const canInflate = (): boolean => builtInModule('zlib') !== undefined;

export type Inflated =
  | { readonly bytes: Uint8Array }
  | { readonly bytes?: undefined; readonly cause: string; readonly isTooLarge?: boolean };

/** @param isWhole Whether these are all of the bytes, or only those that have come so far. */
export function inflate(bytes: Uint8Array, codings: readonly string[], maxBytes: number, isWhole = true): Inflated {
  let result: Inflated = { bytes };
  for (const [index, coding] of [...codings.entries()].reverse()) {
    // Only the last step gives the body. The others give compressed data, which can be a little larger.
    if (result.bytes) result = undo(result.bytes, coding, index === 0 ? maxBytes : withOverhead(maxBytes), isWhole);
  }
  return result;
}

/** The most that a body of this size takes when it is compressed. */
export function withOverhead(size: number): number {
  return size * 1.25 + 1024;
}

function undo(bytes: Uint8Array, coding: string, maxBytes: number, isWhole: boolean): Inflated {
  const zlib = builtInModule<Zlib>('zlib');
  // The constant for flushing partial output differs between formats.
  const flush = isWhole ? {} : { finishFlush: coding === 'br' || coding === 'zstd' ? 1 : 2 };
  const options = { info: true, maxOutputLength: Math.min(Math.floor(maxBytes) + 1, 0x7fffffff), ...flush };
  const tooLarge = { cause: 'it is too large', isTooLarge: true };
  const causes = [];
  for (const inflater of (INFLATERS.get(coding) ?? []).flatMap((name) => zlib?.[name] ?? [])) {
    try {
      const { buffer, engine } = inflater(bytes, options);
      if (buffer.length > maxBytes) return tooLarge;
      if (engine.bytesWritten === bytes.length) return { bytes: buffer };
      causes.push('more bytes follow the end of the compressed data');
    } catch (error) {
      if (peek(error, 'code') === 'ERR_BUFFER_TOO_LARGE') return tooLarge;
      causes.push(String(peek(error, 'message')).toLowerCase());
    }
  }
  return { cause: causes[0] ?? `there is no decoder for ${printValue(coding)} here` };
}

/** Compressed data has control characters, and as gzip it starts with one. */
export function looksCompressed(text: string): boolean {
  // eslint-disable-next-line no-control-regex
  return /[\0-\x08\x0e-\x1a\x1c\x1d\x1f]/.test(text);
}

export function codingProblem(codings: readonly string[], cause: string): { readonly problem: string } {
  return { problem: `has the Content-Encoding ${printValue(codings.join(', '))}, which could not be undone: ${cause}` };
}
