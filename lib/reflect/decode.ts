/** A text, or the reason why there is none. The reason is worded to follow "a file that" or "a body that". */
export type Decoded =
  { readonly text: string; readonly problem?: undefined } | { readonly text?: undefined; readonly problem: string };

/** The class `TextDecoder`, which is not a global in some test environments. */
export type DecoderClass = new (
  label: string,
  options?: { fatal: boolean; ignoreBOM: boolean },
) => { decode(bytes?: Uint8Array, options?: { stream: boolean }): string };

// Longer marks come first, because the mark of UTF-32LE starts with that of UTF-16LE.
const BYTE_ORDER_MARKS = [
  { encoding: 'utf-32le', mark: [0xff, 0xfe, 0, 0] },
  { encoding: 'utf-32be', mark: [0, 0, 0xfe, 0xff] },
  { encoding: 'utf-8', mark: [0xef, 0xbb, 0xbf] },
  { encoding: 'utf-16le', mark: [0xff, 0xfe] },
  { encoding: 'utf-16be', mark: [0xfe, 0xff] },
];

/** Node writes `utf8` where `TextDecoder` needs `utf-8`. */
const labelOf = (encoding: string): string => encoding.toLowerCase().replace(/^(utf|ucs)(8|16|32|2)/, '$1-$2');

export function isEncoding(encoding: string, Decoder: DecoderClass): boolean {
  try {
    return Boolean(new Decoder(labelOf(encoding)));
  } catch {
    return false;
  }
}

/**
 * Decodes by the byte-order mark, or else by the named encoding, or else as UTF-8. Invalid bytes are reported, never
 * replaced.
 *
 * @param advice Tells the user how to name an encoding. It is added to a problem if there was neither a mark nor a
 * name.
 */
export function decode(bytes: Uint8Array, named: string | undefined, Decoder: DecoderClass, advice: string): Decoded {
  const marked = BYTE_ORDER_MARKS.find(({ mark }) => mark.every((byte, index) => bytes[index] === byte));
  const encoding = marked?.encoding ?? labelOf(named ?? 'utf-8');
  if (!encoding.startsWith('utf-32') && !isEncoding(encoding, Decoder)) {
    return { problem: `cannot be decoded as ${JSON.stringify(encoding)}` };
  }
  const remedy = marked || named ? '' : `. ${advice}`;
  if (!marked && !named && bytes.includes(0)) {
    return {
      problem: `has a zero byte at offset ${bytes.indexOf(0)}, as binary files and UTF-16 with no byte-order mark do${remedy}`,
    };
  }

  const start = marked?.mark.length ?? 0;
  const attempt = (end: number, isWhole: boolean): string | undefined =>
    decodeStrictly(bytes.subarray(start, end), encoding, isWhole, Decoder);
  const text = attempt(bytes.length, true);
  if (text !== undefined) return { text };

  // Finds the longest prefix that decodes. It ends inside the invalid character.
  let [good, bad] = [start, bytes.length + 1];
  while (bad - good > 1) {
    const middle = Math.floor((good + bad) / 2);
    if (attempt(middle, false) === undefined) bad = middle;
    else good = middle;
  }
  while (attempt(good, true) === undefined) good--;
  const line = (attempt(good, true) as string).split('\n').length;
  const faulty = [...bytes.subarray(good, bad)].map((byte) => `0x${byte.toString(16).padStart(2, '0')}`).join(' ');
  return { problem: `is not valid ${encoding}: it has ${faulty} at offset ${good}, in line ${line}${remedy}` };
}

/** Gives `undefined` if the bytes are invalid. Unless `isWhole` is set, they may end in the middle of a character. */
function decodeStrictly(
  bytes: Uint8Array,
  encoding: string,
  isWhole: boolean,
  Decoder: DecoderClass,
): string | undefined {
  if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding.endsWith('le'), isWhole);
  const decoder = new Decoder(encoding, { fatal: true, ignoreBOM: true });
  try {
    // Always as a stream: some releases of Node otherwise take windows-1252 for Latin-1, and lose the euro sign.
    return decoder.decode(bytes, { stream: true }) + (isWhole ? decoder.decode() : '');
  } catch {
    return undefined;
  }
}

/** `TextDecoder` has no UTF-32, which PowerShell can write. */
function decodeUtf32(bytes: Uint8Array, isLittleEndian: boolean, isWhole: boolean): string | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = '';
  for (let offset = 0; offset + 4 <= bytes.length; offset += 4) {
    const code = view.getUint32(offset, isLittleEndian);
    if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return undefined;
    text += String.fromCodePoint(code);
  }
  return isWhole && bytes.length % 4 !== 0 ? undefined : text;
}
