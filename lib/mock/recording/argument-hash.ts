import { hashIdentity, hashNumber, hashText, mix } from '../../equality/hash-mixing.js';
import { INDEX_DEPTH } from '../../equality/pairing/hash-index.js';
import { Hasher } from '../../equality/pairing/hasher.js';
import { isPrimitive } from '../../reflect/guards.js';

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
