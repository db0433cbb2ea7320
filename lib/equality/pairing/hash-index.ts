import { Hasher } from './hasher.js';

/** Up to this many values, going through them all costs less than hashing them. */
export const FEW = 16;
/** Hashing a list costs about as much as this many searches of it. */
const SEARCHES_BEFORE_HASHING = 3;
const DEPTH = 8;

/** Narrows a list down to the values that could be equal to a given one. It must not outlive the comparison it serves. */
export class HashIndex {
  private searches = 0;
  private hasher: Hasher | undefined;
  /** Values with a matcher in them are under `undefined`, and could be equal to anything. */
  private readonly byHash = new Map<number | undefined, unknown[]>();

  constructor(private readonly values: readonly unknown[]) {}

  /** Whether any of the values that look like `value` passes `test`. */
  some(value: unknown, test: (candidate: unknown) => boolean): boolean {
    const isWorthHashing = this.values.length > FEW && ++this.searches > SEARCHES_BEFORE_HASHING;
    const hash = isWorthHashing ? (this.hasher ??= this.hashAll()).hash(value) : undefined;
    if (hash === undefined) return this.values.some(test);
    return [hash, undefined].some((key) => this.byHash.get(key)?.some(test));
  }

  private hashAll(): Hasher {
    const hasher = new Hasher(DEPTH);
    for (const value of this.values) {
      const hash = hasher.hash(value);
      const alike = this.byHash.get(hash);
      if (alike) alike.push(value);
      else this.byHash.set(hash, [value]);
    }
    return hasher;
  }
}
