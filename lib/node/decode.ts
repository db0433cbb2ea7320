import { TextDecoder } from 'node:util';
import { Obstacle } from './file-matcher.js';

// The longer first: UTF-32LE's mark starts with UTF-16LE's.
const BYTE_ORDER_MARKS = [
  { encoding: 'utf-32le', mark: [0xff, 0xfe, 0, 0] },
  { encoding: 'utf-32be', mark: [0, 0, 0xfe, 0xff] },
  { encoding: 'utf-8', mark: [0xef, 0xbb, 0xbf] },
  { encoding: 'utf-16le', mark: [0xff, 0xfe] },
  { encoding: 'utf-16be', mark: [0xfe, 0xff] },
];

/** Node's names for what `TextDecoder` spells with a hyphen. */
const labelOf = (encoding: string): string => encoding.replace(/^(utf|ucs)(16|2)/i, '$1-$2');

export function isEncoding(encoding: string): boolean {
  try {
    return Boolean(new TextDecoder(labelOf(encoding)));
  } catch {
    return false;
  }
}

/** The text of a file, without its byte-order mark. Throws an `Obstacle` rather than guess or garble. */
export function decode(bytes: Uint8Array, option: string | undefined): string {
  const marked = BYTE_ORDER_MARKS.find(({ mark }) => mark.every((byte, index) => bytes[index] === byte));
  const encoding = marked?.encoding ?? labelOf(option ?? 'utf-8');
  const advice = marked || option ? '' : '. If it has another encoding, name that: aFileWithText(text, { encoding })';
  if (!marked && !option && bytes.includes(0)) {
    throw new Obstacle(
      `has a zero byte at offset ${bytes.indexOf(0)}, as binary files and UTF-16 with no byte-order mark do${advice}`,
    );
  }

  const start = marked?.mark.length ?? 0;
  const attempt = (end: number, isWhole: boolean): string | undefined =>
    decodeStrictly(bytes.subarray(start, end), encoding, isWhole);
  const text = attempt(bytes.length, true);
  if (text !== undefined) return text;

  // The longest start that decodes ends inside the faulty character.
  let [good, bad] = [start, bytes.length + 1];
  while (bad - good > 1) {
    const middle = Math.floor((good + bad) / 2);
    if (attempt(middle, false) === undefined) bad = middle;
    else good = middle;
  }
  while (attempt(good, true) === undefined) good--;
  const line = (attempt(good, true) as string).split('\n').length;
  const faulty = [...bytes.subarray(good, bad)].map((byte) => `0x${byte.toString(16).padStart(2, '0')}`).join(' ');
  throw new Obstacle(`is not valid ${encoding}: it has ${faulty} at offset ${good}, in line ${line}${advice}`);
}

/** `undefined` if the bytes are faulty. Unless they are `isWhole`, they may end in the middle of a character. */
function decodeStrictly(bytes: Uint8Array, encoding: string, isWhole: boolean): string | undefined {
  if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding.endsWith('le'), isWhole);
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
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
