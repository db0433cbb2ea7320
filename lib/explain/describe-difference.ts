import { appendSpans, type Description, printValue, spanOf } from '../description/description.js';
import { isMatcher } from '../description/matcher.js';
import { printRootPath } from '../description/path-place.js';
import type { Spans } from '../description/spans.js';
import { counted, withArticle } from '../print/print-text.js';
import { isNotedSecret } from '../print/secrets.js';
import { isMap } from '../reflect/entries.js';
import { isArray, isObject, isReadable } from '../reflect/guards.js';
import { isJsonText, JSON_HINT } from '../reflect/json-text.js';
import { isKind, kindOf } from '../reflect/kind.js';
import { keyOf } from '../reflect/paths/path.js';
import { AWAIT_HINT, isThenable } from '../reflect/promises.js';
import { peek } from '../reflect/properties.js';
import { classNameOf, isPlainObject } from '../reflect/prototypes.js';
import { textInBytes } from '../reflect/text-in-bytes.js';
import { isScalarLike } from '../reflect/view/presentation.js';
import { withoutRecording } from '../runtime/activity.js';
import { briefSpanOf, unreadableInWords } from './brief-values.js';
import type { Difference } from './difference.js';
import { spanOfKeys } from './keys-only.js';
import { describeNearestProperty } from './near/describe-nearest.js';
import { differByRoundingError } from './near/similar-scalars.js';
import type { Reordering } from './patterns/reordering.js';
import { scalarTextOf, timeBetween } from './scalars.js';
import { isSmall } from './small-values.js';
import { describeTextDifference, lookAlikeHint, needsTextDiff, showNearMissDiff } from './text/text-difference.js';

/** Appends the text of one difference. Its path has already been appended. */
export function describeDifference(difference: Difference, description: Description): void {
  const { type, path, actual, expected, foundUnder, reordering, holder } = difference;
  if (difference.missingCount) return describeEmptiness(difference, description);
  if (difference.reason === 'hidden') return describeHiddenChange(difference, description);
  if (type === 'changed') return withoutRecording(() => describeChange(difference, description));
  if (reordering && holder && isSmall(holder.actual) && printValue(holder.actual) !== printValue(holder.expected)) {
    describeChange({ type: 'changed', path, ...holder }, description);
    return void description.appendText(`, ${reorderingInWords(reordering)}`);
  }
  if (reordering) return describeReordering(actual as unknown[], expected as unknown[], reordering, description);
  description.appendText(type === 'unexpected' ? 'unexpected ' : 'missing ');
  if (isMatcher(expected)) {
    description.appendDescriptionOf(expected);
  } else {
    appendSpans(description, type === 'unexpected' ? briefSpanOf(actual, 'actual') : briefSpanOf(expected, 'expected'));
  }
  if (foundUnder !== undefined) {
    description.appendText(`, which was under the key ${printRootPath([foundUnder])}`);
    showNearMissDiff(keyOf(foundUnder), keyOf(path?.step), description);
  }
  if (difference.hasOtherKeys) {
    appendSpans(description, ' from ', spanOfKeys(path?.owner));
    describeNearestProperty(path?.owner, path?.step, description);
  }
  if (typeof path?.step === 'string' && isJsonText(path.owner)) description.appendHint(JSON_HINT);
}

function describeEmptiness({ path, expected, missingCount = 0 }: Difference, description: Description): void {
  const items = !isMap(expected)
    ? counted(missingCount, 'item')
    : `${missingCount} ${missingCount === 1 ? 'entry' : 'entries'}`;
  // At the top level, the expected value has already been printed.
  if (!path) description.appendText('was empty');
  else appendSpans(description, `was empty, expected ${items}: `, briefSpanOf(expected, 'expected', 4));
}

/** The difference holds the two instances, which print only what their class chooses to show. */
function describeHiddenChange({ actual, expected }: Difference, description: Description): void {
  const [found, wanted] = [briefSpanOf(actual, 'actual'), briefSpanOf(expected, 'expected')];
  if (found.text !== wanted.text) return void appendSpans(description, 'differed: expected ', wanted, ', was ', found);
  const name = withArticle(classNameOf(actual as object));
  description.appendText(`differed, and is not shown because ${name} may hide it on purpose`);
}

function reorderingInWords(reordering: Reordering): string {
  if (reordering.type === 'swapped') return `with [${reordering.first}] and [${reordering.last}] swapped`;
  if (reordering.type === 'moved') return `with [${reordering.from}] moved to [${reordering.to}]`;
  return `in ${reordering.type === 'reversed' ? 'reverse' : 'another'} order`;
}

export function describeReordering(
  actual: readonly unknown[],
  expected: readonly unknown[],
  reordering: Reordering,
  description: Description,
): void {
  const item = (index: number): Spans => [`[${index}] `, briefSpanOf(actual[index], 'actual', 4)];
  description.appendText(
    `had the same ${actual.length} items in ${reordering.type === 'reversed' ? 'reverse' : 'another'} order:\n`,
  );
  if (reordering.type === 'swapped') {
    appendSpans(description, ...item(reordering.first), ' and ', ...item(reordering.last), ' are swapped');
  } else if (reordering.type === 'moved') {
    appendSpans(description, ...item(reordering.to), ` has moved from [${reordering.from}]`);
  } else {
    const wanted = briefSpanOf(expected[reordering.first], 'expected', 4);
    appendSpans(description, ...item(reordering.first), ' stands in the place of ', wanted);
  }
}

function describeChange({ path, actual, expected, reason, wrapping }: Difference, description: Description): void {
  const [found, wanted] = [actual, expected].map(textOf);
  if (
    found !== undefined &&
    wanted !== undefined &&
    found !== wanted &&
    typeof actual === typeof expected &&
    !reason &&
    !isNotedSecret(actual)
  ) {
    const hint = lookAlikeHint(found, wanted);
    if (hint) description.appendHint(hint);
    if (needsTextDiff(found, wanted)) {
      return describeTextDifference(found, wanted, description, isKind(actual, 'url') ? 'URL' : 'string');
    }
  }
  for (const hint of hintsForChange(actual, expected)) description.appendHint(hint);
  const wantedSpan = briefSpanOf(expected, 'expected');
  // Both are quoted in the same way, since the reader compares them.
  const was = isObject(expected) ? briefSpanOf(actual, 'actual') : spanOf(actual, 'actual', {});
  const printsAlike = was.text === wantedSpan.text;
  // At the top level, the expected value has already been printed.
  appendSpans(description, ...(path ? ['expected ', wantedSpan, ', was '] : ['was ']), {
    ...was,
    pair: wantedSpan.pair,
  });

  if (wrapping) {
    const place = printRootPath(wrapping.steps);
    description.appendText(
      wrapping.side === 'actual'
        ? `\nwhich has the expected value inside it, at ${place}`
        : `\nwhich is only the part at ${place} of the expected value`,
    );
  } else if (reason === 'class') {
    describeOtherClass(actual as object, expected as object, description);
  } else if (reason === 'equals') {
    if (printsAlike || !isScalarLike(expected as object)) description.appendText(', which equals() rejected');
  } else if (reason === 'unreadable' || reason === 'endless') {
    describeUnreadable(actual as object, reason, description);
  } else if (printsAlike) {
    description.appendText(`, a different ${typeof actual} that prints alike`);
  } else if (isKind(actual, 'date') && isKind(expected, 'date')) {
    description.appendText(timeBetween(actual as Date, expected as Date));
  }
  // A zoned time, a long decimal or an id is as hard to compare by eye as any long text.
  const text = isKind(actual, 'object') && isKind(expected, 'object') && reason !== 'class' && scalarTextOf(actual);
  // If `formatAs` or the rule for secrets kept the text out of the printed value, it is not shown here either.
  if (text && was.text.includes(text)) showNearMissDiff(text, scalarTextOf(expected), description);
}

function textOf(value: unknown): string | undefined {
  const unboxed: unknown = isKind(value, 'boxed') ? (value as object).valueOf() : value;
  if (typeof unboxed === 'string') return unboxed;
  return isKind(value, 'url') ? String(peek(value, 'href')) : textInBytes(value);
}

function* hintsForChange(actual: unknown, expected: unknown): Iterable<string> {
  if (isThenable(actual)) yield AWAIT_HINT;
  if (differByRoundingError(actual, expected)) {
    yield 'the numbers differ by a rounding error. To allow for that, use closeTo().';
  }
  if (typeof actual === 'string' && isKind(expected, 'regexp')) {
    yield 'a RegExp is compared as a value. To apply it, use matchesPattern() or containsPattern().';
  } else if ((isArray(expected) || isPlainObject(expected)) && /^\s*[[{]/.test(textOf(actual) ?? '')) {
    yield JSON_HINT;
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

/** `arguments` and `Math` have the class of a plain object, and differ from one only in their tags. */
function tagOrClassOf(value: object): string {
  return isPlainObject(value) ? Object.prototype.toString.call(value).slice('[object '.length, -1) : classNameOf(value);
}

function instanceName(value: object): string {
  const name = classNameOf(value);
  return name === 'Object' ? 'object with a prototype of its own' : name;
}

function describeUnreadable(actual: object, reason: 'unreadable' | 'endless', description: Description): void {
  const name = withArticle(isReadable(actual) ? classNameOf(actual) : 'revoked Proxy');
  const cause = unreadableInWords(name, reason);
  description
    .appendText(', a different instance')
    .appendHint(`${cause}, so it equals only itself. Say how to compare it with compareBy().`);
}
