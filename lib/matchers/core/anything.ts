import type { Matcher } from '../../description/matcher.js';
import { CustomMatcher } from '../../protocol/custom-matcher.js';
import { ANY_VALUE } from '../../protocol/marks.js';
import { requireString } from '../../protocol/misuse.js';
import { factory } from '../../protocol/unusable.js';

/**
 * Matches every value, `null` and `undefined` too.
 *
 * @example
 * assertThat({ id: 81, name: 'jo' }, equalTo({ id: anything('any id'), name: 'jo' }));
 */
export const anything = /* @__PURE__ */ factory(
  'anything',
  (description: string = 'ANYTHING'): Matcher =>
    new IsAnything(requireString('anything', description, 'a description')),
  1,
);

class IsAnything extends CustomMatcher {
  declare readonly [ANY_VALUE]: true;

  constructor(description: string) {
    super(description);
    this[ANY_VALUE] = true;
  }

  override accepts(): boolean {
    return true;
  }

  matches(): boolean {
    return true;
  }
}
