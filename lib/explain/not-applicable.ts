import { Description } from '../description/description.js';
import type { Matcher } from '../description/matcher.js';
import { printRootPath } from '../description/path-place.js';
import type { NotApplicable } from '../protocol/applicability.js';
import { describeWrongType } from '../protocol/type-safe-matcher.js';
import { isJsonText, JSON_HINT } from '../reflect/json-text.js';
import { AWAIT_HINT, isThenable } from '../reflect/promises.js';
import { hintsOnly } from './hints-only.js';
import { appendKeysOf } from './keys-only.js';
import { typeNameOf } from './scalars.js';

/** Appends where a matcher did not apply, and to what kind of value. */
export function describeNotApplicable(
  { matcher, actual, path, takes }: NotApplicable,
  description: Description,
  negation = 'not',
): void {
  const place = path.length > 0 ? printRootPath(path) : undefined;
  // To a matcher that takes strings, the bytes of JSON text are just bytes.
  const isJson = takes !== undefined && (typeof actual === 'string' || !matcher) && isJsonText(actual);
  if (isThenable(actual)) {
    if (place) description.appendText(`${place} is ${typeNameOf(actual)}`);
    else if (matcher) describeWrongType(actual, description, appendKeysOf);
    else description.appendText('was ').appendValue(actual);
    description.appendHint(AWAIT_HINT);
  } else if (takes && (place || isJson)) {
    const kind = isJson ? 'JSON text' : Number.isNaN(actual) ? 'NaN' : typeNameOf(actual);
    description.appendText(`${place ? `${place} is` : 'was'} ${kind}, and ${takes[0]} takes ${takes[1]}`);
    if (isJson) description.appendHint(JSON_HINT);
  } else {
    description.appendText(place ? `${place} ` : '').appendMismatchOf(matcher as Matcher, actual);
    if (takes) description.appendText(`, and ${takes[0]} takes ${takes[1]}`);
    else description.appendHint(`${negation}() also fails on a kind of value that its matcher does not apply to.`);
    return;
  }
  if (matcher) passOnHints(matcher, actual, description);
}

function passOnHints(matcher: Matcher, actual: unknown, description: Description): void {
  try {
    hintsOnly(description).appendMismatchOf(matcher, actual);
  } catch {
    // A user's matcher need not be able to describe a value that it does not apply to.
  }
}
