import type { Registration } from '../../values/class-registry.js';
import { classNameOf, fieldKeysOf, isArray, isPlainObject } from '../../values/classes.js';
import { printValue } from '../../print/print.js';
import { refusePromise } from '../../values/promises.js';
import { toVerdict } from '../../protocol/verdict.js';
import { mix } from '../hash-mixing.js';
import { derivesEndlessly, type HiddenState, readHiddenState } from '../../values/hidden-state.js';
import type { Rule } from '../walk.js';
import { byView, compareFields, hashFields } from './fields.js';

export function pickFields(picker: Registration, value: object): object {
  const fields = picker.apply(value);
  if (isPlainObject(fields) && fieldKeysOf(fields).length > 0) return fields;
  const source = `The function given to compareBy() for ${classNameOf(value)}`;
  refusePromise(fields, source, 'It must return its fields at once.');
  // With no fields to compare, any two instances would be equal.
  const example = isArray(fields) ? '({ items: [...] })' : '({ id: value.id })';
  throw new TypeError(
    `${source} must return an object of fields, as (value) => ${example} does, but returned ${printValue(fields)}.`,
  );
}

export function byPickedFields(picker: Registration): Rule {
  return byView((value) => pickFields(picker, value));
}

export function byEquals(equals: (other: object) => unknown): Rule {
  return {
    compare: (actual, expected, walk) =>
      toVerdict(equals.call(actual, expected), 'An equals() method') || walk.changed(actual, expected, 'equals'),
    // Nothing tells which fields `equals` looks at.
    hash: () => 0,
  };
}

/** Adds what getters and items show of a hidden state to the rule for the rest of the object. */
export function withHiddenState(rule: Rule, hidden: HiddenState): Rule {
  return {
    compare(actual, expected, walk) {
      if (derivesEndlessly(expected, expected)) return walk.changed(actual, expected, 'endless');
      return (
        rule.compare(actual, expected, walk) &&
        compareFields(readHiddenState(actual, hidden), readHiddenState(expected, hidden), walk)
      );
    },
    hash: (value, digest) =>
      derivesEndlessly(value, value)
        ? digest.ofIdentity(value)
        : mix(rule.hash(value, digest), hashFields(readHiddenState(value, hidden), digest)),
  };
}
