// The legacy comparisons of node:assert and of Chai's `assert`, which convert types.
import type { Description } from '../description/description.js';
import type { Matcher } from '../description/matcher.js';
import { equalToObject } from '../matchers/core/equal-to.js';
import { BaseMatcher } from '../protocol/base-matcher.js';
import { refuseExtra } from '../protocol/extra-arguments.js';
import { holds } from '../protocol/verdict.js';
import { isArray, isPrimitive } from '../reflect/guards.js';
import { type Fields, tagOf } from '../reflect/properties.js';
import { isPlainObject } from '../reflect/prototypes.js';
import { getOrInsert } from '../runtime/get-or-insert.js';
import { strictlyEqualTo } from './strictly-equal-to.js';

/**
 * Matches a value that is `==` to `expected`, as `assert.equal` does outside strict mode.
 *
 * @example
 * assertThat('5', looselyEqualTo(5));
 */
export function looselyEqualTo(expected: unknown): Matcher {
  refuseExtra('looselyEqualTo', arguments);
  const convert = (actual: unknown): unknown => (actual == expected ? expected : actual);
  return new Converting('loosely equal to ', expected, convert, strictlyEqualTo(expected));
}

/**
 * `assert.deepEqual` outside strict mode. In arrays and plain objects, at any depth, it compares primitives with `==`
 * and takes an instance for a plain object with the same fields. Otherwise it is `equalTo`.
 *
 * @example
 * assertThat({ ids: ['5'] }, looselyDeepEqualTo({ ids: [5] }));
 */
export function looselyDeepEqualTo(expected: unknown): Matcher {
  refuseExtra('looselyDeepEqualTo', arguments);
  const convert = (actual: unknown): unknown => convertedLike(actual, expected);
  return new Converting('loosely deep equal to ', expected, convert, equalToObject(expected));
}

/** Gives a strict matcher the value with its types converted, so that a failure shows only the differences that count. */
class Converting extends BaseMatcher {
  constructor(
    private readonly words: string,
    private readonly expected: unknown,
    private readonly convert: (actual: unknown) => unknown,
    private readonly strict: Matcher,
  ) {
    super();
  }

  matches(actual: unknown): boolean {
    return holds(this.strict, this.convert(actual));
  }

  describeTo(description: Description): void {
    description.appendText(this.words).appendValue(this.expected);
  }

  override describeMismatch(actual: unknown, description: Description): void {
    description.appendMismatchOf(this.strict, this.convert(actual));
  }
}

/** A copy of `whole` that has the parts of `wanted` wherever the two are loosely equal. */
function convertedLike(whole: unknown, wanted: unknown): unknown {
  const copies = new Map<unknown, Map<unknown, object>>();
  const unfilled: [copy: object, actual: object, expected: object][] = [];
  const convert = (actual: unknown, expected: unknown): unknown => {
    if (isPrimitive(actual)) return isPrimitive(expected) && actual == expected ? expected : actual;
    const isList = isArray(actual) && isArray(expected);
    if (!isList && !(isPlainObject(expected) && tagOf(actual as object) === '[object Object]')) return actual;
    const known = getOrInsert(copies, actual, () => new Map());
    return getOrInsert(known, expected, () => {
      const copy = isList ? new Array<unknown>(actual.length) : {};
      unfilled.push([copy, actual as object, expected]);
      return copy;
    });
  };
  const result = convert(whole, wanted);
  for (const [copy, actual, expected] of unfilled) {
    for (const [key, part] of Object.entries(actual)) {
      const value = convert(part, Object.hasOwn(expected, key) ? (expected as Fields)[key] : part);
      Object.defineProperty(copy, key, { value, enumerable: true, writable: true, configurable: true });
    }
  }
  return result;
}
