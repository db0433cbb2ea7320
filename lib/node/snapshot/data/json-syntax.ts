import { printParseErrorCode, visit } from 'jsonc-parser';
import { escapeHidden, quote } from '../../../print/escape.js';
import { printExcerpt } from '../../../print/print-text.js';
import { brokenError, conflictError } from '../snapshot-file.js';

// Says where a JSON file is broken, which the messages of `JSON.parse` often do not.

const PROBLEMS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  PropertyNameExpected: 'a key in double quotes is expected',
  ValueExpected: 'a value is expected',
  ColonExpected: 'a colon is expected',
  CommaExpected: 'a comma is expected',
  CloseBraceExpected: 'a closing brace is expected',
  CloseBracketExpected: 'a closing bracket is expected',
  EndOfFileExpected: 'the file should end',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfString: 'a string is not closed',
  InvalidEscapeCharacter: 'a string has an invalid escape',
  InvalidUnicode: 'a string has an invalid escape',
  InvalidCharacter: 'a string has a control character',
};

/** Ends the search, since later faults may only follow from the first. */
class Fault extends Error {
  constructor(
    problem: string,
    readonly line: number,
    readonly column: number,
  ) {
    super(problem);
  }
}

/** @param fallback What to say if the file is nested too deeply to be searched. */
export function syntaxError(name: string, text: string, fallback: string): TypeError {
  if (text.trim() === '') return brokenError(name, 'is empty.');
  const lines = text.split(/\r\n?|\n/);
  // No line of JSON starts like this.
  const marker = lines.findIndex((line) => /^(<{7}|={7}|>{7})/.test(line));
  if (marker >= 0) return conflictError(name, marker + 1);
  const fault = firstFaultIn(text);
  if (!fault) return brokenError(name, `is not valid JSON: ${escapeHidden(fallback)}.`);
  const { message, line, column } = fault;
  const rest = lines[line].slice(column);
  const found = rest === '' ? 'the end of the file' : printExcerpt(rest, 0);
  return brokenError(name, `is not valid at line ${line + 1}, column ${column + 1}: ${message}, at ${found}.`);
}

function firstFaultIn(text: string): Fault | undefined {
  const keysOfObjects: Set<string>[] = [];
  try {
    visit(
      text,
      {
        onObjectBegin: () => void keysOfObjects.push(new Set()),
        onObjectEnd: () => void keysOfObjects.pop(),
        onObjectProperty(key, _offset, _length, line, column) {
          const keys = keysOfObjects[keysOfObjects.length - 1];
          if (keys.has(key)) throw new Fault(`the object already has the key ${quote(key)}`, line, column);
          keys.add(key);
        },
        onError(code, _offset, _length, line, column) {
          throw new Fault(PROBLEMS[printParseErrorCode(code)] ?? 'this is not JSON', line, column);
        },
      },
      { disallowComments: true },
    );
  } catch (error) {
    if (error instanceof Fault) return error;
  }
  return undefined;
}

const [QUOTE, COLON, BACKSLASH] = [0x22, 0x3a, 0x5c];

/** How many keys a valid JSON text has: one for each colon outside a string. */
export function countKeys(text: string): number {
  let count = 0;
  let isInString = false;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === QUOTE) isInString = !isInString;
    else if (code === BACKSLASH) index++;
    else if (code === COLON && !isInString) count++;
  }
  return count;
}
