import { bytesOf, isKind } from './kind.js';
import { peek } from './properties.js';

/** Fewer bytes than this are as likely to be numbers as text. */
const MIN_TEXT_LENGTH = 4;

/** Decodes bytes if they are UTF-8 text without control characters. Only the first `most` bytes are read. */
export function textInBytes(value: unknown, most = Infinity): string | undefined {
  const isBytes =
    isKind(value, 'bytes') || (isKind(value, 'typed-array') && peek(value, Symbol.toStringTag) === 'Uint8Array');
  if (!isBytes || (value as DataView).byteLength < MIN_TEXT_LENGTH) return undefined;
  try {
    const bytes = bytesOf(value as DataView);
    const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
    const text = decoder.decode(bytes.subarray(0, most), { stream: bytes.length > most });
    return /[^\t\n\r -~\xa0-\uffff]/.test(text) ? undefined : text;
  } catch {
    // They are not UTF-8, or the host has no decoder.
    return undefined;
  }
}
