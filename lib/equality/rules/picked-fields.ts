import { printValue } from '../../description/description.js';
import { isArray } from '../../reflect/guards.js';
import { refusePromise } from '../../reflect/promises.js';
import { fieldKeysOf } from '../../reflect/properties.js';
import { classNameOf, isPlainObject } from '../../reflect/prototypes.js';
import type { Registration } from '../../runtime/shared-state.js';
import { usageError } from '../../runtime/usage-error.js';
import type { Rule } from '../walk.js';
import { compareFields, hashFields } from './fields.js';

function pickFields(picker: Registration, value: object): object {
  const fields = picker.apply(value);
  if (isPlainObject(fields) && fieldKeysOf(fields).length > 0) return fields;
  const source = `The function given to compareBy() for ${classNameOf(value)}`;
  refusePromise(fields, source, 'It must return its fields synchronously.');
  // With no fields to compare, any two instances would be equal.
  const example = isArray(fields) ? '({ items: [...] })' : '({ id: value.id })';
  throw usageError(
    `${source} must return an object of fields, as (value) => ${example} does, but returned ${printValue(fields)}.`,
  );
}

export function byPickedFields(picker: Registration): Rule {
  return {
    compare: (actual, expected, walk) => compareFields(pickFields(picker, actual), pickFields(picker, expected), walk),
    hash: (value, digest) => hashFields(pickFields(picker, value), digest),
  };
}
