import { isApplied } from '../../description/matcher.js';
import { isObject } from '../../reflect/guards.js';
import { withoutRecording } from '../../runtime/activity.js';
import { hashIdentity, hashNumber, hashText } from '../hash-mixing.js';
import { resolveRule } from '../resolve-rule.js';
import { type Digest, hasOptions } from '../walk.js';

/** The hash of an object that took more steps than this is cached, which keeps shared references linear. */
const CACHE_THRESHOLD = 64;

/**
 * Hashes values by their structure, so that equal values have equal hashes. It stops at a fixed depth, which also ends
 * cycles.
 */
export class Hasher implements Digest {
  /** Whether any value had parts below the depth, which a deeper hash might tell apart. */
  wasCut = false;
  private hasMatcher = false;
  private steps = 0;
  private readonly costlyByDepth: Map<object, number>[] = [];

  constructor(
    private depthLeft: number,
    readonly isGuess = false,
  ) {}

  /** Gives `undefined` for a value that contains a matcher, since that may match values of any hash. */
  hash(value: unknown): number | undefined {
    this.hasMatcher = false;
    const hash = isObject(value) ? withoutRecording(() => this.of(value)) : this.of(value);
    // Thirty bits make a small integer, which a Map keeps without allocating.
    return this.hasMatcher ? undefined : hash & 0x3fffffff;
  }

  of(value: unknown): number {
    this.steps++;
    if (typeof value === 'string') return hashText(value);
    if (typeof value === 'number') return hashNumber(value);
    if (typeof value === 'bigint') return hashText(value.toString(32));
    if (value === null || value === undefined || typeof value === 'boolean') return value ? 7 : 11;
    if (this.hasMatcher || isApplied(value) || hasOptions(value)) {
      this.hasMatcher = true;
      return 0;
    }
    return typeof value === 'object' ? this.ofObject(value) : hashIdentity(value);
  }

  private ofObject(value: object): number {
    if (this.depthLeft === 0) {
      this.wasCut = true;
      return 0;
    }
    const known = this.costlyByDepth.length > 0 ? this.costlyByDepth[this.depthLeft]?.get(value) : undefined;
    if (known !== undefined) return known;
    const { steps } = this;
    this.depthLeft--;
    const hash = resolveRule(value).rule.hash(value, this);
    this.depthLeft++;
    if (this.steps - steps > CACHE_THRESHOLD && !this.hasMatcher) {
      (this.costlyByDepth[this.depthLeft] ??= new Map()).set(value, hash);
    }
    return hash;
  }
}
