import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { placeAt, printRootPath } from '../../description/path-place.js';
import { isWildcard, type PathPattern, requirePath } from '../../equality/loose/path-pattern.js';
import { follow, type Found } from '../../equality/loose/places.js';
import { appendKeysOf } from '../../explain/keys-only.js';
import { describeNearestProperty } from '../../explain/near/describe-nearest.js';
import { describeNotApplicable } from '../../explain/not-applicable.js';
import { counted } from '../../print/print-text.js';
import { allParts, type Apply, inContainer, otherKind, type Result, unparsed } from '../../protocol/applicability.js';
import { refuseExtra } from '../../protocol/extra-arguments.js';
import { requireFound, type Requirement } from '../../protocol/requirements.js';
import { holds } from '../../protocol/verdict.js';
import { isArray } from '../../reflect/guards.js';
import { isJsonText } from '../../reflect/json-text.js';
import type { Selector } from '../../reflect/paths/parse-path.js';
import { stepsOf } from '../../reflect/paths/path.js';
import { asMatcher } from '../core/equal-to.js';
import { KeysOnlyMatcher } from '../core/keys-only-matcher.js';
import { canHaveProperties } from './properties.js';

/**
 * Matches a value that has something at this path. If a second argument is given, the value there must match it. Write
 * the path as failures print it. With `*`, there must be at least one item, and every item must match the rest of the
 * path.
 *
 * @example
 * const order = { lines: [{ sku: 'a', tags: new Map([['gift', true]]) }] };
 * assertThat(order, hasPropertyAtPath('lines[0].tags.get("gift")', true));
 * assertThat(order, not(hasPropertyAtPath('customer.password')));
 */
export function hasPropertyAtPath(path: string, ...value: [value?: unknown]): Matcher {
  refuseExtra('hasPropertyAtPath', arguments, 2);
  return new HasPropertyAtPath(
    requirePath('hasPropertyAtPath', path),
    value.length > 0 ? asMatcher(value[0]) : undefined,
  );
}

class HasPropertyAtPath extends KeysOnlyMatcher<unknown> {
  constructor(
    private readonly path: PathPattern,
    private readonly value: Matcher | undefined,
  ) {
    const [first] = path.selectors;
    super((actual) => canHaveProperties(actual, first.type === 'key' ? [first.key] : []));
  }

  protected override requirements(): Requirement[] {
    const { source, selectors } = this.path;
    // Every value at the path must match, so the first can stand for them all.
    const find = (actual: unknown): unknown[] => [follow(actual, selectors).reached[0]?.value];
    return this.value ? [requireFound({ name: `path ${source}`, find }, this.value)] : [];
  }

  protected check(actual: unknown, apply: Apply): Result {
    const { reached, deadEnds } = follow(actual, this.path.selectors);
    return allParts([...deadEnds, ...reached], ({ value, path }, index) => {
      const isDeadEnd = index < deadEnds.length;
      const result = isDeadEnd ? judgeDeadEnd(value) : !this.value || apply(this.value, value);
      return typeof result === 'object' ? inContainer(result, stepsOf(path)) : result === true;
    });
  }

  protected override matchesSafely(actual: unknown): boolean {
    const { reached, deadEnds } = follow(actual, this.path.selectors);
    return deadEnds.length === 0 && this.failingAmong(reached).length === 0;
  }

  describeTo(description: Description): void {
    description.appendText('hasPropertyAtPath(').appendValue(this.path.source);
    if (this.value) description.appendText(', ').appendDescriptionOf(this.value);
    description.appendText(')');
  }

  protected override describeMismatchSafely(actual: unknown, description: Description): void {
    const { reached, deadEnds } = follow(actual, this.path.selectors);
    const isSearch = this.path.selectors.some(({ type }) => type === '**');
    if (isSearch && reached.length === 0 && !deadEnds.every(({ value }) => isJsonText(value))) {
      return void appendKeysOf(actual, description.appendText('had nothing at that path, in '));
    }
    description.appendLines([...deadEnds, ...this.failingAmong(reached)], (found: Found & { selector?: Selector }) => {
      const { value, path, selector } = found;
      const place = path && placeAt(stepsOf(path));
      if (!selector) description.appendMismatchOf(this.value as Matcher, value, place);
      else if (place) description.appendAt(place, () => describeDeadEnd(value, selector, description));
      else describeDeadEnd(value, selector, description);
    });
  }

  protected override describeMatchSafely(actual: unknown, description: Description): void {
    description.appendLines(follow(actual, this.path.selectors).reached, ({ value, path }) => {
      description.appendText(`${printRootPath(stepsOf(path))} was `);
      if (this.value) description.appendValue(value);
      else description.appendText('there');
    });
  }

  private failingAmong(reached: readonly Found[]): Found[] {
    const wanted = this.value;
    return wanted ? reached.filter(({ value }) => !holds(wanted, value)) : [];
  }
}

function judgeDeadEnd(value: unknown): Result {
  return unparsed('hasPropertyAtPath', value) || otherKind(value);
}

function describeDeadEnd(value: unknown, selector: Selector, description: Description): void {
  const unparsedText = unparsed('hasPropertyAtPath', value);
  if (unparsedText) return describeNotApplicable(unparsedText, description);
  const lacking = isWildcard(selector) ? 'items' : selector.source.replace(/^\./, '');
  if (isArray(value)) {
    description.appendText(
      value.length === 0 ? 'was empty' : `had ${counted(value.length, 'item')}, and no ${lacking}`,
    );
  } else {
    appendKeysOf(value, description.appendText('was ')).appendText(`, which has no ${lacking}`);
  }
  if (selector.type === 'key') describeNearestProperty(value, selector.key, description);
}
