import { sourceOf } from '../../reflect/functions.js';
import { isArray, isObject } from '../../reflect/guards.js';
import {
  concealedIn,
  derivesEndlessly,
  type HiddenState,
  hiddenStateOf,
  isOutOfReach,
  readHiddenState,
  withSummary,
} from '../../reflect/hidden-state.js';
import { hasOwnMethods, jsonOf } from '../../reflect/presentation.js';
import { fieldKeysOf, ownValue, peek } from '../../reflect/properties.js';
import { isPlainObject } from '../../reflect/prototypes.js';
import { mix } from '../hash-mixing.js';
import type { Reason, Rule } from '../walk.js';
import { compareFields, hashFields } from './fields.js';

/**
 * Adds what getters, items and a summary show to the rule for the rest of an object, where there is more to it than its
 * fields. `isRecord` says that fields are all that the rule looks at.
 */
export function withHiddenState(rule: Rule, hidden: HiddenState, isRecord: boolean): Rule {
  const isKnown = hidden.evidence === 'known';
  if (!hidden.isReadable) return onlyItself(rule, 'unreadable');
  if (!hidden.showsSomething) return isRecord ? orConcealedFields(rule, hidden.evidence !== 'none') : rule;
  if (hidden.evidence === 'none' && !isRecord) return rule;

  const isAllThereIs = (value: object): boolean => isKnown || (isRecord && fieldKeysOf(value).length === 0);
  const endless = onlyItself(rule, 'endless');
  return {
    compare(actual, expected, walk) {
      if (!hiddenStateOf(expected) && !hiddenStateOf(actual)) return rule.compare(actual, expected, walk);
      const wanted = readHiddenState(expected, hidden);
      if (Object.values(wanted).some(isObject) && derivesEndlessly(expected, expected)) {
        return (isAllThereIs(expected) ? endless : rule).compare(actual, expected, walk);
      }
      const found = readHiddenState(actual, hidden);
      if (isKnown && (isOutOfReach(found) || isOutOfReach(wanted))) return walk.changed(actual, expected, 'unreadable');
      if (!rule.compare(actual, expected, walk)) return false;
      // Items that are all there is need no name in a path.
      const [key, ...others] = Object.keys(wanted).filter((name) => name !== 'size' && name !== 'length');
      const isJustItems = hidden.hasItems && others.length === 0 && isArray(found[key]) && isArray(wanted[key]);
      if (!isJustItems || found.size !== wanted.size || found.length !== wanted.length) {
        return compareFields(found, wanted, walk);
      }
      return walk.items(found[key] as unknown[], wanted[key] as unknown[]);
    },
    hash: (value, digest) =>
      isAllThereIs(value) && !derivesEndlessly(value, value)
        ? mix(rule.hash(value, digest), hashFields(readHiddenState(value, hidden), digest))
        : rule.hash(value, digest),
  };
}

/** The fields that differ are listed all the same, since they are often all that is wrong. */
function onlyItself(rule: Rule, reason: Reason): Rule {
  return {
    compare: (actual, expected, walk) => rule.compare(actual, expected, walk) && walk.changed(actual, expected, reason),
    hash: (value, digest) => digest.ofIdentity(value),
  };
}

/** An object with no fields and nothing to show has at most its properties that are not enumerable. */
function orConcealedFields(rule: Rule, hasStateElsewhere: boolean): Rule {
  return {
    compare(actual, expected, walk) {
      if (hasFields(expected) || hasFields(actual)) return rule.compare(actual, expected, walk);
      if (hasStateElsewhere) return walk.changed(actual, expected, 'unreadable');
      return rule.compare(actual, expected, walk) && compareFields(concealedIn(actual), concealedIn(expected), walk);
    },
    hash: (value, digest) => rule.hash(value, digest),
  };
}

function hasFields(value: object): boolean {
  for (const key in value) if (Object.prototype.hasOwnProperty.call(value, key)) return true;
  return false;
}

/** An object literal whose functions close over its state. Those of twins differ in identity, but not in their source. */
export const OWN_METHODS: Rule = {
  compare(actual, expected, walk) {
    const areTwins = hasOwnMethods(actual) && ownValue(actual, 'toJSON') !== ownValue(expected, 'toJSON');
    const [found, wanted] = areTwins ? [jsonOf(actual), jsonOf(expected)] : [];
    if (!isPlainObject(found) || !isPlainObject(wanted)) return compareFields(actual, expected, walk);
    const isTwinMethod = (key: string | symbol): boolean =>
      typeof ownValue(actual, key) === 'function' &&
      sourceOf(ownValue(actual, key)) === sourceOf(ownValue(expected, key));
    const shownBy = (value: object, record: object): object => withSummary({}, 'toJSON', record, value);
    return (
      compareFields(shownBy(actual, found), shownBy(expected, wanted), walk) &&
      compareFields(actual, expected, walk, (value) =>
        fieldKeysOf(value).filter((key) => !isTwinMethod(key) && peek(value, key) !== undefined),
      )
    );
  },
  hash(value, digest) {
    const record = jsonOf(value);
    return hashFields(isPlainObject(record) ? record : value, digest);
  },
};
