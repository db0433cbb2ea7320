import { printValue } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { refuseExtra } from '../../protocol/extra-arguments.js';
import { FeatureMatcher } from '../../protocol/feature-matcher.js';
import type { Offered } from '../../protocol/matcher-types.js';
import { requireFunction, requireString } from '../../protocol/misuse.js';
import { isPresent } from '../../reflect/guards.js';
import { isThenable, refusePromise } from '../../reflect/promises.js';
import { hasMethod } from '../../reflect/properties.js';
import { actingAs, reading, USER } from '../../runtime/activity.js';
import { usageError } from '../../runtime/usage-error.js';
import { asMatcher } from '../core/equal-to.js';
import { textMatcher } from '../text/text-matcher.js';

/**
 * Matches a value by a feature that `pick` derives from it. `name` is what the failure text calls that feature.
 *
 * @example
 * assertThat(new Date('2026-12-20'), hasFeature('year', (date) => date.getUTCFullYear(), 2026));
 */
export function hasFeature<T, Feature>(
  name: string,
  pick: (actual: NonNullable<T>) => Feature,
  expected: Offered<Feature>,
): Matcher<T> {
  requireString('hasFeature', name, 'a name as its first argument');
  requireFunction('hasFeature', 'a function as its second argument', pick);
  if (arguments.length < 3) throw usageError('hasFeature() needs a value or a matcher as its third argument.');
  refuseExtra('hasFeature', arguments, 3);
  return new HasFeature(asMatcher<unknown>(expected), `a value with ${name}`, name, pick as Pick, isSettledValue);
}

/**
 * Matches a value by what its `toString()` returns.
 *
 * @example
 * assertThat(new URL('https://example.org'), hasToString('https://example.org/'));
 */
export function hasToString(expected: string | Matcher<string>): Matcher {
  refuseExtra('hasToString', arguments);
  const guard = (actual: unknown): boolean => isSettledValue(actual) && hasMethod(actual, 'toString');
  return new HasFeature(textMatcher('hasToString', expected), 'with toString()', 'toString()', toText, guard);
}

function toText(actual: unknown): string {
  try {
    return reading(actual, () => (actual as { toString(): string }).toString());
  } catch (cause) {
    const message = `hasToString() called toString(), which threw ${printValue(cause)}. To expect that, use throws().`;
    throw new TypeError(message, { cause });
  }
}

type Pick = (actual: unknown) => unknown;

const isSettledValue = (actual: unknown): boolean => isPresent(actual) && !isThenable(actual);

class HasFeature extends FeatureMatcher<unknown, unknown> {
  constructor(
    feature: Matcher,
    words: string,
    name: string,
    private readonly pick: Pick,
    guard: (actual: unknown) => boolean,
  ) {
    super(feature, words, name, guard);
  }

  protected featureValueOf(actual: unknown): unknown {
    const value = actingAs(USER, () => this.pick(actual));
    refusePromise(
      value,
      'The function given to hasFeature()',
      'Matchers are synchronous: await the feature, and assert on it.',
    );
    return value;
  }
}
