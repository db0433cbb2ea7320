import { printValue } from '../print/print.js';
import { counted, withArticle } from '../print/print-text.js';
import type { Description } from '../protocol/description.js';
import { isMatcher } from '../protocol/matcher.js';
import { classNameOf, isObject, isPlainObject, isReadable } from '../values/classes.js';
import { kindOf } from '../values/kind.js';
import { isScalarLike } from '../values/presentation.js';
import { AWAIT_HINT, isThenable } from '../values/promises.js';
import { renderForDiff } from './diff-rendering.js';
import { type Difference, findDifferences } from './differences.js';
import { printCompared, printPath } from './print-compared.js';
import { describeTextDifference, lookAlikeHint, needsPointingOut } from './text-difference.js';

/** Appends how `actual` differs from `expected`, a line for each difference. */
export function describeDifferences(actual: unknown, expected: unknown, description: Description): void {
  const { listed, count, isPartial, hints } = findDifferences(actual, expected);
  for (const hint of hints) description.appendHint(hint);
  description.attach({ diff: () => renderForDiff(actual, expected, listed) });
  if (count === 0) {
    description.appendText('was ').appendValue(actual);
    return;
  }
  // Under a path each line gets that path in front, and a heading would only break them up.
  if (count > 1 && !description.isLocated) {
    description.appendText(`differed in ${isPartial ? 'at least ' : ''}${counted(count, 'place')}:\n`);
  }
  description.appendLines(listed, (difference) => describeDifference(difference, description), { count, isPartial });
}

function describeDifference(difference: Difference, description: Description): void {
  const { type, path, actual, expected } = difference;
  const place = path && { step: printPath(path) };
  if (type === 'changed' && isMatcher(expected)) {
    description.appendMismatchOf(expected, actual, place);
    return;
  }
  const write = (): void => {
    if (type === 'changed') describeChange(difference, description);
    else description.appendText(`${type} ${printCompared(type === 'missing' ? expected : actual)}`);
  };
  if (place) description.appendAt(place, write);
  else write();
}

function describeChange({ path, actual, expected, reason }: Difference, description: Description): void {
  if (typeof actual === 'string' && typeof expected === 'string') {
    const hint = lookAlikeHint(actual, expected);
    if (hint) description.appendHint(hint);
    if (needsPointingOut(actual, expected)) {
      describeTextDifference(actual, expected, description);
      return;
    }
  }
  if (isThenable(actual)) description.appendHint(AWAIT_HINT);
  const wanted = printCompared(expected);
  // Equality stopped at the kind of value without reading any state, so printing reads none either.
  const was = isObject(expected) && reason !== 'class' ? printCompared(actual) : printValue(actual);
  // At the top, what was expected has been said already.
  description.appendText(path ? `expected ${wanted}, was ${was}` : `was ${was}`);

  if (reason === 'class') describeOtherClass(actual as object, expected as object, description);
  else if (reason === 'equals')
    description.appendText(was !== wanted && isScalarLike(expected as object) ? '' : ', which equals() rejected');
  else if (reason) describeUnreadable(actual as object, reason, description);
  else if (was === wanted) description.appendText(`, a different ${typeof actual} that prints alike`);
}

function describeOtherClass(actual: object, expected: object, description: Description): void {
  if (!isReadable(actual) || !isReadable(expected)) return;
  const isRecord = (value: object): boolean => kindOf(value) === 'object';
  if (isRecord(actual) && isRecord(expected) && isPlainObject(actual) !== isPlainObject(expected)) {
    const name = (value: object): string => withArticle(isPlainObject(value) ? 'plain object' : instanceName(value));
    description
      .appendText(`, ${name(actual)} rather than ${name(expected)}`)
      .appendHint('to compare fields whatever the class, use hasProperties().');
  } else if (typeNameOf(actual) === typeNameOf(expected)) {
    description.appendText(', of a different class with the same name');
  } else if (printValue(actual) === printValue(expected)) {
    description.appendText(`, ${withArticle(typeNameOf(actual))} rather than ${withArticle(typeNameOf(expected))}`);
  }
}

/** `arguments` and `Math` have the class of a plain object, and only their tags tell them from one. */
function typeNameOf(value: object): string {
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
