import { bytesOf } from '../reflect/kind.js';

/** Below this many items, making views costs more than going through them. */
const FEW_ITEMS = 128;

interface Host {
  readonly Buffer?: { compare?(one: Uint8Array, other: Uint8Array): number };
}

/**
 * Whether two typed arrays of one class hold the same bytes. It uses `Buffer.compare` if there is one, or else 32-bit
 * words.
 */
export function haveSameBytes(one: Uint8Array, other: Uint8Array): boolean {
  if (one.length !== other.length) return false;
  if (one.length < FEW_ITEMS) return haveSameItems(one, other, 0);
  const [some, others] = [bytesOf(one), bytesOf(other)];
  const order = (globalThis as Host).Buffer?.compare?.(some, others);
  if (order !== undefined) return order === 0;
  const [words, otherWords] = [some, others].map(
    ({ buffer, byteOffset, length }) => new DataView(buffer, byteOffset, length),
  );
  const end = some.length - (some.length % 4);
  for (let offset = 0; offset < end; offset += 4) {
    if (words.getInt32(offset, true) !== otherWords.getInt32(offset, true)) return false;
  }
  return haveSameItems(some, others, end);
}

function haveSameItems(one: Uint8Array, other: Uint8Array, start: number): boolean {
  for (let index = start; index < one.length; index++) if (!Object.is(one[index], other[index])) return false;
  return true;
}
