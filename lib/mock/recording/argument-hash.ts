import { hashIdentity, hashNumber, hashText, mix } from '../../equality/hash-mixing.js';
import { INDEX_DEPTH } from '../../equality/pairing/hash-index.js';
import { Hasher } from '../../equality/pairing/hasher.js';
import { isArray, isPrimitive } from '../../reflect/guards.js';
import { session } from '../model/session.js';
import { visitParts } from './argument-parts.js';

/** A hash of the identity of the arguments, which stays the same when their contents change. */
export function hashByIdentity(args: readonly unknown[]): number {
  let hash = 0;
  for (const argument of args) {
    if (typeof argument === 'number') hash = mix(hash, hashNumber(argument));
    else hash = mix(hash, isPrimitive(argument) ? hashText(String(argument)) : hashIdentity(argument as object));
  }
  return hash;
}

/** A hash that equal arguments share. */
export function hashByValue(args: readonly unknown[]): number {
  try {
    return new Hasher(INDEX_DEPTH).hash([...args]) ?? 0;
  } catch {
    // A getter has thrown. The code under test must not see that error, unless the arguments have to be compared.
    return 0;
  }
}

/** Every call pays for its fingerprint, so a change beyond these limits goes unnoticed. */
const MAX_PARTS_HASHED = 40;
const MAX_CHARACTERS_HASHED = 40;

/** A hash that tells whether the arguments have changed. It is only for a hint, and runs no getter. */
export function fingerprintOf(args: readonly unknown[]): number | undefined {
  if (args.every(isPrimitive)) return undefined;
  let hash = 0;
  try {
    visitParts(args, (part) => void (hash = mix(hash, hashOfPart(part))), MAX_PARTS_HASHED, hasFields);
    return hash;
  } catch {
    // It is a proxy that refuses to be read.
    return undefined;
  }
}

/** A mock would record the reading, and the keys of a typed array may be millions. */
function hasFields(part: object): boolean {
  return !session.states.has(part) && !ArrayBuffer.isView(part);
}

function hashOfPart(part: unknown): number {
  if (typeof part === 'number') return hashNumber(part);
  if (typeof part === 'string') return mix(part.length, hashText(part.slice(-MAX_CHARACTERS_HASHED)));
  if (isPrimitive(part)) return hashText(String(part));
  if (isArray(part)) return part.length;
  if (session.states.has(part)) return 0;
  if (part instanceof Date) return hashNumber(Date.prototype.getTime.call(part));
  const type = part instanceof Map ? Map : part instanceof Set ? Set : undefined;
  return type ? Reflect.get(type.prototype, 'size', part) : 0;
}
