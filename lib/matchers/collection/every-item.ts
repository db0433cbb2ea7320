import { AS_COMPARED } from '../../equality/as-compared.js';
import type { Walk } from '../../equality/walk.js';
import type { Composite } from '../../explain/composite.js';
import { describeIfRepeated, type PlaceOf } from '../../explain/describe-differences.js';
import { findDifferences } from '../../explain/differences.js';
import { printSteps } from '../../print/print-path.js';
import type { Description } from '../../protocol/description.js';
import type { Matcher } from '../../protocol/matcher.js';
import type { GivenMatcher } from '../../protocol/matcher-types.js';
import { refuseExtra } from '../../protocol/misuse.js';
import { requireMatcher } from '../../protocol/unusable.js';
import { holds } from '../../protocol/verdict.js';
import { isCollection, isEager, itemsIn, pickItems } from '../../reflect/items.js';
import { type Collection, CollectionMatcher } from './collection-matcher.js';

/**
 * Matches a collection whose items all meet a matcher, as those of an empty one do. Lists each item that does not.
 *
 * @example
 * assertThat(new Set(['bar', 'baz']), everyItem(startsWith('ba')));
 */
export function everyItem<V, T = V>(item: GivenMatcher<T, V>): Matcher<Collection<T>> {
  refuseExtra('everyItem', arguments);
  return new EveryItem(requireMatcher('everyItem', item));
}

const wording = (path: string): string => `an item at ${path}`;

class EveryItem extends CollectionMatcher implements Composite {
  constructor(private readonly item: Matcher) {
    super();
  }

  protected matchesSafely(actual: Iterable<unknown>): boolean {
    for (const item of itemsIn(actual)) if (!holds(this.item, item)) return false;
    return true;
  }

  walkParts(actual: object, walk: Walk): boolean {
    if (!isCollection(actual) || !isEager(actual)) return false;
    let index = 0;
    for (const item of actual) if (!walk.part(index++, item, this.item)) break;
    return true;
  }

  describeTo(description: Description): void {
    description.appendText('every item is ').appendDescriptionOf(this.item);
  }

  protected override describeMismatchSafely(actual: Iterable<unknown>, description: Description): void {
    const placeOf: PlaceOf = (steps) => ({
      step: printSteps(steps, AS_COMPARED),
      wording,
      isImplied: steps.length === 1,
    });
    if (isEager(actual) && describeIfRepeated(findDifferences(actual, this), description, placeOf)) return;
    const { picked, isPartial } = pickItems(actual, (item) => !holds(this.item, item));
    description.appendLines(
      picked,
      ([index, item]) =>
        description.appendMismatchOf(this.item, item, { step: `[${index}]`, wording, isImplied: true }),
      { isPartial },
    );
  }
}
