// Hints for differences that may not be part of a value: a cache, a serial number, or a function for each instance.
import { printValue } from '../description/description.js';
import { printRootPath } from '../description/path-place.js';
import type { Comparer } from '../equality/walk.js';
import { isNameStep, type PrintedStep, wildcardFor } from '../print/print-path.js';
import { withArticle } from '../print/print-text.js';
import { splitClass } from '../reflect/classes/class-source.js';
import { classStateOf } from '../reflect/classes/class-state.js';
import { namesIn, withoutCounters, wordsOf } from '../reflect/classes/code.js';
import { cachesIn } from '../reflect/classes/constructor-fields.js';
import { oncePerClass, profileOf } from '../reflect/classes/profile.js';
import { sourceOf } from '../reflect/functions.js';
import { isObject, isPrimitive, isReadable } from '../reflect/guards.js';
import { type Path, prefixesOf, type Step, stepsOf } from '../reflect/paths/path.js';
import { privateNameOf } from '../reflect/private-keys.js';
import { hasMethod, hasOnlyFunctions, isPublicKey, jsonOf, type Key, ownValue, peek } from '../reflect/properties.js';
import { classNameOf, isPlainObject } from '../reflect/prototypes.js';
import { presentedTextOf } from '../reflect/view/presentation.js';
import { readableViewOf } from '../reflect/view/view-of.js';
import { isIgnoredGetter, unlessIgnored } from '../runtime/ignored-keys.js';
import { type Difference, type Finding, isBetweenFunctions, type OwnedPath } from './difference.js';
import { isFieldByField } from './instances.js';

/** A hint for two instances that look the same, and differ only in fields that may be internal state. */
export function internalStateHint(
  actual: object,
  expected: object,
  differences: readonly Finding[],
  comparer: Comparer,
): string | undefined {
  if (!isFieldByField(actual, expected)) return undefined;
  const keys = differences.map(({ path }) => path?.step);
  const isLikely =
    differences.some(isBetweenFunctions) ||
    (classStateOf(profileOf(expected)).hiddenState !== 'known' && lookTheSame(actual, expected, keys, comparer));
  const name = withArticle(classNameOf(expected));
  return isLikely
    ? `if these fields are only the internal state of ${name}, say how to compare it with compareBy().`
    : undefined;
}

function lookTheSame(actual: object, expected: object, keys: readonly unknown[], comparer: Comparer): boolean {
  const isInternal = (key: unknown): boolean => typeof key !== 'object' && !isPublicKey(key as string);
  const isInner = (key: unknown): boolean =>
    isInternal(key) || [actual, expected].some((each) => !isPrimitive(peek(each, key as string)));
  const hasInternalFields = Object.keys(expected).some(isInternal);
  return (
    presentedTextOf(expected) !== undefined ||
    (hasMethod(expected, 'has') &&
      keys.every((key) => isInternal(key) && isPrimitive(peek(expected, key as string)))) ||
    (hasInternalFields &&
      ((keys.every(isInner) && showTheSame(actual, expected)) || haveOneJson(actual, expected, comparer)))
  );
}

function showTheSame(actual: object, expected: object): boolean {
  const getters = classStateOf(profileOf(expected)).getters.filter((name) => !isIgnoredGetter(expected, name));
  return (
    !profileOf(expected).itemShape &&
    getters.length > 0 &&
    getters.every((name) => Object.is(peek(actual, name), peek(expected, name)))
  );
}

function haveOneJson(actual: object, expected: object, comparer: Comparer): boolean {
  const json = jsonOf(expected);
  return isPlainObject(json) && comparer.equal(jsonOf(actual), json);
}

const GENERATED = ' (\\S+) = (?:\\+\\+|[^;,=]+ \\+\\+ |Date \\. now |(?:\\S+ \\. )?random)';

/** The fields that a class fills on first use, or gives a new value for each instance. */
const changingFieldsOf = /* @__PURE__ */ oncePerClass(({ prototypes }) =>
  prototypes.flatMap((prototype) => {
    const words = wordsOf(ownValue(prototype, 'constructor'));
    const caches = [...splitClass(words).declared.values()].flatMap(cachesIn);
    return [...caches, ...namesIn(withoutCounters(` ${words.join(' ')} `), GENERATED)];
  }),
);

/** Whether the last step of a path leads to a field that often differs between equal values. */
function isChangingField({ step, owner }: OwnedPath): boolean {
  const name = privateNameOf(step) ?? step;
  if (typeof name !== 'string' || !isObject(owner) || !isReadable(owner)) return false;
  const isCache = /^[#_]*(?:cached?|memo)(?:[A-Z_]|$)|(?:Cache|_cache)$/.test(name);
  // A public `cached` or `memo` that holds a scalar is more likely a flag or a note.
  if (isCache && (!isPublicKey(step as Key) || isObject(ownValue(owner, name)))) return true;
  return changingFieldsOf(profileOf(owner)).includes(name);
}

function isCopiedFunction(difference: Difference): boolean {
  const { actual, expected } = difference;
  return (
    isBetweenFunctions(difference) &&
    sourceOf(actual) === sourceOf(expected) &&
    printValue(actual) === printValue(expected)
  );
}

/** The place to ignore, if a difference would probably be there between equal values too. */
function placeToIgnore(difference: Difference): Path | undefined {
  const { path, reason } = difference;
  if (path && isCopiedFunction(difference)) {
    const { owner, parent } = path;
    const isOneOfMany = isPlainObject(owner) && Object.keys(owner).length > 1 && hasOnlyFunctions(owner);
    return (isOneOfMany && parent) || path;
  }
  if (reason === 'unreadable' && privateNameOf(path?.step)) return path;
  return (prefixesOf(path) as OwnedPath[]).find(isChangingField);
}

const MAX_PATHS = 3;
const MAX_EXAMINED = 100;

/** Gives the paths of the caches, the serial numbers and the functions, if ignoring them would mend the assertion. */
export function ignoringHint(differences: readonly Difference[], isLoose: boolean): string | undefined {
  const forAllItems = (step: Step): PrintedStep => (isNameStep(step) ? step : wildcardFor(step));
  const paths = new Set<string>();
  for (const difference of differences.slice(0, MAX_EXAMINED)) {
    const place = placeToIgnore(difference);
    if (!place) return undefined;
    paths.add(printValue(printRootPath(stepsOf(place).map(forAllItems))));
  }
  const list = [...[...paths].slice(0, MAX_PATHS), ...(paths.size > MAX_PATHS ? ['…'] : [])].join(', ');
  const cause = differences.every(isBetweenFunctions)
    ? 'a function equals only itself. To leave it out'
    : 'if this is only internal state';
  return `${cause}, ${isLoose ? 'add' : 'use equivalentTo() with'} .ignoring(${list}).`;
}

/** For an instance that is compared by all of its private fields, any of which may be a cache. */
export function privateFieldsHint({ path }: Difference): string | undefined {
  const owner = (prefixesOf(path) as OwnedPath[]).findLast(({ step }) => privateNameOf(step))?.owner;
  return isObject(owner) && readableViewOf(owner, unlessIgnored(owner)).needsPrivateFields
    ? `${withArticle(classNameOf(owner))} is compared by all of its private fields. To change that, use compareBy().`
    : undefined;
}

export function equalDataHint(value: object): string {
  const name = withArticle(classNameOf(value));
  return `equals() found a difference that the data does not show. To compare ${name} by its fields, use compareBy().`;
}
