import { AS_COMPARED } from '../equality/as-compared.js';
import { withoutOptions } from '../equality/walk.js';
import { printValue } from '../print/print.js';
import { printSteps } from '../print/print-path.js';
import { counted, withArticle } from '../print/print-text.js';
import type { Description } from '../protocol/description.js';
import { isApplied, isMatcher } from '../protocol/matcher.js';
import type { Place } from '../protocol/place.js';
import { isArray, isObject, isReadable } from '../reflect/guards.js';
import { isKind, kindOf } from '../reflect/kind.js';
import { type Step, stepsOf } from '../reflect/path.js';
import { isScalarLike } from '../reflect/presentation.js';
import { AWAIT_HINT, isThenable } from '../reflect/promises.js';
import { peek } from '../reflect/properties.js';
import { classNameOf, isPlainObject } from '../reflect/prototypes.js';
import { textInBytes } from '../reflect/text-in-bytes.js';
import { withoutRecording } from '../runtime/activity.js';
import { renderForDiff } from './diff-rendering.js';
import type { Difference } from './difference.js';
import { type Differences, findDifferences } from './differences.js';
import { describeNearestKey, propertyNamesOf } from './near/nearness.js';
import { changeInWords, type Line } from './patterns/grouping.js';
import type { Reordering } from './patterns/reordering.js';
import { familyOf, type Repeat } from './patterns/repeats.js';
import { printCompared, printRootPath } from './print-compared.js';
import { describeTextDifference, lookAlikeHint, needsPointingOut } from './text-difference.js';

/** How a matcher words the path of a difference, as Hamcrest's do for an item. */
export type PlaceOf = (steps: readonly Step[]) => Place;

const plainPlace: PlaceOf = (steps) => ({ step: printSteps(steps, AS_COMPARED) });

/** Appends how `actual` differs from `expected`, a line for each difference. */
export function describeDifferences(actual: unknown, expected: unknown, description: Description): void {
  const differences = findDifferences(actual, expected);
  const { count, isPartial, lines } = differences;
  description.attach({
    diff: () =>
      renderForDiff(
        actual,
        expected,
        lines.map(({ difference }) => difference),
      ),
  });
  if (count === 0) {
    description.appendText('was ').appendValue(actual);
    return;
  }
  // Under a path each line gets that path in front, and a heading would only break them up.
  if (count > 1 && !description.isLocated) {
    description.appendText(`differed in ${isPartial ? 'at least ' : ''}${counted(count, 'place')}:\n`);
  }
  describeLines(differences, description);
}

/** Appends the differences, and says so, if some repeat. Otherwise a matcher's own account of its parts is as good. */
export function describeIfRepeated(differences: Differences, description: Description, placeOf?: PlaceOf): boolean {
  const hasRepeats = differences.lines.some(({ repeat }) => repeat);
  if (hasRepeats) describeLines(differences, description, placeOf);
  return hasRepeats;
}

export function describeLines(
  { lines, untold, isPartial, hints }: Differences,
  description: Description,
  placeOf = plainPlace,
): void {
  const writeLine = ({ difference, repeat }: Line): void => {
    const write = (): void => describeDifference(difference, placeOf, description);
    if (!repeat) write();
    else description.appendLines([write, () => describeRepeat(repeat, description)], (each) => each());
  };
  description.appendLines(lines, writeLine, { count: lines.length + untold, isPartial });
  for (const hint of hints) description.appendHint(hint);
}

function appendAtPlace(place: Place | undefined, description: Description, write: () => void): void {
  if (place === undefined) write();
  else description.appendAt(place, write);
}

function describeDifference(difference: Difference, placeOf: PlaceOf, description: Description): void {
  const { type, path, actual, expected, foundUnder, reordering } = difference;
  const place = path && placeOf(stepsOf(path));
  if (type === 'changed' && isMatcher(expected)) {
    description.appendMismatchOf(expected, actual, place);
    return;
  }
  appendAtPlace(place, description, () => {
    if (type === 'changed') return withoutRecording(() => describeChange(difference, description));
    if (reordering) return describeReordering(actual as unknown[], expected as unknown[], reordering, description);
    description.appendText(type === 'unexpected' ? 'unexpected ' : 'missing ');
    if (isMatcher(expected)) description.appendDescriptionOf(expected);
    else description.appendText(printCompared(type === 'unexpected' ? actual : expected));
    if (foundUnder !== undefined) description.appendText(`, which was under the key ${printRootPath([foundUnder])}`);
    if (difference.hasOtherKeys) describeNearestKey(propertyNamesOf(path?.owner), path?.step, description);
  });
}

const INDEXES_LISTED = 5;

function describeRepeat({ count, constant, examples, places }: Repeat, description: Description): void {
  const { steps, among } = places;
  const [[, { type, actual, expected }]] = examples;
  const size = among && (type !== 'missing' || among !== examples[0][1].path) ? sizeOfOwner(among.owner) : undefined;
  const noun = among && familyOf(among.step) === 'index' ? 'items' : 'values';
  const where =
    size === undefined || size < count
      ? `${count} places`
      : size === count
        ? `all ${count} ${noun}`
        : `${count} of ${size} ${noun}`;
  const change = type === 'changed' && !isApplied(expected) && !constant ? changeInWords(actual, expected) : constant;
  appendAtPlace(steps.length > 0 ? plainPlace(steps) : undefined, description, () => {
    description.appendText(`likewise in ${where}${change ? `, ${change}` : ''}`);
    if (!among || size === count) return;
    const height = stepsOf(examples[0][1].path).length - stepsOf(among).length;
    const first = examples
      .slice(0, INDEXES_LISTED)
      .map(([, { path }]) => printRootPath([stepsOf(path).at(-1 - height) as Step]));
    description.appendText(`: ${first.join(', ')}${count > first.length ? ', …' : ''}`);
  });
}

function sizeOfOwner(owner: unknown): number | undefined {
  const size = isPlainObject(owner) ? Object.keys(owner).length : (peek(owner, 'length') ?? peek(owner, 'size'));
  return typeof size === 'number' ? size : undefined;
}

export function describeReordering(
  actual: readonly unknown[],
  expected: readonly unknown[],
  reordering: Reordering,
  description: Description,
): void {
  const item = (index: number): string => `[${index}] ${printCompared(actual[index], 4)}`;
  description.appendText(
    `had the same ${actual.length} items in ${reordering.type === 'reversed' ? 'reverse' : 'another'} order:\n`,
  );
  if (reordering.type === 'swapped') {
    description.appendText(`${item(reordering.first)} and ${item(reordering.last)} are swapped`);
  } else if (reordering.type === 'moved') {
    description.appendText(`${item(reordering.to)} has moved from [${reordering.from}]`);
  } else {
    description.appendText(
      `${item(reordering.first)} stands in the place of ${printCompared(withoutOptions(expected[reordering.first]), 4)}`,
    );
  }
}

function describeChange({ path, actual, expected, reason, envelope }: Difference, description: Description): void {
  const [found, wanted] = [actual, expected].map((value) => (typeof value === 'string' ? value : textInBytes(value)));
  if (found !== undefined && wanted !== undefined && typeof actual === typeof expected && !reason) {
    const hint = lookAlikeHint(found, wanted);
    if (hint) description.appendHint(hint);
    if (needsPointingOut(found, wanted)) return describeTextDifference(found, wanted, description);
  }
  for (const hint of hintsForChange(actual, expected)) description.appendHint(hint);
  const printed = printCompared(expected);
  const was = isObject(expected) ? printCompared(actual) : printValue(actual);
  // At the top, what was expected has been said already.
  description.appendText(path ? `expected ${printed}, was ${was}` : `was ${was}`);

  if (envelope) {
    const place = printRootPath(envelope.steps);
    description.appendText(
      envelope.side === 'actual'
        ? `\nwhich has the expected value inside it, at ${place}`
        : `\nwhich is only the part at ${place} of the expected value`,
    );
  } else if (reason === 'class') {
    describeOtherClass(actual as object, expected as object, description);
  } else if (reason === 'equals') {
    if (was === printed || !isScalarLike(expected as object)) description.appendText(', which equals() rejected');
  } else if (reason) {
    describeUnreadable(actual as object, reason, description);
  } else if (was === printed) {
    description.appendText(`, a different ${typeof actual} that prints alike`);
  }
}

function* hintsForChange(actual: unknown, expected: unknown): Iterable<string> {
  if (isThenable(actual)) yield AWAIT_HINT;
  if (typeof actual !== 'string') return;
  if (isKind(expected, 'regexp')) {
    yield 'a RegExp is compared as a value. To apply it, use matchesPattern() or containsPattern().';
  } else if (/^\s*[[{]/.test(actual) && (isArray(expected) || isPlainObject(expected))) {
    yield 'the value is text. If it is JSON, parse it or use asJson().';
  }
}

function describeOtherClass(actual: object, expected: object, description: Description): void {
  if (!isReadable(actual) || !isReadable(expected)) return;
  const isRecord = (value: object): boolean => kindOf(value) === 'object';
  if (isRecord(actual) && isRecord(expected) && isPlainObject(actual) !== isPlainObject(expected)) {
    const name = (value: object): string => withArticle(isPlainObject(value) ? 'plain object' : instanceName(value));
    description.appendText(`, ${name(actual)} rather than ${name(expected)}`);
  } else if (tagOrClassOf(actual) === tagOrClassOf(expected)) {
    description.appendText(', of a different class with the same name');
  } else if (printValue(actual) === printValue(expected)) {
    description.appendText(`, ${withArticle(tagOrClassOf(actual))} rather than ${withArticle(tagOrClassOf(expected))}`);
  }
}

/** `arguments` and `Math` have the class of a plain object, and only their tags tell them from one. */
function tagOrClassOf(value: object): string {
  return isPlainObject(value) ? Object.prototype.toString.call(value).slice('[object '.length, -1) : classNameOf(value);
}

function instanceName(value: object): string {
  const name = classNameOf(value);
  return name === 'Object' ? 'object with a prototype of its own' : name;
}

function describeUnreadable(actual: object, reason: 'unreadable' | 'endless', description: Description): void {
  const name = withArticle(isReadable(actual) ? classNameOf(actual) : 'revoked Proxy');
  const cause =
    reason === 'endless'
      ? `the getters of ${name} make new objects without end`
      : `the state of ${name} cannot be read`;
  description
    .appendText(', a different instance')
    .appendHint(`${cause}, so it equals only itself. Say how to compare it with compareBy().`);
}
