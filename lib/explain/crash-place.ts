import { printValue } from '../description/description.js';
import { printRootPath } from '../description/path-place.js';
import type { PrintedStep } from '../print/print-path.js';
import { isSecretKey } from '../print/secrets.js';
import { isArray, isObject, isReadable } from '../reflect/guards.js';
import { isKind } from '../reflect/kind.js';
import { keyOf, MapKey, Member, type Path, type Step, stepsOf } from '../reflect/paths/path.js';
import { ownValue, peek } from '../reflect/properties.js';
import { isSame } from '../reflect/replay.js';
import type { MatchedValue } from '../runtime/assertion-context.js';

const MAX_PARTS_SEARCHED = 10_000;
const MAX_VALUE_LENGTH = 60;

/**
 * Says which part of the value a matcher threw on, such as `orders[1], which was undefined`. A path is only as long as
 * it is known to be right. Where a matcher derived a value, as `asJson` does, it reads `orders[1] in body`.
 *
 * @param values Those that were being matched, innermost first.
 */
export function placeOfCrash(values: readonly MatchedValue[]): string | undefined {
  const paths: PrintedStep[][] = [[]];
  let whole = values.at(-1)?.value;
  for (const { value, steps } of values.toReversed()) {
    const given = steps as readonly PrintedStep[];
    const found = given.length > 0 ? given : onlyPathTo(value, whole);
    if (found && (given.length === 0 || isSame(given.reduce(valueAt, whole), value))) paths[0].push(...found);
    else paths.unshift([...given]);
    whole = value;
  }
  if (paths.length === 1 && paths[0].length === 0) return undefined;
  const place = paths.map(printRootPath).filter(Boolean).join(' in ');
  const words = paths[0].length > 0 ? place : `a part of ${place || 'the value'}`;
  // A text whose key is not known may be a secret too.
  const mayBeSecret = paths.flat().map(keyOf).some(isSecretKey) || (paths[0].length === 0 && typeof whole === 'string');
  return mayBeSecret ? words : `${words}, which was ${printValue(whole, { limit: MAX_VALUE_LENGTH })}`;
}

function valueAt(owner: unknown, step: PrintedStep): unknown {
  if (typeof step !== 'object') return step in Object(owner) ? peek(owner, step) : step;
  return 'key' in step && isKind(owner, 'map') ? (owner as Map<unknown, unknown>).get(step.key) : step;
}

/** The path to a part, if the whole has it in exactly one place. */
function onlyPathTo(part: unknown, whole: unknown): Step[] | undefined {
  if (isSame(part, whole)) return [];
  const places: { value: unknown; path: Path | undefined }[] = [{ value: whole, path: undefined }];
  const opened = new Set([part]);
  // The list grows while it is read.
  for (const { value, path } of places) {
    if (!isObject(value) || !isReadable(value) || opened.has(value)) continue;
    opened.add(value);
    for (const [step, inner] of partsOf(value)) {
      if (places.push({ value: inner, path: { step, parent: path } }) > MAX_PARTS_SEARCHED) return undefined;
    }
  }
  const found = places.filter(({ value }) => Object.is(value, part));
  return found.length === 1 ? stepsOf(found[0].path) : undefined;
}

/** Runs no getter. */
function* partsOf(value: object): Iterable<readonly [Step, unknown]> {
  if (isKind(value, 'map')) for (const [key, each] of value as Map<unknown, unknown>) yield [new MapKey(key), each];
  else if (isKind(value, 'set')) for (const each of value as Set<unknown>) yield [new Member(each), each];
  else if (isArray(value)) for (const index of value.keys()) yield [index, ownValue(value, index, value)];
  else for (const key of Object.keys(value)) yield [key, ownValue(value, key, value)];
}
