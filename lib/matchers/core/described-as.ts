import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { counted } from '../../print/print-text.js';
import { isMeantAsMatcher, refuseUnused } from '../../protocol/extra-arguments.js';
import type { Proves } from '../../protocol/matcher-types.js';
import { requireString } from '../../protocol/misuse.js';
import { requireMatcher } from '../../protocol/unusable.js';
import { usageError } from '../../runtime/usage-error.js';
import { DelegatingMatcher } from './delegating-matcher.js';

/**
 * Gives a matcher another description, in which `%0`, `%1` and so on stand for `values`. The mismatch text does not
 * change.
 *
 * @example
 * const adult = describedAs('an age of at least %0', greaterThanOrEqualTo(18), 18);
 * assertThat(descriptionOf(adult), is('an age of at least <18>'));
 */
export function describedAs<T, Narrowed = unknown>(
  description: string,
  matcher: Matcher<T> & Proves<Narrowed>,
  ...values: unknown[]
): Matcher<T> & Proves<Narrowed> {
  // Splitting on a group leaves the words at the even indexes and the numbers at the odd ones.
  const pieces = requireString('describedAs', description, 'a description as its first argument').split(/%(\d+)/);
  const unfilled = pieces.find((piece, index) => index % 2 === 1 && Number(piece) >= values.length);
  if (unfilled !== undefined) {
    throw usageError(
      `describedAs() has %${unfilled} in its description, but was given ${counted(values.length, 'value')}. ` +
        'Pass the values after the matcher, counting from %0. Text with a % before a digit has to be such a value too.',
    );
  }
  const unused = values.filter((_, index) => !pieces.some((piece, at) => at % 2 === 1 && Number(piece) === index));
  refuseUnused('describedAs', [description, matcher, ...unused.filter(isMeantAsMatcher)], 2);
  return new DescribedAs(pieces, requireMatcher('describedAs', matcher), values);
}

class DescribedAs extends DelegatingMatcher {
  constructor(
    private readonly pieces: readonly string[],
    inner: Matcher,
    private readonly values: readonly unknown[],
  ) {
    super(inner);
  }

  describeTo(description: Description): void {
    this.pieces.forEach((piece, index) => {
      if (index % 2 === 0) description.appendText(piece);
      else description.appendValue(this.values[Number(piece)]);
    });
  }
}
