import { readFileSync } from 'node:fs';
import { TextDecoder } from 'node:util';
import type { Matcher } from '../description/matcher.js';
import { isMeantAsMatcher, refuseUnused } from '../protocol/extra-arguments.js';
import { misuse } from '../protocol/misuse.js';
import { decode, isEncoding } from '../reflect/decode.js';
import { sizeOfFile } from './file-features.js';
import { FileMatcher, type FilePath, FileProblem, valueOrMatcher } from './file-matcher.js';

const ADVICE = 'If it has another encoding, name that: aFileWithText(text, { encoding })';

/** How `aFileWithText` reads a file. */
export interface TextOptions {
  /** Any label that `TextDecoder` knows, such as `windows-1252`, for a file with no byte-order mark. Default UTF-8. */
  readonly encoding?: string;
}

/**
 * Matches a file by its text, which is UTF-8 unless a byte-order mark or the `encoding` option says otherwise. Line
 * ends are not changed. If some bytes cannot be decoded, the match fails and says which.
 *
 * @example
 * assertThat('package.json', aFileWithText(asJson(hasProperties({ name: 'charmest' }))));
 */
export function aFileWithText(text: string | Matcher<string>, options: TextOptions = {}): Matcher<FilePath> {
  refuseUnused('aFileWithText', arguments, isMeantAsMatcher(options) ? 1 : 2);
  const wanted = valueOrMatcher('aFileWithText', 'string', text);
  const isWellFormed =
    typeof options === 'object' && options !== null && Object.keys(options).every((key) => key === 'encoding');
  if (!isWellFormed || (options.encoding !== undefined && !isEncoding(options.encoding, TextDecoder))) {
    const need = 'options such as { encoding: "windows-1252" }, with an encoding that TextDecoder knows';
    throw misuse('aFileWithText', need, options);
  }
  const read = (path: string): string => {
    // Reading a pipe or a device could wait for ever.
    sizeOfFile(path);
    const decoded = decode(readFileSync(path), options.encoding, TextDecoder, ADVICE);
    if (decoded.text === undefined) throw new FileProblem(decoded.problem);
    return decoded.text;
  };
  return new FileMatcher(read, wanted, 'A file with text ', 'text');
}
