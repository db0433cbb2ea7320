import { type Description, printValue } from '../../description/description.js';
import { commonPrefixLength, counted } from '../../print/print-text.js';
import { bytesOf, isKind } from '../../reflect/kind.js';
import { peek } from '../../reflect/properties.js';
import { textInBytes } from '../../reflect/text-in-bytes.js';
import { usageError } from '../../runtime/usage-error.js';
import { describeTexts } from './line-ends.js';
import { type Replacement, scrub } from './replacements.js';
import { conflictError, lineOfConflict, textOf } from './snapshot-file.js';
import type { Snapshot, Subject } from './subject.js';

/**
 * The subject for a text or bytes, which are stored unchanged apart from replacements. Gives `undefined` for any other
 * value.
 */
export function verbatimSubjectOf(actual: unknown, replacements: readonly Replacement[]): Subject | undefined {
  if (typeof actual === 'string') {
    const { text, unmatched } = scrub(actual, replacements);
    return new TextSubject(text, unmatched);
  }
  const isBytes = isKind(actual, 'bytes') || (isKind(actual, 'typed-array') && peek(actual, 'BYTES_PER_ELEMENT') === 1);
  if (!isBytes) return undefined;
  if (replacements.length > 0) {
    throw usageError('replacing() needs a text, but the value is bytes. Decode them first, as with toString().');
  }
  const { buffer, byteOffset, length } = bytesOf(actual as DataView);
  return new BytesSubject(Buffer.from(buffer, byteOffset, length));
}

const BYTE_ORDER_MARK = '\ufeff';

class TextSubject implements Subject {
  constructor(
    readonly value: string,
    private readonly unmatched: readonly Replacement['pattern'][],
  ) {}

  matches(snapshot: Snapshot): boolean {
    const stored = this.storedIn(snapshot);
    if (stored === this.value) return true;
    // A file that was copied from such a text has only one byte-order mark.
    const lacksMark = this.value === BYTE_ORDER_MARK + stored && !stored.startsWith(BYTE_ORDER_MARK);
    if (lacksMark && snapshot.bytes.equals(Buffer.from(this.value))) return true;
    refuseConflict(this.value, stored, snapshot);
    return false;
  }

  describeMismatch(snapshot: Snapshot, description: Description): void {
    describeTexts(this.value, this.storedIn(snapshot), description);
  }

  toBytes(): Buffer {
    const { value } = this;
    const index = value.search(/\p{Surrogate}/u);
    if (index >= 0) {
      throw usageError(
        `matchesSnapshot() cannot store this text as UTF-8, because it has half of a surrogate pair at index ${index}. A .json snapshot can hold it.`,
      );
    }
    // Reading takes one mark off, so a text that starts with its own needs another.
    return Buffer.from(value.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK + value : value);
  }

  unmatchedRefinements(): string[] {
    return this.unmatched.map((pattern) => `the pattern ${printValue(pattern)}`);
  }

  private storedIn(snapshot: Snapshot): string {
    return textOf(snapshot, this.value.includes('\0') ? 'utf-8' : undefined);
  }
}

/** How many bytes are shown from the first difference on. */
const BYTES_SHOWN = 12;

class BytesSubject implements Subject {
  constructor(readonly value: Buffer) {}

  matches(snapshot: Snapshot): boolean {
    if (this.value.equals(snapshot.bytes)) return true;
    refuseConflict(this.value.toString('latin1'), snapshot.bytes.toString('latin1'), snapshot);
    return false;
  }

  describeMismatch({ bytes }: Snapshot, description: Description): void {
    const { value } = this;
    const [found, stored] = [value, bytes].map((each) => textInBytes(each));
    if (found !== undefined && stored !== undefined) return describeTexts(found, stored, description);
    const offset = commonPrefixLength(value.toString('latin1'), bytes.toString('latin1'));
    const excerpt = (all: Buffer): string => {
      const end = offset + BYTES_SHOWN;
      return `${all.toString('hex', offset, end).replace(/../g, '$& ')}${all.length > end ? '…' : '(the end)'}`;
    };
    description
      .appendText(`had ${counted(value.length, 'byte')}`)
      .appendText(value.length === bytes.length ? '' : ` where the snapshot has ${bytes.length}`)
      .appendText(`, and differed from offset ${offset} on:\nexpected ${excerpt(bytes)}\nwas      ${excerpt(value)}`);
  }

  toBytes(): Buffer {
    return Buffer.from(this.value);
  }
}

/** A text may itself be about merge conflicts, so markers in the file are an error only if the value has none. */
function refuseConflict(actual: string, stored: string, { name }: Snapshot): void {
  const line = lineOfConflict(stored);
  if (line !== undefined && lineOfConflict(actual) === undefined) throw conflictError(name, line);
}
