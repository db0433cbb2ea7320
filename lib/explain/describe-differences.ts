import { DEFERRED, type Similarity } from '../description/deferred.js';
import type { Description } from '../description/description.js';
import type { Groupable } from '../description/grouping/faults.js';
import { isMatcher } from '../description/matcher.js';
import { type Link, PathPlace } from '../description/path-place.js';
import { counted } from '../print/print-text.js';
import { revealIfDifference } from '../print/secrets.js';
import { isObject } from '../reflect/guards.js';
import { prefixesOf } from '../reflect/paths/path.js';
import { settings } from '../runtime/settings.js';
import { describeDifference } from './describe-difference.js';
import { renderForDiff } from './diff-rendering.js';
import type { Difference } from './difference.js';
import { type Differences, findDifferences } from './differences.js';
import { hintsOnly } from './hints-only.js';
import { similarityTo } from './near/similarity.js';
import { kindOfDifference, MEASURES, summaryOf } from './patterns/repeats.js';
import { isPlainerWhole } from './small-values.js';

/** Appends how `actual` differs from `expected`, a line for each difference. */
export function describeDifferences(actual: unknown, expected: unknown, description: Description): void {
  if (isMatcher(expected)) description.appendMismatchOf(expected, actual);
  else description.appendDescriptionOf(new Inequality({ type: 'changed', path: undefined, actual, expected }));
}

/** The line for one difference. */
class DifferenceLine implements Groupable {
  declare readonly [DEFERRED]: true;

  /** @param shown Collects the differences whose lines are shown. */
  constructor(
    readonly difference: Difference,
    private readonly shown?: Difference[],
  ) {
    this[DEFERRED] = true;
  }

  get actual(): unknown {
    return this.difference.actual;
  }

  get kind(): string {
    return kindOfDifference(this.difference);
  }

  get measures(): typeof MEASURES {
    return MEASURES;
  }

  get summary(): string | undefined {
    return summaryOf(this.difference);
  }

  describeTo(description: Description): void {
    this.shown?.push(this.difference);
    describeDifference(this.difference, description);
  }
}

/**
 * Two unequal values. Their differences are listed only on demand, since a search for the nearest value does not need
 * them.
 */
class Inequality extends DifferenceLine {
  get expected(): unknown {
    return this.difference.expected;
  }

  get isNeededForGrouping(): boolean {
    return isObject(this.expected);
  }

  similarity(): Similarity {
    return similarityTo(this.expected)(this.actual);
  }

  override describeTo(description: Description): void {
    const { actual, expected } = this;
    revealIfDifference(actual, expected);
    const differences = findDifferences(actual, expected);
    const { all, isPartial } = differences;
    const shown: Difference[] = [];
    description.attach({ diff: () => renderForDiff(actual, expected, shown) });
    if (all.length === 0) return void description.appendText('was ').appendValue(actual);
    if (isPlainerWhole(this.difference, all, description)) {
      describeDifference(this.difference, description);
      return describeLines(differences, hintsOnly(description), shown);
    }
    // Inside a path, each line starts with that path, so a heading would only interrupt them.
    if (all.length > 1 && !description.isLocated) {
      description.appendText(`differed in ${isPartial ? 'at least ' : ''}${counted(all.length, 'place')}:\n`);
    }
    describeLines(differences, description, shown);
  }
}

/** Listing a path takes time in proportion to its length. After this many steps, differences are only counted. */
const MAX_STEPS = 5_000_000;

/** @param shown Collects the differences whose lines are shown. */
export function describeLines(
  { all, isPartial, hints }: Differences,
  description: Description,
  shown: Difference[] = [],
): void {
  let stepCount = 0;
  const write = (difference: Difference): void => {
    const { type, path, actual, expected } = difference;
    const links: Link[] = prefixesOf(path);
    stepCount += links.length;
    if (path && type === 'missing') links[links.length - 1] = { ...path, isMissing: true };
    const place = path && new PathPlace(links);
    if (type === 'changed' && isMatcher(expected)) {
      if (shown.length < settings.maxListedItems) shown.push(difference);
      description.appendMismatchOf(expected, actual, place);
    } else if (place) {
      description.appendAt(place, () => description.appendDescriptionOf(new DifferenceLine(difference, shown)));
    } else {
      description.appendDescriptionOf(new DifferenceLine(difference, shown));
    }
  };
  function* affordable(): Iterable<Difference> {
    for (let index = 0; index < all.length && stepCount < MAX_STEPS; index++) yield all[index];
  }
  if (all.length === 1 && !isPartial) write(all[0]);
  else description.appendLines(affordable(), write, { count: all.length, isPartial });
  for (const hint of hints) description.appendHint(hint);
}
